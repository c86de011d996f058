// Spells a hast tree as HTML, and notes which node each stretch of that stands for. Only a parser
// can say what raw nodes open and close, and this way the engine reads the page that a browser gets.
import { RAW_TEXT } from '../../document/syntax/raw-text'
import { VOID } from '../../document/tree/places'
import { escapeValue } from '../../document/write/escape'
import { holderOf, isMdxElement, type HastNode } from './nodes'
import { attributesOf, type Attribute } from './properties'

export const enum Kind {
  Text,
  StartTag,
  EndTag,
  /** An element with no end tag. */
  Void,
  /** A node that is never edited: raw HTML, a comment, an expression, or one of an unknown type. */
  Fixed,
  /** A tag that is there only for the engine. */
  Hint,
}

/** The stretch of the HTML from `start` to `end`. */
export interface Item {
  kind: Kind
  readonly node: HastNode
  readonly parent: HastNode | undefined
  readonly start: number
  readonly end: number
  /** The element's name, where a neutral one is spelled in its place. */
  readonly name?: string
  readonly attributes?: readonly Attribute[]
}

export interface Spelling {
  readonly html: string
  /** In order, and with no gap between them. */
  readonly items: readonly Item[]
}

/** For elements that must nest just as they stand in the tree: no parser has a rule for this name. */
const NEUTRAL = 'fibrio-node'
/** What an expression reads as, for a transform. */
const OBJECT = '\ufffc'
const TAG_NAME = /^[a-z][^\s/>\0]*$/i
const ATTRIBUTE_NAME = /^[^\s/>="'<\0]+$/

const escape = (text: string): string => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')

export const unescape = (spelling: string): string =>
  spelling.replaceAll('&lt;', '<').replaceAll('&amp;', '&')

export function spell(tree: HastNode): Spelling {
  return new Speller(tree)
}

class Speller implements Spelling {
  html = ''
  readonly items: Item[] = []
  /** What is still to do, last first. A tree may be too deep for recursion. */
  private readonly jobs: (() => void)[] = []

  constructor(tree: HastNode) {
    if (tree.type === 'root') this.planChildren(tree, false)
    else this.visit(tree, undefined, false)
    for (let job; (job = this.jobs.pop());) job()
  }

  private planChildren(parent: HastNode, isSvg: boolean): void {
    for (const child of (holderOf(parent).children ?? []).toReversed()) {
      this.jobs.push(() => this.visit(child, parent, isSvg))
    }
  }

  private visit(node: HastNode, parent: HastNode | undefined, isSvg: boolean): void {
    if (node.type === 'element' || isMdxElement(node)) this.element(node, parent, isSvg)
    else if (node.type === 'text' && node.value)
      this.add(escape(node.value), Kind.Text, node, parent)
    else this.add(fixedSpelling(node), Kind.Fixed, node, parent)
  }

  private element(node: HastNode, parent: HastNode | undefined, isInSvg: boolean): void {
    const own = node.tagName ?? node.name ?? NEUTRAL
    const isSvg = isInSvg || own === 'svg'
    const isMdx = isMdxElement(node)
    const isNeutral = isMdx ? !/^(svg|math)$/.test(own) : RAW_TEXT.has(own) || !TAG_NAME.test(own)
    const tag = isNeutral ? NEUTRAL : own
    const attributes = attributesOf(node, isSvg).filter(({ name }) => ATTRIBUTE_NAME.test(name))
    const pairs = attributes.map(({ name, value }) => ` ${name}="${escapeValue(value, '"')}"`)
    const opening = `<${tag}${pairs.join('')}`
    if (VOID.has(tag) && !node.children?.length) {
      return this.add(`${opening}/>`, Kind.Void, node, parent, { attributes })
    }
    const name = isNeutral ? own : undefined
    this.add(`${opening}>`, Kind.StartTag, node, parent, { attributes, name })
    this.jobs.push(() => this.add(`</${tag}>`, Kind.EndTag, node, parent))
    if (isLinkComponent(node)) {
      this.add('<a>', Kind.Hint, node, parent)
      this.jobs.push(() => this.add('</a>', Kind.Hint, node, parent))
    }
    this.planChildren(node, isSvg && own !== 'foreignObject')
  }

  private add(
    spelling: string,
    kind: Kind,
    node: HastNode,
    parent: HastNode | undefined,
    more?: Partial<Item>,
  ): void {
    const start = this.html.length
    this.html += spelling
    this.items.push({ kind, node, parent, start, end: this.html.length, ...more })
  }
}

function fixedSpelling({ type, value = '' }: HastNode): string {
  if (type === 'raw' || type === 'text') return value
  if (type === 'doctype') return '<!doctype html>'
  return type === 'comment' || type === 'mdxjsEsm' ? '<!---->' : OBJECT
}

/** Such as `<Link to="/tea">`. It will be an `a`, and React fails to hydrate a link in a link. */
function isLinkComponent({ name, attributes = [] }: HastNode): boolean {
  if (!name || !/^[A-Z]|\./.test(name)) return false
  return attributes.some((attribute) => attribute.name === 'href' || attribute.name === 'to')
}
