// Where a reader or a search engine sees a page's text: in its prose, its title, its controls and its
// SVG, in some attributes, and in some elements of a feed.
import type { AnyNode, Element } from 'domhandler'
import type { Reading } from '../api/sets'
import { nameSet } from '../document/syntax/chars'
import { SourceElement } from '../document/tree/element'
import { isElement, withinTest } from '../document/tree/traverse'
import { isVisible, VISIBLE_ATTRIBUTES, type AttributeTest } from '../engine/read/attributes'
import { lazy } from '../lazy'
import { proseReading } from './prose'

/** These are avoided by default. The last four hold the text for a browser that cannot show them. */
const ALSO_READ = `head title button select optgroup option datalist textarea svg
  audio video canvas object`

/** Each of these is a text of its own in SVG. A `tspan` with a position starts a new line. */
const SVG_BOUNDARIES = ['text', 'desc', 'foreignObject', 'foreignobject', 'tspan:is([x],[y],[dy])']

const FEED_ROOTS = ['rss', 'feed', 'atom:feed', 'rdf:RDF']

/** Gives the way to read all the text that a reader sees. The task's `except` leaves out code. */
export function visibleReading(xml: boolean): Reading {
  const { avoided, boundaries } = proseReading(ALSO_READ.split(/\s+/))
  // Each element of a feed ends a word, but those of the XHTML in an Atom entry are as in a page.
  const inFeeds = FEED_ROOTS.map((root) => `${root.replace(':', '\\:')} :not([type=xhtml] *)`)
  return {
    avoided: [...avoided, 'svg metadata'],
    boundaries: [...boundaries, ...SVG_BOUNDARIES, ...(xml ? inFeeds : [])],
  }
}

/** A screen reader speaks these. */
const SPOKEN_ATTRIBUTES = [
  'aria-description',
  'aria-roledescription',
  'aria-placeholder',
  'aria-valuetext',
]

/** Gives the test for the attributes whose values a reader or a search engine sees. */
export const visibleAttributes = lazy((): AttributeTest => ({
  names: [
    ...VISIBLE_ATTRIBUTES,
    ...SPOKEN_ATTRIBUTES,
    'value',
    'content',
    'abbr',
    'summary',
    'term',
  ],
  isRead: isVisibleAttribute,
}))

function isVisibleAttribute(element: Element, name: string): boolean {
  switch (name) {
    case 'content':
      return element.name === 'meta' && isProseMeta(element)
    case 'abbr':
      return element.name === 'th'
    case 'summary':
      return element.name === 'table'
    case 'term':
      // A feed reader shows the term of an Atom category only if the category has no label.
      return localNameOf(element) === 'category' && element.attribs.label === undefined
    default:
      return isVisible(element, name) || SPOKEN_ATTRIBUTES.includes(name)
  }
}

/** Matches the last word of a name such as `og:image:alt`, `DC.title` or `citation_author`. */
const PROSE_META_ENDING =
  /(?:^|[:._-])(?:(?:sub)?title|headline|description|abstract|summary|subject|keywords|tags?|section|category|alt|caption|tooltip|author|publisher|copyright|rights|brand)$/i
/** Other names that end in `name` are often keys, and `twitter:creator` is a handle. */
const PROSE_META_NAME =
  /^(?:(?:alternate|legal)?name|(?:.*[:._-])?(?:site|app|application)[_-]?name|twitter:(?:(?:label|data)\d|app:name:\w+)|(?:dc|dcterms)\.(?:creator|contributor)|creator|articleSection)$/i

/** Tells whether the `content` of a `meta` is prose, and not a URL, a handle or a key. */
function isProseMeta({ attribs }: Element): boolean {
  return [attribs.name, attribs.property, attribs.itemprop]
    .flatMap((names) => names?.split(/\s+/) ?? [])
    .some((name) => PROSE_META_ENDING.test(name) || PROSE_META_NAME.test(name))
}

/**
 * The elements whose own text a feed reader shows, without their prefixes. They are those of RSS, Atom,
 * their common extensions and WordPress exports. Any other may be an identifier, such as `guid` is.
 */
const feedTextElements = lazy(() =>
  nameSet(`title subtitle tagline description summary content encoded text
    name author creator contributor publisher credit managingEditor webMaster source brand
    category subject keywords rights copyright
    cat_name tag_name term_name category_description tag_description term_description
    author_display_name comment_author comment_content`),
)

function localNameOf({ name }: Element): string {
  return name.slice(name.indexOf(':') + 1)
}

function isFeedRoot({ name, parent }: Element): boolean {
  const isAtTop = !parent || !isElement(parent) || SourceElement.isRoot(parent)
  return isAtTop && FEED_ROOTS.includes(name)
}

/**
 * Makes a test for whether a text node is in a part of a feed that no reader sees, such as a `guid` or
 * a slug. The test remembers its answers, so it is right only while the tree stays the same.
 */
export function feedDataTest(): (text: AnyNode) => boolean {
  const isInFeed = withinTest(isFeedRoot)
  const isInWordPressExport = withinTest((element) => 'xmlns:wp' in element.attribs)
  // Decoded HTML has a synthetic root, which has a parent that is an element of the feed.
  const isInMarkup = withinTest((element) =>
    SourceElement.isRoot(element)
      ? element.parent !== null && isElement(element.parent)
      : element.attribs.type === 'xhtml',
  )
  return ({ parent }) => {
    if (!isInFeed(parent) || isInMarkup(parent)) return false
    // The text may be in a CDATA section.
    const element = (isElement(parent!) ? parent : parent!.parent) as Element
    // In a WordPress export, the creator of a post is the login name of one of the authors.
    if (element.name === 'dc:creator' && isInWordPressExport(element)) return true
    return !feedTextElements().has(localNameOf(element))
  }
}
