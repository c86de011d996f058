// Reads the declarations in CSS, and rewrites the strings in them.
import type * as Css from '@csstools/css-tokenizer'
import { cssTokenizer } from '../../dependencies'
import { diffCharacters } from '../../engine/align'

/** A CSS declaration, such as `content: "Note"`. */
export interface Declaration {
  /** The property's name, in lower case. */
  readonly name: string
  /** The identifiers and complete strings in the value, except those inside a function. */
  readonly values: ValueToken[]
}

/** An identifier or a string in the value of a declaration. */
export interface ValueToken {
  readonly isString: boolean
  readonly value: string
  /** The offset at which the token starts in the CSS. A string starts at its opening quote. */
  readonly start: number
  readonly end: number
}

/** Lists the declarations of a style sheet, however deeply nested, or of a `style` attribute. */
export function declarationsIn(css: string): Declaration[] {
  const { tokenizer, TokenType, ParseErrorMessage, mirrorVariantType } = cssTokenizer()
  let isCutOff = false
  const onParseError = ({ message }: Css.ParseError): void => {
    isCutOff ||= message === ParseErrorMessage.UnexpectedEOFInString
  }
  const { nextToken } = tokenizer({ css }, { onParseError })
  const declarations: Declaration[] = []
  const closers: (Css.TokenType | null)[] = []
  // `tokens` holds the tokens since the last `{`, `}` or `;`, except those in brackets.
  let tokens: Css.CSSToken[] = []

  const endDeclaration = (): void => {
    const [name, colon, ...rest] = tokens
    tokens = []
    if (name?.[0] !== TokenType.Ident || colon?.[0] !== TokenType.Colon) return
    const values = rest.flatMap(([type, raw, start, , data]): ValueToken | [] => {
      const end = start + raw.length
      // The tokenizer's own value for a string has a stray U+FFFD after each surrogate pair.
      if (type === TokenType.String) {
        return { isString: true, value: readString(raw), start, end }
      }
      return type === TokenType.Ident ? { isString: false, value: data.value, start, end } : []
    })
    declarations.push({ name: name[4].value.toLowerCase(), values })
  }

  for (let token = nextToken(); token[0] !== TokenType.EOF && !isCutOff; token = nextToken()) {
    const [type] = token
    if (type === TokenType.Function) closers.push(TokenType.CloseParen)
    else if (type === TokenType.OpenParen || type === TokenType.OpenSquare) {
      closers.push(mirrorVariantType(type))
    } else if (closers.length > 0) {
      if (type === closers.at(-1)) closers.pop()
    } else if (type === TokenType.OpenCurly) {
      // What came before was a selector or a prelude, however much it looked like a declaration.
      tokens = []
    } else if (type === TokenType.Semicolon || type === TokenType.CloseCurly) endDeclaration()
    else if (type !== TokenType.Whitespace && type !== TokenType.Comment) tokens.push(token)
  }
  endDeclaration()
  return declarations
}

/**
 * Matches one unit of a CSS string, which is a character or an escape. An escaped line break stands
 * for no character.
 */
const UNIT = /\\(?:[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|\r\n|[^])|[^]/giu
/** Matches a hexadecimal escape that no white space has ended, such as `\e9`. */
const OPEN_ESCAPE = /^\\[\da-f]{1,6}$/i

/**
 * Replaces NUL and lone surrogates with U+FFFD. CSS cannot hold them, and reads them as that
 * character.
 */
export function toValidCss(text: string): string {
  return text.replace(/[\0\p{Cs}]/gu, '\ufffd')
}

function readUnit(unit: string): string {
  if (unit[0] !== '\\') return toValidCss(unit)
  if (!/[\da-f]/i.test(unit[1])) return /[\n\r\f]/.test(unit) ? '' : toValidCss(unit.slice(1))
  const code = parseInt(unit.slice(1), 16)
  return code > 0x10ffff ? '\ufffd' : toValidCss(String.fromCodePoint(code))
}

/** Decodes the raw text of a CSS string, which includes its quotes. */
function readString(raw: string): string {
  return raw.slice(1, -1).replace(UNIT, readUnit)
}

/** Escapes text so that it cannot end the string, or mean something to an HTML or XML parser. */
function escape(text: string, quote: string): string {
  return text.replace(/["'\\<>&\p{Cc}]/gu, (char) => {
    if (char === quote || char === '\\') return `\\${char}`
    return char === '"' || char === "'" ? char : `\\${char.charCodeAt(0).toString(16)} `
  })
}

/**
 * Gives the raw text of a quoted CSS string whose value changes from `before` to `after`. The
 * characters that stay keep their escapes.
 *
 * @example
 * rewriteString('"caf\\e9  one"', 'café one', 'café two') // '"caf\\e9  two"'
 */
export function rewriteString(raw: string, before: string, after: string): string {
  if (before === after) return raw
  const quote = raw[0]
  const units = raw.slice(1, -1).match(UNIT) ?? []
  const parts: string[] = []
  let next = 0
  let offset = 0
  const takeUpTo = (end: number): string[] => {
    const first = next
    for (; offset < end && next < units.length; next++) offset += readUnit(units[next]).length
    return units.slice(first, next)
  }
  const add = (part: string): void => {
    // A hexadecimal escape would take in a digit or a space that is put after it.
    if (OPEN_ESCAPE.test(parts.at(-1) ?? '') && /^[\da-f \t]/i.test(part)) parts.push(' ')
    if (part !== '') parts.push(part)
  }
  for (const { start, end, text } of diffCharacters(before, after)) {
    takeUpTo(start).forEach(add)
    takeUpTo(end)
    add(escape(text, quote))
  }
  takeUpTo(Infinity).forEach(add)
  // A deletion can join the characters around it into `</style` or `]]>`, which would end the
  // element or a CDATA section.
  const content = parts.join('').replace(/<(?=\/style)|\]\](?=>)/gi, '$&\\')
  return quote + content + quote
}
