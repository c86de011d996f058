// Shares a replacement among the portions of a match by words, which is what the `align` mode does.
// A word that stays keeps its element, and a new word goes where the word in its place was.
import type { Element } from 'domhandler'
import { indexAt, type Range } from '../../document/ranges'
import { commonAncestor } from '../../document/tree/traverse'
import type { Context, NodeRange } from '../read/contexts'
import { nextCut } from './by-length'
import { commonWords, type WordPair } from './common-words'
import type { Change } from './diff'
import { isInsideWord, rangesOf, unitPatterns } from './words'

/** This many characters on each side of a match are read, to tell whether it is part of a word. */
const MARGIN = 8
const PUNCTUATION = /[\p{P}\p{S}]/u

/** Where a portion is. Its offsets count in the match. */
interface Place {
  readonly start: number
  readonly end: number
  /** The number of elements around the portion, below the one that holds the whole match. */
  readonly depth: number
  /** Whether one of those elements is a link. */
  readonly isLink: boolean
}

/** Gives one share for each portion. Joined, the shares are the text of the change. */
export function shareByWords(
  context: Context,
  portions: readonly NodeRange[],
  change: Change,
): string[] {
  return new WordSharer(context, portions, change).share()
}

/** Tells whether these shares would put a tag inside a word, where it was not in one before. */
export function movesTagIntoWord(
  context: Context,
  portions: readonly NodeRange[],
  change: Change,
  shares: readonly string[],
): boolean {
  const { before, after } = marginsOf(context, change)
  const newText = before + change.text + after
  let oldOffset = change.start
  let newOffset = before.length
  for (let index = 0; index < portions.length - 1; index++) {
    oldOffset += portions[index].end - portions[index].start
    newOffset += shares[index].length
    if (isInsideWord(newText, newOffset) && !isInsideWord(context.text, oldOffset)) return true
  }
  return false
}

/** The text just before a match and just after it. */
interface Margins {
  readonly before: string
  readonly after: string
}

function marginsOf({ text }: Context, { start, end }: Change): Margins {
  return {
    before: text.slice(Math.max(0, start - MARGIN), start),
    after: text.slice(end, end + MARGIN),
  }
}

function placesOf(portions: readonly NodeRange[]): Place[] {
  const common = commonAncestor(portions[0].node, portions[portions.length - 1].node)
  let end = 0
  return portions.map((portion) => {
    let depth = 0
    let isLink = false
    for (let node = portion.node.parent; node && node !== common; node = node.parent) {
      depth++
      isLink ||= (node as Element).name === 'a'
    }
    const start = end
    end += portion.end - portion.start
    return { start, end, depth, isLink }
  })
}

/** Pairs ever smaller ranges of the two texts, until it knows where each portion starts. */
class WordSharer {
  private readonly oldText: string
  private readonly newText: string
  private readonly margins: Margins
  private readonly places: Place[]
  /** Where each portion starts in the old text. */
  private readonly oldStarts: number[]
  /** Where each portion starts in the new text. The list grows as the texts are paired. */
  private newStarts = [0]

  constructor(context: Context, portions: readonly NodeRange[], change: Change) {
    this.oldText = context.text.slice(change.start, change.end)
    this.newText = change.text
    this.margins = marginsOf(context, change)
    this.places = placesOf(portions)
    this.oldStarts = this.places.map(({ start }) => start)
  }

  share(): string[] {
    const { pairs, isReordered } = commonWords(this.oldText, this.newText, ([start]) => {
      const { isLink, depth } = this.places[this.portionAt(start)]
      if (isLink) return 1
      return depth > 0 ? 0.5 : 0
    })
    const shares = this.shareAround(pairs)
    // Words that change their order cannot all keep their elements. If that leaves an element
    // empty, the words are shared by position instead, so that each element keeps one.
    const emptiesElement = (share: string, index: number): boolean =>
      this.places[index].depth > 0 && this.losesText(index, share)
    return isReordered && shares.some(emptiesElement) ? this.shareAround([]) : shares
  }

