// Presents a page as the tree of nodes that HTMLToolbox has. These nodes are only for reading.
import type { ChildNode, Element, Text } from 'domhandler'
import { argumentError } from '../../api/validate/values'
import { SourceElement } from '../../document/tree/element'
import type { Page } from '../../document/page'
import { firstIndex } from '../../document/ranges'
import { isElement, isParent } from '../../document/tree/traverse'
import type { LocatedRange } from '../../engine/read/plain/locator'
import { RenderedKind, type Rendered, type RenderedNode } from '../../engine/read/plain/renderer'
import type { RenderOptions } from './render'

/** An attribute of a `Tag`. */
export interface ToolboxAttribute {
  /** The attribute's name, in `name.value`. */
  readonly name: { readonly type: 'Text'; readonly value: string }
  /** The attribute's value and its quote. It is undefined if the attribute has no `=`. */
  readonly value: { readonly value: string; readonly quote: string } | undefined
}

/**
 * A node of the toolbox's tree.
 *
 * @example
 * for (const { start_node } of toolbox.search()) console.log(start_node.type, start_node.name)
 */
export interface ToolboxNode {
  /**
   * A `Tag` is an element. A `Text` is a word or a run of white space. A `Sep` is the separator
   * that stands for a start tag or an end tag.
   */
  readonly type: 'Tag' | 'Text' | 'Sep'
  /** The `Tag` that holds this node, or null at the top of the tree. */
  readonly parent: ToolboxNode | null
  /** The name of a `Tag`. A comment is named `!--`, and a doctype `!doctype`. */
  readonly name?: string
  /** The name of a `Tag` as it stands in the source. */
  readonly rawName?: string
  /** The attributes of a `Tag`. */
  readonly attributes?: readonly ToolboxAttribute[]
  /** The children of a `Tag`, between its two separators. */
  readonly body?: readonly ToolboxNode[]
  /** The decoded text of a `Text` or a `Sep`. */
  readonly value?: string
  /** Where a `Text` or a `Sep` starts in the rendered text. */
  readonly str_index?: number
  /** The `Text` or `Sep` before this one. */
  readonly prev?: ToolboxNode
  /** The `Text` or `Sep` after this one. */
  readonly next?: ToolboxNode
}

class Tag implements ToolboxNode {
  readonly type = 'Tag'
  readonly parent: Tag | null
  readonly body: ToolboxNode[] = []
  readonly #page: Page
  readonly #node: ChildNode

  constructor(page: Page, node: ChildNode, parent: Tag | null) {
    this.parent = parent
    this.#page = page
    this.#node = node
  }

  static nodeOf(tag: Tag, page: Page): ChildNode | undefined {
    return tag.#page === page ? tag.#node : undefined
  }

  get name(): string {
    return 'name' in this.#node ? this.#node.name : '!--'
  }

  get rawName(): string {
    const node = this.#node
    if (!isElement(node)) return 'name' in node ? node.data.slice(0, node.name.length) : this.name
    const isLoaded = node instanceof SourceElement && node.name === node.loadedName
    if (!isLoaded || node.start === node.openEnd) return node.name
    return node.source.html.slice(node.start + 1, node.layout.nameEnd)
  }

  get attributes(): ToolboxAttribute[] {
    const node = this.#node
    if (!isElement(node)) return []
    const loaded = node instanceof SourceElement ? node.layout.attributes : []
    return Object.entries(node.attribs).map(([name, value]) => {
      const { quote = '"', valueStart } = loaded.find((one) => one.name === name) ?? {}
      const isBare = valueStart === -1 && value === ''
      return { name: { type: 'Text', value: name }, value: isBare ? undefined : { value, quote } }
    })
  }
}

/** A `Text` or a `Sep`. */
class Leaf implements ToolboxNode {
  readonly type: 'Text' | 'Sep'
  readonly value: string
  readonly str_index: number
  readonly parent: Tag | null
  prev: Leaf | undefined = undefined
  next: Leaf | undefined = undefined
  readonly #page: Page
  /** Where the word lies in the page. It is undefined for a separator. */
  readonly #word: LocatedRange | undefined

  constructor(page: Page, value: string, index: number, parent: Tag | null, word?: LocatedRange) {
    this.type = word ? 'Text' : 'Sep'
    this.value = value
    this.str_index = index
    this.parent = parent
    this.#page = page
    this.#word = word
  }

  static isIn(leaf: Leaf, page: Page): boolean {
    return leaf.#page === page
  }

  static wordOf(leaf: Leaf): LocatedRange | undefined {
    return leaf.#word
  }
}

/**
 * Gives what a toolbox node stands for in the page: a node for a `Tag`, a word for a `Text`, and
 * neither for a `Sep`. It throws for a node of another toolbox.
 */
