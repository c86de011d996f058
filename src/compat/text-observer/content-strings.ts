// The `cssContent` option: passes the `content` strings of a style sheet to an observer's callback.
import type { Element } from 'domhandler'
import { isBlank } from '../../document/syntax/chars'
import { ContextCollector } from '../../engine/read/contexts'
import type { Rewriter, RangeInContext } from './rewriter'
import { declarationsIn, rewriteString, toValidCss } from './css'

interface ContentString {
  value: string
  /** The keys with which observers have marked the string. */
  keys: readonly symbol[]
}

/** The strings of each style element as they were last seen. All observers share this map. */
const lastSeen = new WeakMap<Element, readonly ContentString[]>()

/**
 * The `content` strings of one style element. A string is recognized by its value and not by its
 * offset, so that an edit to the rest of the sheet does not make it new.
 */
export class ContentStrings {
  private readonly element: Element
  private readonly strings: ContentString[] = []
  private readonly newStrings: [ContentString, RangeInContext][] = []

  /** Reads the element's strings. Those that are marked with none of `keys` are new. */
  constructor(element: Element, keys: readonly symbol[]) {
    this.element = element
    const keysByValue = new Map<string, (readonly symbol[])[]>()
    for (const string of lastSeen.get(element)?.toReversed() ?? []) {
      if (!keysByValue.has(string.value)) keysByValue.set(string.value, [])
      keysByValue.get(string.value)!.push(string.keys)
    }
    const collector = new ContextCollector(() => 0)
    collector.collect(element)
    for (const context of collector.contexts) {
      const contents = declarationsIn(context.text).filter(({ name }) => name === 'content')
      for (const { isString, value, start, end } of contents.flatMap(({ values }) => values)) {
        if (!isString || isBlank(value)) continue
        const string = { value, keys: keysByValue.get(value)?.pop() ?? [] }
        this.strings.push(string)
        if (string.keys.some((key) => keys.includes(key))) continue
        this.newStrings.push([string, { context, start, end }])
      }
    }
  }

  /**
   * Calls `transform` for the value of each new string, and plans the edits without making them.
   */
  plan(rewriter: Rewriter, transform: (text: string) => string): void {
    for (const [string, range] of this.newStrings) {
      rewriter.plan([range], (raw) => {
        const before = string.value
        string.value = toValidCss(transform(before))
        return rewriteString(raw, before, string.value)
      })
    }
  }

  /** Marks the new strings with `key`. */
  mark(key: symbol): void {
    for (const [string] of this.newStrings) string.keys = [...string.keys, key]
    lastSeen.set(this.element, this.strings)
  }
}