  /** Leaves the paired words in their portions, and shares the text between them by position. */
  private shareAround(pairs: readonly WordPair[]): string[] {
    const { oldText, newText, places } = this
    this.newStarts = [0]
    let oldOffset = 0
    let newOffset = 0
    for (const [oldWord, newWord] of pairs) {
      this.pairUnits([oldOffset, oldWord[0]], [newOffset, newWord[0]], 0)
      this.pairByLength(oldWord, newWord)
      oldOffset = oldWord[1]
      newOffset = newWord[1]
    }
    this.pairUnits([oldOffset, oldText.length], [newOffset, newText.length], 0)
    let end = 0
    const shares = places.map((_, index) => {
      const start = end
      end = Math.max(start, index + 1 < places.length ? this.cutBefore(index + 1) : newText.length)
      return newText.slice(start, end)
    })
    return this.withoutBlankLinks(shares)
  }

  /**
   * Splits both ranges into units with `unitPatterns()[fineness]`, and gives each new unit the place
   * of an old one. The last old unit takes the new ones that are left over.
   */
  private pairUnits(oldRange: Range, newRange: Range, fineness: number): void {
    const { oldText, newText } = this
    if (oldRange[0] === oldRange[1]) return this.pairGap(oldRange, newRange)
    if (
      !this.crossesPortions(oldRange) ||
      oldText.slice(...oldRange) === newText.slice(...newRange) ||
      fineness === unitPatterns().length
    ) {
      return this.pairByLength(oldRange, newRange)
    }
    const oldUnits = rangesOf(unitPatterns()[fineness], oldText, ...oldRange)
    const newUnits = rangesOf(unitPatterns()[fineness], newText, ...newRange)
    if (oldUnits.length === 0 || newUnits.length === 0) return this.pairGap(oldRange, newRange)
    // From `in out` to `up-down`, the numbers of units agree only if the hyphen splits too.
    if (fineness === 0 && newUnits.length < oldUnits.length) {
      const finerUnits = rangesOf(unitPatterns()[1], newText, ...newRange)
      if (finerUnits.length === oldUnits.length) return this.pairUnits(oldRange, newRange, 1)
    }
    let oldOffset = oldRange[0]
    let newOffset = newRange[0]
    const chosen = this.chooseUnits(oldUnits, newUnits.length)
    chosen.forEach((oldUnit, index) => {
      const newStart = newUnits[index][0]
      const newEnd = newUnits[index === chosen.length - 1 ? newUnits.length - 1 : index][1]
      this.pairGap([oldOffset, oldUnit[0]], [newOffset, newStart])
      this.pairUnits(oldUnit, [newStart, newEnd], fineness + 1)
      oldOffset = oldUnit[1]
      newOffset = newEnd
    })
    this.pairGap([oldOffset, oldRange[1]], [newOffset, newRange[1]])
  }

  /**
   * Chooses the old units that get a new one, if there are only `count` new ones. Each link gets
   * one first, and then each other portion.
   */
  private chooseUnits(units: Range[], count: number): Range[] {
    if (units.length <= count) return units
    let lastPortion = -1
    const ranked = units.map((unit) => {
      const firstPortion = Math.max(lastPortion + 1, this.portionAt(unit[0]))
      lastPortion = this.portionAt(unit[1] - 1)
      const reached = this.places.slice(firstPortion, lastPortion + 1)
      return { unit, rank: reached.some(({ isLink }) => isLink) ? 2 : Math.min(reached.length, 1) }
    })
    const chosen = ranked.sort((a, b) => b.rank - a.rank).slice(0, count)
    return chosen.map(({ unit }) => unit).sort((a, b) => a[0] - b[0])
  }

