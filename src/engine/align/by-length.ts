// Shares new text by the lengths of the old portions, which is what the `retain` mode does.
import { isInPair } from '../../document/syntax/chars'

/** Matches what belongs to the character before it: a mark, a skin tone or a joined emoji. */
const JOINS_PREVIOUS = /[\p{M}\p{Emoji_Modifier}]|\u200d\p{Extended_Pictographic}?/uy

/**
 * Finds the first offset, from `offset` on, at which the text can be cut. A cut must not split a
 * surrogate pair, or separate a letter from its marks.
 */
export function nextCut(text: string, offset: number): number {
  if (offset >= text.length) return text.length
  if (isInPair(text, offset)) offset++
  if (text[offset - 1] === '\u200d') offset--
  JOINS_PREVIOUS.lastIndex = offset
  while (JOINS_PREVIOUS.test(text)) offset = JOINS_PREVIOUS.lastIndex
  return offset
}

/** Gives each portion as much text as it had. The portion at index `last` takes all the rest. */
export function shareByLength<Portion>(
  portions: readonly Portion[],
  text: string,
  lengthOf: (portion: Portion) => number,
  last: number,
): string[] {
  let end = 0
  return portions.map((portion, index) => {
    const start = end
    end = index >= last ? text.length : nextCut(text, start + lengthOf(portion))
    return text.slice(start, end)
  })
}
