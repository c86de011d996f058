import type * as Css from '@csstools/css-tokenizer'
import { cssTokenizer } from '../../dependencies'
import { readString } from './css-string'

export interface Declaration {
  /** In lower case. */
  readonly name: string
  /** The identifiers and the complete strings of its value, but none from inside a function. */
  readonly words: Word[]
}

export interface Word {
  readonly isString: boolean
  readonly value: string
  /** Where it is spelled, quotes included. */
  readonly start: number
  readonly end: number
}

/** The declarations of a style sheet, at any depth, or of a `style` attribute. */
export function declarationsIn(css: string): Declaration[] {
  const { tokenizer, TokenType, ParseErrorMessage, mirrorVariantType } = cssTokenizer()
  let isCutOff = false
  const onParseError = ({ message }: Css.ParseError): void => {
    isCutOff ||= message === ParseErrorMessage.UnexpectedEOFInString
  }
  const { nextToken } = tokenizer({ css }, { onParseError })
  const declarations: Declaration[] = []
  const closers: (Css.TokenType | null)[] = []
  // The tokens since the last `{`, `}` or `;`, without those in brackets.
  let tokens: Css.CSSToken[] = []

  const finish = (): void => {
    const [name, colon, ...value] = tokens
    tokens = []
    if (name?.[0] !== TokenType.Ident || colon?.[0] !== TokenType.Colon) return
    const words = value.flatMap(([type, spelling, start, , data]): Word | [] => {
      const end = start + spelling.length
      // The tokenizer's own value for a string has a stray U+FFFD after each surrogate pair.
      if (type === TokenType.String)
        return { isString: true, value: readString(spelling), start, end }
      return type === TokenType.Ident ? { isString: false, value: data.value, start, end } : []
    })
    declarations.push({ name: name[4].value.toLowerCase(), words })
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
    } else if (type === TokenType.Semicolon || type === TokenType.CloseCurly) finish()
    else if (type !== TokenType.Whitespace && type !== TokenType.Comment) tokens.push(token)
  }
  finish()
  return declarations
}
