import { isInPair } from '../../document/syntax/chars'
import { NO_EDGE, type Found, type WordGaps, type Groups, type Matcher } from '../matcher'
import { needlesOf } from '../needles'
import { candidatesOf, nextJumpOffset, type Candidates } from './candidates'
import { groupsOfEntries, groupsOfEntry, type Entry, type FoundTerm } from './entries'
import { FirstWords } from './first-words'
import * as flags from './folding'
import { Trie } from './trie'

const { ASTRAL, COMPLEX, EMOJI, INVISIBLE, MARK, OPTIONAL, SPACE, FOLDED_UNIT, UNSPACED, WORD } =
  flags

/** A reader does not see a character with one of these flags as a character of its own. */
const UNSEEN = INVISIBLE | MARK | OPTIONAL

/**
 * Whether the character is a non-joiner in Arabic script. There it shows as a break, for example
 * between a Persian noun and its ending.
 */
function isPersianHalfSpace(text: string, index: number): boolean {
  return text.charCodeAt(index) === 0x200c && /[\u0600-\u08ff]/.test(text.charAt(index - 1))
}

/**
 * How `terms()` compares its terms with the text of a page.
 *
 * @example terms(['café', 'green tea'], { ignoreCase: true, ignoreDiacritics: true })
 */
export interface TermsOptions {
  /** Whether `Tea` equals `tea`. Default: false. */
  ignoreCase?: boolean
  /** Whether `é` equals `e`. Default: false. */
  ignoreDiacritics?: boolean
  /** Whether a letter, digit or `_` next to a term rules it out. Default: true. */
  wholeWord?: boolean
}

/** The options that only the package itself can set. */
export interface MatcherOptions extends TermsOptions {
  /**
   * Compares as a search box does. Width, the kind of quote or hyphen, the forms of yeh and kaf, and
   * a term's invisible characters are ignored. Without `wholeWord`, a term may end before the marks
   * of its last letter. No match joins two words across a word gap.
   */
  loose?: boolean
  /** Whether the search may jump to its candidates. Tests turn that off, to compare. Default: true. */
  jumps?: boolean
}

/** After a jump that has gained nothing, this many characters are read one by one. */
const STEPS_AFTER_EMPTY_JUMP = 4

/** Searches for many terms in one pass. The leftmost match wins, and then the longest one. */
export class TermsMatcher implements Matcher {
  readonly groups: Groups
  readonly findsAll = true
  readonly needles: readonly string[] | undefined
  readonly needsWordGaps: boolean
  private readonly entries: readonly Entry[]
  private readonly folding: flags.Folding
  private readonly trie: Trie
  private readonly firstWords: FirstWords | undefined
  private readonly candidates: Candidates | undefined
  private readonly loose: boolean
  /** The flag of a neighbouring character that rules a term out. It is 0 without `wholeWord`. */
  private readonly wordFlag: number
  /** The index of the term that `longestAt` found. */
  private termIndex = -1
  /** The offset at which the walk of `longestAt` began. */
  private walkStart = 0

  constructor(entries: readonly Entry[], options: MatcherOptions) {
    const { ignoreCase = false, ignoreDiacritics = false, wholeWord = true } = options
    const { loose = false, jumps = true } = options
    this.entries = entries
    this.loose = loose
    this.needles = needlesOf(entries.map(([term]) => term))
    this.groups = groupsOfEntries(entries)
    this.folding = flags.Folding.of(ignoreCase, ignoreDiacritics, loose)
    this.needsWordGaps = wholeWord || loose
    this.wordFlag = wholeWord ? WORD : 0
    const keys = entries.map(([term], index) => {
      const units = this.folding.foldTerm(term)
      if (units.length > 0) return units
      throw new TypeError(
        `A term must not be empty, but term ${index + 1} is ${JSON.stringify(term)}`,
      )
    })
    this.trie = new Trie(keys)
    this.firstWords = wholeWord ? new FirstWords(keys, this.folding) : undefined
    this.candidates = jumps ? candidatesOf(keys, this.folding, wholeWord) : undefined
  }

