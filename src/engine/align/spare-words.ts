// A diff of characters can pair letters of different words, and so carry a tag into a word or
// empty a link. Where it has, the words around that tag are shared anew.
import { nodeIndexAt, nodeRangesIn, type Context } from '../read/contexts'
import { align, type Change } from './changes'
import { distribute } from './share-text'
import { shareByWords } from './share-words'
import { isInsideWord, spansOf, STAYING } from './words'

/** A passage that has grown this long ends at the next space that stays. */
const LONG = 200
const WORD_PART = /[\p{L}\p{M}\p{N}\u00ad\u200c\u200d\p{Surrogate}]/u
const HOLDS_WORD = /[\s\p{P}][\p{L}\p{M}\p{N}]+[\s\p{P}]/u

/** Changes with no unchanged word between them, and the words that they touch. */
interface Passage {
  start: number
  end: number
  changes: Change[]
}

/** `changes` turn `input`, which starts at `shift` in the context, into `output`. */
export function sparingWords(
  changes: Change[],
  context: Context,
  input: string,
  shift: number,
  output: string,
): Change[] {
  if (context.first === context.last) return changes
  let keepsLetters: boolean | undefined
  return passagesOf(changes, input).flatMap((passage) => {
    const { start, end } = passage
    if (nodeIndexAt(context, shift + start) === nodeIndexAt(context, shift + end - 1))
      return passage.changes
    const [old, text] = [input.slice(start, end), applied(passage, input)]
    const tags = landings(passage, context, shift).filter(([was]) => !isInsideWord(old, was))
    const cut = tags.filter(([, is]) => isInsideWord(text, is))
    const isEmptied = emptiesElement(tags, old, text)
    if (cut.length === 0 && !isEmptied) return passage.changes
    if ((keepsLetters ??= lettersOf(input) === lettersOf(output))) return passage.changes
    if (!isEmptied && cut.every(([was, is]) => joins(old, was, text, is))) return passage.changes
    const change = { start: shift + start, end: shift + end, text }
    const shares = shareByWords(context, change)
    let at = start
    return nodeRangesIn(context, change.start, change.end).flatMap((slice, index) => {
      const from = at
      at += slice.end - slice.start
      return changesWithin(input.slice(from, at), shares[index]).map((own) => ({
        start: from + own.start,
        end: from + own.end,
        text: own.text,
      }))
    })
  })
}

function passagesOf(changes: readonly Change[], input: string): Passage[] {
  const passages: Passage[] = []
  for (const change of changes) {
    const last = passages.at(-1)
    const gap = last ? input.slice(last.end, change.start) : ''
    if (last && !(last.end - last.start > LONG ? /\s/ : HOLDS_WORD).test(gap)) {
      last.changes.push(change)
      last.end = change.end
    } else passages.push({ start: change.start, end: change.end, changes: [change] })
  }
  for (const passage of passages) {
    while (WORD_PART.test(input[passage.start - 1] ?? '')) passage.start--
    while (WORD_PART.test(input[passage.end] ?? '')) passage.end++
  }
  return passages
}

function applied({ start, end, changes }: Passage, input: string): string {
  let text = ''
  for (const change of changes) {
    text += input.slice(start, change.start) + change.text
    start = change.end
  }
  return text + input.slice(start, end)
}

/** For each tag in a passage, its offset there before the changes and after them. */
function landings(
  { start, end, changes }: Passage,
  context: Context,
  shift: number,
): [was: number, is: number][] {
  const found: [number, number][] = []
  let node = nodeIndexAt(context, shift + start) + 1
  let growth = 0
  const tag = (): number => (node <= context.last ? context.starts[node] - shift : Infinity)
  const land = (at: number): void => {
    found.push([tag() - start, at + growth - start])
    node++
  }
  for (const change of changes) {
    while (tag() < change.start) land(tag())
    if (tag() === change.start) {
      // Letters that are inserted at a tag go to the word that they join.
      const joinsLeft =
        change.start === change.end && WORD_PART.test(context.text[shift + change.start - 1])
      land(change.start + (joinsLeft && WORD_PART.test(change.text[0]) ? change.text.length : 0))
    }
    if (tag() < change.end) {
      const slices = nodeRangesIn(context, shift + change.start, shift + change.end)
      let at = change.start
      for (const share of distribute(change.text, slices).slice(0, -1)) land((at += share.length))
    }
    growth += change.text.length - (change.end - change.start)
  }
  while (tag() < end) land(tag())
  return found
}

/** Whether the words between two tags are gone, although there are as many words as before. */
function emptiesElement(tags: readonly [number, number][], old: string, fresh: string): boolean {
  const edges = [[0, 0], ...tags, [old.length, fresh.length]]
  const count = (text: string): number => text.match(STAYING)?.length ?? 0
  const isEmptied = ([was, is]: number[], index: number): boolean =>
    fresh.slice(edges[index][1], is).trim() === '' && count(old.slice(edges[index][0], was)) > 0
  return edges.slice(1).some(isEmptied) && count(old) === count(fresh)
}

function lettersOf(text: string): string {
  return text.normalize('NFD').toUpperCase().replace(/\P{L}/gu, '')
}

/** Whether the words on both sides of a tag are still there, and have only become one. */
function joins(old: string, was: number, fresh: string, is: number): boolean {
  const words = spansOf(STAYING, old, [0, old.length])
  const left = words.findLast(([, end]) => end <= was)
  const right = words.find(([start]) => start >= was)
  return (
    left !== undefined &&
    right !== undefined &&
    spansOf(STAYING, fresh, [0, fresh.length]).length < words.length &&
    lettersOf(fresh.slice(0, is)).endsWith(lettersOf(old.slice(...left))) &&
    lettersOf(fresh.slice(is)).startsWith(lettersOf(old.slice(...right)))
  )
}

/** The changes of one portion. An insertion at its edge could leave it, so it is replaced whole. */
function changesWithin(old: string, text: string): Change[] {
  const changes = align(old, text)
  const isAtEdge = ({ start, end }: Change): boolean => end === 0 || start === old.length
  return changes.some(isAtEdge) ? [{ start: 0, end: old.length, text }] : changes
}
