// Shares a replacement among the portions of a match by words.
import type { Element } from 'domhandler'
import { indexAt } from '../../document/ranges'
import { commonParent } from '../../document/tree/traverse'
import { nodeRangesIn, type Context, type NodeRange } from '../read/contexts'
import type { Change } from './changes'
import { distribute, nextCut } from './share-text'
import { stayingWords } from './staying'
import { GRAINS, isInsideWord, spansOf } from './words'
import type { Range } from '../../document/ranges'

/** How far around a match is read to tell whether it starts or ends in a word. */
const MARGIN = 8

/** A portion, by its offsets in the match and its elements below the one that holds the match. */
interface Place {
  readonly start: number
  readonly end: number
  readonly depth: number
  readonly isLink: boolean
}

function placesOf(slices: readonly NodeRange[]): Place[] {
  const common = commonParent(slices[0].node, slices[slices.length - 1].node)
  let end = 0
  return slices.map((slice) => {
    let [depth, isLink] = [0, false]
    for (let at = slice.node.parent; at && at !== common; at = at.parent) {
      depth++
      isLink ||= (at as Element).name === 'a'
    }
    return { start: end, end: (end += slice.end - slice.start), depth, isLink }
  })
}

/** One text for each portion. Together they are the change's text. */
export function shareByWords(context: Context, change: Change): string[] {
  return new Sharer(context, change).share()
}

/** Shares as `retain` does, unless that would move a tag into a word. */
export function shareSparingWords(context: Context, change: Change): string[] {
  const slices = nodeRangesIn(context, change.start, change.end)
  const shares = distribute(change.text, slices)
  const [before, after] = surroundings(context, change)
  const fresh = before + change.text + after
  let [was, is] = [change.start, before.length]
  const cutsWord = slices.slice(0, -1).some(({ start, end }, index) => {
    was += end - start
    is += shares[index].length
    return isInsideWord(fresh, is) && !isInsideWord(context.text, was)
  })
  return cutsWord ? shareByWords(context, change) : shares
}

function surroundings({ text }: Context, { start, end }: Change): [string, string] {
  return [text.slice(Math.max(0, start - MARGIN), start), text.slice(end, end + MARGIN)]
}

/** Pairs ever smaller stretches of the two texts, until it knows where each portion starts. */
class Sharer {
  private readonly old: string
  private readonly fresh: string
  private readonly around: [string, string]
  private readonly places: Place[]
  private readonly starts: number[]
  /** Where each portion starts in the new text, as far as that is known. */
  private cuts = [0]

  constructor(context: Context, change: Change) {
    this.old = context.text.slice(change.start, change.end)
    this.fresh = change.text
    this.around = surroundings(context, change)
    this.places = placesOf(nodeRangesIn(context, change.start, change.end))
    this.starts = this.places.map(({ start }) => start)
  }

  share(): string[] {
    const { pairs, isReordered } = stayingWords(this.old, this.fresh, ([start]) => {
      const { isLink, depth } = this.places[this.placeAt(start)]
      return isLink ? 1 : depth > 0 ? 0.5 : 0
    })
    const shares = this.shareAround(pairs)
    // Words that change their order cannot all keep their elements, so each element keeps a word.
    const isEmptied = (share: string, index: number): boolean =>
      this.places[index].depth > 0 && this.losesText(index, share)
    return isReordered && shares.some(isEmptied) ? this.shareAround([]) : shares
  }

  private shareAround(staying: readonly [Range, Range][]): string[] {
    const { old, fresh, places } = this
    this.cuts = [0]
    let [a, b] = [0, 0]
    for (const [was, is] of staying) {
      this.pair([a, was[0]], [b, is[0]], 0)
      this.byLength(was, is)
      ;[a, b] = [was[1], is[1]]
    }
    this.pair([a, old.length], [b, fresh.length], 0)
    let done = 0
    const shares = places.map((_, index) => {
      const end = index + 1 < places.length ? this.settled(index + 1) : fresh.length
      return fresh.slice(done, (done = Math.max(done, end)))
    })
    return this.withoutBlankLinks(shares)
  }

