// Lets a match run across a `br` or an image, and still know that something stands there.
import { CDATA } from 'domhandler'
import { append } from '../../document/tree/nodes'
import { SourceText } from '../../document/tree/text'
import type { ElementFormat } from '../../engine/embedded/embedded-text'

/** U+2028 LINE SEPARATOR is white space to a RegExp, and `.` does not match it. */
export const BREAK = '\u2028'

export const BREAKING_ELEMENTS = ['br', 'img']

/** While it is opened, each such element has `BREAK` as its text. An edit of that text is dropped. */
export const breaksAsText: ElementFormat = {
  isHost: ({ name, children }) => BREAKING_ELEMENTS.includes(name) && children.length === 0,
  open() {
    const section = new CDATA([])
    append(section, SourceText.of(BREAK))
    return { roots: [section], writeBack: (): void => {} }
  },
}
