import { isRegExp, argumentError } from '../../api/validate/values'
import { checkTextPattern } from '../../api/validate/pattern'
import { isBlank } from '../../document/syntax/chars'
import { DEFAULT_LIMITS } from '../../document/limits'
import { Page } from '../../document/page'
import { VOID } from '../../document/tree/places'
import { isElement, isText } from '../../document/tree/traverse'
import type { Change } from './change'
import { layoutOf, readConfig, type Config } from './config'
import { Envelope, parseFragment } from './fragments'
import { indent as indentHtml } from './indent'
import { originOf, type ToolboxNode } from './nodes'
import { Pending, type Target } from './pending'
import { printNodes, printTraverse } from './print'
import { LazyResult, Reading, type SearchResult } from './reading'
import { checkAttributeName, checkRename, checkTagName } from './tags'
import { Trail } from './trail'

export type { Config, SearchResult, ToolboxNode }

/**
 * Searches and edits the rendered text of a page.
 *
 * @example
 * const toolbox = new HTMLToolbox('<p>one\n  <b>two</b></p>')
 * toolbox.replaceAll('one two', '<i>three</i>')
 * toolbox.getHTML(null) // '<p><b><i>three</i></b></p>'
 */
export class HTMLToolbox implements Config {
  /** The start of a match, for `insert` and `replace`. */
  static readonly BEGIN: number = Infinity
  /** The end of a match. */
  static readonly END: number = -Infinity
  /** The original's other name for `BEGIN`: after the text that precedes the match. */
  static readonly AFTER: number = Infinity
  /** Its other name for `END`. */
  static readonly BEFORE: number = -Infinity

  declare separators: Record<string, string>
  declare lineBreakTags: string[]
  declare noCloseTags: string[]
  declare rawTags: string[]
  declare defaultSeparator: string
  declare deleteEmpty: boolean
  declare convertNbspToSpace: boolean
  declare processInputValues: boolean

  readonly #page: Page
  readonly #trail = new Trail()
  readonly #pending: Pending
  #reading: { key: string; reading: Reading } | undefined
  /** What was yielded last, which is what an edit is for. */
  #current: Target | undefined
  /** The targets at which an unfinished loop is waiting. */
  readonly #open = new Set<Target>()
  /** A loop tends to give the same envelope for each match. */
  #envelope: Envelope | undefined

  constructor(input: string, config?: Partial<Config>) {
    if (typeof input !== 'string') throw argumentError('The input', 'a string of HTML', input)
    Object.assign(this, readConfig(config ?? {}))
    this.#page = Page.load(input, false, DEFAULT_LIMITS)
    this.#pending = new Pending(this.#page, this.#trail)
  }

  /**
   * Yields each match in the text as it is when the loop begins, or with no query, each element.
   *
   * @example
   * for (const { match } of toolbox.search(/(\d) and/g)) toolbox.replace(`${match[1]} or`)
   */
  *search(query?: string | RegExp): Generator<SearchResult, void, undefined> {
    const reading = this.#read()
    const outer = this.#current && this.#open.has(this.#current) ? this.#current : undefined
    for (const [target, result] of this.#targets(reading, query)) {
      this.#open.add((this.#current = target))
      try {
        yield result
      } finally {
        this.#open.delete(target)
      }
    }
    this.#current = outer
    this.apply()
  }

  /** Removes the match. */
  remove(): void {
    this.#change('remove').replacement = ''
  }

  /** Puts HTML before the match, or with `END` after it. It is not escaped. */
  insert(what: string, at: number = HTMLToolbox.BEGIN): void {
    const fragment = parseFragment('What to insert', what)
    const side = isEnd(at) ? 'after' : 'before'
    const change = this.#change('insert')
    change[side] = [...change[side], fragment]
  }

  /** Puts HTML in place of the match, in its first node or with `END` its last. It is not escaped. */
  replace(html: string, at: number = HTMLToolbox.BEGIN): void {
    const replacement = parseFragment('The replacement', html)
    const replacesAtEnd = isEnd(at)
    const change = this.#change('replace')
    change.replacement = replacement
    change.replacesAtEnd = replacesAtEnd
  }

