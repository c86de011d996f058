// Finds where PHP code ends, as PHP's own lexer does.

/** Matches the closer, a brace, or the start of a string, a comment or a heredoc, with its label. */
const TOKEN = /\?>|["'`{}]|\/[/*]|#(?!\[)|<<<[ \t]*["']?([\w\x80-\uffff]+)["']?(?=[\r\n])/g
const LINE_END = /[\r\n]|(?=\?>)/g
const BLOCK_COMMENT_END = /\*\//g

/**
 * Gives the offset after the `?>` that ends the code at `from`, or -1 if there is none. A `?>` in a
 * string or a block comment ends nothing. A string can hold code, as in `"{$a["it's"]}"`.
 */
export function phpEnd(text: string, from: number): number {
  /** For each open brace, the quote of the string that goes on after it, or an empty string. */
  const braces: string[] = []
  const endOfNext = (closer: RegExp): number => {
    closer.lastIndex = from
    return closer.test(text) ? closer.lastIndex : -1
  }
  /** Passes over a string, up to its closing quote or to the code that it interpolates. */
  const skipString = (quote: string): number => {
    for (let index = from; index < text.length; index++) {
      if (text[index] === quote) return index + 1
      if (text[index] === '\\') {
        index++
      } else if (quote !== "'" && (text.startsWith('{$', index) || text.startsWith('${', index))) {
        braces.push(quote)
        return index + 2
      }
    }
    return -1
  }
  while (from >= 0) {
    TOKEN.lastIndex = from
    const found = TOKEN.exec(text)
    if (!found) break
    const [token, label] = found
    from = TOKEN.lastIndex
    if (token === '?>') return from
    if (label) from = endOfNext(new RegExp(`[\\r\\n][ \\t]*${label}(?![\\w\\x80-\\uffff])`, 'g'))
    else if (token === '//' || token === '#') from = endOfNext(LINE_END)
    else if (token === '/*') from = endOfNext(BLOCK_COMMENT_END)
    else if (token === '{') braces.push('')
    else {
      const quote = token === '}' ? braces.pop() : token
      if (quote) from = skipString(quote)
    }
  }
  return -1
}
