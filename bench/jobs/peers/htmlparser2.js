// Floors: these only read the page, and hand it back as it came.
import { parseDocument, Tokenizer } from 'htmlparser2'

const EVENTS = `attribdata attribentity attribend attribname cdata closetag comment declaration end
  opentagend opentagname processinginstruction selfclosingtag text textentity`.split(/\s+/)
const CALLBACKS = Object.fromEntries(EVENTS.map((event) => [`on${event}`, () => {}]))

export function tokenize(html) {
  const tokenizer = new Tokenizer({}, CALLBACKS)
  tokenizer.write(html)
  tokenizer.end()
  return html
}

export function parse(html) {
  parseDocument(html)
  return html
}
