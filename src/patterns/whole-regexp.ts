import type { Found, WordGaps, Matcher } from './matcher'
import { regExpMatcher } from './regexp'

/** How far past its first choice another alternative of the RegExp is tried against a gap. */
const REACH = 256

/** Finds a RegExp only as whole words. A gap is a word edge, which no lookaround could tell. */
export function wholeRegExpMatcher(regExp: RegExp): Matcher {
  const { source, flags, unicode } = regExp
  const word = unicode ? '[\\p{L}\\p{M}\\p{N}_]' : '[\\w\\u00c0-\\u1fff]'
  const loose = regExpMatcher(regExp)
  const whole = regExpMatcher(new RegExp(`(?<!${word})(?:${source})(?!${word})`, flags))
  const sticky = (body: string): ((text: string, index: number) => Found | null) => {
    const { find } = regExpMatcher(new RegExp(body, `${flags}y`))
    return find
  }
  const afterWord = sticky(`(?<=${word})`)
  const atWord = sticky(word)
  const toWordEnd = sticky(`(?:${source})(?!${word})`)
  const toTextEnd = sticky(`(?:${source})(?![^])`)

  /** The RegExp's first choice if that ends a word. Else the next longer that does, or shorter. */
  function endingWord(text: string, first: Found, gaps: WordGaps): Found | null {
    const { index } = first
    const end = index + first[0].length
    if (!atWord(text, end) || gaps.has(end, end)) return first
    const plain = toWordEnd(text, index)
    const plainEnd = index + (plain?.[0].length ?? 0)
    const edgesIn = (from: number, to: number): number[] => {
      const edges: number[] = []
      for (let at = from; (at = gaps.nextEdge(at + 1)) < to;) edges.push(at)
      return edges
    }
    const longer = edgesIn(end, plainEnd > end ? plainEnd : Math.min(end + REACH, text.length))
    for (const edge of [...longer, ...edgesIn(plainEnd, end).reverse()]) {
      if (!gaps.has(edge, edge)) continue
      const found = toTextEnd(text.slice(0, edge), index)
      if (found) return found
    }
    return plain
  }

  return {
    ...whole,
    readsGaps: true,
    withIndices: (): Matcher =>
      wholeRegExpMatcher(new RegExp(source, `${flags.replace('d', '')}d`)),
    find(text: string, from: number, gaps?: WordGaps): Found | null {
      if (!gaps) return whole.find(text, from)
      for (let first; from <= text.length && (first = loose.find(text, from));) {
        const { index } = first
        const startsWord = !afterWord(text, index) || gaps.has(index, index)
        const found = startsWord ? endingWord(text, first, gaps) : null
        if (found) return found
        // No match can start in the rest of this word, unless a node does.
        const edge = gaps.nextEdge(index + 1)
        from = whole.advance(text, index)
        while (from < edge && from < text.length && afterWord(text, from)) {
          from = whole.advance(text, from)
        }
      }
      return null
    },
  }
}
