// The encodings that text has inside URLs, scripts and style sheets.
import { decode, Syntax } from '../../document/syntax/decode'
import { encodeComponent } from '../../markup/fill-url'
import type { Encoding } from './decoded-text'

/** One character in UTF-8, the `%u20AC` of JavaScript's `escape()`, or a single byte. */
const PERCENT_ESCAPE =
  /%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}|%u[\da-f]{4}|%[\da-f]{2}/gi
/** A backslash before any other letter is left alone, since it is far more often a part of a path. */
const SCRIPT_ESCAPE =
  /\\(?:u[\da-fA-F]{4}|u\{[\da-fA-F]+\}|x[\da-fA-F]{2}|[0-3][0-7]{2}|[bfnrtv]|\r?\n|[!-/:-@[-`{-~])/g
const SCRIPT_LETTERS: Record<string, string> = {
  b: '\b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
}
const STYLE_ESCAPE = /\\(?:[\da-f]{1,6}[ \t\n]?|[^a-z])/gi
/** Any other character could end a string, a comment or a RegExp in some code, or start an expression. */
const UNSAFE_IN_CODE = /[^\w [\]#.,:@*\u00a0-\u2027\u202a-\uffff-]/g

/** Makes the `decode` of an encoding whose escapes a RegExp finds. */
export function decodeMatches(
  pattern: RegExp,
  text: string,
  onEscape: Parameters<Encoding['decode']>[1],
  decodeOne: (escape: string) => string,
): void {
  pattern.lastIndex = 0
  for (let found = pattern.exec(text); found; found = pattern.exec(text)) {
    const decoded = decodeOne(found[0])
    if (decoded !== found[0]) onEscape(found.index, found.index + found[0].length, decoded)
  }
}

/** The escapes of a URL, such as `%40`. */
export const percentEncoding: Encoding = {
  decode: (text, onEscape) => decodeMatches(PERCENT_ESCAPE, text, onEscape, decodePercent),
  // Brackets and `@` end no part of a path or a query, and a browser leaves them as they are.
  encode: (text) =>
    encodeComponent(text)
      .replace(/%5B|%5D|%40/g, decodeURIComponent)
      .replace(/['()]/g, percentEscape),
}

/** The `+` that stands for a space in a query. It is decoded before the query's percent-encoding. */
export const plusForSpace: Encoding = {
  decode: (text, onEscape) => decodeMatches(/\+/g, text, onEscape, () => ' '),
}

/** The escapes in a string of JavaScript or JSON. New text is written so that it is valid in both. */
export const scriptEscapes: Encoding = {
  decode: (text, onEscape) => decodeMatches(SCRIPT_ESCAPE, text, onEscape, decodeScriptEscape),
  encode: (text) => text.replace(UNSAFE_IN_CODE, (unsafe) => `\\u${hexOf(unsafe, 4)}`),
}

/** The escapes of CSS, such as `\40 `. */
export const styleEscapes: Encoding = {
  decode: (text, onEscape) => decodeMatches(STYLE_ESCAPE, text, onEscape, decodeStyleEscape),
  // A space would end a `url()` that has no quotes.
  encode: (text) => text.replace(UNSAFE_IN_CODE, styleEscape).replaceAll(' ', styleEscape),
}

/** The character references of HTML that no parser has decoded, as in a script or a `srcdoc`. */
export const characterReferences: Encoding = {
  decode(text, onEscape) {
    if (text.includes('&')) decode(text, Syntax.Text, false, onEscape)
  },
  encode: (text) => text.replace(/[&<>"']|-(?=-)/g, (unsafe) => `&#${unsafe.charCodeAt(0)};`),
}

function hexOf(character: string, length: number): string {
  return character.charCodeAt(0).toString(16).padStart(length, '0')
}

function percentEscape(character: string): string {
  return `%${hexOf(character, 2)}`
}

function styleEscape(character: string): string {
  return `\\${hexOf(character, 6)}`
}

function characterOf(hex: string): string {
  const codePoint = parseInt(hex, 16)
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : '\ufffd'
}

function decodePercent(escape: string): string {
  if (/^%u/i.test(escape)) return characterOf(escape.slice(2))
  // A byte that is not UTF-8 is read as Latin-1, which old pages use in their URLs.
  if (escape.length === 3) return characterOf(escape.slice(1))
  try {
    return decodeURIComponent(escape)
  } catch {
    return escape
  }
}

function decodeScriptEscape(escape: string): string {
  const letter = escape[1]
  if (letter === 'u' || letter === 'x') return characterOf(escape.slice(2).replace('{', ''))
  if (/\d/.test(letter)) return String.fromCharCode(parseInt(escape.slice(1), 8))
  return escape.endsWith('\n') ? '' : (SCRIPT_LETTERS[letter] ?? letter)
}

function decodeStyleEscape(escape: string): string {
  if (/[\da-f]/i.test(escape[1])) return characterOf(escape.slice(1))
  return escape[1] === '\n' ? '' : escape[1]
}
