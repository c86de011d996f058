// Serializes a hast tree as HTML, and notes which node each segment of that HTML stands for. Only a
// parser can say what raw nodes open and close. This way the engine reads the page that a browser gets.
import { RAW_TEXT } from '../../document/syntax/raw-text'
import { VOID } from '../../document/tree/places'
import { escapeValue } from '../../document/write/escape'
import { childHolderOf, isMdxElement, type HastNode } from './nodes'
import { attributesOf, type Attribute } from './properties'

export const enum SegmentKind {
  Text,
  StartTag,
  EndTag,
  /** An element with no end tag. */
  Void,
  /** A node that is never edited: raw HTML, a comment, an expression, or one of an unknown type. */
  ReadOnly,
  /** A tag that has no node of its own, and is there only for the engine to see. */
  Synthetic,
}

/** A range of the HTML that stands for one node, or for one tag of an element. */
export interface Segment {
  kind: SegmentKind
  readonly node: HastNode
  readonly parent: HastNode | undefined
  readonly start: number
  readonly end: number
  /** The element's name, if `NEUTRAL_NAME` is serialized in its place. */
  readonly name?: string
  readonly attributes?: readonly Attribute[]
}

export interface SerializedTree {
  readonly html: string
  /** The segments are in order, and have no gap between them. */
  readonly segments: readonly Segment[]
}

/** No parser has a rule for this name, so elements that are given it nest just as in the tree. */
const NEUTRAL_NAME = 'fibrio-node'
/** A transform sees this character in the place of an expression. */
const OBJECT_REPLACEMENT = '\ufffc'
const TAG_NAME = /^[a-z][^\s/>\0]*$/i
const ATTRIBUTE_NAME = /^[^\s/>="'<\0]+$/

export const escapeText = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;')

/** Undoes `escapeText`. */
export const unescapeText = (raw: string): string =>
  raw.replaceAll('&lt;', '<').replaceAll('&amp;', '&')

export function serializeTree(tree: HastNode): SerializedTree {
  return new TreeSerializer(tree)
}

class TreeSerializer implements SerializedTree {
  html = ''
  readonly segments: Segment[] = []
  /** A stack of the work that is left, since a tree may be too deep for recursion. */
  private readonly jobs: (() => void)[] = []

  constructor(tree: HastNode) {
    this.visit(tree, undefined, false)
    while (this.jobs.length > 0) this.jobs.pop()!()
  }

  private pushChildren(parent: HastNode, isSvg: boolean): void {
    for (const child of (childHolderOf(parent).children ?? []).toReversed()) {
      this.jobs.push(() => this.visit(child, parent, isSvg))
    }
  }

  private visit(node: HastNode, parent: HastNode | undefined, isSvg: boolean): void {
    // A root has no tags. Shiki nests one in the tree for each code block, and the rebuilt tree has
    // that root's children in its place.
    if (node.type === 'root') this.pushChildren(node, isSvg)
    else if (node.type === 'element' || isMdxElement(node)) this.visitElement(node, parent, isSvg)
    else if (node.type === 'text' && node.value)
      this.add(escapeText(node.value), SegmentKind.Text, node, parent)
    else this.add(htmlOfReadOnly(node), SegmentKind.ReadOnly, node, parent)
  }

  private visitElement(node: HastNode, parent: HastNode | undefined, isInSvg: boolean): void {
    const ownName = node.tagName ?? node.name ?? NEUTRAL_NAME
    const isSvg = isInSvg || ownName === 'svg'
    const isMdx = isMdxElement(node)
    const isNeutral = isMdx
      ? !/^(svg|math)$/.test(ownName)
      : RAW_TEXT.has(ownName) || !TAG_NAME.test(ownName)
    const tag = isNeutral ? NEUTRAL_NAME : ownName
    const attributes = attributesOf(node, isSvg).filter(({ name }) => ATTRIBUTE_NAME.test(name))
    const pairs = attributes.map(({ name, value }) => ` ${name}="${escapeValue(value, '"')}"`)
    const opening = `<${tag}${pairs.join('')}`
    if (VOID.has(tag) && !node.children?.length) {
      return this.add(`${opening}/>`, SegmentKind.Void, node, parent, { attributes })
    }
    const name = isNeutral ? ownName : undefined
    this.add(`${opening}>`, SegmentKind.StartTag, node, parent, { attributes, name })
    this.jobs.push(() => this.add(`</${tag}>`, SegmentKind.EndTag, node, parent))
    if (isLinkComponent(node)) {
      this.add('<a>', SegmentKind.Synthetic, node, parent)
      this.jobs.push(() => this.add('</a>', SegmentKind.Synthetic, node, parent))
    }
    this.pushChildren(node, isSvg && ownName !== 'foreignObject')
  }

  private add(
    html: string,
    kind: SegmentKind,
    node: HastNode,
    parent: HastNode | undefined,
    details?: Partial<Segment>,
  ): void {
    const start = this.html.length
    this.html += html
    this.segments.push({ kind, node, parent, start, end: this.html.length, ...details })
  }
}

function htmlOfReadOnly({ type, value = '' }: HastNode): string {
  if (type === 'raw' || type === 'text') return value
  if (type === 'doctype') return '<!doctype html>'
  return type === 'comment' || type === 'mdxjsEsm' ? '<!---->' : OBJECT_REPLACEMENT
}

/** A component such as `<Link to="/tea">` renders an `a`, and React fails to hydrate a link in a link. */
function isLinkComponent({ name, attributes = [] }: HastNode): boolean {
  if (!name || !/^[A-Z]|\./.test(name)) return false
  return attributes.some((attribute) => attribute.name === 'href' || attribute.name === 'to')
}
