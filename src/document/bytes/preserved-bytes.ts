// Most text encodes to the bytes that it was decoded from. Some bytes don't round-trip: invalid ones,
// and the rarer of two sequences for one character, such as 87 90 beside 81 E0 for `≒` in Shift_JIS.
// The decoder preserves only those, and this file finds their places in the edited text.
import { firstIndex } from '../ranges'
import type { CopiedRange } from '../write/serializer'
import type { ByteSequence } from './codec'

/** One sequence of bytes that does not round-trip. */
export interface PreservedBytes {
  /** The offset in the text at which `char` stands. */
  offset: number
  /** What the bytes were decoded as. This is empty for bytes that stand for no text. */
  char: string
  sequence: ByteSequence
}

/** Matches the placeholder of an invalid sequence. */
export const LONE_SURROGATE = /\p{Surrogate}/gu

/**
 * Gives the character that stands for an invalid sequence. It is a lone surrogate, which no valid text
 * has. It depends on the bytes, so that they can be recognized even after an action has moved them.
 */
export function placeholderFor(sequence: ByteSequence): string {
  if (sequence.length === 1) return String.fromCharCode(0xdc00 + sequence[0])
  const hash = sequence.reduce((sum, byte) => (sum * 191 + byte) % 761, 0)
  return String.fromCharCode(0xdd00 + hash)
}

/** Counts the entries that stand before `offset`. */
export function countBefore(entries: readonly PreservedBytes[], offset: number): number {
  return firstIndex(0, entries.length, (index) => entries[index].offset >= offset)
}

/**
 * Gives the entries of `source` with their offsets in `edited`, in order. `copied` says which ranges
 * of the source the serializer has copied. An entry whose character was deleted is left out.
 */
export function relocate(
  entries: readonly PreservedBytes[],
  source: string,
  edited: string,
  copied: readonly CopiedRange[],
): PreservedBytes[] {
  const placed = new Map<number, PreservedBytes>()

  function entriesIn(start: number, end: number): PreservedBytes[] {
    return entries.slice(countBefore(entries, start), countBefore(entries, end))
  }

  function place(entry: PreservedBytes, offset: number): void {
    if (edited.startsWith(entry.char, offset) && !isInsidePair(edited, offset)) {
      placed.set(offset, { ...entry, offset })
    }
  }

  function placeCopied(start: number, end: number, to: number): void {
    for (const entry of entriesIn(start, end)) place(entry, to + entry.offset - start)
  }

  /**
   * Places the entries of a range that was serialized and not copied, such as a tag with one changed
   * value. Its common prefix and suffix count as copied. Between them, the nth occurrence of a
   * character in the new text gets the bytes of its nth occurrence in the old.
   */
  function placeRewritten(start: number, end: number, to: number, toEnd: number): void {
    if (entriesIn(start, end).length === 0) return
    const shorter = Math.min(end - start, toEnd - to)
    let prefix = 0
    let suffix = 0
    while (prefix < shorter && source[start + prefix] === edited[to + prefix]) prefix++
    while (prefix + suffix < shorter && source[end - suffix - 1] === edited[toEnd - suffix - 1]) {
      suffix++
    }
    if (prefix > 0 && isInsidePair(source, start + prefix)) prefix--
    placeCopied(start, start + prefix, to)
    placeCopied(end - suffix, end, toEnd - suffix)

    const middle = new Map(
      entriesIn(start + prefix, end - suffix).map((entry) => [entry.offset, entry]),
    )
    const chars = new Set([...middle.values()].map((entry) => entry.char))
    for (const char of chars) {
      const oldOffsets = offsetsOf(char, source, start + prefix, end - suffix)
      const newOffsets = offsetsOf(char, edited, to + prefix, toEnd - suffix)
      for (const [nth, offset] of newOffsets.entries()) {
        const entry = middle.get(oldOffsets[Math.min(nth, oldOffsets.length - 1)])
        if (entry) place(entry, offset)
      }
    }
  }

  let sourceOffset = 0
  let editedOffset = 0
  for (const { start, end, to } of copied) {
    if (editedOffset < to) placeRewritten(sourceOffset, start, editedOffset, to)
    placeCopied(start, end, to)
    sourceOffset = end
    editedOffset = to + end - start
  }
  placeRewritten(sourceOffset, source.length, editedOffset, edited.length)

  // A placeholder can be encoded only as its invalid bytes, wherever an action has put it.
  const byChar = new Map(entries.map((entry) => [entry.char, entry]))
  for (const { 0: char, index } of edited.matchAll(LONE_SURROGATE)) {
    if (!placed.has(index) && byChar.has(char)) place(byChar.get(char)!, index)
  }
  return [...placed.values()].sort((a, b) => a.offset - b.offset)
}

/** Lists the offsets from `start` to `end` at which `char` stands as a whole character. */
function offsetsOf(char: string, text: string, start: number, end: number): number[] {
  const part = text.slice(start, end)
  const offsets: number[] = []
  for (let index = part.indexOf(char); index >= 0; index = part.indexOf(char, index + 1)) {
    if (!isInsidePair(part, index)) offsets.push(start + index)
  }
  return offsets
}

/** Tells whether `offset` lies between the two halves of a surrogate pair. */
function isInsidePair(text: string, offset: number): boolean {
  return text.codePointAt(offset - 1)! > 0xffff
}
