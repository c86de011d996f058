import { Element, type AnyNode, type ChildNode, type Text } from 'domhandler'
import { Cutter } from '../document/tree/cutter'
import { Syntax } from '../document/syntax/decode'
import { SourceElement } from '../document/tree/element'
import type { SourceRange } from '../document/tree/nodes'
import { syntaxIn } from '../document/tree/places'
import { SourceText } from '../document/tree/text'
import { following, isElement, isParent, isText, shallowCopy } from '../document/tree/traverse'
import { closedCopy, isEmpty, whyEndless } from './closing'
import type { Dialect, HoledAttribute, Part } from './part'
import { addRawParts } from './raw-parts'
import { placeRaws, type Raws } from './raw-places'
import { StencilTree } from './stencil-tree'
import { codeOnElement, holdsCode, isScriptUrl, urlKindOf, type Schemes } from './urls'

/** Quotes markup for an error message. */
function describeMarkup(literals: readonly string[], raws: Raws): string {
  const markup = literals.reduce((text, literal, at) => text + (raws[at - 1] ?? '${…}') + literal)
  return JSON.stringify(markup.length > 120 ? `${markup.slice(0, 120)}…` : markup)
}

/** Parses markup with a hole between each two literals. Throws if a hole is in an unsafe place. */
export function parseTemplate(
  literals: readonly string[],
  raws: Raws,
  dialect: Dialect,
): StencilTree {
  return new TemplateParser(literals, raws, dialect).parse()
}

/** A template that copies the caller's nodes as they are now. */
export function templateOfNodes(nodes: readonly AnyNode[]): StencilTree {
  const parts: Part[] = []
  // By `children`, since `new Element(name, {}, children)` sets no `parent` or `next` on them.
  const left = nodes.map((node): [AnyNode, number] => [node, -1]).reverse()
  for (let next; (next = left.pop());) {
    const [node, parent] = next
    const isRoot = (node.type as string) === 'root' || SourceElement.isRoot(node)
    const index = isRoot ? parent : parts.length
    if (isParent(node)) for (const child of node.children.toReversed()) left.push([child, index])
    // A stray tag could end an element at the place where the copy goes.
    if (isSlot(node)) parts.push({ parent, what: 'content' })
    else if (!isRoot && (node.type as string) !== 'directive') {
      parts.push({ parent, what: shallowCopy(node as ChildNode) })
    }
  }
  return new StencilTree(parts, 'node')
}

/** `<!/>`, which other parsers read as a directive or a comment. */
function isSlot(node: AnyNode): boolean {
  return !isText(node) && 'data' in node && /^!?\/$/.test(node.data)
}

class TemplateParser {
  private readonly literals: readonly string[]
  private readonly raws: Raws
  private readonly xml: boolean
  private readonly schemes: Schemes
  private readonly parts: Part[] = []
  /** Holes are marked with letters, so that one in a tag's name is parsed as part of the name. */
  private readonly mark: string
  private readonly holes: RegExp
  private holesPlaced = 0

  constructor(literals: readonly string[], raws: Raws, { xml, schemes = [] }: Dialect) {
    this.literals = literals
    this.raws = raws
    this.xml = xml
    this.schemes = schemes
    const lower = [...literals, ...raws].join(' ').toLowerCase()
    let mark = 'zqhole'
    while (lower.includes(mark)) mark += 'q'
    this.mark = mark
    this.holes = new RegExp(`${mark}(\\d+)z`, 'g')
  }

  parse(): StencilTree {
    const { literals, raws, mark, parts } = this
    const { root, holes, breaksOut } = placeRaws(literals, raws, mark, this.xml)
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
        indexes.set(node, isEmpty(node) ? parent : parts.length)
        parts.push({ parent, attributes: this.holedAttributes(node), what: this.detach(node) })
      } else {
        if (isParent(node)) indexes.set(node, parts.length)
        else this.checkLeaf((node as unknown as { spelled: SourceRange }).spelled, node)
        parts.push({ parent, what: isSlot(node) ? 'content' : node })
      }
    }
    if (this.holesPlaced < holes) this.refuseHole('a repeated attribute or an end tag')
    return new StencilTree(parts, describeMarkup(literals, raws))
  }

  private refuse(reason: string): never {
    throw new TypeError(`The markup ${describeMarkup(this.literals, this.raws)} ${reason}`)
  }

  private refuseHole(place: string): never {
    this.refuse(
      `has a value or token in ${place}; they may stand only in text and ordinary attributes`,
    )
  }

  private checkLeaf({ data, isClosed }: SourceRange, node: ChildNode): void {
    if (!isClosed) this.refuse('ends inside a tag or a comment')
    const isComment = (node.type as string) === 'comment'
    if (data.includes(this.mark)) this.refuseHole(isComment ? 'a comment' : 'a tag name')
    if (!isComment && !isSlot(node)) this.refuse(`has a stray <${data}>`)
  }

  private addText(node: Text, parent: number): void {
    const cutter = new Cutter(node)
    const literal = {
      push: (piece: Text): unknown =>
        this.parts.push({ parent, what: this.xml ? SourceText.of(piece.data) : piece }),
    }
    if (!node.data.includes(this.mark)) return void literal.push(node)
    const holder = isElement(node.parent!) ? node.parent : node.parent!.parent
    const name = holder && isElement(holder) ? holder.name : ''
    const isCode = syntaxIn(node.parent, this.xml) === Syntax.Raw || holdsCode(name)
    const place = { holder: node.parent!, parent, xml: this.xml }
    let done = 0
    for (const { 0: hole, 1: number, index } of node.data.matchAll(this.holes)) {
      cutter.cut(done, index, literal)
      const raw = this.raws[Number(number)]
      if (raw !== undefined) addRawParts(this.parts, raw, place, (reason) => this.refuse(reason))
      else if (isCode) this.refuseHole(`<${name}>`)
      else this.parts.push({ parent, what: Number(number) })
      this.holesPlaced++
      done = index + hole.length
    }
    cutter.cut(done, node.data.length, literal)
  }

  private holedAttributes(element: SourceElement): HoledAttribute[] | undefined {
    if (element.name.includes(this.mark)) this.refuseHole('a tag name')
    const holed: HoledAttribute[] = []
    for (const [name, value] of Object.entries(element.attribs)) {
      if (name.includes(this.mark)) this.refuseHole("an attribute's name")
      if (!value.includes(this.mark)) continue
      const pieces = value.split(this.holes)
      const literals = pieces.filter((_, index) => index % 2 === 0)
      const values = pieces.filter((_, index) => index % 2 === 1).map(Number)
      const code = codeOnElement(element, name)
      if (code) this.refuseHole(code)
      const kind = urlKindOf(element, name)
      if (kind && isScriptUrl(literals[0])) this.refuseHole('a script URL')
      holed.push({ name, kind, schemes: this.schemes, literals, values })
      this.holesPlaced += values.length
    }
    return holed.length > 0 ? holed : undefined
  }

  private detach(element: SourceElement): Element {
    const { name, start, openEnd, namespace } = element
    const reason = whyEndless(element)
    if (reason) this.refuse(reason)
    if (start === openEnd) this.refuse(`has a misnested or stray tag of <${name}>`)
    if (!this.xml) return closedCopy(element)
    return Object.assign(new Element(name, element.attribs), { namespace })
  }
}
