// The parts of one text that observers have dealt with, and how they follow changes to it.
import { isBlank } from '../../document/syntax/chars'
import type { Change } from '../../engine/align'

export interface Range {
  readonly start: number
  readonly end: number
}

export interface Span extends Range {
  /** Stands for one observer, and for what it did with this part. */
  readonly key: symbol
}

/** A text as it was last seen. Spans of one key do not overlap. */
export interface Marks {
  readonly text: string
  readonly spans: readonly Span[]
}

const WORD_ON_BOTH_SIDES = /(?<=[\p{L}\p{N}\p{M}])[\p{L}\p{N}\p{M}]/uy

function isInWord(text: string, offset: number): boolean {
  WORD_ON_BOTH_SIDES.lastIndex = offset
  return WORD_ON_BOTH_SIDES.test(text)
}

/** The marks of `text`, which starts at `start` in the marked text, or before it if negative. */
export function slice({ spans }: Marks, start: number, text: string): Marks {
  const moved = spans.map((span) => ({
    key: span.key,
    start: Math.max(0, span.start - start),
    end: Math.min(text.length, span.end - start),
  }))
  return { text, spans: moved.filter((span) => span.start < span.end) }
}

/** Marks outlast a change only if it put words before or after the text, and left that whole. */
export function carry(marks: Marks | undefined, text: string): Marks {
  if (marks?.text === text) return marks
  if (marks && !isBlank(marks.text)) {
    const { length } = marks.text
    const at = [text.indexOf(marks.text), text.lastIndexOf(marks.text)].find(
      (start) => start >= 0 && !isInWord(text, start) && !isInWord(text, start + length),
    )
    if (at !== undefined) return slice(marks, -at, text)
  }
  return { text, spans: [] }
}

/** The parts of the text that no span with one of these keys covers. */
export function gaps({ text, spans }: Marks, keys: readonly symbol[]): Range[] {
  const found: Range[] = []
  let done = 0
  for (const { start, end } of spans.filter(({ key }) => keys.includes(key)).sort(byStart)) {
    if (start > done) found.push({ start: done, end: start })
    done = Math.max(done, end)
  }
  if (done < text.length) found.push({ start: done, end: text.length })
  return found
}

/** Marks the `taken` parts with `key`, then follows the changes that were made in them. */
export function advance(
  { text, spans }: Marks,
  key: symbol,
  taken: readonly Range[],
  changes: readonly Change[],
): Marks {
  // New text belongs with what it replaces. If that is nothing, it belongs with the character
  // before it, unless that one was not taken.
  const follow = (offset: number): number => {
    const isOpening = taken.some(({ start }) => start === offset)
    let shift = 0
    for (const { start, end, text: added } of changes) {
      if (start > offset || (start === offset && (end > start || isOpening))) break
      shift += added.length - (Math.min(end, offset) - start)
    }
    return offset + shift
  }
  const followed: Span[] = []
  for (const span of [...spans, ...taken.map((range) => ({ ...range, key }))].sort(byStart)) {
    const [start, end] = [follow(span.start), follow(span.end)]
    const last = followed.findLastIndex((other) => other.key === span.key)
    if (last >= 0 && followed[last].end === start) followed[last] = { ...followed[last], end }
    else if (start < end) followed.push({ key: span.key, start, end })
  }
  let changed = ''
  let done = 0
  for (const change of changes) {
    changed += text.slice(done, change.start) + change.text
    done = change.end
  }
  return { text: changed + text.slice(done), spans: followed }
}

function byStart(a: Range, b: Range): number {
  return a.start - b.start
}
