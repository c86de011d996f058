import { isInPair } from '../../document/syntax/chars'
import type { NodeRange } from '../read/contexts'

const JOINS_PREVIOUS = /[\p{M}\p{Emoji_Modifier}]|\u200d\p{Extended_Pictographic}?/uy

/** The first offset at or after `offset` that parts no surrogate pair and no letter from its marks. */
export function nextCut(text: string, offset: number): number {
  if (offset >= text.length) return text.length
  if (isInPair(text, offset)) offset++
  if (text[offset - 1] === '\u200d') offset--
  JOINS_PREVIOUS.lastIndex = offset
  while (JOINS_PREVIOUS.test(text)) offset = JOINS_PREVIOUS.lastIndex
  return offset
}

/** Each portion takes as much of the text as it was long, and the last takes the rest. */
export function distribute(text: string, slices: readonly NodeRange[]): string[] {
  let done = 0
  return slices.map(({ start, end }, index) => {
    const from = done
    done = index === slices.length - 1 ? text.length : nextCut(text, done + end - start)
    return text.slice(from, done)
  })
}
