import type { Text } from 'domhandler'
import type { Matcher } from '../../patterns/matcher'
import type { Context } from '../read/contexts'
import type { Range } from '../../document/ranges'

/** Says what is searched of each context. They have to be asked for in document order. */
export interface Sieve {
  stretchesOf(context: Context): Range[]
}

/** The spans of one text, last first, so that those which have been passed can be dropped. */
type Spans = Range[]

/** The spans of text that the RegExps of an action's `except` or `keep` name. */
export class Excepted implements Sieve {
  private readonly matchers: readonly Matcher[]
  /** For each node of `wider`, the spans of its context there, and where it starts in that. */
  private readonly known = new Map<Text, [Spans, number]>()

  /** `wider` are the contexts before excepted elements part them: a span may run across those. */
  constructor(matchers: readonly Matcher[], wider: readonly Context[]) {
    this.matchers = matchers
    for (const { text, nodes, starts, first, last } of wider) {
      const spans = spansIn(text, this.matchers)
      for (let at = first; at <= last; at++) this.known.set(nodes[at], [spans, starts[at]])
    }
  }

  /** The spans that reach into a context, by their starts. Contexts must come in document order. */
  spansOf({ text, nodes, first }: Context): Range[] {
    const [spans, shift] = this.known.get(nodes[first]) ?? [spansIn(text, this.matchers), 0]
    const own: Range[] = []
    for (let span; (span = spans.at(-1)) && span[0] - shift < text.length; spans.pop()) {
      if (span[1] > shift) own.push([span[0] - shift, span[1] - shift])
      if (span[1] - shift > text.length) break
    }
    return own
  }

  /** What the spans leave of a context. */
  stretchesOf(context: Context): Range[] {
    const stretches: Range[] = []
    let done = 0
    for (const [start, end] of this.spansOf(context)) {
      if (start > done) stretches.push([done, start])
      done = Math.max(done, end)
    }
    if (done < context.text.length) stretches.push([done, context.text.length])
    return stretches
  }
}

/** What the matchers find in a text, last first. */
export function spansIn(text: string, matchers: readonly Matcher[]): Spans {
  const spans: Spans = []
  for (const matcher of matchers) {
    for (let from = 0, found; from < text.length && (found = matcher.find(text, from));) {
      from = found[0] ? found.index + found[0].length : matcher.advance(text, found.index)
      if (found[0]) spans.push([found.index, from])
    }
  }
  return spans.sort((a, b) => b[0] - a[0])
}
