// Gives an element of a stencil, or of raw markup, the tags that keep it from taking in what follows.
import { HTML } from '../document/syntax/namespaces'
import { RAW_TEXT, rawTextEnd } from '../document/syntax/raw-text'
import { SourceElement } from '../document/tree/element'
import { VOID } from '../document/tree/places'
import { textOf } from '../document/tree/traverse'

/** In markup for an XML page, `<br>` is read as people mean it. */
export function isEmpty({
  isEmptyTag,
  hasBothTags: isSpelledOut,
  name,
  namespace,
  source,
}: SourceElement): boolean {
  return isEmptyTag || (!isSpelledOut && VOID.has(name) && (source.xml || namespace === HTML))
}

/** Says what is wrong if no end tag would end the element: after `<!--<script>`, none ends a script. */
export function whyEndless(element: SourceElement): string | undefined {
  const { name, namespace, source } = element
  const isRaw = RAW_TEXT.has(name) && namespace === HTML && !source.xml
  if (!isRaw && name !== 'plaintext') return undefined
  const whole = `${textOf(element)}</${name}>`
  if (rawTextEnd(name, whole, 0) < whole.length) return undefined
  return `has a <${name}>, which nothing can end`
}

/** The element without its children, in its start tag's spelling, and always closed. */
export function closedCopy(element: SourceElement, endTag?: string): SourceElement {
  const { name, source, layout, namespace } = element
  const [start, openEnd] = element.tagRange!
  let startTag = source.slice(start, openEnd)
  // A form straight in a table holds nothing, but until its end tag a browser ignores other forms.
  if (isEmpty(element) && (name !== 'form' || namespace !== HTML || source.xml)) {
    endTag = ''
  } else {
    // The slash of `<span/>` means nothing in HTML, and would mislead before an end tag.
    const last = layout.attributes.at(-1)?.end ?? layout.nameEnd
    startTag = source.slice(start, last) + source.slice(last, openEnd).replace(/\s*\/>$/, '>')
    endTag ??= `</${source.slice(start + 1, layout.nameEnd)}>`
  }
  const copy = SourceElement.spelled(name, startTag, endTag, source.xml)
  copy.namespace = namespace
  return copy
}
