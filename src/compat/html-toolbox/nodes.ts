// The page in the shape that HTMLToolbox gives its nodes. They are for reading only.
import type { ChildNode, Element, Text } from 'domhandler'
import { argumentError } from '../../api/validate/values'
import { SourceElement } from '../../document/tree/element'
import type { Page } from '../../document/page'
import { isElement, isParent } from '../../document/tree/traverse'
import { countWhile, type LocatedRange } from '../../engine/read/plain/locator'
import { RenderedKind, type Rendered, type RenderedNode } from '../../engine/read/plain/renderer'
import type { Layout } from './render'

export interface ToolboxAttribute {
  readonly name: { readonly type: 'Text'; readonly value: string }
  /** Undefined if the attribute has no `=`. */
  readonly value: { readonly value: string; readonly quote: string } | undefined
}

/** An element, a word or a run of white space, or the separator that stands for a tag. */
export interface ToolboxNode {
  readonly type: 'Tag' | 'Text' | 'Sep'
  readonly parent: ToolboxNode | null
  /** Of a `Tag`. A comment is named `!--`, and a doctype `!doctype`. */
  readonly name?: string
  readonly rawName?: string
  readonly attributes?: readonly ToolboxAttribute[]
  /** Of a `Tag`: its children, between its two separators. */
  readonly body?: readonly ToolboxNode[]
  /** Of a `Text` or a `Sep`, decoded. */
  readonly value?: string
  /** Where a `Text` or a `Sep` starts in the rendered text. */
  readonly str_index?: number
  /** The `Text` or `Sep` before this one. */
  readonly prev?: ToolboxNode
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

class Leaf implements ToolboxNode {
  readonly type: 'Text' | 'Sep'
  readonly value: string
  readonly str_index: number
  readonly parent: Tag | null
  prev: Leaf | undefined = undefined
  next: Leaf | undefined = undefined
  readonly #page: Page
  /** Undefined for a separator. */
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

/** What a node stands for in the page: one of its nodes, a word, or for a separator, neither. */
export function originOf(given: unknown, page: Page): { node?: ChildNode; word?: LocatedRange } {
  const node = given instanceof Tag && Tag.nodeOf(given, page)
  if (node) return { node }
  if (given instanceof Leaf && Leaf.isIn(given, page)) return { word: Leaf.wordOf(given) }
  throw argumentError('The node', "one from this toolbox's search()", given)
}

const WORDS = /([\t\n\f\r ]+)|[^\t\n\f\r ]+/g
const WORDS_AT_NBSP = /([\t\n\f\r \xa0]+)|[^\t\n\f\r \xa0]+/g

export class NodeTree {
  readonly roots: ToolboxNode[] = []
  /** In document order. */
  readonly tags: ToolboxNode[] = []
  private readonly page: Page
  private readonly text: string
  private readonly separators: Leaf[] = []
  private readonly words = new Map<ChildNode, Leaf[]>()
  private parent: Tag | null = null
  private last: Leaf | undefined = undefined

  constructor(page: Page, { text, nodes: spans }: Rendered, layout: Layout) {
    this.page = page
    this.text = text
    for (const span of spans) {
      const { kind, node, start } = span
      if (kind === RenderedKind.Open || kind === RenderedKind.Close) {
        const { name } = node as Element
        const separator = layout.lineBreaks.has(name) ? '' : layout.separatorOf(name)
        if (kind === RenderedKind.Open) this.parent = this.addTag(node)
        this.separators.push(this.addLeaf(separator, start))
        if (kind === RenderedKind.Close) this.parent = this.parent!.parent
      } else if (kind !== RenderedKind.Other) {
        this.addWords(span, layout.foldsNbsp ? WORDS_AT_NBSP : WORDS)
      } else if (!('name' in node) || node.name === '!doctype') {
        this.addTag(node)
      }
    }
  }

  /** The word that holds this offset of a node's text, and the offset in that word. */
  wordAt(node: ChildNode, offset: number): [ToolboxNode, number] {
    const words = this.words.get(node)!
    const word = words[countWhile(words, (one) => Leaf.wordOf(one)!.start <= offset) - 1]
    return [word, offset - Leaf.wordOf(word)!.start]
  }

  /** The separator that holds this offset of the rendered text, and the offset in it. */
  separatorAt(offset: number): [ToolboxNode, number] {
    const { separators } = this
    const separator = separators[countWhile(separators, (one) => one.str_index <= offset) - 1]
    return [separator, offset - separator.str_index]
  }

  private addTag(node: ChildNode): Tag {
    const tag = new Tag(this.page, node, this.parent)
    this.tags.push(tag)
    ;(this.parent?.body ?? this.roots).push(tag)
    return tag
  }

  private addWords({ node, start, end }: RenderedNode, pattern: RegExp): void {
    const data = isParent(node) ? '\n' : (node as Text).data
    const words: Leaf[] = []
    let at = start
    for (const { 0: value, 1: space, index } of data.matchAll(pattern)) {
      const word = { node: node as Text, start: index, end: index + value.length, isShown: true }
      words.push(this.addLeaf(value, Math.min(at, end), word))
      at += space ? Number(this.text[at] === ' ') : value.length
    }
    this.words.set(node, words)
  }

  private addLeaf(value: string, index: number, word?: LocatedRange): Leaf {
    const leaf = new Leaf(this.page, value, index, this.parent, word)
    leaf.prev = this.last
    if (this.last) this.last.next = leaf
    ;(this.parent?.body ?? this.roots).push(leaf)
    return (this.last = leaf)
  }
}