  find(text: string, from: number, gaps?: WordGaps): Found | null {
    const { candidates } = this
    const { length } = text
    if (!candidates) return this.findBetween(text, from, length, gaps)
    while (from < length) {
      const start = candidates.next(text, from)
      if (start < 0) return null
      const stop = nextJumpOffset(text, start + (start === from ? STEPS_AFTER_EMPTY_JUMP : 1))
      const found = this.findBetween(text, start, stop, gaps)
      if (found) return found
      from = stop
    }
    return null
  }

  /** Tries each character from `from` up to `stop` as the start of a match, which may end anywhere. */
  private findBetween(text: string, from: number, stop: number, gaps?: WordGaps): Found | null {
    const { folding, wordFlag, firstWords } = this
    const visibleIndex = from > 0 ? this.lastVisibleBefore(text, from) : -1
    let before = visibleIndex < 0 ? 0 : folding.flagsAt(text, visibleIndex)
    if (before & UNSEEN) before = 0
    // `edge` is the next edge between text nodes. It stays behind `index` for as long as only
    // unseen characters have followed it.
    let edge = gaps ? gaps.nextEdge(visibleIndex + 1) : NO_EDGE
    for (let index = from; index < stop; index++) {
      const current = folding.flagsAt(text, index)
      const startsWord = (before & wordFlag) === 0 || ((before | current) & UNSPACED) !== 0
      if (startsWord && current & WORD && firstWords) {
        // No word is skipped that has a node edge inside it, since a gap there would split it in two.
        const nextEdge = edge > index ? edge : gaps!.nextEdge(index + 1)
        const end = firstWords.skip(text, index, Math.min(nextEdge, stop))
        if (end > index) {
          if (edge < end) edge = gaps!.nextEdge(end)
          before = current
          index = end - 1
          continue
        }
      }
      if ((startsWord || edge <= index) && !(current & (SPACE | INVISIBLE | MARK))) {
        this.walkStart = index
        const end = this.longestAt(text, index, current, gaps, 0, 0)
        if (end > 0 && (startsWord || gaps!.has(edge, index))) {
          return this.resultFor(text, index, end)
        }
      }
      if (!(current & UNSEEN)) {
        before = current
        if (edge <= index) edge = gaps!.nextEdge(index + 1)
      } else if (isPersianHalfSpace(text, index)) before = 0
      if (current & (EMOJI | ASTRAL)) {
        index = current & EMOJI ? folding.clusterEnd(text, index) - 1 : index + 1
      }
    }
    return null
  }

  mayMatchIn(text: string, cuts: WordGaps): boolean {
    if (!this.loose) return this.find(text, 0, cuts) !== null
    // A word gap can rule a loose match out, so the cuts cannot be passed as gaps.
    return this.wordFlag !== 0 || this.find(text, 0) !== null
  }

  advance(_text: string, index: number): number {
    return index + 1
  }

  identify({ groups }: Found): string {
    return groups!.term as string
  }

