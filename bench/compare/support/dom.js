// Runs the two browser libraries on jsdom, and takes away the causes of their known differences.
import { createRequire } from 'node:module'
import { load as loadSlim } from 'cheerio/slim'
import { JSDOM } from 'jsdom'
import { normalize, parse, withoutAstral, withoutUnshownSpace } from './markup.js'

const require = createRequire(import.meta.url)

const Fibrio = require('../../../dist/entries/index.cjs')
const tables = require('../../../dist/entries/find-and-replace-dom-text.cjs')

// The originals read these as they load.
const { window } = new JSDOM()
const { document, Node, Element, Document } = window
Object.assign(globalThis, { window, document, Node, Element, Document })

const UNSHOWN_SPACE = 'white space that is never shown'
const PRESET = 'more elements in the preset'
const NO_ELEMENT = 'no wrapper where no element may go'
const NESTED_LINK = 'no link in a link'
const PAIR = 'no surrogate pair is cut'
const JOINED = 'text joins after an inline element that holds a boundary'
const PORTIONS = 'portions are counted and placed right'
const SIDES = "$` and $' are right in every context"
const EMPTY = "replacing with '' removes"

export const DOM_KINDS = [
  ...[UNSHOWN_SPACE, PRESET, NO_ELEMENT, NESTED_LINK, PAIR],
  ...[JOINED, PORTIONS, SIDES, EMPTY],
]

function prepare(html, allowed) {
  if (allowed.has(UNSHOWN_SPACE)) html = withoutUnshownSpace(html)
  if (allowed.has(PAIR)) html = withoutAstral(html)
  return allowed.has(NESTED_LINK) ? html.replace(/(<\/?)a(?=[\s>])/gi, '$1u') : html
}

/** The contexts as one flat list, in which only a boundary parts text. */
function flatContexts() {
  const { filterElements, forceContext } = this.options
  const contexts = ['']
  const visit = (node) => {
    if (node.nodeType === Node.TEXT_NODE) contexts[contexts.length - 1] += node.data
    if (node.nodeType !== Node.ELEMENT_NODE) return
    const parts = forceContext === true || forceContext?.(node)
    if (parts) contexts.push('')
    if (filterElements?.(node) ?? true) node.childNodes.forEach(visit)
    if (parts) contexts.push('')
  }
  visit(this.node)
  return contexts
}

function mendsFor(methods, allowed) {
  const mends = {}
  if (allowed.has(JOINED)) mends.getAggregateText = flatContexts
  if (allowed.has(PORTIONS)) {
    mends.replaceMatch = function (match, first, inner, last) {
      if (first.node === last.node) last.indexInMatch = 0
      else last.indexInNode = 0
      return methods.replaceMatch.call(this, match, first, inner, last)
    }
  }
  if (allowed.has(SIDES)) {
    mends.prepMatch = (match, number, offset) =>
      methods.prepMatch(Object.assign(match, { at: match.index }), number, offset)
  }
  mends.prepareReplacementString = function (text, portion, match) {
    if (allowed.has(EMPTY) && this.options.replace === '') return ''
    const { at = match.startIndex } = match
    const seen = Object.assign([], match, { startIndex: at, endIndex: at + match[0].length })
    return methods.prepareReplacementString.call(this, text, portion, seen)
  }
  return mends
}

function unwrapInTextOnly(page) {
  const places = 'title, script, style, textarea, select, iframe, noframes, xmp, svg, table'
  for (const wrapper of page.querySelectorAll(`:is(${places}) :is(mark, a[title=added])`)) {
    const holder = wrapper.parentNode.closest(`${places}, td, th, caption`)
    const isSvgLink = holder.matches('svg') && wrapper.matches('text > a')
    if (holder.matches(places) && !isSvgLink) wrapper.replaceWith(...wrapper.childNodes)
  }
}

/** Runs `work(page)` with `library`, a copy of findAndReplaceDOMText, mended for that time. */
export function onDom(library, html, allowed, work) {
  const { prototype } = library.Finder
  const methods = { ...prototype }
  const { NON_PROSE_ELEMENTS, NON_CONTIGUOUS_PROSE_ELEMENTS } = allowed.has(PRESET)
    ? tables
    : library
  const own = { ...library }
  const page = new window.DOMParser().parseFromString(prepare(html, allowed), 'text/html')
  Object.assign(prototype, mendsFor(methods, allowed))
  Object.assign(library, { NON_PROSE_ELEMENTS, NON_CONTIGUOUS_PROSE_ELEMENTS })
  try {
    work(page)
  } finally {
    Object.assign(prototype, methods)
    Object.assign(library, own)
  }
  if (allowed.has(NO_ELEMENT)) unwrapInTextOnly(page)
  return bodyOf((page.compatMode === 'BackCompat' ? '' : DOCTYPE) + page.documentElement.outerHTML)
}

const DOCTYPE = '<!DOCTYPE html>'

const bodyOf = (html) => parse(html)('body').html()

/** The three sources of nodes. Each gives the body, and a way to write the page. */
const TREES = {
  cheerio(html) {
    const $ = parse(html)
    return { body: $('body'), write: () => $.html() }
  },
  // htmlparser2 does not nest as a browser does, so it gets a page with every tag spelled out.
  'cheerio/slim'(html) {
    const $ = loadSlim(normalize(html))
    return { body: $('body'), write: () => $.html() }
  },
  Fibrio(html) {
    const page = Fibrio(/<body/i.test(html) ? html : normalize(html))
    return { body: page.context.find('body'), write: () => page.html }
  },
}

/** Runs `work(body)` on the tree that the job names. */
export function onTree(html, { tree }, allowed, work) {
  const { body, write } = TREES[tree](prepare(html, allowed))
  work(body)
  return bodyOf(write())
}

/** Makes jobs of `{ name: run }`, which take the three sources of nodes in turn. */
export function jobsOf(runs) {
  const trees = Object.keys(TREES)
  return Object.entries(runs).map(([name, run], index) => {
    const tree = trees[index % trees.length]
    return { name: `${name} (${tree})`, tree, run }
  })
}

/** What a job has to write differently for the two kinds of node. */
export const DOM = {
  nameOf: (element) => element.localName,
  element(markup) {
    const holder = document.createElement('div')
    holder.innerHTML = markup
    return holder.firstChild
  },
}

export const DOMHANDLER = {
  nameOf: (element) => element.name,
  element: (markup) => loadSlim('')(markup)[0],
}
