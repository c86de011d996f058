import { diffArrays } from 'diff'

const WORD = /&#?\w+;|[\p{L}\p{N}]+|[^]/gu
const TAG_OR_WORD = new RegExp(`<[^<>]*>|${WORD.source}`, 'gu')
/** Chinese and Japanese have no spaces, so each of their characters counts as a word. */
const UNSPACED = /([\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])/u
/** How many unchanged characters are shown on each side of a change. */
const CONTEXT = 300
const MILLISECONDS = 1500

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

/** Joins changes into `{ removed, added }`, and leaves what is between them as strings. */
function hunksOf(changes) {
  const hunks = []
  for (const [at, { added, removed, value }] of changes.entries()) {
    const text = value.join('')
    const isSame = !added && !removed
    // A phrase that is replaced reads better whole than word by word.
    const isInPhrase = text === ' ' && hunks.at(-1)?.removed && changes[at + 1]?.removed
    if (isSame && !isInPhrase) {
      hunks.push(text)
      continue
    }
    if (typeof hunks.at(-1) !== 'object') hunks.push({ removed: '', added: '' })
    if (!added) hunks.at(-1).removed += text
    if (!removed) hunks.at(-1).added += text
  }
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
  const [old, fresh] = [before, after].map((text) => tokensOf(text, isInTag ? WORD : TAG_OR_WORD))
  const changes = diffArrays(old, fresh, { timeout: MILLISECONDS })
  if (changes) return hunksOf(changes).flatMap((hunk) => piecesOf(hunk, isInTag))
  const note = { kind: 'skipped', text: 'Too many changes to mark. This is the result.' }
  return [note, { kind: 'same', text: after }]
}

/** The pieces to show, each `{ kind, text }`. */
export const diffOf = (before, after) => compare(before, after, false)
