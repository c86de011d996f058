// Closes the elements of a stencil or of raw markup. An element that was left open would take in
// the part of the page that follows it.
import { HTML } from '../document/syntax/namespaces'
import { RAW_TEXT, rawTextEnd } from '../document/syntax/raw-text'
import { SourceElement } from '../document/tree/element'
import { VOID } from '../document/tree/places'
import { textOf } from '../document/tree/traverse'

/**
 * Whether the element has no content and no end tag. In markup for an XML page, a lone `<br>`
 * counts as empty too, since that is what its author means.
 */
export function isEmptyElement({
  isEmptyTag,
  hasBothTags,
  name,
  namespace,
  source,
}: SourceElement): boolean {
  return isEmptyTag || (!hasBothTags && VOID.has(name) && (source.xml || namespace === HTML))
}

/**
 * Gives the reason if no end tag can close the element. For example, nothing closes `<plaintext>`,
 * or a script whose text contains `<!--<script>`.
 */
export function whyUnclosable(element: SourceElement): string | undefined {
  const { name, namespace, source } = element
  const isRaw = RAW_TEXT.has(name) && namespace === HTML && !source.xml
  if (!isRaw && name !== 'plaintext') return undefined
  const closedText = `${textOf(element)}</${name}>`
  if (rawTextEnd(name, closedText, 0) < closedText.length) return undefined
  return `has a <${name}>, which nothing can end`
}

/**
 * Copies the element without its children. The copy keeps the source text of the start tag, and has
 * an end tag if it needs one.
 */
export function closedCopy(element: SourceElement, endTag?: string): SourceElement {
  const { name, source, layout, namespace } = element
  const [start, openEnd] = element.tagRange!
  let startTag = source.slice(start, openEnd)
  // A form directly in a table is empty, but it needs its end tag: until then, a browser ignores
  // other forms.
  if (isEmptyElement(element) && (name !== 'form' || namespace !== HTML || source.xml)) {
    endTag = ''
  } else {
    // The slash of `<span/>` means nothing in HTML, and would mislead before an end tag.
    const attributesEnd = layout.attributes.at(-1)?.end ?? layout.nameEnd
    startTag =
      source.slice(start, attributesEnd) +
      source.slice(attributesEnd, openEnd).replace(/\s*\/>$/, '>')
    endTag ??= `</${source.slice(start + 1, layout.nameEnd)}>`
  }
  const copy = SourceElement.fromTags(name, startTag, endTag, source.xml)
  copy.namespace = namespace
  return copy
}