  /**
   * Wraps the match, in each text node on its own. `<!/>` marks its place in the envelope.
   *
   * @example
   * toolbox.wrap('<span>Number <!/></span>')
   */
  wrap(envelope: string): void {
    if (!this.#envelope || this.#envelope.html !== envelope) this.#envelope = new Envelope(envelope)
    const change = this.#change('wrap')
    change.envelopes = [...change.envelopes, this.#envelope]
  }

  /** Renames a `Tag`, or puts a `Text` in a new element. */
  setTag(node: ToolboxNode, tag: string): void {
    const { node: element, word } = originOf(node, this.#page)
    const name = checkTagName(tag)
    const standsAlone = VOID.has(name) || this.noCloseTags.includes(name)
    if (word && isText(word.node)) this.#pending.tagWord(word, name, standsAlone)
    if (!element || !isElement(element)) return
    checkRename(element, name)
    this.#pending.setTag(element, name, standsAlone)
  }

  /** Sets an attribute of a `Tag`. The value is text. */
  setAttribute(node: ToolboxNode, attribute: string, value: string): void {
    const { node: element } = originOf(node, this.#page)
    const name = checkAttributeName(attribute)
    if (typeof value !== 'string') throw argumentError('The value', 'a string', value)
    if (element && isElement(element)) this.#pending.setAttribute(element, name, value)
  }

  removeAll(query?: string | RegExp): void {
    this.#forEach(query, () => this.remove())
  }

  /** Unlike `replace`, it puts the HTML in the last node of each match unless given `BEGIN`. */
  replaceAll(query: string | RegExp | undefined, html: string, at: number = HTMLToolbox.END): void {
    this.#forEach(query, () => this.replace(html, at))
  }

  wrapAll(query: string | RegExp | undefined, envelope: string): void {
    this.#forEach(query, () => this.wrap(envelope))
  }

  /** Makes the edits that are waiting. Whatever reads the page does so by itself. */
  apply(): void {
    if (this.#current && this.#pending.isReplaced(this.#current)) this.#current = undefined
    this.#pending.apply(this.deleteEmpty)
  }

  /** The rendered text. */
  getText(): string {
    return this.#read().text
  }

  /** @deprecated Use `getText`. */
  getString(): string {
    return this.getText()
  }

  /**
   * The page. With `null`, every byte that was not edited is as it came; a string indents blocks
   * by that much, and the empty string drops the white space around them.
   */
  getHTML(indent: string | null = '\t'): string {
    if (indent !== null && (typeof indent !== 'string' || !isBlank(indent))) {
      throw argumentError('The indent', 'white space or null', indent)
    }
    this.apply()
    return indent === null ? this.#page.html : indentHtml(this.#page.html, indent)
  }

  /** Prints the tree as JSON, for debugging. */
  printNodes(nodes: readonly ToolboxNode[] = this.#read().tree.roots): void {
    printNodes(nodes)
  }

  /** Prints the type, `str_index` and value of each node in turn, for debugging. */
  printTraverse(nodes: readonly ToolboxNode[] = this.#read().tree.roots): void {
    printTraverse(nodes)
  }

  #read(): Reading {
    this.apply()
    const config = readConfig(this)
    const key = JSON.stringify([this.#page.version, config])
    if (this.#reading?.key !== key) {
      const layout = layoutOf(config, (input) => this.#trail.valueOf(input))
      this.#reading = { key, reading: new Reading(this.#page, layout) }
    }
    return this.#reading.reading
  }

  *#targets(reading: Reading, query: unknown): Generator<[Target, SearchResult]> {
    if (query === undefined || query === null) {
      for (const tag of reading.tree.tags) {
        const result = { start_node: tag, start_offset: 0, end_node: tag, end_offset: 0 }
        yield [{ node: originOf(tag, this.#page).node! }, result as SearchResult]
      }
      return
    }
    if (!isRegExp(query) && (typeof query !== 'string' || query === '')) {
      throw argumentError('The query', 'a string that is not empty, or a RegExp', query)
    }
    const matcher = checkTextPattern(query)
    const { text } = reading
    // With no text, an empty match would have no node to be in.
    for (let from = 0; text !== '' && from <= text.length;) {
      const found = matcher.find(text, from)
      if (!found) return
      const [start, end] = [found.index, found.index + found[0].length]
      yield [{ reading, start, end }, new LazyResult(reading, found)]
      if (!matcher.findsAll) return
      from = start < end ? end : matcher.advance(text, start)
    }
  }

  #forEach(query: string | RegExp | undefined, edit: () => void): void {
    for (const search = this.search(query); !search.next().done;) edit()
  }

  #change(method: string): Change {
    if (this.#current) return this.#pending.changeOf(this.#current)
    throw new TypeError(`${method}() needs a match: call it in a loop over search()`)
  }
}

function isEnd(at: unknown): boolean {
  if (at === HTMLToolbox.BEGIN || at === HTMLToolbox.END) return at === HTMLToolbox.END
  throw argumentError('The position', 'HTMLToolbox.BEGIN or HTMLToolbox.END', at)
}

export default HTMLToolbox
