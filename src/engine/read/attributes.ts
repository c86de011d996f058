// Attribute values as contexts. Each is edited as a text node of its own, outside the tree.
import { CDATA, type Element, type Text } from 'domhandler'
import { nameSet } from '../../document/syntax/chars'
import { decode, Syntax } from '../../document/syntax/decode'
import { SourceElement } from '../../document/tree/element'
import { append } from '../../document/tree/nodes'
import { Source } from '../../document/source'
import { piecesOf } from '../../document/template/escape'
import { rememberedRawValue, rawValueInTemplate } from '../../document/write/start-tag'
import { SourceText } from '../../document/tree/text'
import { after, following, isElement } from '../../document/tree/traverse'
import { codeOnElement, isScriptUrl, urlKindOf } from '../../markup/urls'
import { ContextCollector, type Context } from './contexts'
import { AVOIDED, SEALED, type RoleOf } from './rules'
import type { Range } from '../../document/ranges'

export interface AttributeContext extends Context {
  readonly element: Element
  readonly name: string
  /** Its element starts at `offset` in the context of this number. */
  readonly contextIndex: number
  readonly offset: number
}

export const READABLE = ['alt', 'title', 'placeholder', 'label', 'aria-label']

/** Their values are reached inside an avoided `select`, `button`, `map` or `video` too. */
const NESTED = nameSet('img input option optgroup area track')

export function isAttributeContext(context: Context): context is AttributeContext {
  return 'element' in context
}

/** Whether a reader sees this attribute's value. */
function isReadable({ name: tag, attribs }: Element, name: string): boolean {
  if (name !== 'value') return READABLE.includes(name)
  return tag === 'input' && /^(button|submit|reset)$/i.test(attribs.type ?? '')
}

export class ValueCollector extends ContextCollector {
  readonly values: AttributeContext[] = []
  private readonly names: true | readonly string[]
  private readonly page: Source

  constructor(roleOf: RoleOf, names: true | readonly string[], page: Source) {
    super(roleOf)
    this.page = page
    this.names = names
  }

  element(element: Element, role: number): void {
    if (role & SEALED) return
    this.addValues(element)
    if (!(role & AVOIDED)) return
    for (let node = following(element, element); node;) {
      const isSealed = isElement(node) && this.roleOf(node) & SEALED
      if (!isSealed && isElement(node) && NESTED.has(node.name)) this.addValues(node)
      node = isSealed ? after(node, element) : following(node, element)
    }
  }

  private addValues(element: Element): void {
    if (element instanceof SourceElement && (element.isReopened || element.isStartWritten)) return
    const { names } = this
    for (const name of Object.keys(element.attribs)) {
      if (!(names === true ? isReadable(element, name) : names.includes(name))) continue
      const value = attributeContext(element, name, this.contexts.length, this.run.length)
      if (value) this.values.push(this.page.template ? withCodeKept(value, this.page) : value)
    }
  }
}

/** Undefined if the value is empty, or is code. */
export function attributeContext(
  element: Element,
  name: string,
  contextIndex: number,
  offset: number,
): AttributeContext | undefined {
  const text = element.attribs[name]
  if (!text || codeOnElement(element, name)) return undefined
  if (urlKindOf(element, name) && isScriptUrl(text)) return undefined
  const node = nodeOf(element, name, text)
  // Like a CDATA section, a value can hold text and nothing else.
  append(new CDATA([]), node)
  return {
    text,
    nodes: [node],
    starts: [0],
    first: 0,
    last: 0,
    element,
    name,
    contextIndex,
    offset,
  }
}

/** Marks the template code in a value. One that has no spelling yet gets the one it is written with. */
function withCodeKept(value: AttributeContext, page: Source): AttributeContext {
  let node = value.nodes[0] as SourceText
  if (node.start < 0) {
    const spelling = rawValueInTemplate(value.element, value.name, page.template!)
    node = new SourceText(
      new Source(spelling, page.xml),
      0,
      spelling.length,
      Syntax.Attribute,
      false,
    )
    append(new CDATA([]), node)
  }
  const kept: Range[] = []
  let done = 0
  for (const { spelling, kind } of piecesOf(node, page)) {
    const start = done
    done += decode(spelling, Syntax.Attribute, page.xml).length
    if (kind === 'code') kept.push([start, done])
  }
  return kept.length > 0 ? { ...value, nodes: [node], protectedRanges: kept } : value
}

function nodeOf(element: Element, name: string, value: string): Text {
  if (!(element instanceof SourceElement)) return SourceText.of(value)
  const { source, layout } = element
  const loaded = layout.attributes.find((attribute) => attribute.name === name)
  if (loaded?.value === value) {
    return new SourceText(source, loaded.valueStart, loaded.valueEnd, Syntax.Attribute, false)
  }
  const kept = rememberedRawValue(element, name, value)
  if (kept === undefined) return SourceText.of(value)
  return new SourceText(new Source(kept, source.xml), 0, kept.length, Syntax.Attribute, false)
}
