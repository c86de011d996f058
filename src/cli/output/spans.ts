import type { Run } from '../../engine/align/characters'
import { probe, type Path } from '../../engine/align/probe'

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

/** How far to look ahead: first a little, and further if that finds the texts to have parted. */
const NEAR = 64
const FAR = 1024

/** The number of the token that is one space. */
const SPACE = 0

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
  const passTo = (toA: number, toB: number): void => {
    while (a < toA) end += old[a++].length
    while (b < toB) newEnd += fresh[b++].length
  }
  const runs = commonRuns(old, fresh)
  runs.push([0, old.length, fresh.length])
  for (const [length, atA, atB] of runs) {
    const [start, newStart] = [end, newEnd]
    passTo(atA, atB)
    if (start < end || newStart < newEnd) spans.push({ start, end, newStart, newEnd })
    passTo(atA + length, atB + length)
  }
}

function commonRuns(oldTokens: readonly string[], freshTokens: readonly string[]): Run[] {
  const numbers = new Map([[' ', SPACE]])
  const numberOf = (token: string): number =>
    numbers.get(token) ?? numbers.set(token, numbers.size).size - 1
  const [old, fresh] = [oldTokens, freshTokens].map((all) => new Int32Array(all.map(numberOf)))
  const runs: Run[] = []
  for (let [a, b] = [0, 0]; a < old.length && b < fresh.length;) {
    // The end of a path is bent, since nothing after it was seen, so only its first half is kept.
    let path = probe(old, fresh, a, b, NEAR, NEAR / 2)
    if (sharedWords(path, old, a, b) < NEAR / 8) path = probe(old, fresh, a, b, FAR, FAR / 2)
    runs.push(...path.runs)
    a += path.lengthA
    b += path.lengthB
  }
  return runs
}

/** Spaces do not count, because any two texts share those. Nor does what precedes the first edit. */
function sharedWords({ runs }: Path, old: Int32Array, fromA: number, fromB: number): number {
  let count = 0
  for (const [length, a, b] of runs) {
    if (a === fromA && b === fromB) continue
    for (let at = a; at < a + length; at++) if (old[at] !== SPACE) count++
  }
  return count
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
