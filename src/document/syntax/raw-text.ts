// The elements whose content holds no tags, and the search for the end of that content.
import { nameSet } from './chars'

/** The elements whose content has neither tags nor character references. */
export const RAW_TEXT = nameSet('script style xmp iframe noembed noframes plaintext')
/** The standard's escapable raw text elements, whose content has character references. */
export const ESCAPABLE_TEXT = nameSet('title textarea')

const SCRIPT_MARKS = /<!--|-->|<\/?script[\t\n\f\r />]/gi
const endTags = new Map<string, RegExp>()

/** Gives the start of a raw text element's end tag, or the end of `html` if it has none. */
export function rawTextEnd(name: string, html: string, from: number): number {
  if (name === 'plaintext') return html.length
  if (name === 'script') return scriptEnd(html, from)
  let endTag = endTags.get(name)
  if (!endTag) endTags.set(name, (endTag = new RegExp(`</${name}[\\t\\n\\f\\r />]`, 'gi')))
  endTag.lastIndex = from
  return endTag.exec(html)?.index ?? html.length
}

// After `<!--` and `<script`, the next `</script` ends only the inner script (13.2.5.15 to
// 13.2.5.31). `escapes` is 1 in the standard's "escaped" states, and 2 in its "double escaped"
// ones.
function scriptEnd(html: string, from: number): number {
  let escapes = 0
  SCRIPT_MARKS.lastIndex = from
  for (let mark; (mark = SCRIPT_MARKS.exec(html));) {
    if (mark[0] === '<!--') {
      escapes ||= 1
      // The dashes of `<!--` also count towards a `-->`.
      SCRIPT_MARKS.lastIndex -= 2
    } else if (mark[0] === '-->') {
      escapes = 0
    } else if (mark[0][1] !== '/') {
      if (escapes === 1) escapes = 2
    } else if (escapes === 2) {
      escapes = 1
    } else {
      return mark.index
    }
  }
  return html.length
}
