import { stepsBetween } from './tokens-diff'

/** A stretch of the old page, and the stretch of the new one that takes its place. */
export interface Span {
  start: number
  end: number
  newStart: number
  newEnd: number
}

/** A tag, a word of a script that has spaces, or any one character. */
const TOKEN = /<[^<>]*>|[\w\u00c0-\u0dff]+|[^]/gu
const WORD = /[\w\u00c0-\u0dff\ud800-\udfff]/

/** Where two pages differ, in whole words. Takes time in proportion to their length. */
export function spansBetween(before: string, after: string): Span[] {
  // Most edits keep the number of lines, and then only the lines that differ need a diff.
  let [olds, news] = [before.split('\n'), after.split('\n')]
  if (olds.length !== news.length) [olds, news] = [[before], [after]]
  const spans: Span[] = []
  let [offset, newOffset] = [0, 0]
  for (const [index, old] of olds.entries()) {
    if (old !== news[index]) addSpans(spans, old, news[index], offset, newOffset)
    offset += old.length + 1
    newOffset += news[index].length + 1
  }
  for (const span of spans) narrow(span, before, after)
  return spans
}

function addSpans(spans: Span[], before: string, after: string, end: number, newEnd: number): void {
  const [old, fresh] = [before, after].map((text): string[] => text.match(TOKEN) ?? [])
  let [a, b] = [0, 0]
  const passEqual = (): void => {
    end += old[a++].length
    newEnd += fresh[b++].length
  }
  while (a < old.length && old[a] === fresh[b]) passEqual()
  for (const { isInsertion, same } of stepsBetween(old.slice(a), fresh.slice(b))) {
    let span = spans.at(-1)
    if (span?.end !== end) spans.push((span = { start: end, end, newStart: newEnd, newEnd }))
    if (isInsertion) span.newEnd = newEnd += fresh[b++].length
    else span.end = end += old[a++].length
    for (let count = 0; count < same; count++) passEqual()
  }
}

/** A tag is one token, but an edit changes only some words of its attributes. */
function narrow(span: Span, before: string, after: string): void {
  const old = before.slice(span.start, span.end)
  const fresh = after.slice(span.newStart, span.newEnd)
  const most = Math.min(old.length, fresh.length)
  let [head, tail] = [0, 0]
  while (head < most && old[head] === fresh[head]) head++
  while (head > 0 && WORD.test(old[head - 1])) head--
  while (tail < most - head && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++
  while (tail > 0 && WORD.test(old.at(-tail)!)) tail--
  span.start += head
  span.newStart += head
  span.end -= tail
  span.newEnd -= tail
}
