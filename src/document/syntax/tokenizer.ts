import { Tokenizer, type QuoteType, type TokenizerCallbacks } from 'htmlparser2'

/** Ignores every token, so that a subclass names only those that it wants. */
export class TokenListener implements TokenizerCallbacks {
  onattribdata(_start: number, _end: number): void {}
  onattribend(_quote: QuoteType, _end: number): void {}
  onattribentity(): void {}
  onattribname(_start: number, _end: number): void {}
  oncdata(): void {}
  onclosetag(_start: number, _end: number): void {}
  oncomment(): void {}
  ondeclaration(): void {}
  onend(): void {}
  onopentagend(_index: number): void {}
  onopentagname(_start: number, _end: number): void {}
  onprocessinginstruction(): void {}
  onselfclosingtag(_index: number): void {}
  ontext(_start: number, _end: number): void {}
  ontextentity(): void {}
}

/**
 * XML mode is used for HTML too. In HTML mode the tokenizer decides by itself where raw text
 * starts, which only a tree builder can know (`<title>` in `svg` starts none).
 */
export function tokenizerFor(listener: TokenListener): Tokenizer {
  return new Tokenizer({ xmlMode: true, decodeEntities: false }, listener)
}