  /**
   * Walks the trie from `node` along the text from `index`. Gives the end of the longest term that
   * ends at an allowed place, or 0 if there is none. `current` and `previous` are the flags of the
   * characters at and before `index`.
   */
  private longestAt(
    text: string,
    index: number,
    current: number,
    gaps: WordGaps | undefined,
    node: number,
    previous: number,
  ): number {
    const { folding, trie, wordFlag } = this
    const { length } = text
    let longestEnd = 0
    let end = index
    // These trie nodes were reached through an optional character. Trying one again could find
    // nothing more.
    let tried: number[] | undefined
    for (;;) {
      const isSkipped = current & (INVISIBLE | OPTIONAL) || current & previous & SPACE
      if (trie.ends[node] >= 0 && end > longestEnd) {
        const endsWord = isSkipped
          ? isPersianHalfSpace(text, index)
          : !(current & wordFlag) || (previous | current) & UNSPACED || gaps?.has(end, index)
        if (endsWord && !this.joinsWords(text, end, gaps)) {
          this.termIndex = trie.ends[node]
          longestEnd = end
        }
      }
      if (current === 0) return longestEnd
      let next = ++index < length ? folding.flagsAt(text, index) : 0
      if (!isSkipped) {
        if (current & SPACE) node = trie.step(node, 32)
        else if (!(current & COMPLEX || next & MARK)) node = trie.step(node, current & FOLDED_UNIT)
        else {
          const start = index - 1
          index = folding.clusterEnd(text, start)
          const cluster = text.slice(start, index)
          const folded = folding.foldCluster(cluster)
          const partial = this.loose && !wordFlag ? this.termEndingInside(node, folded) : -1
          if (partial >= 0 && !this.joinsWords(text, index, gaps)) {
            this.termIndex = partial
            longestEnd = index
          }
          node = this.walkTrie(node, folded)
          next = index < length ? folding.flagsAt(text, index) : 0
          // Terms that spell the page's variation selector are tried first, so they win a tie.
          const selector = node === 0 ? '' : flags.variationSelectorOf(cluster)
          const withSelector = selector === '' ? 0 : this.walkTrie(node, selector)
          if (withSelector !== 0) {
            const { termIndex } = this
            const found = this.longestAt(text, index, next, gaps, withSelector, current)
            if (found > longestEnd) longestEnd = found
            else this.termIndex = termIndex
          }
        }
        if (node === 0) return longestEnd
        previous = current
        end = index
      } else if (current & OPTIONAL) {
        const start = index - 1
        index = folding.clusterEnd(text, start)
        const char = text.slice(start, index)
        next = index < length ? folding.flagsAt(text, index) : 0
        const withOptional = this.walkTrie(node, folding.foldCluster(char))
        // Terms that contain the optional character are tried first, so they win a tie in length.
        if (withOptional !== 0 && !(tried ??= []).includes(withOptional)) {
          tried.push(withOptional)
          const { termIndex } = this
          const found = this.longestAt(text, index, next, gaps, withOptional, current)
          if (found > longestEnd) longestEnd = found
          else this.termIndex = termIndex
        }
        if (node === 0) return longestEnd
      }
      current = next
    }
  }

  /**
   * Gives the index of the longest term that ends somewhere in a folded cluster, as `किताब` does in the
   * last cluster of `किताबें`. Gives -1 if there is none.
   */
  private termEndingInside(node: number, folded: string): number {
    const { trie } = this
    let termIndex = -1
    for (let at = 0; at < folded.length; at++) {
      node = trie.step(node, folded.charCodeAt(at))
      if (node === 0) break
      if (trie.ends[node] >= 0 && !isInPair(folded, at + 1)) termIndex = trie.ends[node]
    }
    return termIndex
  }

  /** Tells whether a loose match that ends at `end` would run over a word gap that has no space. */
  private joinsWords(text: string, end: number, gaps: WordGaps | undefined): boolean {
    if (!this.loose || !gaps) return false
    const { folding } = this
    for (let edge = gaps.nextEdge(this.walkStart + 1); edge < end; edge = gaps.nextEdge(edge + 1)) {
      const around = folding.flagsAt(text, edge - 1) | folding.flagsAt(text, edge)
      if (!(around & SPACE) && gaps.has(edge, edge)) return true
    }
    return false
  }

  /** Follows each code unit of `folded` from `node`. Gives 0 if the trie has no such path. */
  private walkTrie(node: number, folded: string): number {
    for (let at = 0; at < folded.length && (at === 0 || node !== 0); at++) {
      node = this.trie.step(node, folded.charCodeAt(at))
    }
    return node
  }

  /**
   * Gives the offset of the nearest character before `index` that a reader sees, or 0 if there is
   * none.
   */
  private lastVisibleBefore(text: string, index: number): number {
    while (--index > 0) {
      if (isInPair(text, index)) index--
      if (!(this.folding.flagsAt(text, index) & UNSEEN) || isPersianHalfSpace(text, index)) {
        return index
      }
    }
    return 0
  }

  private resultFor(text: string, start: number, end: number): Found {
    const found = [text.slice(start, end)] as FoundTerm
    found.index = start
    found.entry = this.entries[this.termIndex]
    found.groups = groupsOfEntry(found.entry)
    return found
  }
}
