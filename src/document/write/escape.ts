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

const referenceTo = (char: string): string => REFERENCES[char]

/** Spells new text so that it reads back as itself. Raw text has no escapes. */
export function escapeText(text: string, syntax: Syntax, lineEnd: string): string {
  if (!/[&<>\r\n\0]/.test(text)) return text
  const isLiteral = syntax === Syntax.Raw || syntax === Syntax.Cdata
  const escaped = isLiteral ? text : text.replace(/[&<>\r\0]/g, referenceTo)
  return lineEnd === '\n' ? escaped : escaped.replace(/\r?\n/g, lineEnd)
}

/** `<` and `>` are escaped too: with scripting on, a value in `noscript` is read as raw text. */
export function escapeValue(value: string, quote: string): string {
  return value.replace(quote === "'" ? /[&<>'\r\0]/g : /[&<>"\r\0]/g, referenceTo)
}
