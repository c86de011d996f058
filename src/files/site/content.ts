// Parses a page of a site, and reads the text of its content as a reader sees it.
import type { AnyNode, Element } from 'domhandler'
import { Finder } from '../../api/finder'
import { DEFAULT_LIMITS } from '../../document/limits'
import { Page } from '../../document/page'
import { setChildren } from '../../document/tree/nodes'
import { descendantsOf, isElement, textOf, withinTest } from '../../document/tree/traverse'
import { compileSelectors } from '../../engine/read/selectors/selectors'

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

const NAVIGATION = `nav, [role=navigation], [role=doc-toc], [role=search], [role=contentinfo], footer,
  .toc, #toc, .table-of-contents, .navheader, .navfooter, .breadcrumb, .breadcrumbs, .sphinxsidebar`
const BESIDE_CONTENT = `aside, [role=complementary], .sidebar, #sidebar, .nav, #nav, .navbar, .menu,
  #menu, .navigation, #navigation, .footer, #footer`
const UNSEEN = `script, style, template, [hidden]:not([hidden=until-found]), .sr-only, .visually-hidden,
  .screen-reader-text, .katex-mathml, rt, rp`
const NOTES = `.footnote, .footnotes, .footnote-reference, [role=doc-noteref], [role=doc-endnotes],
  sup > a[href^="#"], dl.field-list, dt > .classifier, .classifier-delimiter, .mw-editsection`
const PERMALINK_SIGN = /^[\s\u200b\ufe0f]*[¶#§🔗⚓∞][\s\u200b\ufe0f]*$/u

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
  const [main] = select(root, 'main:not([hidden]), [role=main]')
  const content = main ?? root
  const unwanted = [
    ...select(content, [NAVIGATION, UNSEEN, NOTES].join()),
    // A theme may give a class such as `sidebar` to a wrapper of the whole page.
    ...select(content, BESIDE_CONTENT).filter((element) => !holdsTitle(element, content)),
    ...(main ? [] : siteHeaders(root)),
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
  const [term] = attribs.id ? select(element, 'dt, h2, h3, h4, h5, h6') : []
  return term !== undefined && name !== 'nav' && termOf(term).toLowerCase() === attribs.id
}

/** Tells whether the content has an `h1`, and has none outside `element`. */
function holdsTitle(element: Element, content: Element): boolean {
  const count = select(element, 'h1').length
  return count > 0 && count === select(content, 'h1').length
}

function siteHeaders(root: Element): Element[] {
  const isInSection = withinTest(({ name }) => name === 'article' || name === 'section')
  return select(root, 'header, [role=banner]').filter(
    (header) => !isInSection(header) && !holdsTitle(header, root),
  )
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
