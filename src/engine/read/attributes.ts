// Reads attribute values as contexts. Each value gets a text node of its own, outside the tree, so
// that the engine can search and edit it as it does any other text.
import { CDATA, type AnyNode, type Element, type Text } from 'domhandler'
import { Bytes } from '../../document/budget'
import { Source } from '../../document/source'
import { nameSet } from '../../document/syntax/chars'
import { Syntax } from '../../document/syntax/decode'
import { codeInAttributeValue } from '../../document/template/attribute-code'
import { SourceElement } from '../../document/tree/element'
import { append } from '../../document/tree/nodes'
import { readOnlyTags } from '../../document/tree/places'
import { SourceText } from '../../document/tree/text'
import { after, following, isElement, withinTest } from '../../document/tree/traverse'
import { rawValueInTemplate, rememberedRawValue } from '../../document/write/start-tag'
import { describeCodeOnElement, isScriptUrl, urlKindOf } from '../../markup/urls'
import { NeedleSearch } from '../../patterns/needles'
import { ContextCollector, type Context } from './contexts'
import type { ResolvedView } from './reader'
import { ATTRIBUTES_AVOIDED, AVOIDED, avoidedTest, type RoleOf } from './rules'
import { mayHaveInStartTag } from './selectors/prefilter'

export interface AttributeContext extends Context {
  readonly element: Element
  readonly name: string
  /** The number of the context in which the element starts, which puts the value in document order. */
  readonly contextIndex: number
  /** Where the element starts in that context. */
  readonly offset: number
}

/** A task's choice of attributes, for which the name is not enough, as with the `content` of a `meta`. */
export interface AttributeTest {
  /** All the names that `isRead` may accept. */
  readonly names: readonly string[]
  readonly isRead: (element: Element, name: string) => boolean
  /** Whether values that are code are read too, such as `onclick`. The task must escape its new text. */
  readonly readsCode?: boolean
}

export const EVERY_ATTRIBUTE: AttributeTest = { names: ['*'], isRead: () => true, readsCode: true }

/** The attributes that an action reads. `true` stands for those that a reader sees. */
export type AttributeChoice = true | readonly string[] | AttributeTest

/** The attributes that a reader sees on any element. `attributes: true` stands for these. */
export const VISIBLE_ATTRIBUTES = ['alt', 'title', 'placeholder', 'label', 'aria-label']

/** The `value` of a button is visible too. */
const VISIBLE_NAMES = [...VISIBLE_ATTRIBUTES, 'value']

/** The attributes of these elements are read even inside an avoided `select`, `button`, `map` or `video`. */
const READ_INSIDE_AVOIDED = nameSet('img input option optgroup area track')

export function isAttributeContext(context: Context): context is AttributeContext {
  return 'element' in context
}

/** Tells whether a reader sees this attribute's value. */
export function isVisible(element: Element, name: string): boolean {
  if (name !== 'value') return VISIBLE_ATTRIBUTES.includes(name)
  return element.name === 'input' && /^(button|submit|reset)$/i.test(element.attribs.type ?? '')
}

/** Makes a test for the names in a list. A `*` in one of them stands for any characters, as in `data-*`. */
export function attributeNameTest(names: readonly string[]): (name: string) => boolean {
  const wildcards = names.filter((name) => name.includes('*')).map((name) => name.split('*'))
  return (name) => names.includes(name) || wildcards.some((parts) => matchesParts(name, parts))
}

function matchesParts(name: string, parts: readonly string[]): boolean {
  if (!name.startsWith(parts[0])) return false
  let offset = parts[0].length
  for (const part of parts.slice(1, -1)) {
    offset = name.indexOf(part, offset)
    if (offset < 0) return false
    offset += part.length
  }
  return name.slice(offset).endsWith(parts.at(-1)!)
}

function testOf(choice: AttributeChoice): AttributeTest['isRead'] {
  if (choice === true) return isVisible
  if ('isRead' in choice) return choice.isRead
  const isListed = attributeNameTest(choice)
  return (_, name) => isListed(name)
}

/** Reads the chosen attributes of elements into contexts. */
class AttributeReader {
  readonly attributes: AttributeContext[] = []
  private readonly isRead: (element: Element, name: string) => boolean
  private readonly readsCode: boolean
  private readonly source: Source

  constructor(choice: AttributeChoice, source: Source) {
    this.source = source
    this.isRead = testOf(choice)
    this.readsCode = choice !== true && 'isRead' in choice && choice.readsCode === true
  }

  /** `contextIndex` and `offset` say where the element starts. */
  read(element: Element, contextIndex: number, offset: number): void {
    // A formatting element that the parser has reopened has no tag of its own, and a stream may
    // already have sent the start tag of an element that is still open.
    if (element instanceof SourceElement && (element.isReconstructed || element.isStartWritten))
      return
    if (readOnlyTags.has(element)) return
    const { source } = this
    for (const name of Object.keys(element.attribs)) {
      if (!this.isRead(element, name)) continue
      source.budget.hold(Bytes.Hit)
      const context = attributeContext(element, name, contextIndex, offset, this.readsCode)
      if (context)
        this.attributes.push(source.template ? withCodeProtected(context, source) : context)
    }
  }
}

/** Collects the values of some attributes, along with the contexts. */
export class AttributeCollector extends ContextCollector {
  private readonly reader: AttributeReader

  constructor(roleOf: RoleOf, choice: AttributeChoice, source: Source) {
    super(roleOf)
    this.reader = new AttributeReader(choice, source)
  }

