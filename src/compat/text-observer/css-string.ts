import { align } from '../../engine/align'

/** One character or one escape. An escaped line break stands for nothing. */
const UNIT = /\\(?:[\da-f]{1,6}(?:\r\n|[ \t\n\r\f])?|\r\n|[^])|[^]/giu
const OPEN_ESCAPE = /^\\[\da-f]{1,6}$/i

/** CSS has no way to spell these, and reads them as the replacement character. */
export function spellable(text: string): string {
  return text.replace(/[\0\p{Cs}]/gu, '\ufffd')
}

function readUnit(unit: string): string {
  if (unit[0] !== '\\') return spellable(unit)
  if (!/[\da-f]/i.test(unit[1])) return /[\n\r\f]/.test(unit) ? '' : spellable(unit.slice(1))
  const code = parseInt(unit.slice(1), 16)
  return code > 0x10ffff ? '\ufffd' : spellable(String.fromCodePoint(code))
}

/** The value of a CSS string, given with its quotes. */
export function readString(spelling: string): string {
  return spelling.slice(1, -1).replace(UNIT, readUnit)
}

/** Nothing in the result can end the string, or mean something to a parser of HTML or XML. */
function escape(text: string, quote: string): string {
  return text.replace(/["'\\<>&\p{Cc}]/gu, (char) => {
    if (char === quote || char === '\\') return `\\${char}`
    return char === '"' || char === "'" ? char : `\\${char.charCodeAt(0).toString(16)} `
  })
}

/** Respells a quoted CSS string from one value to another. What stays keeps its spelling. */
export function respellString(spelling: string, before: string, after: string): string {
  if (before === after) return spelling
  const quote = spelling[0]
  const units = spelling.slice(1, -1).match(UNIT) ?? []
  const parts: string[] = []
  let next = 0
  let offset = 0
  const takeUpTo = (end: number): string[] => {
    const first = next
    for (; offset < end && next < units.length; next++) offset += readUnit(units[next]).length
    return units.slice(first, next)
  }
  const add = (part: string): void => {
    // A hexadecimal escape would take in a digit or a space that now follows it.
    if (OPEN_ESCAPE.test(parts.at(-1) ?? '') && /^[\da-f \t]/i.test(part)) parts.push(' ')
    if (part !== '') parts.push(part)
  }
  for (const { start, end, text } of align(before, after)) {
    takeUpTo(start).forEach(add)
    takeUpTo(end)
    add(escape(text, quote))
  }
  takeUpTo(Infinity).forEach(add)
  // Characters that were there before can come together as the end of the element or a section.
  const content = parts.join('').replace(/<(?=\/style)|\]\](?=>)/gi, '$&\\')
  return quote + content + quote
}
