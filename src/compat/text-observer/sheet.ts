import type { Element } from 'domhandler'
import { isBlank } from '../../document/syntax/chars'
import { ContextCollector } from '../../engine/read/contexts'
import type { Rewriter, Stretch } from './rewriter'
import { respellString, spellable } from './css-string'
import { declarationsIn } from './declarations'

interface Known {
  value: string
  keys: readonly symbol[]
}

/** The strings of each style element as they were last seen, shared by all observers. */
const known = new WeakMap<Element, readonly Known[]>()

/**
 * The `content` strings of one style element. They are known by their values and not by their
 * places, so that an edit to the rest of the sheet makes none of them new.
 */
export class Sheet {
  private readonly element: Element
  private readonly strings: Known[] = []
  private readonly fresh: [Known, Stretch][] = []

  /** Strings that have one of `keys` are not new. */
  constructor(element: Element, keys: readonly symbol[]) {
    this.element = element
    const before = new Map<string, (readonly symbol[])[]>()
    for (const string of known.get(element)?.toReversed() ?? []) {
      if (!before.has(string.value)) before.set(string.value, [])
      before.get(string.value)!.push(string.keys)
    }
    const collector = new ContextCollector(() => 0)
    collector.collect(element)
    for (const context of collector.contexts) {
      const contents = declarationsIn(context.text).filter(({ name }) => name === 'content')
      for (const { isString, value, start, end } of contents.flatMap(({ words }) => words)) {
        if (!isString || isBlank(value)) continue
        const string = { value, keys: before.get(value)?.pop() ?? [] }
        this.strings.push(string)
        if (string.keys.some((key) => keys.includes(key))) continue
        this.fresh.push([string, { context, start, end }])
      }
    }
  }

  plan(rewriter: Rewriter, transform: (text: string) => string): void {
    for (const [string, stretch] of this.fresh) {
      rewriter.plan([stretch], (spelling) => {
        const before = string.value
        string.value = spellable(transform(before))
        return respellString(spelling, before, string.value)
      })
    }
  }

  mark(key: symbol): void {
    for (const [string] of this.fresh) string.keys = [...string.keys, key]
    known.set(this.element, this.strings)
  }
}
