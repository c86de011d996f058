// Translators for the tests of `translate`, and a judge of their results that uses only parse5.
import { parsePage } from './judge'

/** Reverses the order of a segment's words and placeholders, at every depth. */
export function reverse(segment: string): string {
  const tokens = segment.match(/<[^>]+>|[^< ]+| /g)!.reverse()
  return tokens.map((token) => token.replace(/^<(\/?)g/, (_, end) => (end ? '<g' : '</g'))).join('')
}

export const eachBy = (change: (segment: string) => string | null) => (segments: string[]) =>
  segments.map(change)

/** Lists each character of text with the elements around it, and each element with its ancestors, sorted. */
export function inventoryOf(html: string): string[] {
  const sorted = (text: string) => [...text.replace(/\s/g, '')].sort().join('')
  const textIn = new Map<string, string>()
  const elements: string[] = []
  const stack = [[parsePage(html), '']]
  for (let top = stack.pop(); top; top = stack.pop()) {
    const [node, outer] = top
    if (node.nodeName === '#text') textIn.set(outer, (textIn.get(outer) ?? '') + node.value)
    else if (node.nodeName === '#comment') elements.push(`comment ${node.data}`)
    const attributes = node.attrs?.map(({ name, value }) => `${name}=${sorted(value)}`)
    const path = node.tagName ? `${outer}/${node.tagName}[${attributes}]` : outer
    if (node.tagName) elements.push(path)
    for (const child of (node.content ?? node).childNodes ?? []) stack.push([child, path])
  }
  const texts = [...textIn].filter(([, text]) => sorted(text))
  return [...elements, ...texts.map(([path, text]) => `${path} ${sorted(text)}`)].sort()
}
