import { isInPair } from '../../document/syntax/chars'
import type { Found, Groups, Matcher } from '../matcher'
import { groupsOfEntries, groupsOfEntry, type Entry } from './entries'
import * as facts from './folding'
import { Trie } from './trie'

const { ASTRAL, COMPLEX, INVISIBLE, MARK, SPACE, UNIT, UNSPACED, WORD } = facts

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
  private readonly entries: readonly Entry[]
  private readonly folding: facts.Folding
  private readonly trie: Trie
  /** The facts of a neighbour that can rule a term out. */
  private readonly blocking: number
  /** The number of the term that `longestAt` found. */
  private term = -1

  constructor(entries: readonly Entry[], options: TermsOptions) {
    const { ignoreCase = false, ignoreDiacritics = false, wholeWord = true } = options
    this.entries = entries
    this.groups = groupsOfEntries(entries)
    this.folding = facts.Folding.of(ignoreCase, ignoreDiacritics)
    this.blocking = wholeWord ? WORD : 0
    this.trie = new Trie(
      entries.map(([term], index) => {
        const units = this.folding.foldTerm(term)
        if (units.length > 0) return units
        throw new TypeError(
          `A term must not be empty, but term ${index + 1} is ${JSON.stringify(term)}`,
        )
      }),
    )
  }

  find(text: string, from: number): Found | null {
    const { folding, blocking } = this
    let before = from > 0 ? this.factsBefore(text, from) : 0
    for (let index = from; index < text.length; index++) {
      const here = folding.factsAt(text, index)
      if (!(here & (INVISIBLE | MARK))) {
        if (!(here & SPACE) && (!(before & blocking) || (before | here) & UNSPACED)) {
          const end = this.longestAt(text, index, here)
          if (end > 0) return this.found(text, index, end)
        }
        before = here
      }
      if (here & ASTRAL) index++
    }
    return null
  }

  advance(_text: string, index: number): number {
    return index + 1
  }

  identify({ groups }: Found): string {
    return groups!.term as string
  }

  /** The end of the longest term that starts at `index` and may end where it does, or 0. */
  private longestAt(text: string, index: number, here: number): number {
    const { folding, trie, blocking } = this
    let best = 0
    let end = index
    for (let node = 0, last = 0; ;) {
      const isSkipped = here & INVISIBLE || here & last & SPACE
      if (!isSkipped && trie.ends[node] >= 0 && (!(here & blocking) || (last | here) & UNSPACED)) {
        this.term = trie.ends[node]
        best = end
      }
      if (here === 0) return best
      let next = ++index < text.length ? folding.factsAt(text, index) : 0
      if (!isSkipped) {
        if (here & SPACE) node = trie.step(node, 32)
        else if (!(here & COMPLEX || next & MARK)) node = trie.step(node, here & UNIT)
        else {
          const cluster = text.slice(index - 1, (index = folding.clusterEnd(text, index - 1)))
          node = this.stepOver(node, folding.foldCluster(cluster))
          next = index < text.length ? folding.factsAt(text, index) : 0
        }
        if (node === 0) return best
        last = here
        end = index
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

  /** The facts of the nearest character before `index` that a reader sees by itself. */
  private factsBefore(text: string, index: number): number {
    while (--index >= 0) {
      if (isInPair(text, index)) index--
      const here = this.folding.factsAt(text, index)
      if (!(here & (INVISIBLE | MARK))) return here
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