export function originOf(given: unknown, page: Page): { node?: ChildNode; word?: LocatedRange } {
  const node = given instanceof Tag && Tag.nodeOf(given, page)
  if (node) return { node }
  if (given instanceof Leaf && Leaf.isIn(given, page)) return { word: Leaf.wordOf(given) }
  throw argumentError('The node', "one from this toolbox's search()", given)
}

const WORDS = /([\t\n\f\r ]+)|[^\t\n\f\r ]+/g
const WORDS_AT_NBSP = /([\t\n\f\r \xa0]+)|[^\t\n\f\r \xa0]+/g

/** The toolbox's nodes for one rendering of a page. */
export class NodeTree {
  readonly roots: ToolboxNode[] = []
  /** Every `Tag` of the tree, in document order. */
  readonly tags: ToolboxNode[] = []
  private readonly page: Page
  private readonly text: string
  private readonly separators: Leaf[] = []
  private readonly words = new Map<ChildNode, Leaf[]>()
  private parent: Tag | null = null
  private last: Leaf | undefined = undefined

  constructor(page: Page, { text, nodes }: Rendered, options: RenderOptions) {
    this.page = page
    this.text = text
    for (const rendered of nodes) {
      const { kind, node, start } = rendered
      if (kind === RenderedKind.Open || kind === RenderedKind.Close) {
        const { name } = node as Element
        const separator = options.lineBreaks.has(name) ? '' : options.separatorOf(name)
        if (kind === RenderedKind.Open) this.parent = this.addTag(node)
        this.separators.push(this.addLeaf(separator, start))
        if (kind === RenderedKind.Close) this.parent = this.parent!.parent
      } else if (kind !== RenderedKind.Other) {
        this.addWords(rendered, options.foldsNbsp ? WORDS_AT_NBSP : WORDS)
      } else if (!('name' in node) || node.name === '!doctype') {
        this.addTag(node)
      }
    }
  }

  /** Gives the word that holds this offset of a node's text, and the offset in that word. */
  wordAt(node: ChildNode, offset: number): [ToolboxNode, number] {
    const words = this.words.get(node)!
    const next = firstIndex(0, words.length, (index) => Leaf.wordOf(words[index])!.start > offset)
    const word = words[next - 1]
    return [word, offset - Leaf.wordOf(word)!.start]
  }

  /** Gives the separator that holds this offset of the rendered text, and the offset in it. */
  separatorAt(offset: number): [ToolboxNode, number] {
    const { separators } = this
    const next = firstIndex(0, separators.length, (index) => separators[index].str_index > offset)
    const separator = separators[next - 1]
    return [separator, offset - separator.str_index]
  }

  private addTag(node: ChildNode): Tag {
    const tag = new Tag(this.page, node, this.parent)
    this.tags.push(tag)
    this.append(tag)
    return tag
  }

  private addWords({ node, start, end }: RenderedNode, pattern: RegExp): void {
    const data = isParent(node) ? '\n' : (node as Text).data
    const words: Leaf[] = []
    let offset = start
    for (const { 0: value, 1: space, index } of data.matchAll(pattern)) {
      const word = { node: node as Text, start: index, end: index + value.length, isShown: true }
      words.push(this.addLeaf(value, Math.min(offset, end), word))
      offset += space ? Number(this.text[offset] === ' ') : value.length
    }
    this.words.set(node, words)
  }

  private addLeaf(value: string, index: number, word?: LocatedRange): Leaf {
    const leaf = new Leaf(this.page, value, index, this.parent, word)
    leaf.prev = this.last
    if (this.last) this.last.next = leaf
    this.append(leaf)
    this.last = leaf
    return leaf
  }

  private append(node: ToolboxNode): void {
    const siblings = this.parent?.body ?? this.roots
    siblings.push(node)
  }
}

const PRINTED_FIELDS = [
  'type',
  'name',
  'rawName',
  'attributes',
  'value',
  'quote',
  'str_index',
  'body',
]

export function printNodes(nodes: readonly ToolboxNode[]): void {
  console.log(JSON.stringify(nodes, PRINTED_FIELDS, 2))
}

/** Prints each node in document order. A `Tag` is printed both before and after its body. */
export function printTraverse(nodes: readonly ToolboxNode[]): void {
  const waiting = nodes.map((node) => ({ node, isLeaving: false })).reverse()
  while (waiting.length > 0) {
    const { node, isLeaving } = waiting.pop()!
    console.log(node.type, node.str_index, node.value)
    if (isLeaving || !node.body) continue
    waiting.push({ node, isLeaving: true })
    for (const child of node.body.toReversed()) waiting.push({ node: child, isLeaving: false })
  }
}
