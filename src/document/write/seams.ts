// A seam is a place where an edit has put two pieces of raw text side by side. Each is safe alone,
// but together they could form a tag (`<` and `b>`), a character reference (`&` and `amp;`) or a
// single line break (CR and LF).
import type { Text } from 'domhandler'
import type { Source } from '../source'
import { decode, referenceLength, Syntax } from '../syntax/decode'
import type { SourceText } from '../tree/text'
import { serializeTextInTemplate } from '../template/escape'

/**
 * Matches the end of a text if what follows could change its meaning. The longest name of a
 * character reference has 32 characters, but a number may have any count of leading zeros.
 */
const OPEN_END = /(?:&[\w#]{0,40}|&#\d+|&#x[\da-f]+|<(?:\/[a-z]{0,9})?|\]\]?|\r)$/i
/** `OPEN_END` is tried only on this many last characters, and on the digits just before them. */
const OPEN_END_REACH = 48

/** Joins adjacent pieces of raw text, and escapes as little as it takes to keep their meaning. */
export class Seams {
  private readonly syntax: Syntax
  private readonly xml: boolean
  /** The text so far, without `open`. */
  private settled = ''
  /** The end of the text so far, if what follows could change its meaning. */
  private open = ''

  constructor(syntax: Syntax, xml: boolean) {
    this.syntax = syntax
    this.xml = xml
  }

  add(raw: string): void {
    if (raw === '') return
    const text = this.open === '' ? raw : this.mend(this.open, raw)
    let from = Math.max(0, text.length - OPEN_END_REACH)
    while (from > 0 && /[\da-fx#]/i.test(text[from])) from--
    const found = text.slice(from).search(OPEN_END)
    const cut = found < 0 ? text.length : from + found
    this.settled += text.slice(0, cut)
    this.open = text.slice(cut)
  }

  /** Gives the joined text. `isLast` says that nothing at all follows it in the output. */
  finish(isLast: boolean): string {
    const { settled, open, syntax } = this
    // `</` is text only at the very end of a source.
    const isTagStart =
      open === '</' && !isLast && (syntax === Syntax.Text || syntax === Syntax.Foreign)
    if (isTagStart) return `${settled}&lt;/`
    return settled + open
  }

  /** Joins an open end to the text after it. For example, `<` and `b` give `&lt;b`. */
  private mend(left: string, right: string): string {
    const { syntax, xml } = this
    // A CR and an LF that were two line breaks must not be read as one.
    if (left === '\r') return right[0] === '\n' ? `\r\n${right}` : left + right
    if (syntax === Syntax.Raw || syntax === Syntax.Cdata) return left + right
    if (left[0] === ']') {
      const endsSection = xml && (left + right.slice(0, 2)).includes(']]>')
      return left + (endsSection ? right.replace('>', '&gt;') : right)
    }
    if (left[0] === '<') {
      const isSafe = syntax === Syntax.Attribute || !tagOpenIn(syntax, xml).test(left + right[0])
      return (isSafe ? left : `&lt;${left.slice(1)}`) + right
    }
    // What remains is an `&` that may start a character reference.
    const head = /^[\w#]*;?=?/.exec(right)![0]
    const read = (raw: string): string => decode(raw, syntax, xml)
    const isSafe = xml ? head === '' : read(left + head) === read(left) + read(head)
    if (isSafe) return left + right
    const length = referenceLength(left, 0, syntax, xml)
    if (length === 0) return `&amp;${left.slice(1)}${right}`
    return `${left.slice(0, length)};${left.slice(length)}${right}`
  }
}

/** Gives the pattern of what starts a tag. In a `title` or a `textarea`, only an end tag is one. */
function tagOpenIn(syntax: Syntax, xml: boolean): RegExp {
  if (syntax === Syntax.Escapable) return /^<\//
  return xml ? /^<\S/ : /^<[a-z/!?]/i
}

/**
 * Serializes `data` from the text nodes that it is made of. Old nodes keep their raw text, and new
 * ones go through `escape`. The result is undefined if it would not decode to `data`. That can happen
 * in an attribute value, where the next character decides whether `&amp` is a reference.
 */
export function serializePieces(
  pieces: readonly SourceText[],
  data: string,
  syntax: Syntax,
  xml: boolean,
  escape: (text: string) => string,
  page?: Source,
): string | undefined {
  const seams = new Seams(syntax, xml)
  const escapeIfNew = (node: Text): string | undefined =>
    (node as SourceText).start < 0 ? escape(node.data) : undefined
  const texts = page?.template
    ? serializeTextInTemplate(pieces, page, syntax, escapeIfNew)
    : pieces.map((piece) => escapeIfNew(piece) ?? piece.raw)
  for (const text of texts) seams.add(text)
  const raw = seams.finish(false)
  return decode(raw, syntax, xml) === data ? raw : undefined
}

/** A CDATA section cannot hold `]]>`, so this spreads each one over two sections. */
export function mendCdata(raw: string): string {
  return raw.replaceAll(']]>', ']]]]><![CDATA[>')
}
