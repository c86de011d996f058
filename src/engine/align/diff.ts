// The diff of two texts by characters. It tells which characters a transform has left alone, so
// that those can stay in their elements.
import { Budget, Bytes } from '../../document/budget'
import { Aligner } from './aligner'
import { Characters, type CommonRun } from './characters'

/** An edit of a text: `text` takes the place of the range from `start` to `end`. */
export interface Change {
  start: number
  end: number
  text: string
}

/** A gap slides by at most this many characters. That keeps the work linear in repetitive text. */
const MAX_SLIDE = 64
/** The score for pairing two identical characters. It outweighs all four edges of a gap. */
const IDENTICAL_SCORE = 8

/**
 * Lists the changes that turn `oldText` into `newText`, in order. It takes linear time.
 *
 * @example align('a -- b', 'a – b') // [{ start: 2, end: 4, text: '–' }]
 */
export function diffCharacters(oldText: string, newText: string, budget = new Budget()): Change[] {
  if (oldText === newText) return []
  const oldChars = new Characters(oldText)
  const newChars = new Characters(newText)
  const changes: Change[] = []
  let oldDone = 0
  let newDone = 0
  const changeUpTo = (oldIndex: number, newIndex: number): void => {
    if (oldIndex > oldDone || newIndex > newDone) {
      const text = newText.slice(newChars.offsets[newDone], newChars.offsets[newIndex])
      const start = oldChars.offsets[oldDone]
      const end = oldChars.offsets[oldIndex]
      const last = changes.at(-1)
      budget.hold(Bytes.Change)
      // One letter may have become several, as `ß` does in upper case. They make one change.
      if (start === end && last?.end === start && /^[\p{L}\p{M}]+$/u.test(text)) last.text += text
      else changes.push({ start, end, text })
    }
    oldDone = oldIndex
    newDone = newIndex
  }
  const runs =
    new Aligner(oldChars, newChars, budget).alignBetweenLetters() ??
    new Aligner(oldChars, newChars, budget).align()
  for (const [length, oldStart, newStart] of slideGaps(runs, oldChars, newChars)) {
    changeUpTo(oldStart, newStart)
    // A run pairs characters of one kind, such as `e` and `É`. Only identical ones are unchanged.
    for (let index = 0; index < length; index++) {
      if (oldChars.codeAt(oldStart + index) !== newChars.codeAt(newStart + index)) continue
      changeUpTo(oldStart + index, newStart + index)
      oldDone++
      newDone++
    }
    changeUpTo(oldStart + length, newStart + length)
  }
  changeUpTo(oldChars.length, newChars.length)
  return changes
}

/**
 * Slides each gap between two runs to where it splits the fewest words. A diff keeps as many
 * characters as it can, but does not care which: from `cat car` to `car`, it takes `ca` from the
 * first word. Among the alignments that keep as many, this picks the one that a reader would.
 */
function slideGaps(
  runs: readonly CommonRun[],
  oldChars: Characters,
  newChars: Characters,
): CommonRun[] {
  const result: CommonRun[] = [[0, 0, 0]]
  const endOfTexts: CommonRun = [0, oldChars.length, newChars.length]
  for (const right of [...runs, endOfTexts]) {
    for (;;) {
      const left = result[result.length - 1]
      const shift = bestShift(left, right, oldChars, newChars)
      left[0] += shift
      right[0] -= shift
      right[1] += shift
      right[2] += shift
      // If the left run is used up, two gaps have become one, which may slide further.
      if (left[0] > 0 || result.length === 1) break
      result.pop()
    }
    if (right[0] > 0) result.push(right)
  }
  return result
}

/**
 * Tells how many characters `left` should take from the start of `right`. A negative number means
 * that it should give that many to `right`.
 */
function bestShift(
  left: CommonRun,
  right: CommonRun,
  oldChars: Characters,
  newChars: Characters,
): number {
  const [leftLength, leftOldStart, leftNewStart] = left
  const [rightLength, oldGapEnd, newGapEnd] = right
  const oldGapStart = leftOldStart + leftLength
  const newGapStart = leftNewStart + leftLength
  if (oldGapStart === oldGapEnd && newGapStart === newGapEnd) return rightLength
  const edgeScore = (runLength: number, oldIndex: number, newIndex: number): number => {
    if (runLength === 0) return 1
    return -Number(oldChars.isInsideWord(oldIndex)) - Number(newChars.isInsideWord(newIndex))
  }
  const gapScore = (shift: number): number =>
    edgeScore(leftLength + shift, oldGapStart + shift, newGapStart + shift) +
    edgeScore(rightLength - shift, oldGapEnd + shift, newGapEnd + shift)
  const pairScore = (oldIndex: number, newIndex: number): number =>
    oldChars.codeAt(oldIndex) === newChars.codeAt(newIndex) ? IDENTICAL_SCORE : 0
  let best = 0
  let bestScore = gapScore(0)
  for (const direction of [1, -1]) {
    const limit = Math.min(MAX_SLIDE, direction > 0 ? rightLength : leftLength)
    let gain = 0
    for (let shift = direction; shift * direction <= limit; shift += direction) {
      const moved = direction > 0 ? shift - 1 : shift
      if (oldChars.kinds[oldGapStart + moved] !== oldChars.kinds[oldGapEnd + moved]) break
      if (newChars.kinds[newGapStart + moved] !== newChars.kinds[newGapEnd + moved]) break
      const inLeft = pairScore(oldGapStart + moved, newGapStart + moved)
      const inRight = pairScore(oldGapEnd + moved, newGapEnd + moved)
      gain += direction * (inLeft - inRight)
      const score = gain + gapScore(shift)
      if (score > bestScore) {
        best = shift
        bestScore = score
      }
    }
  }
  return best
}
