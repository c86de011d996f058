// What one element's name, style and classes tell about how it is shown. Class names are read as
// words, so that `badge`, `nav__badge` and `VPBadge` say the same.
import type { Element } from 'domhandler'
import { nameSet } from '../../../document/syntax/chars'

/** The value that the element's own `style` gives a property. */
function styleOf({ attribs }: Element, property: RegExp): string {
  let value = ''
  for (const declaration of attribs.style?.toLowerCase().split(';') ?? []) {
    const [name, given = ''] = declaration.split(':')
    if (property.test(name.trim())) value = given.replace('!important', '').trim()
  }
  return value
}

const classOf = ({ attribs }: Element): string => attribs.class ?? ''

/** Makes a test for any of these words in an element's class names. */
function classWords(words: string): (element: Element) => boolean {
  const pattern = new RegExp(`(?:^|[^a-z])(?:${words.trim().split(/\s+/).join('|')})(?![a-z])`)
  return (element) =>
    pattern.test(
      classOf(element)
        .replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, '-')
        .toLowerCase(),
    )
}

/** Makes a test for a utility class, also behind a screen size as in `md:flex`. */
function utility(names: string): (element: Element) => boolean {
  const pattern = new RegExp(`(?:^|\\s)(?:(?:sm|md|lg|xl):)?(?:${names})(?!\\S)`)
  return (element) => pattern.test(classOf(element))
}

export function isStyledAsBlock(element: Element): boolean {
  const display = styleOf(element, /^display$/)
  return /^(?:block|flex|grid|flow-root|list-item|table|-webkit-(?:box|flex))\b/.test(display)
}

export function isStyledAsFlex(element: Element): boolean {
  return /\b(?:flex|grid)$/.test(styleOf(element, /^display$/))
}

const isLetterClass = classWords('char letter drop-?caps? initial')

/** If it holds one letter, this is a drop cap or a part of an animation. */
export function stylesLetter(element: Element): boolean {
  const property = /^(?:float|transform|opacity|(?:animation|transition).*|--.*)$/
  return (
    isLetterClass(element) ||
    styleOf(element, property) !== '' ||
    styleOf(element, /^display$/) === 'inline-block' ||
    /\b(?:inline-block|float-left)\b/.test(classOf(element))
  )
}

const isWidgetClass = classWords(`badge tag pill chip label count counter btn button icons? fa
  material-symbols avatar tooltip footnote sep separator divider sr-only visually-?hidden
  screen-?reader`)
const isBoxUtility = utility('(?:d-)?(?:block|flex|grid)|absolute|float-(?:right|end)')
export const isFlexUtility = utility('(?:d-)?(?:inline-)?(?:flex|grid)')
const SIDES = {
  start: {
    isUtility: utility('m[lsx]-(?:[1-9][\\d.]*|auto)'),
    margin: /^margin-(?:left|inline(?:-start)?)$/,
  },
  end: {
    isUtility: utility('m[rex]-(?:[1-9][\\d.]*|auto)'),
    margin: /^margin-(?:right|inline(?:-end)?)$/,
  },
}

/** Whether a length is about as wide as a space, or wider. */
function isWide(length: string): boolean {
  return length === 'auto' || parseFloat(length) >= (length.endsWith('em') ? 0.2 : 3)
}

/** Whether it is a thing of its own, such as a badge, or keeps a distance on that side. */
export function standsOff(element: Element, side: 'start' | 'end'): boolean {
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

export const isLineNumber = classWords('line-?(?:nos?|nr|num|numbers?) lnt? lnum lnr gutter')
export const isLogo = classWords('logo wordmark')
export const isFormula = classWords('katex math-?jax mjx')

export function isLine(element: Element): boolean {
  return 'data-line' in element.attribs || /(?:^|\s|code-|token-)line(?!\S)/.test(classOf(element))
}

const CODE = nameSet('pre code samp kbd tt var')
const isCodeClass = classWords('highlight hljs code codehilite syntax sig signature')

/** Whether the spans in it are a highlighter's tokens. */
export function holdsCode(element: Element): boolean {
  const { name } = element
  if (CODE.has(name) || isLine(element)) return true
  return /^(?:div|span|td|dt)$/.test(name) && isCodeClass(element)
}

export const isToken = utility('token|(?:hljs|cm|tok)-\\S+|pl-[a-z]+\\d?')

const isRunClass = classWords('text-?run spell-e gram-e mso char-?override')
const SHORT_CLASSES = /^\s*(?:[a-z]{1,3}\d+\s*)+$/i

/** Word processors cut text into spans wherever the font, the language or the author changes. */
export function isTextRun(element: Element): boolean {
  const { attribs } = element
  if ('lang' in attribs || isRunClass(element) || SHORT_CLASSES.test(classOf(element))) return true
  // Pasted text spells out even the defaults.
  if (/^(?:400|normal)$/.test(styleOf(element, /^font-weight$/))) return true
  return styleOf(element, /^(?:font-family|font-variant|letter-spacing|white-space|mso-.*)$/) !== ''
}

/** Whether both have classes that are names, and not the same ones. */
export function areNamedApart(left: Element, right: Element): boolean {
  const [one, other] = [classOf(left), classOf(right)]
  return one !== other && /[a-z]{3}/i.test(one) && /[a-z]{3}/i.test(other)
}
