import type { Text } from 'domhandler'
import type { Matcher } from '../../patterns/matcher'
import type { Context } from '../read/contexts'

type Span = [start: number, end: number]

/** The spans of one text, last first, so that those which have been passed can be dropped. */
type Spans = Span[]

/** The spans of text that an action's `except` leaves out. */
export class Excepted {
  private readonly matchers: readonly Matcher[]
  /** For each node of `wider`, the spans of its context there, and where it starts in that. */
  private readonly known = new Map<Text, [Spans, number]>()

  /** `wider` are the contexts before excepted elements part them: a span may run across those. */
  constructor(matchers: readonly Matcher[], wider: readonly Context[]) {
    this.matchers = matchers
    for (const { text, nodes, starts, first, last } of wider) {
      const spans = this.spansIn(text)
      for (let at = first; at <= last; at++) this.known.set(nodes[at], [spans, starts[at]])
    }
  }

  /** What is left of a context. They have to be asked for in document order. */
  stretchesOf({ text, nodes, first }: Context): Span[] {
    const [spans, shift] = this.known.get(nodes[first]) ?? [this.spansIn(text), 0]
    const stretches: Span[] = []
    let done = 0
    for (let span; (span = spans.at(-1)) && span[0] - shift < text.length; spans.pop()) {
      if (span[0] - shift > done) stretches.push([done, span[0] - shift])
      done = Math.max(done, span[1] - shift)
      if (done > text.length) break
    }
    if (done < text.length) stretches.push([done, text.length])
    return stretches
  }

  private spansIn(text: string): Spans {
    const spans: Spans = []
    for (const matcher of this.matchers) {
      for (let from = 0, found; from < text.length && (found = matcher.find(text, from));) {
        from = found[0] ? found.index + found[0].length : matcher.advance(text, found.index)
        if (found[0]) spans.push([found.index, from])
      }
    }
    return spans.sort((a, b) => b[0] - a[0])
  }
}
