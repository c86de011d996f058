import { isInPair } from '../../document/syntax/chars'
import { NO_EDGE, type Found, type WordGaps, type Groups, type Matcher } from '../matcher'
import { groupsOfEntries, groupsOfEntry, type Entry } from './entries'
import { FirstWords } from './first-words'
import * as facts from './folding'
import { Trie } from './trie'

const { ASTRAL, COMPLEX, EMOJI, INVISIBLE, MARK, OPTIONAL, SPACE, UNIT, UNSPACED, WORD } = facts

const UNSEEN = INVISIBLE | MARK | OPTIONAL

/** In Arabic script, a non-joiner shows as a break, as between a Persian noun and its ending. */
function isHalfSpace(text: string, index: number): boolean {
  return text.charCodeAt(index) === 0x200c && /[\u0600-\u08ff]/.test(text.charAt(index - 1))
}

export interface TermsOptions {
  /** Default: false. */
  ignoreCase?: boolean
  /** Whether `é` equals `e`. Default: false. */
  ignoreDiacritics?: boolean
  /** Whether a letter, digit or `_` next to a term rules it out. Default: true. */
  wholeWord?: boolean
}

/** Finds the leftmost, then longest, of many terms in one pass. */
export class TermsMatcher implements Matcher {
  readonly groups: Groups
  readonly findsAll = true
  readonly readsGaps: boolean
  private readonly entries: readonly Entry[]
  private readonly folding: facts.Folding
  private readonly trie: Trie
  private readonly firstWords: FirstWords | undefined
  /** The facts of a neighbour that can rule a term out. */
  private readonly blocking: number
  /** The number of the term that `longestAt` found. */
  private term = -1

  constructor(entries: readonly Entry[], options: TermsOptions) {
    const { ignoreCase = false, ignoreDiacritics = false, wholeWord = true } = options
    this.entries = entries
    this.groups = groupsOfEntries(entries)
    this.folding = facts.Folding.of(ignoreCase, ignoreDiacritics)
    this.readsGaps = wholeWord
    this.blocking = wholeWord ? WORD : 0
    const keys = entries.map(([term], index) => {
      const units = this.folding.foldTerm(term)
      if (units.length > 0) return units
      throw new TypeError(
        `A term must not be empty, but term ${index + 1} is ${JSON.stringify(term)}`,
      )
    })
    this.trie = new Trie(keys)
    this.firstWords = wholeWord ? new FirstWords(keys, this.folding) : undefined
  }

  find(text: string, from: number, gaps?: WordGaps): Found | null {
    const { folding, blocking, firstWords } = this
    const seen = from > 0 ? this.seenBefore(text, from) : -1
    let before = seen < 0 ? 0 : folding.factsAt(text, seen)
    if (before & UNSEEN) before = 0
    // The next edge of a node, or one that only unseen characters have followed.
    let edge = gaps ? gaps.nextEdge(seen + 1) : NO_EDGE
    for (let index = from, { length } = text; index < length; index++) {
      const here = folding.factsAt(text, index)
      const startsWord = (before & blocking) === 0 || ((before | here) & UNSPACED) !== 0
      if (startsWord && here & WORD && firstWords) {
        const end = firstWords.skip(text, index, length)
        // A gap in the word would make two of it.
        if (end > index && (edge >= end || (edge <= index && gaps!.nextEdge(index + 1) >= end))) {
          if (edge < end) edge = gaps!.nextEdge(end)
          before = here
          index = end - 1
          continue
        }
      }
      if ((startsWord || edge <= index) && !(here & (SPACE | INVISIBLE | MARK))) {
        const end = this.longestAt(text, index, here, gaps, 0, 0)
        if (end > 0 && (startsWord || gaps!.has(edge, index))) return this.found(text, index, end)
      }
      if (!(here & UNSEEN)) {
        before = here
        if (edge <= index) edge = gaps!.nextEdge(index + 1)
      } else if (isHalfSpace(text, index)) before = 0
      if (here & (EMOJI | ASTRAL))
        index = here & EMOJI ? folding.clusterEnd(text, index) - 1 : index + 1
    }
    return null
  }

  advance(_text: string, index: number): number {
    return index + 1
  }

  identify({ groups }: Found): string {
    return groups!.term as string
  }

  /**
   * The end of the longest term that goes on from `node` of the trie at `index`, and may end where
   * it does, or 0. `here` and `last` are the facts of the characters at and before that place.
   */
  private longestAt(
    text: string,
    index: number,
    here: number,
    gaps: WordGaps | undefined,
    node: number,
    last: number,
  ): number {
    const { folding, trie, blocking } = this
    const { length } = text
    let best = 0
    let end = index
    // The nodes behind optional characters that have been tried. A later try could find no more.
    let tried: number[] | undefined
    for (;;) {
      const isSkipped = here & (INVISIBLE | OPTIONAL) || here & last & SPACE
      if (trie.ends[node] >= 0 && end > best) {
        const endsWord = isSkipped
          ? isHalfSpace(text, index)
          : !(here & blocking) || (last | here) & UNSPACED || gaps?.has(end, index)
        if (endsWord) {
          this.term = trie.ends[node]
          best = end
        }
      }
      if (here === 0) return best
      let next = ++index < length ? folding.factsAt(text, index) : 0
      if (!isSkipped) {
        if (here & SPACE) node = trie.step(node, 32)
        else if (!(here & COMPLEX || next & MARK)) node = trie.step(node, here & UNIT)
        else {
          const cluster = text.slice(index - 1, (index = folding.clusterEnd(text, index - 1)))
          node = this.stepOver(node, folding.foldCluster(cluster))
          next = index < length ? folding.factsAt(text, index) : 0
        }
        if (node === 0) return best
        last = here
        end = index
      } else if (here & OPTIONAL) {
        const char = text.slice(index - 1, (index = folding.clusterEnd(text, index - 1)))
        next = index < length ? folding.factsAt(text, index) : 0
        const spelled = this.stepOver(node, folding.foldCluster(char))
        // The terms that spell it are tried first, so that they win where both end alike.
        if (spelled !== 0 && !(tried ??= []).includes(spelled)) {
          tried.push(spelled)
          const { term } = this
          const found = this.longestAt(text, index, next, gaps, spelled, here)
          if (found > best) best = found
          else this.term = term
        }
        if (node === 0) return best
      }
      here = next
    }
  }

  private stepOver(node: number, folded: string): number {
    for (let at = 0; at < folded.length && (at === 0 || node !== 0); at++) {
      node = this.trie.step(node, folded.charCodeAt(at))
    }
    return node
  }

  /** Where the nearest character before `index` is that a reader sees by itself, or else 0. */
  private seenBefore(text: string, index: number): number {
    while (--index > 0) {
      if (isInPair(text, index)) index--
      if (!(this.folding.factsAt(text, index) & UNSEEN) || isHalfSpace(text, index)) return index
    }
    return 0
  }

  private found(text: string, start: number, end: number): Found {
    const found = [text.slice(start, end)] as Found
    found.index = start
    found.groups = groupsOfEntry(this.entries[this.term])
    return found
  }
}
