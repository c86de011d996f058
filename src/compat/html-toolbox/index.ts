// The API of the HTMLToolbox library. It searches a rendering of the page in which tags read as
// separators, and hands its edits to the engine's editor.
import { isRegExp, argumentError } from '../../api/validate/values'
import { checkTextPattern } from '../../api/validate/pattern'
import { isBlank } from '../../document/syntax/chars'
import { DEFAULT_LIMITS } from '../../document/limits'
import { Page } from '../../document/page'
import { VOID } from '../../document/tree/places'
import { isElement, isText } from '../../document/tree/traverse'
import { Envelope, parseFragment, type EditRequest } from './request'
import { renderOptionsOf, readConfig, type Config } from './config'
import { indent as indentHtml } from './indent'
import { originOf, printNodes, printTraverse, type ToolboxNode } from './nodes'
import { EditQueue, type SearchTarget } from './edit-queue'
import { LazyResult, Snapshot, type SearchResult } from './snapshot'
import { checkAttributeName, checkRename, checkTagName } from './node-edits'
import { TextTracker } from './text-tracker'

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
  /**
   * The start of a match, as a position for `insert` and `replace`.
   *
   * @example
   * toolbox.replaceAll('one two', 'three', HTMLToolbox.BEGIN)
   */
  static readonly BEGIN: number = Infinity
  /**
   * The end of a match, as a position for `insert` and `replace`.
   *
   * @example
   * for (const _ of toolbox.search('one')) toolbox.insert('!', HTMLToolbox.END)
   */
  static readonly END: number = -Infinity
  /**
   * Another name for `BEGIN`, which is after the text that precedes the match.
   *
   * @example
   * HTMLToolbox.AFTER === HTMLToolbox.BEGIN // true
   */
  static readonly AFTER: number = Infinity
  /**
   * Another name for `END`, which is before the text that follows the match.
   *
   * @example
   * HTMLToolbox.BEFORE === HTMLToolbox.END // true
   */
  static readonly BEFORE: number = -Infinity

  // These properties are the keys of `Config`, where they are described.
  declare separators: Record<string, string>
  declare lineBreakTags: string[]
  declare noCloseTags: string[]
  declare rawTags: string[]
  declare defaultSeparator: string
  declare deleteEmpty: boolean
  declare convertNbspToSpace: boolean
  declare processInputValues: boolean

  readonly #page: Page
  readonly #tracker = new TextTracker()
  readonly #queue: EditQueue
  #snapshot: { key: string; snapshot: Snapshot } | undefined
  /** The target that was yielded last. The editing methods apply to it. */
  #current: SearchTarget | undefined
  /** The targets at which unfinished loops are paused. */
  readonly #activeTargets = new Set<SearchTarget>()
  /** The envelope that was parsed last. A loop tends to give the same one for each match. */
  #envelope: Envelope | undefined

  /**
   * Parses a page.
   *
   * @example
   * const toolbox = new HTMLToolbox('<p>one&nbsp;two</p>', { convertNbspToSpace: true })
   */
  constructor(input: string, config?: Partial<Config>) {
    if (typeof input !== 'string') throw argumentError('The input', 'a string of HTML', input)
    Object.assign(this, readConfig(config ?? {}))
    this.#page = Page.load(input, false, DEFAULT_LIMITS)
    this.#queue = new EditQueue(this.#page, this.#tracker)
  }

  /**
   * Yields each match in the text as it is when the loop begins. With no query, it yields each
   * element.
   *
   * @example
   * for (const { match } of toolbox.search(/(\d) and/g)) toolbox.replace(`${match[1]} or`)
   */
  *search(query?: string | RegExp): Generator<SearchResult, void, undefined> {
    const snapshot = this.#takeSnapshot()
    // After an inner loop ends, edits apply to the match of the loop around it again.
    const outer =
      this.#current && this.#activeTargets.has(this.#current) ? this.#current : undefined
    for (const [target, result] of this.#targets(snapshot, query)) {
      this.#current = target
      this.#activeTargets.add(target)
      try {
        yield result
      } finally {
        this.#activeTargets.delete(target)
      }
    }
    this.#current = outer
    this.apply()
  }

  /**
   * Removes the current match.
   *
   * @example
   * for (const _ of toolbox.search('one')) toolbox.remove()
   */
  remove(): void {
    this.#currentRequest('remove').replacement = ''
  }

  /**
   * Puts HTML before the current match, or after it with `END`. The HTML is not escaped.
   *
   * @example
   * for (const _ of toolbox.search('one')) toolbox.insert('<sup>1</sup>', HTMLToolbox.END)
   */
  insert(what: string, at: number = HTMLToolbox.BEGIN): void {
    const fragment = parseFragment('What to insert', what)
    const side = isEnd(at) ? 'after' : 'before'
    const request = this.#currentRequest('insert')
    request[side] = [...request[side], fragment]
  }

  /**
   * Replaces the current match with HTML, which is not escaped. The HTML goes into the first node
   * of the match, or into the last with `END`.
   *
   * @example
   * for (const _ of toolbox.search('one')) toolbox.replace('<b>1</b>')
   */
  replace(html: string, at: number = HTMLToolbox.BEGIN): void {
    const replacement = parseFragment('The replacement', html)
    const replacesAtEnd = isEnd(at)
    const request = this.#currentRequest('replace')
    request.replacement = replacement
    request.replacesAtEnd = replacesAtEnd
  }

  /**
   * Wraps the match, in each text node on its own. `<!/>` marks its place in the envelope.
   *
   * @example
   * toolbox.wrap('<span>Number <!/></span>')
   */
  wrap(envelope: string): void {
    if (!this.#envelope || this.#envelope.html !== envelope) this.#envelope = new Envelope(envelope)
    const request = this.#currentRequest('wrap')
    request.envelopes = [...request.envelopes, this.#envelope]
  }

  /**
   * Renames a `Tag`, or puts a `Text` in a new element.
   *
   * @example
   * for (const { start_node } of toolbox.search()) {
   *   if (start_node.name === 'b') toolbox.setTag(start_node, 'strong')
   * }
   */
  setTag(node: ToolboxNode, tag: string): void {
    const { node: element, word } = originOf(node, this.#page)
    const name = checkTagName(tag)
    const hasNoEndTag = VOID.has(name) || this.noCloseTags.includes(name)
    if (word && isText(word.node)) this.#queue.tagWord(word, name, hasNoEndTag)
    if (!element || !isElement(element)) return
    checkRename(element, name)
    this.#queue.setTag(element, name, hasNoEndTag)
  }

  /**
   * Sets an attribute of a `Tag`. The value is text, and is escaped.
   *
   * @example
   * for (const { start_node } of toolbox.search()) {
   *   if (start_node.name === 'a') toolbox.setAttribute(start_node, 'rel', 'nofollow')
   * }
   */
  setAttribute(node: ToolboxNode, attribute: string, value: string): void {
    const { node: element } = originOf(node, this.#page)
    const name = checkAttributeName(attribute)
    if (typeof value !== 'string') throw argumentError('The value', 'a string', value)
    if (element && isElement(element)) this.#queue.setAttribute(element, name, value)
  }

  /**
   * Removes every match.
   *
   * @example
   * toolbox.removeAll(/\[\d+\]/g)
   */
  removeAll(query?: string | RegExp): void {
    this.#forEach(query, () => this.remove())
  }

  /**
   * Replaces every match with HTML. Unlike `replace`, it puts the HTML in the last node of each
   * match unless it is given `BEGIN`.
   *
   * @example
   * toolbox.replaceAll('one two', '<i>three</i>')
   */
  replaceAll(query: string | RegExp | undefined, html: string, at: number = HTMLToolbox.END): void {
    this.#forEach(query, () => this.replace(html, at))
  }

  /**
   * Wraps every match, as `wrap` does.
   *
   * @example
   * toolbox.wrapAll(/\d+/g, '<b><!/></b>')
   */
  wrapAll(query: string | RegExp | undefined, envelope: string): void {
    this.#forEach(query, () => this.wrap(envelope))
  }

  /**
   * Makes the edits that are waiting. Every method that reads the page calls it first.
   *
   * @example
   * for (const _ of toolbox.search('one')) {
   *   toolbox.replace('1')
   *   toolbox.apply()
   * }
   */
  apply(): void {
    if (this.#current && this.#queue.isReplaced(this.#current)) this.#current = undefined
    this.#queue.apply(this.deleteEmpty)
  }

  /**
   * Gives the rendered text, which is what `search` searches.
   *
   * @example
   * new HTMLToolbox('<p>one\n  <b>two</b></p>').getText() // 'one two'
   */
  getText(): string {
    return this.#takeSnapshot().text
  }

  /**
   * Gives the rendered text.
   *
   * @deprecated Use `getText`.
   * @example
   * toolbox.getString() === toolbox.getText() // true
   */
  getString(): string {
    return this.getText()
  }

  /**
   * Gives the page's HTML, with its blocks indented by `indent`. The empty string drops the white
   * space around blocks. With `null`, every byte that was not edited is as it came.
   *
   * @example
   * new HTMLToolbox('<ul><li>one</li></ul>').getHTML('  ') // '<ul>\n  <li>one</li>\n</ul>'
   */
  getHTML(indent: string | null = '\t'): string {
    if (indent !== null && (typeof indent !== 'string' || !isBlank(indent))) {
      throw argumentError('The indent', 'white space or null', indent)
    }
    this.apply()
    return indent === null ? this.#page.html : indentHtml(this.#page.html, indent)
  }

  /**
   * Prints the tree as JSON, for debugging.
   *
   * @example
   * toolbox.printNodes()
   */
  printNodes(nodes: readonly ToolboxNode[] = this.#takeSnapshot().tree.roots): void {
    printNodes(nodes)
  }

  /**
   * Prints the type, `str_index` and value of each node in turn, for debugging.
   *
   * @example
   * toolbox.printTraverse()
   */
  printTraverse(nodes: readonly ToolboxNode[] = this.#takeSnapshot().tree.roots): void {
    printTraverse(nodes)
  }

  /**
   * Applies the waiting edits and renders the page. The last snapshot is reused if neither the page
   * nor the config has changed.
   */
  #takeSnapshot(): Snapshot {
    this.apply()
    const config = readConfig(this)
    const key = JSON.stringify([this.#page.version, config])
    if (this.#snapshot?.key !== key) {
      const layout = renderOptionsOf(config, (input) => this.#tracker.valueOf(input))
      this.#snapshot = { key, snapshot: new Snapshot(this.#page, layout) }
    }
    return this.#snapshot.snapshot
  }

  *#targets(snapshot: Snapshot, query: unknown): Generator<[SearchTarget, SearchResult]> {
    if (query === undefined || query === null) {
      for (const tag of snapshot.tree.tags) {
        const result = { start_node: tag, start_offset: 0, end_node: tag, end_offset: 0 }
        yield [{ node: originOf(tag, this.#page).node! }, result as SearchResult]
      }
      return
    }
    if (!isRegExp(query) && (typeof query !== 'string' || query === '')) {
      throw argumentError('The query', 'a string that is not empty, or a RegExp', query)
    }
    const matcher = checkTextPattern(query)
    const { text } = snapshot
    // With no text, an empty match would have no node to be in.
    for (let from = 0; text !== '' && from <= text.length;) {
      const found = matcher.find(text, from)
      if (!found) return
      const start = found.index
      const end = start + found[0].length
      yield [{ snapshot, start, end }, new LazyResult(snapshot, found)]
      if (!matcher.findsAll) return
      from = start < end ? end : matcher.advance(text, start)
    }
  }

  #forEach(query: string | RegExp | undefined, edit: () => void): void {
    const search = this.search(query)
    while (!search.next().done) edit()
  }

  #currentRequest(method: string): EditRequest {
    if (this.#current) return this.#queue.requestFor(this.#current)
    throw new TypeError(`${method}() needs a match: call it in a loop over search()`)
  }
}

function isEnd(at: unknown): boolean {
  if (at === HTMLToolbox.BEGIN || at === HTMLToolbox.END) return at === HTMLToolbox.END
  throw argumentError('The position', 'HTMLToolbox.BEGIN or HTMLToolbox.END', at)
}

export default HTMLToolbox
