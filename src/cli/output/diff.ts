// Formats the changes to one page for --diff.
import type { Range } from '../../document/ranges'
import { changesBetween, type Change } from './changes'
import { visible, type Paint } from './terminal'

/**
 * How many characters are shown on each side of a change. Whole lines would not do, since a
 * minified page is one line.
 */
const MARGIN = 30
/** Changes that are near each other are shown together, up to this many characters. */
const HUNK_LENGTH = 100
/** The middle of a longer change is left out. */
const LONGEST_CHANGE = 240

/** Changes that are near each other, ready to be printed. */
export interface Hunk {
  /** The `line:column` of the first change. */
  place: string
  /** Two lines, which show the text as it was and as it would be. */
  lines: string
}

export function diffPage(before: string, after: string, paint: Paint): Hunk[] {
  const hunks = groupChanges(changesBetween(before, after), before)
  const locate = locator(before)
  return hunks.map((hunk, index) => {
    const { start } = hunk[0]
    const { end } = hunk.at(-1)!
    // The text around a hunk stops short of other changes, so that it is the same in both pages.
    const lead = textBefore(before, hunks[index - 1]?.at(-1)!.end ?? 0, start)
    const trail = textAfter(before, end, hunks[index + 1]?.[0].start ?? before.length)
    const side = (isNew: boolean): string => {
      const text = isNew ? after : before
      const ranges = hunk.map((change): Range =>
        isNew ? [change.newStart, change.newEnd] : [change.start, change.end],
      )
      const painted = ranges.map(
        ([from, to], number) =>
          paint(isNew ? 'added' : 'removed', visible(shortened(text.slice(from, to)))) +
          visible(text.slice(to, ranges[number + 1]?.[0] ?? to)),
      )
      return `${isNew ? paint('green', '+') : paint('red', '-')} ${lead}${painted.join('')}${trail}\n`
    }
    return { place: locate(start), lines: side(false) + side(true) }
  })
}

function groupChanges(changes: readonly Change[], before: string): Change[][] {
  const hunks: Change[][] = []
  for (const change of changes) {
    const hunk = hunks.at(-1)
    if (hunk && fitsInHunk(change, hunk, before)) hunk.push(change)
    else hunks.push([change])
  }
  return hunks
}

function fitsInHunk(change: Change, hunk: readonly Change[], before: string): boolean {
  const first = hunk[0]
  const last = hunk.at(-1)!
  const gap = change.start - last.end
  if (gap > MARGIN * 2 || /[\r\n]/.test(before.slice(last.end, change.start))) return false
  const length = Math.max(change.end - first.start, change.newEnd - first.newStart)
  // After an odd number of changes, the next is likely a wrapper's end tag. It gets more room, so
  // that it stays with its start tag.
  return length <= (hunk.length % 2 === 1 ? HUNK_LENGTH * 3 : HUNK_LENGTH)
}

function textBefore(text: string, limit: number, end: number): string {
  const start = Math.max(limit, end - MARGIN)
  const lead = /[^\r\n]*$/.exec(text.slice(start, end))![0]
  const isCut = /[^\r\n]/.test(text.charAt(end - lead.length - 1))
  return visible(isCut ? `…${lead.replace(/^\p{Surrogate}/u, '')}` : lead)
}

function textAfter(text: string, start: number, limit: number): string {
  const trail = /^[^\r\n]*/.exec(text.slice(start, Math.min(limit, start + MARGIN)))![0]
  const isCut = /[^\r\n]/.test(text.charAt(start + trail.length))
  return visible(isCut ? `${trail.replace(/\p{Surrogate}$/u, '')}…` : trail)
}

function shortened(text: string): string {
  const half = LONGEST_CHANGE / 2
  return text.length > LONGEST_CHANGE ? `${text.slice(0, half)}…${text.slice(-half)}` : text
}

/**
 * Makes a function that gives `line:column` for rising offsets, and so reads the text only once.
 */
function locator(text: string): (offset: number) => string {
  const lineEnds = /\r\n?|\n/g
  let line = 1
  let lineStart = 0
  let hasNext = lineEnds.test(text)
  return (offset) => {
    while (hasNext && lineEnds.lastIndex <= offset) {
      line++
      lineStart = lineEnds.lastIndex
      hasNext = lineEnds.test(text)
    }
    return `${line}:${offset - lineStart + 1}`
  }
}