  /**
   * Pairs the text between two words. Unchanged punctuation at its ends stays where it is, and the
   * rest goes to the outermost portion there.
   */
  private pairGap(oldRange: Range, newRange: Range): void {
    const { oldText, newText, places } = this
    if (oldText.slice(...oldRange) === newText.slice(...newRange)) {
      return this.pairByLength(oldRange, newRange)
    }
    let [oldStart, oldEnd] = oldRange
    let [newStart, newEnd] = newRange
    const isSamePunctuation = (oldOffset: number, newOffset: number): boolean =>
      oldStart < oldEnd &&
      newStart < newEnd &&
      oldText[oldOffset] === newText[newOffset] &&
      PUNCTUATION.test(oldText[oldOffset])
    while (isSamePunctuation(oldStart, newStart)) {
      oldStart++
      newStart++
    }
    while (isSamePunctuation(oldEnd - 1, newEnd - 1)) {
      oldEnd--
      newEnd--
    }
    this.pairByLength([oldRange[0], oldStart], [newRange[0], newStart])
    // If no old text is left, the portions on both sides of the gap are considered.
    const first = oldStart < oldEnd ? oldStart : Math.max(0, oldStart - 1)
    const last = oldStart < oldEnd ? oldEnd - 1 : oldStart
    let outermost = this.portionAt(first)
    for (let index = outermost + 1; index < places.length && places[index].start <= last; index++) {
      if (places[index].depth < places[outermost].depth) outermost = index
    }
    while (this.newStarts.length <= outermost) this.newStarts.push(newStart)
    while (this.nextOldStart < oldEnd) this.newStarts.push(newEnd)
    this.pairByLength([oldEnd, oldRange[1]], [newEnd, newRange[1]])
  }

  /** Gives each portion in the old range as much of the new range as it had. */
  private pairByLength([oldStart, oldEnd]: Range, [newStart, newEnd]: Range): void {
    while (this.nextOldStart < oldEnd) {
      this.newStarts.push(Math.min(newEnd, newStart + Math.max(0, this.nextOldStart - oldStart)))
    }
  }

  /**
   * Gives the final start of a portion in the new text. A start inside a word moves to the nearer
   * edge of that word, unless the portion started inside a word in the old text too.
   */
  private cutBefore(index: number): number {
    const { before, after } = this.margins
    const { oldText, newText } = this
    const wanted = this.newStarts[index] ?? newText.length
    const cut = wanted === 0 ? 0 : nextCut(newText, wanted)
    if (isInsideWord(before + oldText + after, before.length + this.oldStarts[index])) return cut
    const withMargins = before + newText + after
    const isWordEdge = (offset: number): boolean =>
      (offset === 0 || nextCut(newText, offset) === offset) &&
      !isInsideWord(withMargins, before.length + offset)
    if (isWordEdge(cut)) return cut
    let left = cut
    let right = cut
    while (left >= 0 && !isWordEdge(left)) left--
    while (right <= newText.length && !isWordEdge(right)) right++
    if (right > newText.length) return left < 0 ? cut : left
    return left <= 0 || right - cut <= cut - left ? right : left
  }

  /** Moves the space out of a link that has nothing else left. It would show as a stray underline. */
  private withoutBlankLinks(shares: string[]): string[] {
    shares.forEach((share, index) => {
      if (share === '' || !this.places[index].isLink || !this.losesText(index, share)) return
      if (index > 0) shares[index - 1] += share
      else shares[1] = share + shares[1]
      shares[index] = ''
    })
    return shares
  }

  /** Tells whether a portion that had visible text would be left with white space at most. */
  private losesText(index: number, share: string): boolean {
    const { start, end } = this.places[index]
    return share.trim() === '' && this.oldText.slice(start, end).trim() !== ''
  }

  /** The old start of the first portion whose new start is not known yet. */
  private get nextOldStart(): number {
    return this.oldStarts[this.newStarts.length] ?? Infinity
  }

  private crossesPortions([start, end]: Range): boolean {
    return this.portionAt(start) !== this.portionAt(end - 1)
  }

  private portionAt(offset: number): number {
    return indexAt(this.oldStarts, offset, 0, this.oldStarts.length - 1)
  }
}
