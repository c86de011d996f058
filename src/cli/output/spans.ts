import { changesBetween } from '../../api/changes'

/** A stretch of the old page, and the stretch of the new one that takes its place. */
export interface Span {
  start: number
  end: number
  newStart: number
  newEnd: number
}

/** A word longer than this, or a script with no spaces, is not worth showing whole. */
const WORD_REACH = 20
const WORD = /[\p{L}\p{M}\p{N}]/u

/** Where two pages differ, in whole words. Takes time in proportion to their length. */
export function spansBetween(before: string, after: string): Span[] {
  const spans: Span[] = []
  const isWord = (text: string, index: number): boolean => WORD.test(text.charAt(index))
  for (const span of exactSpans(before, after)) {
    const last = spans.at(-1)
    const { start, end, newStart, newEnd } = span
    const cuts =
      (end > start && isWord(before, start)) || (newEnd > newStart && isWord(after, newStart))
    const least = Math.max(last?.end ?? 0, start - WORD_REACH)
    while (cuts && span.start > least && isWord(before, span.start - 1)) span.start--
    span.newStart -= start - span.start
    if (last && span.start <= last.end) Object.assign(last, { end, newEnd })
    else spans.push(span)
  }
  spans.forEach((span, index) => {
    const { start, end, newStart, newEnd } = span
    const cuts =
      (end > start && isWord(before, end - 1)) || (newEnd > newStart && isWord(after, newEnd - 1))
    const most = Math.min(spans[index + 1]?.start ?? before.length, end + WORD_REACH)
    while (cuts && span.end < most && isWord(before, span.end)) span.end++
    span.newEnd += span.end - end
  })
  return spans
}

/** Most edits keep the number of lines, and then only the lines that differ need a diff. */
function* exactSpans(before: string, after: string): Generator<Span> {
  let [olds, news] = [before.split('\n'), after.split('\n')]
  if (olds.length !== news.length) [olds, news] = [[before], [after]]
  let offset = 0
  let shift = 0
  for (const [index, old] of olds.entries()) {
    for (const change of changesBetween(old, news[index])) {
      const [start, end] = [offset + change.start, offset + change.end]
      const newStart = start + shift
      shift += change.text.length - (end - start)
      yield { start, end, newStart, newEnd: end + shift }
    }
    offset += old.length + 1
  }
}
