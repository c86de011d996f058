// Parses a page of a site, and reads the text of its content as a reader sees it.
import type { AnyNode, Element } from 'domhandler'
import { Finder } from '../../api/finder'
import { DEFAULT_LIMITS } from '../../document/limits'
import { Page } from '../../document/page'
import { setChildren } from '../../document/tree/nodes'
import { descendantsOf, isElement, textOf, withinTest } from '../../document/tree/traverse'
import { compileSelectors } from '../../engine/read/selectors/selectors'
import {
  hidesContent,
  isHeaderOrFooter,
  isMain,
  isNavigation,
  isSection,
} from '../../tasks/glossary/landmarks'

/** A term that a page defines. */
export interface Entry {
  /** The element that holds the term. */
  element: Element
  /** The term, and then its aliases. */
  names: string[]
  id: string | undefined
  /** The text of the definition's first paragraph, which may be empty. */
  definition: string
}

const NO_CONTENT = 'aside, [role=complementary], script, style, template, .katex-mathml, rt, rp'
const NOTES = `.footnote, .footnotes, .footnote-reference, [role=doc-noteref], [role=doc-endnotes],
  sup > a[href^="#"], dl.field-list, dt > .classifier, .classifier-delimiter, .mw-editsection`
const PERMALINK_SIGN = /^[\s\u200b]*[¶#§🔗⚓∞]\ufe0f?[\s\u200b]*$/u

/** Lists the elements in `root` that match a selector, in document order. */
export function select(root: AnyNode, selector: string): Element[] {
  const test = compileSelectors([selector], false)
  return descendantsOf(root).filter(isElement).filter(test)
}

/**
 * Gives the element that holds a page's content. What is no part of a term or a definition, such as
 * navigation and permalink signs, is emptied. Those elements stay, since they may carry an id.
 */
export function loadContent(html: string, xml: boolean): { content: Element; title: string } {
  const root = Page.load(html, xml, DEFAULT_LIMITS).root!
  const title = select(root, 'title').map(textOf)[0]?.trim() ?? ''
  const main = select(root, '*').find((element) => isMain(element) && !hidesContent(element))
  const content = main ?? root
  const isInSection = withinTest(isSection)
  const isLayout = (element: Element): boolean =>
    isNavigation(element) || (isHeaderOrFooter(element) && !isInSection(element.parent))
  const unwanted = [
    ...select(content, `${NO_CONTENT}, ${NOTES}`),
    // KaTeX hides from screen readers the formula that others see.
    ...select(content, ':not(.katex-html)').filter(hidesContent),
    // The page's own title may be in a header, or in a wrapper with a class such as `sidebar`.
    ...select(content, '*').filter((element) => isLayout(element) && !holdsTitle(element, content)),
    ...select(content, 'a, span').filter(isPermalink),
  ]
  for (const element of unwanted) if (!isPartOfEntry(element)) setChildren(element, [])
  return { content, title }
}

/**
 * A glossary may define `sidebar` or `menu`, and then has that word as an id. It may also hide each
 * definition until the reader asks for it.
 */
function isPartOfEntry(element: Element): boolean {
  const { name, attribs } = element
  if (/^(?:dt|dd|dfn|h[1-6])$/.test(name)) return true
  if (!attribs.id || name === 'nav') return false
  const [term] = select(element, 'dt, h2, h3, h4, h5, h6')
  const letters = (text: string): string => text.toLowerCase().replace(/\P{L}/gu, '')
  const key = term ? letters(textOf(term)) : ''
  return key !== '' && letters(attribs.id).endsWith(key)
}

/** Tells whether the content has an `h1`, and has none outside `element`. */
function holdsTitle(element: Element, content: Element): boolean {
  const count = select(element, 'h1').length
  return count > 0 && count === select(content, 'h1').length
}

function isPermalink(element: Element): boolean {
  const text = textOf(element)
  // Some themes make the whole heading its own permalink.
  if (text.trim() === textOf(element.parent!).trim()) return false
  if (/\b(?:headerlink|permalink|hash-link)\b/.test(element.attribs.class ?? '')) return true
  // A `span` with `#` may be a part of a term such as `C#`.
  return element.name === 'a' ? PERMALINK_SIGN.test(text) : text.trim() === '¶'
}

/** Gives the text of an element on one line. */
export function lineOf(element: Element): string {
  return collapse(new Finder(element).plain)
}

export function collapse(text: string): string {
  return text
    .replace(/[\u200b\u00ad]/g, '')
    .replace(/[ \t\n\r\f]+/g, ' ')
    .trim()
}

/** Gives the term that a `dt` or a heading holds, without a permalink sign or a colon after it. */
export function termOf(element: Element): string {
  return lineOf(element)
    .replace(/^[¶#§🔗]\s+|(?<=.)(?:\s*[¶🔗]|\s+[#§])$/gu, '')
    .replace(/(?<=[^\s:])\s*[:：]$/, '')
}
