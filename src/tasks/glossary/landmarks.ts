// Tells what an element is for, from its start tag alone, so that the answer is the same in a stream.
import type { Element } from 'domhandler'
import { nameSet } from '../../document/syntax/chars'
import { memoize } from '../../document/syntax/memoize'

const NAVIGATION_ROLES = nameSet(`navigation banner contentinfo search menu menubar tablist toolbar
  tree directory doc-toc doc-index doc-pagelist doc-pageheader doc-pagefooter`)
const NAVIGATION_EPUB_TYPES = nameSet('toc landmarks page-list index')
/** These are the headings of a table or of a list's item. Most generators put signatures in a `dt`. */
const LABELS = nameSet('th dt')
const HEADINGS = nameSet('h1 h2 h3 h4 h5 h6')
const CONTROLS = nameSet('label summary legend')
const CONTROL_ROLES = nameSet(`link button tab checkbox radio switch option menuitem treeitem
  textbox combobox listbox slider`)
const SECTIONS = nameSet('article aside main section')
const SECTION_ROLES = nameSet('article complementary main region')

/** These mark navigation also as a part of a name, as in `fancy_toc` and `breadcrumbs__item`. */
const NAVIGATION_WORD =
  /(?:^|-)(?:toc|toctree|table-?of-?contents|(?:sphinx)?sidebar|breadcrumbs?|nav(?:bar|header|footer|links)|pagination|index(?:div|table))\d*(?:-|$)/
/** A name such as `has-sidebar` or `content-sidebar-wrap` is that of a layout around the content. */
const LAYOUT_WORD =
  /(?:^|-)(?:has|with|without|no|not|is|and|show|hide|layout|template|enabled|open)(?:-|$)|^(?:content|main-content)-/
/** These are common words, so they mark navigation only as a whole name. */
const NAVIGATION_NAME = /^(?:(?:site|main|top|side|sub|page|global)-?)?(?:nav|navigation|menu)$/
const HEADER_OR_FOOTER_NAME = /^(?:(?:site|global|main)-?)?(?:header|footer|masthead)$/

/** Generators write small headings and signatures as paragraphs with these classes. */
const TITLE_CLASS =
  /^(?:title|subtitle|rubric|refnamediv|(?:admonition|topic|sidebar|callout|custom-block|fancy)-(?:title|heading).*)$/
/** DocBook and Sphinx mark the words on a program's own buttons and menus with these classes. */
const CONTROL_CLASS = /^(?:gui(?:label|button|menu|submenu|menuitem)|menuselection|keycap)$/
const SIGNATURE_CLASS = /^(?:sig|(?:.*-)?signature|(?:func|cmd|class|method)?synopsis)$/

const HIDDEN_CLASS = /^(?:sr-only|visually-?hidden|screen-reader-text|hidden|d-none|is-hidden)$/
/** `hidden md:block` and `d-none d-md-block` are hidden only on small screens. */
const SHOWN_WHEN_WIDE = /(?:^|\s)(?:\w+:|d-\w\w-)(?:block|flex|grid|inline|table)/
const HIDING_STYLE = /(?:^|[;\s])(?:display\s*:\s*none|visibility\s*:\s*hidden)/i

/** CSS modules put a hash after a class, as in `title_NhXp`. */
const MODULE_HASH = /_(?=[\w-]{0,3}[A-Z\d])[\w-]{4}(?!\S)/g

function tokensOf(value: string | undefined): string[] {
  return value ? value.trim().split(/\s+/) : []
}

function rolesOf({ attribs }: Element): string[] {
  return tokensOf(attribs.role?.toLowerCase())
}

/** Writes `tableOfContents` and `fancy_toc` as `table-of-contents` and `fancy-toc`. */
function hyphenated(name: string): string {
  return name.replace(/(?<=[a-z])(?=[A-Z])|_+/g, '-').toLowerCase()
}

const splitClasses = memoize((value) => tokensOf(hyphenated(value.replace(MODULE_HASH, ''))))

function classesOf({ attribs }: Element): readonly string[] {
  return attribs.class ? splitClasses(attribs.class) : []
}

export function isMain(element: Element): boolean {
  return element.name === 'main' || rolesOf(element).includes('main')
}

/** A `header` or `footer` inside one of these belongs to it, and not to the site. */
export function isSection(element: Element): boolean {
  return SECTIONS.has(element.name) || rolesOf(element).some((role) => SECTION_ROLES.has(role))
}

/** Gives the classes of an element, and its ID unless that was made from the words of a heading. */
function namesOf(element: Element): readonly string[] {
  if (/^(?:html|body|article)$/.test(element.name) || isHeading(element)) return []
  const classes = classesOf(element)
  if (!element.attribs.id) return classes
  const id = hyphenated(element.attribs.id)
  const hasHeading =
    element.name === 'section' || classes.some((name) => /^sect(?:ion|\d)$/.test(name))
  const isIdTelling = !hasHeading || /^(?:toc|sidebar|table-of-contents)$/.test(id)
  return isIdTelling ? [...classes, id] : classes
}

export function isNavigation(element: Element): boolean {
  if (element.name === 'nav' || element.name === 'search') return true
  if (rolesOf(element).some((role) => NAVIGATION_ROLES.has(role))) return true
  if (tokensOf(element.attribs['epub:type']).some((type) => NAVIGATION_EPUB_TYPES.has(type))) {
    return true
  }
  const names = namesOf(element)
  // Docutils marks a table of contents with these two classes.
  if (names.includes('contents') && names.includes('topic')) return true
  return names.some(
    (name) => NAVIGATION_NAME.test(name) || (NAVIGATION_WORD.test(name) && !LAYOUT_WORD.test(name)),
  )
}

export function isHeaderOrFooter(element: Element): boolean {
  if (element.name === 'header' || element.name === 'footer') return true
  return namesOf(element).some((name) => HEADER_OR_FOOTER_NAME.test(name))
}

export function isHeading(element: Element): boolean {
  return HEADINGS.has(element.name) || rolesOf(element).includes('heading')
}

/** Tells whether the element is a heading of any kind, a signature, or a control other than a link. */
export function takesNoLinks(element: Element): boolean {
  const { name, attribs } = element
  if (name === 'html' || name === 'body') return false
  if (isHeading(element) || LABELS.has(name) || CONTROLS.has(name)) return true
  if (rolesOf(element).some((role) => CONTROL_ROLES.has(role))) return true
  if (attribs.contenteditable !== undefined && attribs.contenteditable !== 'false') return true
  return classesOf(element).some(
    (one) => TITLE_CLASS.test(one) || SIGNATURE_CLASS.test(one) || CONTROL_CLASS.test(one),
  )
}

export function hidesContent(element: Element): boolean {
  const { name, attribs } = element
  // A page may hide its whole body until a script has run.
  if (name === 'html' || name === 'body') return false
  if (name === 'noscript' || (name === 'dialog' && attribs.open === undefined)) return true
  if (attribs.hidden !== undefined || attribs['aria-hidden']?.toLowerCase() === 'true') return true
  if (attribs.style !== undefined && HIDING_STYLE.test(attribs.style)) return true
  const hasHidingClass = classesOf(element).some((one) => HIDDEN_CLASS.test(one))
  return hasHidingClass && !SHOWN_WHEN_WIDE.test(attribs.class)
}
