// Turns the string that a transform returns into edits of the text that it was given. The edits come
// from a diff of characters. That diff can pair letters of different words, and so move a tag into
// a word or empty a link. Where it has, the text around that tag is shared again, by words.
import { diffCharacters, distribute, portionsIn, type Change } from '../align'
import { isInsideWord, rangesOf, wordToken } from '../align/words'
import { nodeIndexAt, type Context } from '../read/contexts'
import { unprotectedChanges } from './keep'
import { Bytes, type Budget } from '../../document/budget'
import { lazy } from '../../lazy'

/** A passage that is longer than this ends at the next unchanged space. */
const LONG_PASSAGE = 200
const wordCharacter = lazy(() => /[\p{L}\p{M}\p{N}\u00ad\u200c\u200d\p{Surrogate}]/u)
const wholeWord = lazy(() => /[\s\p{P}][\p{L}\p{M}\p{N}]+[\s\p{P}]/u)

/** A group of changes with no unchanged word between them. Its range covers whole words. */
interface Passage {
  start: number
  end: number
  changes: Change[]
}

/** Where two text nodes meet in a passage, before its changes and after them. */
interface TagPosition {
  readonly oldOffset: number
  readonly newOffset: number
}

/**
 * Works out the edits that turn a transform's `input`, which starts at `offset` in its context, into
 * its `output`. Their offsets count in the context. What it changed in protected text is dropped.
 */
export function changesOf(
  context: Context,
  offset: number,
  input: string,
  output: string,
  budget?: Budget,
): Change[] {
  if (output === input) return []
  // Finding protected text in the output takes several objects for each word of both texts.
  if (context.protectedRanges?.length) budget?.check((input.length + output.length) * Bytes.Word)
  const rewritten = context.protectedRanges
    ? unprotectedChanges(input, output, context.protectedRanges, offset)
    : [{ start: 0, end: input.length, text: output }]
  return rewritten.flatMap(({ start, end, text }) =>
    shifted(
      diffKeepingWords(context, offset + start, input.slice(start, end), text, budget),
      offset + start,
    ),
  )
}

function shifted(changes: readonly Change[], shift: number): Change[] {
  return changes.map(({ start, end, text }) => ({ start: shift + start, end: shift + end, text }))
}

/** Diffs `input`, which starts at `shift` in the context, and keeps the tags out of its words. */
function diffKeepingWords(
  context: Context,
  shift: number,
  input: string,
  output: string,
  budget?: Budget,
): Change[] {
  const changes = diffCharacters(input, output, budget)
  if (context.first === context.last) return changes
  let hasSameLetters: boolean | undefined
  return passagesOf(changes, input).flatMap((passage) => {
    const start = shift + passage.start
    const end = shift + passage.end
    if (nodeIndexAt(context, start) === nodeIndexAt(context, end - 1)) return passage.changes
    const oldText = input.slice(passage.start, passage.end)
    const newText = newTextOf(passage, input)
    const tags = tagPositions(passage, context, shift).filter(
      ({ oldOffset }) => !isInsideWord(oldText, oldOffset),
    )
    const tagsInWords = tags.filter(({ newOffset }) => isInsideWord(newText, newOffset))
    const isEmptied = emptiesElement(tags, oldText, newText)
    if (tagsInWords.length === 0 && !isEmptied) return passage.changes
    // If the transform has kept every letter, the diff cannot have paired the wrong ones.
    hasSameLetters ??= lettersOf(input) === lettersOf(output)
    if (hasSameLetters) return passage.changes
    if (!isEmptied && tagsInWords.every((tag) => joinsWords(tag, oldText, newText))) {
      return passage.changes
    }
    const portions = portionsIn(context, start, end)
    const shares = distribute(portions, newText, 'words')
    let portionEnd = passage.start
    return portions.nodeRanges.flatMap((portion, index) => {
      const portionStart = portionEnd
      portionEnd += portion.end - portion.start
      return shifted(
        diffPortion(input.slice(portionStart, portionEnd), shares[index]),
        portionStart,
      )
    })
  })
}

