// A match may lie in several text nodes, while its replacement is one string. This file is the
// entry point for deciding which part of that string goes into which node.
import { nodeRangesIn, type Context, type NodeRange } from '../read/contexts'
import { shareAcrossContexts, type PlainPortions } from './across-contexts'
import { shareByLength } from './by-length'
import { shareByWords, movesTagIntoWord } from './by-words'

/**
 * How new text is shared among portions. With `Acme <b>Cloud</b>` and the text `Apexian Cloud`:
 *
 * - `length` gives each portion as many characters as it had: `Apexi<b>an Cloud</b>`.
 * - `words` pairs the old words with the new ones: `Apexian <b>Cloud</b>`.
 * - `wholeWords` shares by length, unless that moves a tag into a word. Then it shares by words.
 */
export type Strategy = 'length' | 'words' | 'wholeWords'

/** The text from `start` to `end` of a context, with its range in each text node. */
export interface Portions {
  readonly context: Context
  readonly start: number
  readonly end: number
  readonly nodeRanges: readonly NodeRange[]
}

/** Gives the portions of the text from `start` to `end` of a context. */
export function portionsIn(context: Context, start: number, end: number): Portions {
  return { context, start, end, nodeRanges: nodeRangesIn(context, start, end) }
}

/**
 * Shares `text` among `portions`, and returns one share for each node range.
 *
 * A range of the plain text differs in two ways. A share is `undefined` where the node is to stay
 * as it is, and `wholeWords` is the same as `length`.
 */
export function distribute(portions: Portions, text: string, strategy: Strategy): string[]
export function distribute(
  portions: PlainPortions,
  text: string,
  strategy: Strategy,
): (string | undefined)[]
export function distribute(
  portions: Portions | PlainPortions,
  text: string,
  strategy: Strategy,
): (string | undefined)[] {
  if ('contextRanges' in portions) {
    return shareAcrossContexts(portions, text, ({ context, start, end, nodeRanges }, share) => {
      if (strategy === 'words' && nodeRanges.length > 1) {
        return distribute(portionsIn(context, start, end), share, strategy)
      }
      // Lengths count in the plain text, where collapsed white space has none.
      const last = nodeRanges.findLastIndex(({ from, to }) => from < to)
      return shareByLength(nodeRanges, share, ({ from, to }) => to - from, last)
    })
  }
  const { context, start, end, nodeRanges } = portions
  if (strategy === 'words') return shareByWords(context, nodeRanges, { start, end, text })
  const shares = shareByLength(nodeRanges, text, lengthInNode, nodeRanges.length - 1)
  if (strategy === 'length') return shares
  const change = { start, end, text }
  return movesTagIntoWord(context, nodeRanges, change, shares)
    ? shareByWords(context, nodeRanges, change)
    : shares
}

function lengthInNode({ start, end }: NodeRange): number {
  return end - start
}
