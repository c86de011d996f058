// Compares a page with its result, tag by tag and word by word.
import diffSequences from 'diff-sequences'

const WORD = /&#?\w+;|[\p{L}\p{N}]+|[^]/gu
const TAG_OR_WORD = new RegExp(`<[^<>]*>|${WORD.source}`, 'gu')
/** Chinese and Japanese have no spaces, so each of their characters counts as a word. */
const UNSPACED = /([\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])/u
/** How many unchanged characters are shown on each side of a change. */
const CONTEXT = 300

const tokensOf = (text, pattern) =>
  (text.match(pattern) ?? []).flatMap((token) => token.split(UNSPACED).filter(Boolean))

function shortened(text) {
  const chars = [...text]
  if (chars.length <= 3 * CONTEXT) return [{ kind: 'same', text }]
  const count = (chars.length - 2 * CONTEXT).toLocaleString('en')
  return [
    { kind: 'same', text: chars.slice(0, CONTEXT).join('') },
    { kind: 'skipped', text: `${count} unchanged characters` },
    { kind: 'same', text: chars.slice(-CONTEXT).join('') },
  ]
}

/** The indexes of the tokens that also occur among `others`. */
function sharedIndexes(tokens, others) {
  const known = new Set(others)
  return [...tokens.keys()].filter((index) => known.has(tokens[index]))
}

/**
 * Calls `onSame` with both indexes of each token that has stayed. The search takes time for each
 * difference, so tokens that only one side has, such as a new `<mark>`, are kept out of it.
 */
function forEachSameToken(before, after, onSame) {
  const left = sharedIndexes(before, after)
  const right = sharedIndexes(after, before)
  const isSame = (a, b) => before[left[a]] === after[right[b]]
  diffSequences.default(left.length, right.length, isSame, (count, a, b) => {
    for (let step = 0; step < count; step++) onSame(left[a + step], right[b + step])
  })
}

/** Gives each change as `{ removed, added }`, and what is between the changes as strings. */
function hunksOf(before, after) {
  const hunks = []
  let nextBefore = 0
  let nextAfter = 0

  function addChangeUpTo(beforeIndex, afterIndex) {
    if (beforeIndex === nextBefore && afterIndex === nextAfter) return
    const removed = before.slice(nextBefore, beforeIndex).join('')
    const added = after.slice(nextAfter, afterIndex).join('')
    // A phrase that is replaced reads better whole than word by word.
    if (removed && hunks.at(-1) === ' ' && hunks.at(-2)?.removed) {
      hunks.pop()
      hunks.at(-1).removed += ` ${removed}`
      hunks.at(-1).added += ` ${added}`
    } else {
      hunks.push({ removed, added })
    }
  }

  forEachSameToken(before, after, (beforeIndex, afterIndex) => {
    addChangeUpTo(beforeIndex, afterIndex)
    if (typeof hunks.at(-1) !== 'string') hunks.push('')
    hunks[hunks.length - 1] += before[beforeIndex]
    nextBefore = beforeIndex + 1
    nextAfter = afterIndex + 1
  })
  addChangeUpTo(before.length, after.length)
  return hunks
}

const tagName = (text) => /^<[^\s>]+/.exec(text)?.[0]

function piecesOf(hunk, isInTag) {
  if (typeof hunk === 'string') return shortened(hunk)
  const { removed, added } = hunk
  if (removed.endsWith(' ') && added.endsWith(' ')) {
    const trimmed = { removed: removed.slice(0, -1), added: added.slice(0, -1) }
    return [...piecesOf(trimmed, isInTag), { kind: 'same', text: ' ' }]
  }
  // In a tag that has stayed, only the words that differ are marked.
  if (!isInTag && tagName(removed) && tagName(removed) === tagName(added)) {
    return compare(removed, added, true)
  }
  return [
    { kind: 'removed', text: removed },
    { kind: 'added', text: added },
  ].filter(({ text }) => text)
}

function compare(before, after, isInTag) {
  const pattern = isInTag ? WORD : TAG_OR_WORD
  const hunks = hunksOf(tokensOf(before, pattern), tokensOf(after, pattern))
  return hunks.flatMap((hunk) => piecesOf(hunk, isInTag))
}

/** The pieces to show, each `{ kind, text }`. */
export const diffOf = (before, after) => compare(before, after, false)