function passagesOf(changes: readonly Change[], input: string): Passage[] {
  const passages: Passage[] = []
  for (const change of changes) {
    const last = passages.at(-1)
    if (last && !endsPassage(last, input.slice(last.end, change.start))) {
      last.changes.push(change)
      last.end = change.end
    } else {
      passages.push({ start: change.start, end: change.end, changes: [change] })
    }
  }
  for (const passage of passages) {
    while (wordCharacter().test(input[passage.start - 1] ?? '')) passage.start--
    while (wordCharacter().test(input[passage.end] ?? '')) passage.end++
  }
  return passages
}

function endsPassage({ start, end }: Passage, unchanged: string): boolean {
  return end - start > LONG_PASSAGE ? /\s/.test(unchanged) : wholeWord().test(unchanged)
}

function newTextOf({ start, end, changes }: Passage, input: string): string {
  let text = ''
  for (const change of changes) {
    text += input.slice(start, change.start) + change.text
    start = change.end
  }
  return text + input.slice(start, end)
}

/** Predicts where the planner would put each tag of a passage, given the passage's changes. */
function tagPositions(
  { start, end, changes }: Passage,
  context: Context,
  shift: number,
): TagPosition[] {
  const positions: TagPosition[] = []
  let nodeIndex = nodeIndexAt(context, shift + start) + 1
  let growth = 0
  const nextTag = (): number =>
    nodeIndex <= context.last ? context.starts[nodeIndex] - shift : Infinity
  const placeTag = (offset: number): void => {
    positions.push({ oldOffset: nextTag() - start, newOffset: offset + growth - start })
    nodeIndex++
  }
  for (const change of changes) {
    while (nextTag() < change.start) placeTag(nextTag())
    if (nextTag() === change.start) {
      // Letters that are inserted at a tag go to the word that they join.
      const joinsLeft =
        change.start === change.end &&
        wordCharacter().test(context.text[shift + change.start - 1]) &&
        wordCharacter().test(change.text[0])
      placeTag(change.start + (joinsLeft ? change.text.length : 0))
    }
    if (nextTag() < change.end) {
      const portions = portionsIn(context, shift + change.start, shift + change.end)
      let offset = change.start
      for (const share of distribute(portions, change.text, 'length').slice(0, -1)) {
        offset += share.length
        placeTag(offset)
      }
    }
    growth += change.text.length - (change.end - change.start)
  }
  while (nextTag() < end) placeTag(nextTag())
  return positions
}

/** Tells whether the words between two tags are gone, although there are as many words as before. */
function emptiesElement(tags: readonly TagPosition[], oldText: string, newText: string): boolean {
  const edges: TagPosition[] = [
    { oldOffset: 0, newOffset: 0 },
    ...tags,
    { oldOffset: oldText.length, newOffset: newText.length },
  ]
  const hasEmptied = edges.slice(1).some((to, index) => {
    const from = edges[index]
    const isBlank = newText.slice(from.newOffset, to.newOffset).trim() === ''
    return isBlank && countWords(oldText.slice(from.oldOffset, to.oldOffset)) > 0
  })
  return hasEmptied && countWords(oldText) === countWords(newText)
}

function countWords(text: string): number {
  return text.match(wordToken())?.length ?? 0
}

function lettersOf(text: string): string {
  return text.normalize('NFD').toUpperCase().replace(/\P{L}/gu, '')
}

/** Tells whether the words on both sides of a tag have only become one: `<b>web</b> site`, `website`. */
function joinsWords(
  { oldOffset, newOffset }: TagPosition,
  oldText: string,
  newText: string,
): boolean {
  const words = rangesOf(wordToken(), oldText)
  const left = words.findLast(([, end]) => end <= oldOffset)
  const right = words.find(([start]) => start >= oldOffset)
  return (
    left !== undefined &&
    right !== undefined &&
    countWords(newText) < words.length &&
    lettersOf(newText.slice(0, newOffset)).endsWith(lettersOf(oldText.slice(...left))) &&
    lettersOf(newText.slice(newOffset)).startsWith(lettersOf(oldText.slice(...right)))
  )
}

/**
 * Lists the changes within one portion. Text that is inserted at the portion's edge could end up
 * outside its element, so in that case the whole portion is replaced.
 */
function diffPortion(oldText: string, text: string): Change[] {
  const changes = diffCharacters(oldText, text)
  const isAtEdge = ({ start, end }: Change): boolean => end === 0 || start === oldText.length
  return changes.some(isAtEdge) ? [{ start: 0, end: oldText.length, text }] : changes
}
