// Most text gives its own bytes again when it is written. An oddity is a place where it would not:
// invalid bytes, or the rarer of two ways to write a character. Only those need to be remembered.
import type { CopiedRange } from '../write/serializer'
import type { Spelling } from './codec'

export interface Oddity {
  /** Where it stands in the text. */
  at: number
  /** Empty for bytes that stand for no text. */
  char: string
  spelling: Spelling
}

export const INVALID = /\p{Surrogate}/gu

/**
 * An invalid sequence is read as one lone surrogate, which no valid text has. It depends on the
 * bytes, so that they can be told apart even in text that an action has moved.
 */
export function standIn(spelling: Spelling): string {
  if (spelling.length === 1) return String.fromCharCode(0xdc00 + spelling[0])
  return String.fromCharCode(0xdd00 + spelling.reduce((hash, byte) => (hash * 191 + byte) % 761, 0))
}

/** The index of the first oddity at or after `offset`. */
export function firstFrom(oddities: readonly Oddity[], offset: number): number {
  let low = 0
  for (let high = oddities.length; low < high;) {
    const middle = (low + high) >> 1
    if (oddities[middle].at < offset) low = middle + 1
    else high = middle
  }
  return low
}

function placesOf(char: string, text: string, start: number, end: number): number[] {
  const part = text.slice(start, end)
  const places: number[] = []
  for (let at = part.indexOf(char); at >= 0; at = part.indexOf(char, at + 1)) {
    if (!isSecondHalf(part, at)) places.push(start + at)
  }
  return places
}

const isSecondHalf = (text: string, at: number): boolean => text.codePointAt(at - 1)! > 0xffff

/** Where the oddities of `source` stand in `edited`, in order. */
export function followOddities(
  oddities: readonly Oddity[],
  source: string,
  edited: string,
  kept: readonly CopiedRange[],
): Oddity[] {
  const placed = new Map<number, Oddity>()
  const between = (start: number, end: number): Oddity[] =>
    oddities.slice(firstFrom(oddities, start), firstFrom(oddities, end))

  function place(oddity: Oddity, at: number): void {
    if (edited.startsWith(oddity.char, at) && !isSecondHalf(edited, at)) {
      placed.set(at, { ...oddity, at })
    }
  }

  function copy(start: number, end: number, to: number): void {
    for (const oddity of between(start, end)) place(oddity, to + oddity.at - start)
  }

  /** What was spelled anew, such as a tag with one changed value, is still mostly the old text. */
  function compare(start: number, end: number, to: number, toEnd: number): void {
    if (between(start, end).length === 0) return
    const most = Math.min(end - start, toEnd - to)
    let head = 0
    let tail = 0
    while (head < most && source[start + head] === edited[to + head]) head++
    while (head + tail < most && source[end - tail - 1] === edited[toEnd - tail - 1]) tail++
    // Neither may end inside a character.
    if (head > 0 && isSecondHalf(source, start + head)) head--
    copy(start, start + head, to)
    copy(end - tail, end, toEnd - tail)
    const middle = new Map(between(start + head, end - tail).map((one) => [one.at, one]))
    for (const char of new Set([...middle.values()].map((one) => one.char))) {
      const old = placesOf(char, source, start + head, end - tail)
      for (const [nth, at] of placesOf(char, edited, to + head, toEnd - tail).entries()) {
        const oddity = middle.get(old[Math.min(nth, old.length - 1)])
        if (oddity) place(oddity, at)
      }
    }
  }

  let sourceAt = 0
  let editedAt = 0
  for (const { start, end, to } of kept) {
    if (editedAt < to) compare(sourceAt, start, editedAt, to)
    copy(start, end, to)
    sourceAt = end
    editedAt = to + end - start
  }
  compare(sourceAt, source.length, editedAt, edited.length)

  // Invalid bytes have no other spelling, wherever an action has put them.
  const byChar = new Map(oddities.map((one) => [one.char, one]))
  for (const { 0: char, index } of edited.matchAll(INVALID)) {
    if (!placed.has(index) && byChar.has(char)) place(byChar.get(char)!, index)
  }
  return [...placed.values()].sort((a, b) => a.at - b.at)
}