  get attributes(): readonly AttributeContext[] {
    return this.reader.attributes
  }

  element(element: Element, role: number): void {
    if (role & ATTRIBUTES_AVOIDED) return
    const { reader, contexts, currentText } = this
    reader.read(element, contexts.length, currentText.length)
    if (!(role & AVOIDED)) return
    // The walk does not enter an avoided element, so its descendants are visited here.
    let node = following(element, element)
    while (node) {
      const isSkipped = isElement(node) && this.roleOf(node) & ATTRIBUTES_AVOIDED
      if (!isSkipped && isElement(node) && READ_INSIDE_AVOIDED.has(node.name)) {
        reader.read(node, contexts.length, currentText.length)
      }
      node = isSkipped ? after(node, element) : following(node, element)
    }
  }
}

/**
 * Gives those of the attributes of an `AttributeCollector` that may hold a needle, each with its place
 * among `contexts`. Roles are asked for only around the start tags that may have one.
 */
export function readCandidateAttributes(
  { roots, roleOf }: ResolvedView,
  contexts: readonly Context[],
  choice: AttributeChoice,
  needles: readonly string[],
  source: Source,
): readonly AttributeContext[] {
  const reader = new AttributeReader(choice, source)
  const { possibleStart } = NeedleSearch.of(needles)
  const namePattern = namePatternOf(choice)
  const isInAvoided = avoidedTest(roleOf)
  const isInSkipped = withinTest((element) => {
    if (SourceElement.isRoot(element) || !(roleOf(element) & ATTRIBUTES_AVOIDED)) return false
    return isInAvoided(element)
  })
  const isRead = (element: Element): boolean =>
    !(roleOf(element) & ATTRIBUTES_AVOIDED) &&
    (!isInAvoided(element.parent) ||
      (READ_INSIDE_AVOIDED.has(element.name) && !isInSkipped(element.parent)))

  // These three say which text node of the contexts comes next.
  let contextIndex = 0
  let context: Context | undefined = contexts[0]
  let nodeIndex = context?.first ?? 0
  for (const root of roots) {
    for (let node: AnyNode | null = root; node; node = following(node, root)) {
      if (context && node === context.nodes[nodeIndex]) {
        if (nodeIndex++ < context.last) continue
        context = contexts.at(++contextIndex)
        nodeIndex = context?.first ?? 0
      } else if (
        isElement(node) &&
        mayHaveInStartTag(node, possibleStart) &&
        mayHaveInStartTag(node, namePattern) &&
        isRead(node)
      ) {
        reader.read(node, contextIndex, context?.starts[nodeIndex] ?? 0)
      }
    }
  }
  return reader.attributes
}

const namePatterns = new WeakMap<readonly string[], RegExp>()

/** Gives a RegExp that matches each start tag which has one of the chosen attributes. */
function namePatternOf(choice: AttributeChoice): RegExp {
  const names = choice === true ? VISIBLE_NAMES : 'names' in choice ? choice.names : choice
  if (!namePatterns.has(names)) {
    // Each name is known by its last run of letters, since it may have a wildcard.
    const words = names.map((name) => name.match(/[a-z]+/gi)?.at(-1) ?? '')
    namePatterns.set(names, new RegExp(words.join('|'), 'i'))
  }
  return namePatterns.get(names)!
}

/** Makes the context of an attribute. Gives undefined if its value is empty, or is code that is not read. */
export function attributeContext(
  element: Element,
  name: string,
  contextIndex: number,
  offset: number,
  readsCode = false,
): AttributeContext | undefined {
  const text = element.attribs[name]
  if (!text || (!readsCode && isCode(element, name, text))) return undefined
  const nodes = [textOnly(nodeOfValue(element, name, text))]
  return { text, nodes, starts: [0], first: 0, last: 0, element, name, contextIndex, offset }
}

function isCode(element: Element, name: string, value: string): boolean {
  if (describeCodeOnElement(element, name)) return true
  return urlKindOf(element, name) !== undefined && isScriptUrl(value)
}

/** Notes where the template code is in an attribute's value, if it has any. */
function withCodeProtected(context: AttributeContext, source: Source): AttributeContext {
  let node = context.nodes[0] as SourceText
  if (node.start < 0) {
    // The value is not from the source. Code is found in the raw text that it will be written as.
    const raw = rawValueInTemplate(context.element, context.name, source.template!)
    node = textOnly(nodeOfRawValue(raw, source.xml))
  }
  const protectedRanges = codeInAttributeValue(node, source)
  return protectedRanges.length > 0 ? { ...context, nodes: [node], protectedRanges } : context
}

/** Puts a node into a CDATA section, which tells the editor that no element may go there. */
function textOnly<Node extends Text>(node: Node): Node {
  append(new CDATA([]), node)
  return node
}

/** Makes a text node that points to the raw text of a value, if that is known, so that it is kept. */
function nodeOfValue(element: Element, name: string, value: string): Text {
  if (!(element instanceof SourceElement)) return SourceText.of(value)
  const { source, layout } = element
  const loaded = layout.attributes.find((attribute) => attribute.name === name)
  if (loaded?.value === value) {
    return new SourceText(source, loaded.valueStart, loaded.valueEnd, Syntax.Attribute, false)
  }
  const raw = rememberedRawValue(element, name, value)
  return raw === undefined ? SourceText.of(value) : nodeOfRawValue(raw, source.xml)
}

function nodeOfRawValue(raw: string, xml: boolean): SourceText {
  return new SourceText(new Source(raw, xml), 0, raw.length, Syntax.Attribute, false)
}
