// Makes a stencil's tree from markup or from the caller's nodes. Markup is refused if a value could
// become a tag or code in it, or if it is unfinished.
import { Element, type AnyNode, type ChildNode, type Text } from 'domhandler'
import { Cutter } from '../document/tree/cutter'
import { Syntax } from '../document/syntax/decode'
import { SourceElement } from '../document/tree/element'
import type { SourceRange } from '../document/tree/nodes'
import { syntaxIn } from '../document/tree/places'
import { SourceText } from '../document/tree/text'
import { following, isElement, isParent, isText, shallowCopy } from '../document/tree/traverse'
import { closedCopy, isEmptyElement, whyUnclosable } from './close-element'
import type { MarkupOptions, StencilAttribute, StencilNode } from './stencil-node'
import { addRawNodes } from './raw-nodes'
import { placeRawMarkup, type RawMarkups } from './raw-placement'
import { StencilTree } from './stencil-tree'
import { describeCodeOnElement, isCodeElement, isScriptUrl, urlKindOf, type Schemes } from './urls'

/** Quotes markup for an error message. */
function describeMarkup(literals: readonly string[], raws: RawMarkups): string {
  const markup = literals.reduce((text, literal, at) => text + (raws[at - 1] ?? '${…}') + literal)
  return JSON.stringify(markup.length > 120 ? `${markup.slice(0, 120)}…` : markup)
}

/**
 * Parses markup that has a hole between each two literals. Throws if a hole is in an unsafe place.
 */
export function parseStencil(
  literals: readonly string[],
  raws: RawMarkups,
  dialect: MarkupOptions,
): StencilTree {
  return new StencilParser(literals, raws, dialect).parse()
}

/**
 * Makes a tree from copies of the caller's nodes, so later changes to those nodes don't affect it.
 */
export function stencilTreeOfNodes(nodes: readonly AnyNode[]): StencilTree {
  const stencilNodes: StencilNode[] = []
  // The walk follows `children`, because `new Element(name, {}, children)` sets no `parent` or
  // `next` on the children.
  const pending = nodes.map((node): [AnyNode, number] => [node, -1]).reverse()
  while (pending.length > 0) {
    const [node, parent] = pending.pop()!
    const isRoot = (node.type as string) === 'root' || SourceElement.isRoot(node)
    const index = isRoot ? parent : stencilNodes.length
    if (isParent(node)) for (const child of node.children.toReversed()) pending.push([child, index])
    // Directives are dropped, since a stray tag could end an element around the copy.
    if (isSlot(node)) stencilNodes.push({ parent, payload: 'content' })
    else if (!isRoot && (node.type as string) !== 'directive') {
      stencilNodes.push({ parent, payload: shallowCopy(node as ChildNode) })
    }
  }
  return new StencilTree(stencilNodes, 'node')
}

/**
 * Whether the node is `<!/>`, the slot for the wrapped text. Other parsers read it as a directive
 * or a comment.
 */
function isSlot(node: AnyNode): boolean {
  return !isText(node) && 'data' in node && /^!?\/$/.test(node.data)
}

class StencilParser {
  private readonly literals: readonly string[]
  private readonly raws: RawMarkups
  private readonly xml: boolean
  private readonly schemes: Schemes
  private readonly stencilNodes: StencilNode[] = []
  /**
   * The letters that stand for a hole while the markup is parsed. With letters, a hole in a tag's
   * name is parsed as part of that name, where it can be detected.
   */
  private readonly marker: string
  private readonly holePattern: RegExp
  private holesPlaced = 0

  constructor(literals: readonly string[], raws: RawMarkups, { xml, schemes = [] }: MarkupOptions) {
    this.literals = literals
    this.raws = raws
    this.xml = xml
    this.schemes = schemes
    const lowerCaseMarkup = [...literals, ...raws].join(' ').toLowerCase()
    let marker = 'zqhole'
    while (lowerCaseMarkup.includes(marker)) marker += 'q'
    this.marker = marker
    this.holePattern = new RegExp(`${marker}(\\d+)z`, 'g')
  }

