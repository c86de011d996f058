// The HTML in an RSS or Atom feed, which is written there in a CDATA section or with references.
import type { Element } from 'domhandler'
import { DEFAULT_LIMITS } from '../../document/limits'
import { Page } from '../../document/page'
import { SourceElement } from '../../document/tree/element'
import { declaredBlocks } from '../../document/tree/places'
import { isElement } from '../../document/tree/traverse'
import { diffCharacters, type Change } from '../align'
import {
  decodedPages,
  placesInHost,
  type ContentFormat,
  type EmbeddedContent,
} from './embedded-text'
import { HostText } from './host-text'

/** Atom's text elements, also with a prefix, and the two of Media RSS, say `type="html"`. */
const HAS_TYPE = /^(?:[\w-]+:)?(?:content|summary|title|subtitle|rights|description)$/
/** WordPress exports use `excerpt:encoded` beside RSS's `content:encoded`. */
const ENCODED = /^(?:content|excerpt):encoded$/
const TAG_OR_REFERENCE = /<\/?[a-z!][^<>]*>|&#?\w+;/i

function parentNameOf({ parent }: Element): string | undefined {
  return parent && isElement(parent) && !SourceElement.isRoot(parent) ? parent.name : undefined
}

/** Tells whether a feed says that this element holds HTML. */
function isDeclaredHtml(element: Element): boolean {
  const { name } = element
  if (ENCODED.test(name)) return true
  if (name === 'description' && parentNameOf(element) === 'item') return true
  return HAS_TYPE.test(name) && /^(?:text\/)?html$/i.test(element.attribs.type ?? '')
}

/** A channel's own description is meant to be plain text, but many feeds put HTML there too. */
function mayBeHtml(element: Element): boolean {
  return element.name === 'description' && /^(?:channel|rss|)$/.test(parentNameOf(element) ?? '')
}

export const feedHtml: ContentFormat = {
  isHost(element) {
    const isInDecodedHtml = element instanceof SourceElement && !element.source.xml
    return !isInDecodedHtml && (isDeclaredHtml(element) || mayBeHtml(element))
  },
  open(host) {
    const hostText = HostText.of(host)
    // Template code could print anything, so what stands around it cannot be parsed as HTML.
    if (!hostText || hostText.code.length > 0) return undefined
    if (!isDeclaredHtml(host) && !TAG_OR_REFERENCE.test(hostText.text)) return undefined
    return openHtml(hostText)
  },
}

function openHtml(hostText: HostText): EmbeddedContent {
  // The size of the page around it has been checked against the caller's own limit.
  const page = Page.load(hostText.text, false, { ...DEFAULT_LIMITS, size: Infinity })
  const root = page.root!
  declaredBlocks.add(root)
  decodedPages.set(page.source, page)
  placesInHost.set(page.source, (offset) => hostText.placeOf(offset))
  return {
    roots: [root],
    writeBack(editor): void {
      for (const change of changesIn(page)) hostText.change(editor, change)
    },
  }
}

/** Gives the changes that turn the source of an edited page into its HTML as it is now. */
export function changesIn(page: Page): Change[] {
  if (!page.root!.dirty) return []
  const source = page.source.html
  const output = page.html
  const changes: Change[] = []
  let sourceOffset = 0
  let outputOffset = 0
  const end = { start: source.length, end: source.length, to: output.length }
  for (const copied of [...page.copiedRanges(), end]) {
    // A tag that an edit has repeated is copied from an earlier place, and counts as new text.
    if (copied.start < sourceOffset) continue
    // The serializer does not list every copy. The diff finds the rest, so that they keep their bytes.
    const before = source.slice(sourceOffset, copied.start)
    for (const { start, end, text } of diffCharacters(
      before,
      output.slice(outputOffset, copied.to),
    )) {
      changes.push({ start: sourceOffset + start, end: sourceOffset + end, text })
    }
    sourceOffset = copied.end
    outputOffset = copied.to + copied.end - copied.start
  }
  return changes
}