  /** Gives each new unit of this grain the place of an old one. The last takes those left over. */
  private pair(was: Range, is: Range, grain: number): void {
    if (was[0] === was[1]) return this.between(was, is)
    if (!this.isCut(was) || this.old.slice(...was) === this.fresh.slice(...is)) {
      return this.byLength(was, is)
    }
    if (grain === GRAINS.length) return this.byLength(was, is)
    const olds = spansOf(GRAINS[grain], this.old, was)
    const news = spansOf(GRAINS[grain], this.fresh, is)
    if (olds.length === 0 || news.length === 0) return this.between(was, is)
    const isFinerEven = grain === 0 && spansOf(GRAINS[1], this.fresh, is).length === olds.length
    if (news.length < olds.length && isFinerEven) return this.pair(was, is, 1)
    let [a, b] = [was[0], is[0]]
    this.worthiest(olds, news.length).forEach((unit, index, { length }) => {
      const end = news[index === length - 1 ? news.length - 1 : index][1]
      this.between([a, unit[0]], [b, news[index][0]])
      this.pair(unit, [news[index][0], end], grain + 1)
      ;[a, b] = [unit[1], end]
    })
    this.between([a, was[1]], [b, is[1]])
  }

  /** With too few new units, each link gets one first, and then each other portion. */
  private worthiest(units: Range[], count: number): Range[] {
    if (units.length <= count) return units
    let served = -1
    const ranked = units.map((unit) => {
      const own = this.places.slice(
        Math.max(served + 1, this.placeAt(unit[0])),
        (served = this.placeAt(unit[1] - 1)) + 1,
      )
      return { unit, rank: own.some(({ isLink }) => isLink) ? 2 : Math.min(own.length, 1) }
    })
    const chosen = ranked.sort((a, b) => b.rank - a.rank).slice(0, count)
    return chosen.map(({ unit }) => unit).sort((a, b) => a[0] - b[0])
  }

  /** What stands between two words goes to the outermost portion there, but for marks that stay. */
  private between(was: Range, is: Range): void {
    const { old, fresh, places } = this
    if (old.slice(...was) === fresh.slice(...is)) return this.byLength(was, is)
    let [[a, endA], [b, endB]] = [was, is]
    const stays = (inOld: number, inFresh: number): boolean =>
      a < endA && b < endB && old[inOld] === fresh[inFresh] && /[\p{P}\p{S}]/u.test(old[inOld])
    while (stays(a, b)) [a, b] = [a + 1, b + 1]
    while (stays(endA - 1, endB - 1)) [endA, endB] = [endA - 1, endB - 1]
    this.byLength([was[0], a], [is[0], b])
    const [first, last] = a < endA ? [a, endA - 1] : [Math.max(0, a - 1), a]
    let owner = this.placeAt(first)
    for (let index = owner + 1; index < places.length && places[index].start <= last; index++) {
      if (places[index].depth < places[owner].depth) owner = index
    }
    while (this.cuts.length <= owner) this.cuts.push(b)
    while (this.nextStart < endA) this.cuts.push(endB)
    this.byLength([endA, was[1]], [endB, is[1]])
  }

  /** As in `retain`: each portion takes as much as it had. */
  private byLength(was: Range, is: Range): void {
    while (this.nextStart < was[1]) {
      this.cuts.push(Math.min(is[1], is[0] + Math.max(0, this.nextStart - was[0])))
    }
  }

  /** Where a portion starts, moved to the nearer edge of a word that it has no right to cut. */
  private settled(index: number): number {
    const [before, after] = this.around
    const { old, fresh } = this
    const given = this.cuts[index] ?? fresh.length
    const cut = given === 0 ? 0 : nextCut(fresh, given)
    if (isInsideWord(before + old + after, before.length + this.starts[index])) return cut
    const text = before + fresh + after
    const isEdge = (at: number): boolean =>
      (at === 0 || nextCut(fresh, at) === at) && !isInsideWord(text, before.length + at)
    if (isEdge(cut)) return cut
    let [left, right] = [cut, cut]
    while (left >= 0 && !isEdge(left)) left--
    while (right <= fresh.length && !isEdge(right)) right++
    if (right > fresh.length) return left < 0 ? cut : left
    return left <= 0 || right - cut <= cut - left ? right : left
  }

  /** A link that is left with only a space would show as a stray underline. */
  private withoutBlankLinks(shares: string[]): string[] {
    shares.forEach((share, index) => {
      if (share === '' || !this.places[index].isLink || !this.losesText(index, share)) return
      const heir = index > 0 ? index - 1 : 1
      shares[heir] = index > 0 ? shares[heir] + share : share + shares[heir]
      shares[index] = ''
    })
    return shares
  }

  private losesText(index: number, share: string): boolean {
    const { start, end } = this.places[index]
    return share.trim() === '' && this.old.slice(start, end).trim() !== ''
  }

  /** Where the first portion starts, in the old text, that has no place in the new one yet. */
  private get nextStart(): number {
    return this.starts[this.cuts.length] ?? Infinity
  }

  private isCut([start, end]: Range): boolean {
    return this.placeAt(start) !== this.placeAt(end - 1)
  }

  private placeAt(offset: number): number {
    return indexAt(this.starts, offset, 0, this.starts.length - 1)
  }
}
