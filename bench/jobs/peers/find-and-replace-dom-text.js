import { Node, parseHTML } from 'linkedom'
import { PATTERN, WRAPPER } from '../job.js'

// It expects a browser's globals, and reads the document as it loads.
globalThis.Node = Node
globalThis.document = parseHTML('<html></html>').document
const { default: findAndReplaceDOMText } = await import('findandreplacedomtext')

const { filterElements: isProse } = findAndReplaceDOMText.PRESETS.prose
const filterElements = (element) => element.localName !== 'title' && isProse(element)

export function transform(html) {
  const { document } = parseHTML(html)
  const options = { find: PATTERN, wrap: WRAPPER, preset: 'prose', filterElements }
  if (document.documentElement) findAndReplaceDOMText(document.documentElement, options)
  return document.toString()
}
