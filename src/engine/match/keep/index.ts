// Takes from a transform's result what it has made of the text that is not kept.
import type { Span } from '../../read/contexts'
import type { Change } from '../align'
import { Characters } from '../align/characters'
import { isKept, shareAmong } from './share'

/**
 * The stretches of `before`, between kept spans and at its ends, that have changed, with their new
 * text. `kept` are the spans of a context, in which `before` starts at `shift`.
 */
export function freeStretches(
  before: string,
  after: string,
  kept: readonly Span[],
  shift: number,
): Change[] {
  const spans = merged(
    kept
      .filter(([start, end]) => end > shift && start < shift + before.length)
      .map(([start, end]) => [start - shift, end - shift]),
  )
  if (spans.length === 0) return [{ start: 0, end: before.length, text: after }]
  const edges = [0, ...spans.flat(), before.length].map((edge) =>
    Math.min(Math.max(edge, 0), before.length),
  )
  const parts = edges.slice(1).map((end, index) => before.slice(edges[index], end))
  const shares = shareAmong(parts, after)
  const stretches: Change[] = []
  for (let index = 0; index < parts.length; index++) {
    if (isKept(index) || shares[index] === parts[index]) continue
    // Beside a span that goes on beyond the text, there is no outside.
    if (index === 0 && spans[0][0] < 0) continue
    if (index === parts.length - 1 && spans[spans.length - 1][1] > before.length) continue
    const text = spaced(parts, shares, index)
    if (text !== parts[index]) stretches.push({ start: edges[index], end: edges[index + 1], text })
  }
  return stretches
}

/** Spans that only touch stay apart, since text can go between them. */
function merged(spans: readonly Span[]): Span[] {
  const all: Span[] = []
  for (const [start, end] of [...spans].sort((a, b) => a[0] - b[0])) {
    const last = all.at(-1)
    if (last && start < last[1]) last[1] = Math.max(last[1], end)
    else all.push([start, end])
  }
  return all
}

const MARK = /(?!\ufffc)[\p{P}\p{S}]/u
const OPENING = /[\p{Ps}\p{Pi}„‚]/u
const CLOSING = /[\p{Pe}\p{Pf}\p{Term}…]/u

const isAlike = (a = '', b = ''): boolean =>
  new Characters(a).kinds[0] === new Characters(b).kinds[0]

/**
 * A free part's share, with the spaces that it has lost for a reason that lies in kept text. A tool
 * closes up `the .git folder`, taking the dot for a full stop, and so would glue `the` to the code.
 */
function spaced(parts: readonly string[], shares: readonly string[], index: number): string {
  const [old, fresh] = [parts[index], shares[index]]
  const misleads = (at: number, edge: 0 | -1): boolean => {
    const char = parts[at]?.at(edge)
    return char !== undefined && /\S/.test(char) && (MARK.test(char) || shares[at] === '')
  }
  const [left, right] = [misleads(index - 1, -1), misleads(index + 1, 0)]
  const words = old.trim()
  if (words === '') {
    const isBetween = index > 0 && index < parts.length - 1
    return fresh === '' && isBetween && (left || right) ? old : fresh
  }
  const head = left && isAlike(words[0], fresh[0]) && !CLOSING.test(fresh[0])
  const tail = right && isAlike(words.at(-1), fresh.at(-1)) && !OPENING.test(fresh.at(-1)!)
  return (
    (head ? old.slice(0, old.length - old.trimStart().length) : '') +
    fresh +
    (tail ? old.slice(old.trimEnd().length) : '')
  )
}
