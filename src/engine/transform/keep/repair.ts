// A typography tool cannot tell punctuation at the ends of protected text from that of the
// sentence, so it may damage the text next to it. This file undoes that damage.
import { Characters } from '../../align/characters'

const PUNCTUATION = /(?!\ufffc)[\p{P}\p{S}]/u
const OPENING = /[\p{Ps}\p{Pi}„‚]/u
const CLOSING = /[\p{Pe}\p{Pf}\p{Term}…]/u

const STOP = /[\p{Term}…]/u

const QUOTE = /["'«»‹›“”‘’„‚]/
/** The no-break and thin spaces, which typography puts between a word and its punctuation. */
const FIXED_SPACE = /[\u00a0\u2009\u200a\u202f]/
const TAKES_SPACE_BEFORE = /[»›:;!?%–—]/
const TAKES_SPACE_AFTER = /[«‹–—]/

const isSameKind = (a = '', b = ''): boolean =>
  new Characters(a).kinds[0] === new Characters(b).kinds[0]

/** Gives the share of the unprotected segment at `index`, with such damage undone. */
export function repairedShare(
  segments: readonly string[],
  shares: readonly string[],
  index: number,
): string {
  const followsStop = [segments, shares].every((texts) => STOP.test(texts[index - 1]?.at(-1) ?? ''))
  const newText = followsStop ? restoreStop(segments[index], shares[index]) : shares[index]
  const spaced = restoreSpaces(segments, shares, index, newText)
  return withoutSpacesForProtected(segments, shares, index, spaced)
}

/**
 * Removes the spaces that a tool has added for punctuation in protected text. In French, `(")`
 * becomes `(\u202f»)`. If the quotation mark is code and stays, its space must go too. A space that
 * the segment's own punctuation calls for, as after `«`, is kept.
 */
function withoutSpacesForProtected(
  segments: readonly string[],
  shares: readonly string[],
  index: number,
  newText: string,
): string {
  const oldText = segments[index]
  const isForNeighbour = (
    neighbour: number,
    edge: 0 | -1,
    oldSpace: string,
    newSpace: string,
  ): boolean => {
    const char = segments[neighbour]?.at(edge)
    if (char === undefined || !PUNCTUATION.test(char) || newSpace === '') return false
    if (newSpace.length <= oldSpace.length) return newSpace.includes('\u202f')
    const isChangedQuote = QUOTE.test(char) && shares[neighbour].at(edge) !== char
    return isChangedQuote || FIXED_SPACE.test(newSpace)
  }
  let text = newText
  const rest = text.trimStart()
  const oldLeading = leadingSpace(oldText)
  if (
    !TAKES_SPACE_BEFORE.test(rest.charAt(0)) &&
    isForNeighbour(index - 1, -1, oldLeading, leadingSpace(text))
  ) {
    text = oldLeading + rest
  }
  const start = text.trimEnd()
  const oldTrailing = trailingSpace(oldText)
  if (
    !TAKES_SPACE_AFTER.test(start.slice(-1)) &&
    isForNeighbour(index + 1, 0, oldTrailing, trailingSpace(text))
  ) {
    text = start + oldTrailing
  }
  return text
}

const leadingSpace = (text: string): string => text.slice(0, text.length - text.trimStart().length)
const trailingSpace = (text: string): string => text.slice(text.trimEnd().length)

/**
 * Restores the punctuation mark at the start of a segment. After the code `x,`, a tool takes the
 * sentence's own comma for a typo, and drops it or puts a space before it.
 */
function restoreStop(oldText: string, newText: string): string {
  if (!STOP.test(oldText.charAt(0))) return newText
  if (newText.startsWith(` ${oldText[0]}`)) return newText.slice(1)
  return STOP.test(newText.trimStart().charAt(0)) ? newText : oldText[0] + newText
}

/**
 * Restores the spaces at the ends of a segment. In `the .git folder`, a tool takes the dot for a
 * full stop and removes the space before it, which glues `the` to the code.
 */
function restoreSpaces(
  segments: readonly string[],
  shares: readonly string[],
  index: number,
  newText: string,
): string {
  const oldText = segments[index]
  const isMisleading = (neighbour: number, edge: 0 | -1): boolean => {
    const char = segments[neighbour]?.at(edge)
    return (
      char !== undefined && /\S/.test(char) && (PUNCTUATION.test(char) || shares[neighbour] === '')
    )
  }
  const misleadsLeft = isMisleading(index - 1, -1)
  const misleadsRight = isMisleading(index + 1, 0)
  const trimmed = oldText.trim()
  if (trimmed === '') {
    const isBetween = index > 0 && index < segments.length - 1
    return newText === '' && isBetween && (misleadsLeft || misleadsRight) ? oldText : newText
  }
  const lostLeadingSpace =
    misleadsLeft && isSameKind(trimmed[0], newText[0]) && !CLOSING.test(newText[0])
  const lostTrailingSpace =
    misleadsRight && isSameKind(trimmed.at(-1), newText.at(-1)) && !OPENING.test(newText.at(-1)!)
  return (
    (lostLeadingSpace ? leadingSpace(oldText) : '') +
    newText +
    (lostTrailingSpace ? trailingSpace(oldText) : '')
  )
}
