import { spansBetween, type Span } from './spans'
import { printable, type Paint } from './text'

/** Characters shown on each side of a change. A minified page is one line, so lines won't do. */
const CONTEXT = 30
/** Changes that are near each other are shown together, up to this many characters. */
const HUNK = 100
/** The middle of a longer change is left out. */
const LONGEST_CHANGE = 240

type Range = [start: number, end: number]

/** Each change with the text around it, as it was and as it would be, under its place. */
export function formatDiff(path: string, before: string, after: string, paint: Paint): string {
  const hunks = toHunks(spansBetween(before, after), before)
  const locate = locator(before)
  const name = paint('magenta', printable(path))
  return hunks
    .map((hunk, index) => {
      const [{ start }, { end }] = [hunk[0], hunk.at(-1)!]
      // The context stops short of other changes, so that it is true of both pages.
      const lead = leadOf(before, hunks[index - 1]?.at(-1)!.end ?? 0, start)
      const trail = trailOf(before, end, hunks[index + 1]?.[0].start ?? before.length)
      const side = (isNew: boolean): string => {
        const text = isNew ? after : before
        const ranges = hunk.map((at): Range =>
          isNew ? [at.newStart, at.newEnd] : [at.start, at.end],
        )
        const pieces = ranges.map(
          ([from, to], number) =>
            paint(isNew ? 'added' : 'removed', printable(shortened(text.slice(from, to)))) +
            printable(text.slice(to, ranges[number + 1]?.[0] ?? to)),
        )
        return `${isNew ? paint('green', '+') : paint('red', '-')} ${lead}${pieces.join('')}${trail}\n`
      }
      return `${name}:${locate(start)}\n${side(false)}${side(true)}`
    })
    .join('')
}

function toHunks(spans: readonly Span[], before: string): Span[][] {
  const hunks: Span[][] = []
  for (const span of spans) {
    const hunk = hunks.at(-1)
    if (hunk && belongs(span, hunk, before)) hunk.push(span)
    else hunks.push([span])
  }
  return hunks
}

function belongs(span: Span, hunk: readonly Span[], before: string): boolean {
  const [first, last] = [hunk[0], hunk.at(-1)!]
  const gap = span.start - last.end
  if (gap > CONTEXT * 2 || /[\r\n]/.test(before.slice(last.end, span.start))) return false
  const length = Math.max(span.end - first.start, span.newEnd - first.newStart)
  // A wrapper's end tag stays with its start tag, if that is at all possible.
  return length <= (hunk.length % 2 === 1 ? HUNK * 3 : HUNK)
}

function leadOf(text: string, least: number, end: number): string {
  const start = Math.max(least, end - CONTEXT)
  const lead = /[^\r\n]*$/.exec(text.slice(start, end))![0]
  const isCut = /[^\r\n]/.test(text.charAt(end - lead.length - 1))
  return printable(isCut ? `…${lead.replace(/^\p{Surrogate}/u, '')}` : lead)
}

function trailOf(text: string, start: number, most: number): string {
  const trail = /^[^\r\n]*/.exec(text.slice(start, Math.min(most, start + CONTEXT)))![0]
  const isCut = /[^\r\n]/.test(text.charAt(start + trail.length))
  return printable(isCut ? `${trail.replace(/\p{Surrogate}$/u, '')}…` : trail)
}

function shortened(text: string): string {
  const half = LONGEST_CHANGE / 2
  return text.length > LONGEST_CHANGE ? `${text.slice(0, half)}…${text.slice(-half)}` : text
}

/** Gives `line:column` for offsets that only go up, reading the text once. */
function locator(text: string): (offset: number) => string {
  const lineEnds = /\r\n?|\n/g
  let [line, lineStart] = [1, 0]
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
