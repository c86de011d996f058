// Finds the matches of `redact` in all the decodings of a text, as ranges of the text as it is written.
import { Bytes, checkRoom } from '../../document/budget'
import { firstIndex, gapsBetween, mergeOverlapping, type Range } from '../../document/ranges'
import { indexesIn, type DecodedText, type Encoding } from '../../engine/embedded/decoded-text'
import { NO_GROUPS, type Found, type Matcher, type WordGaps } from '../../patterns/matcher'
import { collapsedWhiteSpace, decodingsOf, withoutBreaks, withoutInlineTags } from './decodings'
import { BREAK } from './line-breaks'
import type { Search } from './patterns'

/** A match in one decoding of a text. Its ranges are those of the text as it is written. */
export interface Secret {
  readonly range: Range
  /** The range, widened so that it neither starts nor ends inside an escape such as `\n`. */
  readonly withWholeEscapes: Range
  readonly decoding: DecodedText
  /** The match as the pattern has found it in the decoding. */
  readonly found: Found
  /** The tags of unparsed HTML inside the range, which have to stay. */
  readonly tags: readonly Range[]
}

/** What the matcher of a `SecretFinder` gives to the engine. */
export interface FoundSecret extends Found {
  secret: Secret
}

export class SecretFinder {
  private readonly searches: readonly Search[]
  private readonly replacement: string
  /** The encodings that bring together text which stands apart. */
  private readonly joiners: readonly Encoding[]

  /** With `readsMarkup` the texts are a page's own markup, so nothing is joined across tags. */
  constructor(searches: readonly Search[], replacement: string, readsMarkup: boolean) {
    this.searches = searches
    this.replacement = replacement
    this.joiners = readsMarkup ? [] : [collapsedWhiteSpace, withoutBreaks, withoutInlineTags]
  }

  /** Lists the secrets of a text, in order and without overlaps. A part of a replacement is none. */
  secretsIn(text: string, gaps?: WordGaps): Secret[] {
    const { all, innermost } = decodingsOf(text, gaps)
    const secretOf = (decoding: DecodedText, found: Found, hasTags = false): Secret => {
      const inDecoding: Range = [found.index, found.index + found[0].length]
      const range = withoutOuterBreaks(text, decoding.toWritten(inDecoding))
      const [start, end] = innermost.toWritten(innermost.fromWritten(range))
      const withWholeEscapes: Range = [Math.min(start, range[0]), Math.max(end, range[1])]
      const tags = hasTags ? decoding.writtenEscapesIn(inDecoding) : []
      return { range, withWholeEscapes, decoding, found, tags }
    }
    const direct = all.flatMap((decoding) =>
      this.matchesIn(decoding.text).map((found) => secretOf(decoding, found)),
    )
    let secrets = merged(withoutMisreadings(direct))
    // Joined text is searched only between those matches, so none of them runs on into its neighbour.
    for (const joiner of this.joiners) {
      const joined = innermost.decode(joiner)
      if (!joined) continue
      const taken = secrets.map(({ range }) => joined.fromWritten(range))
      const further = gapsBetween(taken, joined.text.length)
        .flatMap((range) => this.matchesAcrossSeams(joined, range))
        .map((found) => secretOf(joined, found, joiner === withoutInlineTags))
      secrets = merged([...secrets, ...further])
    }
    if (secrets.length === 0) return secrets
    const replaced = this.replacementsIn(all)
    return secrets.filter(({ range }) => range[0] < range[1] && !isCovered(range, replaced))
  }

  /** Makes the matcher through which the engine finds the secrets. */
  matcher(): Matcher {
    // The engine asks for the matches of a text one by one, and they are worked out only once.
    let last: { text: string; gaps: WordGaps | undefined; secrets: Secret[] } | undefined
    return {
      groups: NO_GROUPS,
      findsAll: true,
      needsWordGaps: true,
      advance: (_text, index) => index + 1,
      find: (text, from, gaps): FoundSecret | null => {
        const isKnown = last?.text === text && last.gaps === gaps
        const secrets = isKnown ? last!.secrets : this.secretsIn(text, gaps)
        const secret = secrets[firstIndex(0, secrets.length, (at) => secrets[at].range[0] >= from)]
        last = secret && { text, gaps, secrets }
        if (!secret) return null
        const written: [string] = [text.slice(...secret.range)]
        return Object.assign(written, { index: secret.range[0], secret })
      },
    }
  }

