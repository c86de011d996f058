// Remembers which text observers have dealt with. A tree on the server reports no mutations, so an
// observer marks the text that it has seen, and takes all unmarked text for new.
import type { Element, ParentNode, Text } from 'domhandler'
import type { Range } from '../../document/ranges'
import { isBlank } from '../../document/syntax/chars'
import { watchCuts } from '../../document/tree/cutter'
import type { Change } from '../../engine/align'

/** A range of a text that one observer has dealt with. */
export interface Mark {
  /** The key stands for one observer, and for whether it processed or ignored the range. */
  readonly key: symbol
  readonly start: number
  readonly end: number
}

/** A text as it was last seen, with its marks. Marks that have the same key do not overlap. */
export interface MarkedText {
  readonly text: string
  readonly marks: readonly Mark[]
}

const WORD_ON_BOTH_SIDES = /(?<=[\p{L}\p{N}\p{M}])[\p{L}\p{N}\p{M}]/uy

function isInWord(text: string, offset: number): boolean {
  WORD_ON_BOTH_SIDES.lastIndex = offset
  return WORD_ON_BOTH_SIDES.test(text)
}

/**
 * Moves marks over to `text`, which starts at the offset `start` of the marked text. The offset is
 * negative if `text` starts before the marked text.
 */
function moveMarks({ marks }: MarkedText, start: number, text: string): MarkedText {
  const moved = marks.map((mark) => ({
    key: mark.key,
    start: Math.max(0, mark.start - start),
    end: Math.min(text.length, mark.end - start),
  }))
  return { text, marks: moved.filter((mark) => mark.start < mark.end) }
}

/**
 * Gives the marks of a text that other code may have changed since it was last seen. The marks
 * survive only if the old text is still whole, with words added before or after it. So "one" stays
 * marked in "one two", but not in "ones".
 */
function carryOver(old: MarkedText | undefined, text: string): MarkedText {
  if (old?.text === text) return old
  if (old && !isBlank(old.text)) {
    const { length } = old.text
    const offset = [text.indexOf(old.text), text.lastIndexOf(old.text)].find(
      (start) => start >= 0 && !isInWord(text, start) && !isInWord(text, start + length),
    )
    if (offset !== undefined) return moveMarks(old, -offset, text)
  }
  return { text, marks: [] }
}

/** Lists the ranges of the text that no mark with one of these keys covers. */
export function unmarkedRanges({ text, marks }: MarkedText, keys: readonly symbol[]): Range[] {
  const ranges: Range[] = []
  let done = 0
  for (const { start, end } of marks.filter(({ key }) => keys.includes(key)).sort(byStart)) {
    if (start > done) ranges.push([done, start])
    done = Math.max(done, end)
  }
  if (done < text.length) ranges.push([done, text.length])
  return ranges
}

/** Marks `ranges` with `key`, then applies the changes that the callback made in those ranges. */
export function markAndApply(
  { text, marks }: MarkedText,
  key: symbol,
  ranges: readonly Range[],
  changes: readonly Change[],
): MarkedText {
  // New text belongs to the marks of the text that it replaces. An insertion belongs to those of
  // the character before it, except at the start of one of the ranges.
  const offsetAfterChanges = (offset: number): number => {
    const startsRange = ranges.some((range) => range[0] === offset)
    let shift = 0
    for (const { start, end, text: added } of changes) {
      if (start > offset || (start === offset && (end > start || startsRange))) break
      shift += added.length - (Math.min(end, offset) - start)
    }
    return offset + shift
  }
  const newMarks = ranges.map(([start, end]) => ({ key, start, end }))
  const moved: Mark[] = []
  for (const mark of [...marks, ...newMarks].sort(byStart)) {
    const start = offsetAfterChanges(mark.start)
    const end = offsetAfterChanges(mark.end)
    const last = moved.findLastIndex((other) => other.key === mark.key)
    if (last >= 0 && moved[last].end === start) moved[last] = { ...moved[last], end }
    else if (start < end) moved.push({ key: mark.key, start, end })
  }
  return { text: applyChanges(text, changes), marks: moved }
}

function applyChanges(text: string, changes: readonly Change[]): string {
  let changed = ''
  let done = 0
  for (const change of changes) {
    changed += text.slice(done, change.start) + change.text
    done = change.end
  }
  return changed + text.slice(done)
}

function byStart(a: Mark, b: Mark): number {
  return a.start - b.start
}

// All observers share these maps, so that the results of one are not new text to another.
const nodeMarks = new WeakMap<Text, MarkedText>()
const attributeMarks = new WeakMap<Element, Map<string, MarkedText>>()
/** The text node that was the only child of each parent when it was marked. */
const onlyChildren = new WeakMap<ParentNode, Text>()

/** Passes the marks of a node on to a piece that an action has cut from it. */
function markPiece(node: Text, start: number, piece: Text): void {
  const marked = nodeMarks.get(node)
  if (marked) nodeMarks.set(piece, moveMarks(carryOver(marked, node.data), start, piece.data))
}

/**
 * Gives the marks of the node that this one has replaced. cheerio's `.text(value)` makes a new
 * node, which counts as a change to the old one.
 */
function marksOfPredecessor({ parent }: Text): MarkedText | undefined {
  const former = parent?.children.length === 1 ? onlyChildren.get(parent) : undefined
  return former?.parent === null ? nodeMarks.get(former) : undefined
}

export function marksOfNode(node: Text): MarkedText {
  return carryOver(nodeMarks.get(node) ?? marksOfPredecessor(node), node.data)
}

export function markNode(node: Text, marked: MarkedText): void {
  // Cuts are watched only once there is a mark, so that a program with no observer pays nothing.
  watchCuts(markPiece)
  nodeMarks.set(node, marked)
  if (node.parent?.children.length === 1) onlyChildren.set(node.parent, node)
}

export function marksOfAttribute(element: Element, name: string): MarkedText {
  return carryOver(attributeMarks.get(element)?.get(name), element.attribs[name])
}

export function markAttribute(element: Element, name: string, marked: MarkedText): void {
  const byName = attributeMarks.get(element) ?? new Map<string, MarkedText>()
  attributeMarks.set(element, byName.set(name, marked))
}
