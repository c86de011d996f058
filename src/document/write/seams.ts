// A seam is where an edit has put two pieces of text side by side. Each reads well alone, but
// together they could spell a tag, a character reference or a single line break.
import type { Text } from 'domhandler'
import type { Source } from '../source'
import { decode, referenceLength, Syntax } from '../syntax/decode'
import type { SourceText } from '../tree/text'
import { spellInTemplate } from '../template/escape'

// The longest name of a reference has 32 characters; a number may have any count of zeros.
const OPEN_END = /(?:&[\w#]{0,40}|&#\d+|&#x[\da-f]+|<(?:\/[a-z]{0,9})?|\]\]?|\r)$/i
const NEAR_END = 48

/** Joins the spellings of neighbouring pieces of text, respelling as little as keeps them apart. */
export class Seams {
  private readonly syntax: Syntax
  private readonly xml: boolean
  private settled = ''
  /** The end of the text so far, if what follows could change its meaning. */
  private open = ''

  constructor(syntax: Syntax, xml: boolean) {
    this.syntax = syntax
    this.xml = xml
  }

  add(spelling: string): void {
    if (spelling === '') return
    const text = this.open === '' ? spelling : this.mend(this.open, spelling)
    let from = Math.max(0, text.length - NEAR_END)
    while (from > 0 && /[\da-fx#]/i.test(text[from])) from--
    const found = text.slice(from).search(OPEN_END)
    const cut = found < 0 ? text.length : from + found
    this.settled += text.slice(0, cut)
    this.open = text.slice(cut)
  }

  /** `isLast` says that nothing at all follows in the output. */
  finish(isLast: boolean): string {
    const { settled, open, syntax } = this
    // `</` is text only at the very end of a source.
    const isTagStart =
      open === '</' && !isLast && (syntax === Syntax.Text || syntax === Syntax.Foreign)
    if (isTagStart) return `${settled}&lt;/`
    return settled + open
  }

  private mend(left: string, right: string): string {
    const { syntax, xml } = this
    if (left === '\r') return right[0] === '\n' ? `\r\n${right}` : left + right
    if (syntax === Syntax.Raw || syntax === Syntax.Cdata) return left + right
    if (left[0] === ']') {
      const endsSection = xml && (left + right.slice(0, 2)).includes(']]>')
      return left + (endsSection ? right.replace('>', '&gt;') : right)
    }
    if (left[0] === '<') {
      const startsTag = syntax === Syntax.Escapable ? /^<\// : xml ? /^<\S/ : /^<[a-z/!?]/i
      const isSafe = syntax === Syntax.Attribute || !startsTag.test(left + right[0])
      return (isSafe ? left : `&lt;${left.slice(1)}`) + right
    }
    const head = /^[\w#]*;?=?/.exec(right)![0]
    const read = (spelling: string): string => decode(spelling, syntax, xml)
    const isSafe = xml ? head === '' : read(left + head) === read(left) + read(head)
    if (isSafe) return left + right
    const length = referenceLength(left, 0, syntax, xml)
    if (length === 0) return `&amp;${left.slice(1)}${right}`
    return `${left.slice(0, length)};${left.slice(length)}${right}`
  }
}

/**
 * One spelling of `data` from the pieces that it is made of, with `escape` for the new ones.
 * Undefined if that would read otherwise: in a value, `&amp` is a reference or not by what follows.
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
  const added = (node: Text): string | undefined =>
    (node as SourceText).start < 0 ? escape(node.data) : undefined
  const spellings = page?.template
    ? spellInTemplate(pieces, page, syntax, added)
    : pieces.map((piece) => added(piece) ?? piece.raw)
  for (const spelling of spellings) seams.add(spelling)
  const spelling = seams.finish(false)
  return decode(spelling, syntax, xml) === data ? spelling : undefined
}

/** A CDATA section cannot hold its own end mark, so the mark is spread over two sections. */
export function mendCdata(spelling: string): string {
  return spelling.replaceAll(']]>', ']]]]><![CDATA[>')
}
