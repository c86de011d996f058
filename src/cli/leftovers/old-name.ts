// Searches the source of a file for the old name of --rename. The search finds all that `grep -i`
// finds, and also the name as HTML, JSON and URLs escape it, such as `Let&rsquo;s` and `Caf\u00e9`.
import { decodeHTML } from 'entities/decode'
import type { Range } from '../../document/ranges'

/** A tag may be escaped, as it is in a feed and in JSON. */
const TAG = String.raw`(?:<[^<>]{1,2000}>|&lt;[^<>]{1,2000}?&gt;|\\u003c[^<>]{1,2000}?\\u003e)`
/** A feed escapes the `&` of a reference once more. */
const AMPERSAND = '&(?:amp;)?'
const NAMED_REFERENCE = /&(?:amp;)?([a-z][a-z\d]+;)(?!#)/gi
/** A writer may have used any character of a group in the place of another. */
const LOOKALIKES = [' \u00a0\t\n\r', "'’", '-\u2010\u2011']

export class OldName {
  readonly text: string
  private readonly pattern: RegExp
  /** Is there only if the new name holds the old one, as `Acme Labs` holds `Acme`. */
  private readonly newNamePattern: RegExp | undefined
  private readonly characters: string

  constructor(from: string, to: string) {
    this.text = from
    this.pattern = new RegExp(sourcesOf(from).join(''), 'giu')
    this.newNamePattern = toNewNamePattern(from, to)
    this.characters = [...`${from}${to}`.toLowerCase()].flatMap(lookalikesOf).join('')
  }

  /** Gives the places of the old name, in order, without those that are a part of the new name. */
  findIn(source: string): Range[] {
    const found = this.rangesOf(this.pattern, source)
    if (found.length === 0 || !this.newNamePattern) return found
    const newNames = this.rangesOf(this.newNamePattern, source)
    let next = 0
    return found.filter(([start, end]) => {
      while (next < newNames.length && newNames[next][1] < end) next++
      if (next === newNames.length || newNames[next][0] > start) return true
      // A tag inside the new name may hold the old one, as in `Acme <a href="/acme">Labs</a>`.
      const before = source.slice(newNames[next][0], start).replace(new RegExp(TAG, 'gi'), '')
      return /<|&lt;|\\u003c/i.test(before)
    })
  }

  private rangesOf(pattern: RegExp, source: string): Range[] {
    const ranges: Range[] = []
    for (let match = pattern.exec(source); match; match = pattern.exec(source)) {
      const { 0: text, index } = match
      if (this.hasOwnReferences(text)) ranges.push([index, index + text.length])
      // The name may start inside what was wrongly taken for it, as `パパ` does in `&lt;パパ`.
      else pattern.lastIndex = index + String.fromCodePoint(text.codePointAt(0)!).length
    }
    return ranges
  }

  /** The patterns take any named reference for a character. This tells whether each is a right one. */
  private hasOwnReferences(text: string): boolean {
    if (!text.includes('&')) return true
    const references = text.replace(new RegExp(TAG, 'gi'), '').matchAll(NAMED_REFERENCE)
    return [...references].every(([, name]) =>
      this.characters.includes(decodeHTML(`&${name}`).toLowerCase()),
    )
  }
}

/** The new name may have tags in it, since each of its words stays in the element of the old word. */
function toNewNamePattern(from: string, to: string): RegExp | undefined {
  const oldName = from.toLowerCase()
  const newName = to.toLowerCase()
  if (!newName.includes(oldName)) return undefined
  const sourceOf = (name: string): string => sourcesOf(name).join(`${TAG}{0,8}`)
  // From `Github` to `GitHub`, only the letter case tells the new name from the old one.
  if (newName === oldName) return new RegExp(`${sourceOf(to)}|${sourceOf(to.toUpperCase())}`, 'gu')
  // `Acme XML` is not the new name `Acme X`.
  const start = newName.startsWith(oldName) ? '' : String.raw`(?<!(?<!\\)[a-z\d])`
  const end = newName.endsWith(oldName) ? '' : String.raw`(?![a-z\d])`
  return new RegExp(start + sourceOf(to) + end, 'giu')
}

/** Gives the source of a RegExp for each character of a name. */
function sourcesOf(name: string): string[] {
  return [...name.trim().replace(/\s+/g, ' ')].map((character) => {
    if (/[a-z\d]/i.test(character)) return character
    const alike = lookalikesOf(character)
    const inAnyCase = alike.flatMap((one) => [one, one.toLowerCase(), one.toUpperCase()])
    const forms = [
      ...[...new Set(inAnyCase)].flatMap(escapedForms),
      `${AMPERSAND}[a-zA-Z][a-zA-Z\\d]+;`,
      ...[...new Set([...alike, character.normalize('NFD')])].map(literally),
    ]
    const source = [...new Set(forms)].join('|')
    return character === ' ' ? `(?:${source}|\\\\n|\\+){1,200}` : `(?:${source})`
  })
}

function lookalikesOf(character: string): string[] {
  return [...(LOOKALIKES.find((group) => group.includes(character)) ?? character)]
}

/** Gives the sources for a character as a numeric reference, a JSON escape and a URL's escape. */
function escapedForms(character: string): string[] {
  const code = character.codePointAt(0)!
  const toHex = (value: number, digits: number): string =>
    value
      .toString(16)
      .padStart(digits, '0')
      .replace(/[a-f]/g, (digit) => `[${digit}${digit.toUpperCase()}]`)
  const units = character.split('').map((unit) => `\\\\u${toHex(unit.charCodeAt(0), 4)}`)
  const bytes = [...Buffer.from(character)].map((byte) => `%${toHex(byte, 2)}`)
  return [`${AMPERSAND}#(?:0*${code}|[xX]0*${toHex(code, 1)});`, units.join(''), bytes.join('')]
}

function literally(text: string): string {
  return [...text].map((character) => `\\u{${character.codePointAt(0)!.toString(16)}}`).join('')
}