  private matchesIn(text: string): Found[] {
    const matches: Found[] = []
    for (const search of this.searches) {
      let found = search(text, 0)
      for (; found; found = search(text, found.index + found[0].length)) {
        matches.push(found)
        checkRoom(3 * matches.length * Bytes.Hit)
      }
    }
    return matches
  }

  /**
   * Searches a range of joined text. Each match takes as few of the joined pieces as it can: of
   * `Mail|shop@|tea.example|Imprint` it takes the two in the middle.
   */
  private matchesAcrossSeams({ text, results }: DecodedText, [start, end]: Range): Found[] {
    const matches: Found[] = []
    for (const search of this.searches) {
      const firstIn = (from: number, to: number): Found | null => {
        const found = search(text.slice(from, to), 0)
        if (found) found.index += from
        return found
      }
      for (let found = firstIn(start, end); found;) {
        const range: Range = [found.index, found.index + found[0].length]
        const seams = results
          .slice(...indexesIn(results, range))
          .filter(([from, to]) => from === to)
          .map(([offset]) => offset)
        const ends = [...seams, range[1]]
        const to = ends[firstIndex(0, seams.length, (at) => !!firstIn(range[0], ends[at]))]
        const starts = [range[0], ...seams.filter((seam) => seam < to)]
        const from = starts[firstIndex(1, starts.length, (at) => !firstIn(starts[at], to)) - 1]
        const shortest: Found = (seams.length > 0 && firstIn(from, to)) || found
        matches.push(shortest)
        checkRoom(3 * matches.length * Bytes.Hit)
        found = firstIn(shortest.index + shortest[0].length, end)
      }
    }
    return matches
  }

  /** Finds where the replacement stands already, so that `redact('red')` leaves `[redacted]` alone. */
  private replacementsIn(decodings: readonly DecodedText[]): Range[] {
    const { replacement } = this
    if (replacement === '') return []
    const ranges: Range[] = []
    for (const decoding of decodings) {
      const { text } = decoding
      for (let start = text.indexOf(replacement); start >= 0;) {
        let end = start
        while (text.startsWith(replacement, end)) end += replacement.length
        ranges.push(decoding.toWritten([start, end]))
        start = text.indexOf(replacement, end)
      }
    }
    return mergeOverlapping(ranges)
  }
}

/** A break has no text of its own in the page, so it cannot take the replacement. */
function withoutOuterBreaks(text: string, [start, end]: Range): Range {
  while (start < end && text[start] === BREAK) start++
  while (start < end && text[end - 1] === BREAK) end--
  return [start, end]
}

function isCovered(range: Range, ranges: readonly Range[]): boolean {
  const covering = ranges[indexesIn(ranges, range)[0]]
  return covering !== undefined && covering[0] <= range[0] && range[1] <= covering[1]
}

/** Drops each match that cuts an escape and overlaps one that does not, as in `Hi%20shop@tea.example`. */
function withoutMisreadings(secrets: readonly Secret[]): Secret[] {
  const cutsEscape = ({ range, withWholeEscapes }: Secret): boolean =>
    withWholeEscapes[0] < range[0] || withWholeEscapes[1] > range[1]
  const sound = mergeOverlapping(secrets.filter((one) => !cutsEscape(one)).map((one) => one.range))
  return secrets.filter((secret) => {
    const [first, end] = indexesIn(sound, secret.range)
    return !cutsEscape(secret) || first >= end
  })
}

/** Sorts secrets, and makes one of those that overlap. Of two with the same range, the later one stays. */
function merged(secrets: readonly Secret[]): Secret[] {
  const result: Secret[] = []
  const sorted = secrets
    .toReversed()
    .sort((a, b) => a.range[0] - b.range[0] || b.range[1] - a.range[1])
  for (const secret of sorted) {
    const last = result.at(-1)
    if (!last || last.range[1] <= secret.range[0]) {
      result.push(secret)
    } else if (last.range[1] < secret.range[1]) {
      result[result.length - 1] = {
        ...last,
        range: [last.range[0], secret.range[1]],
        withWholeEscapes: [last.withWholeEscapes[0], secret.withWholeEscapes[1]],
      }
    }
  }
  return result
}