  parse(): StencilTree {
    const { literals, raws, marker, stencilNodes } = this
    const { root, holeCount, breaksOut } = placeRawMarkup(literals, raws, marker, this.xml)
    if (breaksOut) {
      this.refuse(
        'has an html.raw() that ends the tag, attribute, comment or raw text that it is in',
      )
    }
    const indexes = new Map<AnyNode | null, number>()
    for (let node = following(root, root); node; node = following(node, root)) {
      const parent = indexes.get(node.parent) ?? -1
      if (isText(node)) {
        this.addText(node, parent)
      } else if (node instanceof SourceElement) {
        indexes.set(node, isEmptyElement(node) ? parent : stencilNodes.length)
        stencilNodes.push({
          parent,
          attributes: this.attributesWithHoles(node),
          payload: this.detachedCopy(node),
        })
      } else {
        if (isParent(node)) indexes.set(node, stencilNodes.length)
        else {
          this.checkCommentOrDirective(
            (node as unknown as { sourceRange: SourceRange }).sourceRange,
            node,
          )
        }
        stencilNodes.push({ parent, payload: isSlot(node) ? 'content' : node })
      }
    }
    // The parser drops repeated attributes and the attributes of end tags, along with their holes.
    if (this.holesPlaced < holeCount) this.refuseHole('a repeated attribute or an end tag')
    return new StencilTree(stencilNodes, describeMarkup(literals, raws))
  }

  private refuse(reason: string): never {
    throw new TypeError(`The markup ${describeMarkup(this.literals, this.raws)} ${reason}`)
  }

  private refuseHole(place: string): never {
    this.refuse(
      `has a value or token in ${place}; they may stand only in text and ordinary attributes`,
    )
  }

  /** Accepts only a finished comment that has no hole in it, or the slot `<!/>`. */
  private checkCommentOrDirective({ data, isClosed }: SourceRange, node: ChildNode): void {
    if (!isClosed) this.refuse('ends inside a tag or a comment')
    const isComment = (node.type as string) === 'comment'
    if (data.includes(this.marker)) this.refuseHole(isComment ? 'a comment' : 'a tag name')
    if (!isComment && !isSlot(node)) this.refuse(`has a stray <${data}>`)
  }

  /** Adds a text node, split at its holes into literal text, values and raw markup. */
  private addText(node: Text, parent: number): void {
    const cutter = new Cutter(node)
    const literal = {
      push: (text: Text): unknown =>
        this.stencilNodes.push({ parent, payload: this.xml ? SourceText.of(text.data) : text }),
    }
    if (!node.data.includes(this.marker)) {
      literal.push(node)
      return
    }
    const holder = isElement(node.parent!) ? node.parent : node.parent!.parent
    const name = holder && isElement(holder) ? holder.name : ''
    const isCode = syntaxIn(node.parent, this.xml) === Syntax.Raw || isCodeElement(name)
    const place = { holder: node.parent!, parent, xml: this.xml }
    let done = 0
    for (const { 0: hole, 1: number, index } of node.data.matchAll(this.holePattern)) {
      cutter.cut(done, index, literal)
      const raw = this.raws[Number(number)]
      if (raw !== undefined) {
        addRawNodes(this.stencilNodes, raw, place, (reason) => this.refuse(reason))
      } else if (isCode) this.refuseHole(`<${name}>`)
      else this.stencilNodes.push({ parent, payload: Number(number) })
      this.holesPlaced++
      done = index + hole.length
    }
    cutter.cut(done, node.data.length, literal)
  }

  /** Lists the attributes whose values have holes. Throws if such a value could become code. */
  private attributesWithHoles(element: SourceElement): StencilAttribute[] | undefined {
    if (element.name.includes(this.marker)) this.refuseHole('a tag name')
    const attributes: StencilAttribute[] = []
    for (const [name, value] of Object.entries(element.attribs)) {
      if (name.includes(this.marker)) this.refuseHole("an attribute's name")
      if (!value.includes(this.marker)) continue
      const split = value.split(this.holePattern)
      const literals = split.filter((_, index) => index % 2 === 0)
      const values = split.filter((_, index) => index % 2 === 1).map(Number)
      const code = describeCodeOnElement(element, name)
      if (code) this.refuseHole(code)
      const kind = urlKindOf(element, name)
      if (kind && isScriptUrl(literals[0])) this.refuseHole('a script URL')
      attributes.push({ name, kind, schemes: this.schemes, literals, values })
      this.holesPlaced += values.length
    }
    return attributes.length > 0 ? attributes : undefined
  }

  /** Copies an element without its children. Throws if it is stray or cannot be closed. */
  private detachedCopy(element: SourceElement): Element {
    const { name, start, openEnd, namespace } = element
    const reason = whyUnclosable(element)
    if (reason) this.refuse(reason)
    if (start === openEnd) this.refuse(`has a misnested or stray tag of <${name}>`)
    if (!this.xml) return closedCopy(element)
    return Object.assign(new Element(name, element.attribs), { namespace })
  }
}
