// Decides which text of a tree an observer reads, and collects it with the engine's reader.
import type { Element, Text } from 'domhandler'
import { preset } from '../../api/presets'
import type { Page } from '../../document/page'
import { nameSet } from '../../document/syntax/chars'
import { inheritedTest, type InheritedValue } from '../../document/tree/traverse'
import { attributeContext, type AttributeContext } from '../../engine/read/attributes'
import { ContextCollector, type Context } from '../../engine/read/contexts'
import { Reader } from '../../engine/read/reader'
import { AVOIDED, rulesOf, withRole, type RoleOf, type Rules } from '../../engine/read/rules'
import { declarationsIn } from './css'
import type { PerformanceOptions } from './options'

/** The text of these elements is not shown where scripts run, or is serialized with no escapes. */
const UNREAD_ELEMENTS = nameSet(
  'script style template noscript iframe noembed noframes xmp plaintext',
)

/** In SVG, each of these elements holds a text of its own. */
const SVG_BOUNDARIES = ['text', 'desc', 'metadata', 'foreignObject', 'foreignobject']

/** These elements are not shown, so their `title` is no tooltip. */
const WITHOUT_TOOLTIP = nameSet('script style template link meta')

/** Tells whether a reader sees the value of the attribute called `name`. */
function isShownAttribute({ name: tag, attribs }: Element, name: string): boolean {
  const isInput = (type: string): boolean => tag === 'input' && attribs.type?.toLowerCase() === type
  switch (name) {
    case 'title':
      return !WITHOUT_TOOLTIP.has(tag)
    case 'alt':
      return tag === 'img' || tag === 'area' || isInput('image') || attribs.role === 'img'
    case 'placeholder':
      return tag === 'input' || tag === 'textarea'
    default:
      return name === 'value' && isInput('button')
  }
}

function isStyleSheet({ name, attribs }: Element): boolean {
  return name === 'style' && /^(text\/css)?$/i.test(attribs.type ?? '')
}

/** All the text that an observer can read in a tree, whether it is new or not. */
export interface ObservableText {
  readonly contexts: readonly Context[]
  readonly attributes: readonly AttributeContext[]
  readonly styles: readonly Element[]
}

class ObservableTextCollector extends ContextCollector implements ObservableText {
  readonly attributes: AttributeContext[] = []
  readonly styles: Element[] = []
  private readonly options: PerformanceOptions

  constructor(roleOf: RoleOf, options: PerformanceOptions) {
    super(roleOf)
    this.options = options
  }

  element(element: Element): void {
    const { options } = this
    if (options.cssContent && isStyleSheet(element)) this.styles.push(element)
    if (!options.attributes) return
    for (const name of Object.keys(element.attribs)) {
      const context = isShownAttribute(element, name) && attributeContext(element, name, 0, 0)
      if (context) this.attributes.push(context)
    }
  }
}

function rulesFor({ shadows }: PerformanceOptions, xml: boolean): Rules {
  const rules = rulesOf(UNREAD_ELEMENTS, [...preset.HTML5.BDRY, ...SVG_BOUNDARIES], xml)
  if (shadows) return rules
  const isTemplate = ({ name }: Element): boolean => name === 'template'
  return { isStable: true, prepare: () => withRole(rules.prepare(), isTemplate, AVOIDED) }
}

/** Reads the contexts, the shown attributes and the style elements of a page, in one walk. */
export function collectText(page: Page, options: PerformanceOptions): ObservableText {
  const rules = rulesFor(options, page.source.xml)
  const { roots, roleOf } = new Reader(page).resolve({ rules, scope: [] })
  const collector = new ObservableTextCollector(roleOf, options)
  for (const root of roots) collector.collect(root)
  return collector
}

const ICON_FAMILY = /icon|awesome|material symbols/i
const ICON_FONT_CLASS =
  /(^|\s)(material-(icons|symbols)(-\S+)?|fa[bdlrs]?|fa-(solid|regular|light|thin|brands|duotone)|bi|mdi|glyphicon|dashicons|codicon|octicon|iconfont)(\s|$)/
/**
 * These classes are also given to elements that merely hold an icon, so they count only on `i` and
 * `span`.
 */
const ICON_CLASS = /(^|\s)(icon|(icon|fa|bi|mdi)-\S+)(\s|$)/

const isEditable: InheritedValue = ({ name, attribs }) => {
  // A shadow tree does not inherit `contenteditable` from its host.
  if (name === 'template') return false
  const value = attribs.contenteditable?.toLowerCase()
  if (value === '' || value === 'true' || value === 'plaintext-only') return true
  return value === 'false' ? false : undefined
}

const hasIconFont: InheritedValue = ({ name, attribs }) => {
  const { style = '', class: classes = '' } = attribs
  const font = /font/i.test(style)
    ? declarationsIn(style).findLast(({ name }) => name === 'font' || name === 'font-family')
    : undefined
  if (font) {
    const family = font.values.map(({ value }) => value).join(' ')
    return /^(inherit|unset)\b/i.test(family) ? undefined : ICON_FAMILY.test(family)
  }
  const isInline = name === 'i' || name === 'span'
  return ICON_FONT_CLASS.test(classes) || (isInline && ICON_CLASS.test(classes)) || undefined
}

/**
 * Makes a test for text that is shown but that an observer leaves alone, such as editable text. The
 * test is valid only for as long as the tree stays the same.
 */
export function skippedTextTest(options: PerformanceOptions): (node: Text) => boolean {
  // cheerio serializes a CDATA section with no escapes, so a callback's result could end it.
  const tests = [({ parent }: Text): boolean => (parent?.type as string) === 'cdata']
  if (options.contentEditable) tests.push(inheritedTest(isEditable))
  if (options.iconFonts) tests.push(inheritedTest(hasIconFont))
  return (node) => tests.some((test) => test(node))
}
