// Finds where an edited page differs from the original, for --diff.
import type { CommonRun } from '../../engine/align/characters'
import { boundedDiff, type Path } from '../../engine/align/bounded-diff'

/** A range of the old page, and the range of the new page that takes its place. */
export interface Change {
  start: number
  end: number
  newStart: number
  newEnd: number
}

/** A token is a tag, a word in a script that puts spaces between words, or any other character. */
const TOKEN = /<[^<>]*>|[\w\u00c0-\u0dff]+|[^]/gu
const WORD = /[\w\u00c0-\u0dff\ud800-\udfff]/

/**
 * How many edits the diff looks ahead. It looks far only if the near look finds little in common.
 */
const NEAR = 64
const FAR = 1024

/** Tokens are compared by number, and a single space always has this one. */
const SPACE = 0

/**
 * Gives the changes between two pages, in whole words. It takes time in proportion to their length.
 */
export function changesBetween(before: string, after: string): Change[] {
  // Most edits keep the number of lines, and then only the lines that differ need a diff.
  let oldLines = before.split('\n')
  let newLines = after.split('\n')
  if (oldLines.length !== newLines.length) {
    oldLines = [before]
    newLines = [after]
  }
  const changes: Change[] = []
  let offset = 0
  let newOffset = 0
  for (const [index, oldLine] of oldLines.entries()) {
    const newLine = newLines[index]
    if (oldLine !== newLine) addChanges(changes, oldLine, newLine, offset, newOffset)
    offset += oldLine.length + 1
    newOffset += newLine.length + 1
  }
  for (const change of changes) trimSharedWords(change, before, after)
  return changes
}

/** Adds the changes between two texts, which start at `end` and `newEnd` in their pages. */
function addChanges(
  changes: Change[],
  before: string,
  after: string,
  end: number,
  newEnd: number,
): void {
  const old: string[] = before.match(TOKEN) ?? []
  const fresh: string[] = after.match(TOKEN) ?? []
  let a = 0
  let b = 0
  const advanceTo = (toA: number, toB: number): void => {
    while (a < toA) end += old[a++].length
    while (b < toB) newEnd += fresh[b++].length
  }
  const runs = commonRuns(old, fresh)
  runs.push([0, old.length, fresh.length])
  for (const [length, atA, atB] of runs) {
    const start = end
    const newStart = newEnd
    advanceTo(atA, atB)
    if (start < end || newStart < newEnd) changes.push({ start, end, newStart, newEnd })
    advanceTo(atA + length, atB + length)
  }
}

function commonRuns(oldTokens: readonly string[], freshTokens: readonly string[]): CommonRun[] {
  const numbers = new Map([[' ', SPACE]])
  const numberOf = (token: string): number =>
    numbers.get(token) ?? numbers.set(token, numbers.size).size - 1
  const old = new Int32Array(oldTokens.map(numberOf))
  const fresh = new Int32Array(freshTokens.map(numberOf))
  const runs: CommonRun[] = []
  let a = 0
  let b = 0
  while (a < old.length && b < fresh.length) {
    // The end of a path is unreliable, since nothing after it was seen. Only its first half is
    // kept.
    let path = boundedDiff(old, fresh, a, b, NEAR, NEAR / 2)
    if (sharedWords(path, old, a, b) < NEAR / 8) path = boundedDiff(old, fresh, a, b, FAR, FAR / 2)
    runs.push(...path.runs)
    a += path.oldLength
    b += path.newLength
  }
  return runs
}

/**
 * Counts the tokens that the texts share after the first edit. Any two texts share spaces, so those
 * do not count.
 */
function sharedWords({ runs }: Path, old: Int32Array, fromA: number, fromB: number): number {
  let count = 0
  for (const [length, a, b] of runs) {
    if (a === fromA && b === fromB) continue
    for (let at = a; at < a + length; at++) if (old[at] !== SPACE) count++
  }
  return count
}

/**
 * Trims the words that both sides of a change share. A tag is one token, but an edit changes only
 * some words of its attributes.
 */
function trimSharedWords(change: Change, before: string, after: string): void {
  const old = before.slice(change.start, change.end)
  const fresh = after.slice(change.newStart, change.newEnd)
  const most = Math.min(old.length, fresh.length)
  let head = 0
  let tail = 0
  while (head < most && old[head] === fresh[head]) head++
  while (head > 0 && WORD.test(old[head - 1])) head--
  while (tail < most - head && old.at(-1 - tail) === fresh.at(-1 - tail)) tail++
  while (tail > 0 && WORD.test(old.at(-tail)!)) tail--
  change.start += head
  change.newStart += head
  change.end -= tail
  change.newEnd -= tail
}
