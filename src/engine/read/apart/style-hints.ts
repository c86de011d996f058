// Reads what one element's name, style and classes suggest about how it is shown. Class names are
// split into words, so `badge`, `nav__badge` and `VPBadge` all contain the word "badge".
import type { Element } from 'domhandler'
import { nameSet } from '../../../document/syntax/chars'
import { memoize } from '../../../document/syntax/memoize'
import { mayHaveInStartTag } from '../selectors/prefilter'

const HAS_STYLE = /style/i
const HAS_ROLE = /role|epub:type/i

/** Gives the value of a property in the element's `style` attribute, or `''` if it has none. */
function styleOf(element: Element, property: RegExp): string {
  const style = mayHaveInStartTag(element, HAS_STYLE) && element.attribs.style
  if (!style) return ''
  let value = ''
  for (const declaration of style.toLowerCase().split(';')) {
    const [name, given = ''] = declaration.split(':')
    if (property.test(name.trim())) value = given.replace('!important', '').trim()
  }
  return value
}

const classOf = ({ attribs }: Element): string => attribs.class ?? ''

/** Makes a test for any of these words in an element's class names. */
function classWordTest(words: string): (element: Element) => boolean {
  const pattern = new RegExp(`(?:^|[^a-z])(?:${words.trim().split(/\s+/).join('|')})(?![a-z])`)
  const hasWord = memoize((classes) =>
    pattern.test(
      classes.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-').toLowerCase(),
    ),
  )
  return (element) => hasWord(classOf(element))
}

/** Makes a test for a utility class, also behind a screen size as in `md:flex`. */
function utilityClassTest(names: string): (element: Element) => boolean {
  const pattern = new RegExp(`(?:^|\\s)(?:(?:sm|md|lg|xl):)?(?:${names})(?!\\S)`)
  return (element) => pattern.test(classOf(element))
}

export function isStyledAsBlock(element: Element): boolean {
  const display = styleOf(element, /^display$/)
  return (
    display !== '' &&
    /^(?:block|flex|grid|flow-root|list-item|table|-webkit-(?:box|flex))\b/.test(display)
  )
}

export function isStyledAsFlex(element: Element): boolean {
  return /\b(?:flex|grid)$/.test(styleOf(element, /^display$/))
}

const isLetterClass = classWordTest('char letter drop-?caps? initial')

/**
 * Whether the element is styled as a drop cap or a letter of an animation would be. This matters
 * only if it holds a single letter.
 */
export function stylesLetter(element: Element): boolean {
  const property = /^(?:float|transform|opacity|(?:animation|transition).*|--.*)$/
  return (
    isLetterClass(element) ||
    styleOf(element, property) !== '' ||
    styleOf(element, /^display$/) === 'inline-block' ||
    /\b(?:inline-block|float-left)\b/.test(classOf(element))
  )
}

const isWidgetClass = classWordTest(`badge tag pill chip label count counter btn button icons? fa
  material-symbols avatar tooltip footnote sep separator divider sr-only visually-?hidden
  screen-?reader`)
const isBoxUtility = utilityClassTest('(?:d-)?(?:block|flex|grid)|absolute|float-(?:right|end)')
export const isFlexUtility = utilityClassTest('(?:d-)?(?:inline-)?(?:flex|grid)')
const SIDES = {
  start: {
    isUtility: utilityClassTest('m[lsx]-(?:[1-9][\\d.]*|auto)'),
    margin: /^margin-(?:left|inline(?:-start)?)$/,
  },
  end: {
    isUtility: utilityClassTest('m[rex]-(?:[1-9][\\d.]*|auto)'),
    margin: /^margin-(?:right|inline(?:-end)?)$/,
  },
}

/** Whether a length is about as wide as a space, or wider. */
function isWide(length: string): boolean {
  return length === 'auto' || parseFloat(length) >= (length.endsWith('em') ? 0.2 : 3)
}

/** Whether the element is a widget such as a badge, or has a wide margin on that side. */
export function keepsDistance(element: Element, side: 'start' | 'end'): boolean {
  const { isUtility, margin } = SIDES[side]
  if (element.name === 'label') return true
  if (classOf(element) && (isWidgetClass(element) || isBoxUtility(element) || isUtility(element))) {
    return true
  }
  if (!element.attribs.style) return false
  const [top, right = top, , left = right] = styleOf(element, /^margin$/).split(/\s+/)
  return (
    isWide(styleOf(element, margin) || (side === 'start' ? left : right)) ||
    /^(?:absolute|fixed|right)$/.test(styleOf(element, /^(?:position|float)$/))
  )
}

/** Whether EPUB or ARIA marks the element as the link to a note, or as the link back from one. */
export function isNoteMark(element: Element): boolean {
  if (!mayHaveInStartTag(element, HAS_ROLE)) return false
  const { attribs } = element
  return (
    /(?:^|\s)(?:noteref|backlink)(?!\S)/.test(attribs['epub:type'] ?? '') ||
    /(?:^|\s)doc-(?:noteref|backlink)(?!\S)/i.test(attribs.role ?? '')
  )
}

export const isLineNumber = classWordTest('line-?(?:nos?|nr|num|numbers?) lnt? lnum lnr gutter')
export const isLogo = classWordTest('logo wordmark')
export const isFormula = classWordTest('katex math-?jax mjx')

/** Whether the element is one line of highlighted code. */
export function isCodeLine(element: Element): boolean {
  return 'data-line' in element.attribs || /(?:^|\s|code-|token-)line(?!\S)/.test(classOf(element))
}

const CODE_ELEMENTS = nameSet('pre code samp kbd tt var')
const isCodeClass = classWordTest('highlight hljs code codehilite syntax sig signature')

/** Whether the element holds code, so that the spans in it are a highlighter's tokens. */
export function isCodeContainer(element: Element): boolean {
  const { name } = element
  if (CODE_ELEMENTS.has(name) || isCodeLine(element)) return true
  return /^(?:div|span|td|dt)$/.test(name) && isCodeClass(element)
}

export const isHighlighterToken = utilityClassTest('token|(?:hljs|cm|tok)-\\S+|pl-[a-z]+\\d?')

const isWordProcessorClass = classWordTest('text-?run spell-e gram-e mso char-?override')
/** Matches class names such as `c12` or `s1`, which exporters generate. */
const GENERATED_CLASSES = /^\s*(?:[a-z]{1,3}\d+\s*)+$/i

/**
 * Whether the element looks like a word processor's span. Those split text wherever the font, the
 * language or the author changes, even inside a word.
 */
export function isWordProcessorSpan(element: Element): boolean {
  const { attribs } = element
  if (
    'lang' in attribs ||
    isWordProcessorClass(element) ||
    GENERATED_CLASSES.test(classOf(element))
  ) {
    return true
  }
  // Pasted text declares even the default font weight.
  if (/^(?:400|normal)$/.test(styleOf(element, /^font-weight$/))) return true
  return styleOf(element, /^(?:font-family|font-variant|letter-spacing|white-space|mso-.*)$/) !== ''
}

/**
 * Whether the two elements have different classes, and both look like names that a person chose.
 */
export function haveDifferentClasses(left: Element, right: Element): boolean {
  const leftClass = classOf(left)
  const rightClass = classOf(right)
  return leftClass !== rightClass && /[a-z]{3}/i.test(leftClass) && /[a-z]{3}/i.test(rightClass)
}
