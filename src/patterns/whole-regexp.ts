import type { Found, WordGaps, Matcher } from './matcher'
import { regExpMatcher } from './regexp'

/**
 * How many characters past the end of a RegExp's first match a longer match may end at a word gap.
 */
const MAX_EXTENSION = 256

/**
 * Finds a RegExp only as whole words. A word gap counts as the edge of a word, which a lookaround
 * alone could not detect.
 */
export function wholeRegExpMatcher(regExp: RegExp): Matcher {
  const { source, flags, unicode } = regExp
  const wordCharacter = unicode ? '[\\p{L}\\p{M}\\p{N}_]' : '[\\w\\u00c0-\\u1fff]'
  const anywhere = regExpMatcher(regExp)
  const whole = regExpMatcher(
    new RegExp(`(?<!${wordCharacter})(?:${source})(?!${wordCharacter})`, flags),
  )
  const sticky = (body: string): ((text: string, index: number) => Found | null) => {
    const { find } = regExpMatcher(new RegExp(body, `${flags}y`))
    return find
  }
  const followsWordCharacter = sticky(`(?<=${wordCharacter})`)
  const isAtWordCharacter = sticky(wordCharacter)
  const toWordEnd = sticky(`(?:${source})(?!${wordCharacter})`)
  const toTextEnd = sticky(`(?:${source})(?![^])`)

  /**
   * Gives a match that starts where `first` does, and ends at the end of a word. `first` itself is
   * preferred, then the nearest longer match, and then a shorter one.
   */
  function matchEndingWord(text: string, first: Found, gaps: WordGaps): Found | null {
    const { index } = first
    const end = index + first[0].length
    if (!isAtWordCharacter(text, end) || gaps.has(end, end)) return first
    const withoutGaps = toWordEnd(text, index)
    const withoutGapsEnd = index + (withoutGaps?.[0].length ?? 0)
    const edgesIn = (from: number, to: number): number[] => {
      const edges: number[] = []
      for (let at = gaps.nextEdge(from + 1); at < to; at = gaps.nextEdge(at + 1)) edges.push(at)
      return edges
    }
    const laterEdges = edgesIn(
      end,
      withoutGapsEnd > end ? withoutGapsEnd : Math.min(end + MAX_EXTENSION, text.length),
    )
    for (const edge of [...laterEdges, ...edgesIn(withoutGapsEnd, end).reverse()]) {
      if (!gaps.has(edge, edge)) continue
      const found = toTextEnd(text.slice(0, edge), index)
      if (found) return found
    }
    return withoutGaps
  }

  return {
    ...whole,
    needles: anywhere.needles,
    needsWordGaps: true,
    withIndices: (): Matcher =>
      wholeRegExpMatcher(new RegExp(source, `${flags.replace('d', '')}d`)),
    find(text: string, from: number, gaps?: WordGaps): Found | null {
      if (!gaps) return whole.find(text, from)
      while (from <= text.length) {
        const first = anywhere.find(text, from)
        if (!first) break
        const { index } = first
        const startsWord = !followsWordCharacter(text, index) || gaps.has(index, index)
        const found = startsWord ? matchEndingWord(text, first, gaps) : null
        if (found) return found
        // No match can start in the rest of this word, except where a text node starts.
        const edge = gaps.nextEdge(index + 1)
        from = whole.advance(text, index)
        while (from < edge && from < text.length && followsWordCharacter(text, from)) {
          from = whole.advance(text, from)
        }
      }
      return null
    },
  }
}
