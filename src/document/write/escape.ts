import { Syntax } from '../syntax/decode'

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&#39;',
  // A parser reads a bare CR as a line break, and drops or replaces a NUL.
  '\r': '&#13;',
  '\0': '\ufffd',
}

/** Matches raw text that cannot be an attribute's value unless it is put in quotes. */
export const NEEDS_QUOTES = /^$|[\s"'=<>`]|&quot;/

const referenceTo = (char: string): string => REFERENCES[char]

/**
 * Escapes new text so that a parser reads it back unchanged, and ends its lines with `lineEnd`.
 * A raw text element, such as `script`, and a CDATA section have no character references to use.
 */
export function escapeText(text: string, syntax: Syntax, lineEnd: string): string {
  if (!/[&<>\r\n\0]/.test(text)) return text
  const isLiteral = syntax === Syntax.Raw || syntax === Syntax.Cdata
  const escaped = isLiteral ? text : text.replace(/[&<>\r\0]/g, referenceTo)
  return lineEnd === '\n' ? escaped : escaped.replace(/\r?\n/g, lineEnd)
}

/**
 * Escapes an attribute value that will stand between two of `quote`. `<` and `>` are escaped too,
 * because with scripting on, a `</noscript>` in a value would end the `noscript` around it.
 */
export function escapeValue(value: string, quote: string): string {
  return value.replace(quote === "'" ? /[&<>'\r\0]/g : /[&<>"\r\0]/g, referenceTo)
}
