// Finds the code of the common template languages by its delimiters.
import type { Range } from '../ranges'

/** Where a piece of code starts and ends. */
/** `<?xml` is left to the parser, since it declares a document and runs nothing. */
const OPENER = /\{[{%#]|<%|<\?(?!xml\b)/gi

const FRONT_MATTER = /^(\ufeff?)(---|\+\+\+)[a-z]*[ \t]*\r?\n/
const FRONT_MATTER_END: Readonly<Record<string, RegExp>> = {
  '---': /(?<=\n)(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/g,
  '+++': /(?<=\n)\+\+\+[ \t]*(?:\r?\n|$)/g,
}

/** Openings whose code may hold the usual closer, or a quote that starts no string. */
const COMMENTS: readonly [RegExp, RegExp][] = [
  [/\{\{~?!?--/y, /--~?\}\}/g],
  [/\{\{(?:- )?\/\*/y, /\*\/(?: -)?\}\}/g],
  [/\{\{~?!/y, /\}\}/g],
  [/<%--/y, /--%>/g],
]
const CLOSERS: Readonly<Record<string, RegExp>> = {
  '{{': /\}\}/g,
  '{%': /%\}/g,
  '{#': /#\}/g,
  '<%': /%>/g,
  '<?': /\?>/g,
}

/** What these enclose is text, whatever it spells. */
const RAW_BLOCKS = ['raw', 'verbatim']
/** What these enclose never reaches the page as HTML. */
const CODE_BLOCKS = ['comment', 'schema', 'javascript', 'stylesheet', 'style']
const BLOCK_START = /^\{%[-+~]?\s*([a-z]+)\s*[-+~]?%\}$/
const BLOCK_ENDS = new Map(
  [...RAW_BLOCKS, ...CODE_BLOCKS].map((name) => [
    name,
    new RegExp(`\\{%[-+~]?\\s*end${name}\\s*[-+~]?%\\}`, 'g'),
  ]),
)

/** Liquid has no escapes, so a string may end in a backslash. */
const LAST_BACKSLASH = /\\["'] {0,2}(?:[,|]|-?[%}]\})/y

const PHP = /<\?(?:php\b|=)/iy
const PHP_MARKS = /\?>|["'`]|\/[/*]|#(?!\[)|<<<[ \t]*["']?(\w+)["']?/g
const PHP_LINE_END = /\n|(?=\?>)/g
const BLOCK_COMMENT_END = /\*\//g

/** How far a string or a bracket may carry an expression past its first closer. It keeps time linear. */
const OVERSHOOT = 256

/** What more input could turn into the opening of front matter, and into another opener. */
const FRONT_MATTER_SO_FAR = /^\ufeff?(?:[-+]{0,2}|(?:---|\+\+\+)[a-z]*[ \t]*\r?)$/
const OPENER_SO_FAR = /(?:[{<]|<\?xml)$/i

/** The code in the text up to `end`, which no more input could change. */
export interface CodeSoFar {
  readonly code: Range[]
  readonly end: number
}

export function findDelimited(text: string, isPage: boolean): Range[] {
  return new Search(text).all(isPage, true).code
}

export function findSoFar(text: string, isAtStart: boolean): CodeSoFar {
  if (isAtStart && FRONT_MATTER_SO_FAR.test(text)) return { code: [], end: 0 }
  return new Search(text).all(isAtStart, false)
}

class Search {
  private readonly text: string
  private readonly ranges: Range[] = []
  /** The last result for each closer, so that openers which never close share one search. */
  private readonly found = new Map<RegExp, RegExpExecArray | null>()
  /** Whether an answer has hung on where the text ends. */
  private hasMetEnd = false

  constructor(text: string) {
    this.text = text
  }

  all(isPage: boolean, isLast: boolean): CodeSoFar {
    const { text, ranges } = this
    let start = 0
    let count = 0
    let from = isPage ? this.frontMatter() : 0
    while (isLast || !this.hasMetEnd) {
      OPENER.lastIndex = from
      const opener = OPENER.exec(text)
      if (!opener) {
        const partial = isLast ? undefined : OPENER_SO_FAR.exec(text.slice(-5))?.[0]
        return { code: ranges, end: text.length - (partial?.length ?? 0) }
      }
      start = opener.index
      count = ranges.length
      const end = this.endOf(opener[0], start)
      from = end < 0 ? start + 1 : this.add(start, end)
    }
    return { code: ranges.slice(0, count), end: start }
  }

  private frontMatter(): number {
    const opening = FRONT_MATTER.exec(this.text)
    const end = opening ? this.after(FRONT_MATTER_END[opening[2]], opening[0].length) : -1
    if (end < 0) return 0
    this.hasMetEnd ||= this.text[end - 1] !== '\n'
    return this.add(opening![1].length, end)
  }

  /** Takes a piece of code with the block that it starts, if any. Returns where to go on. */
  private add(start: number, end: number): number {
    const name = BLOCK_START.exec(this.text.slice(start, end))?.[1] ?? ''
    const last = BLOCK_ENDS.has(name) ? this.next(BLOCK_ENDS.get(name)!, end) : null
    if (last && RAW_BLOCKS.includes(name)) {
      this.ranges.push([start, end])
      start = last.index
    }
    if (last) end = last.index + last[0].length
    this.ranges.push([start, end])
    return end
  }

  /** The end of the code that starts here, or -1 if it never closes. */
  private endOf(opener: string, start: number): number {
    if (this.isAt(PHP, start)) return this.phpEnd(PHP.lastIndex)
    for (const [opening, closing] of COMMENTS) {
      const end = this.isAt(opening, start) ? this.after(closing, opening.lastIndex) : -1
      if (end >= 0) return end
    }
    const end = this.after(CLOSERS[opener], start + 2)
    if (end < 0 || opener[0] === '<') return end
    if (opener !== '{#') return this.expressionEnd(start + 2, end)
    // Minified CSS has `{#` too, and must not take the end of a real comment for its own.
    const inner = this.text.indexOf('{#', start + 2)
    return inner >= 0 && inner < end - 3 ? -1 : end
  }

  /** Steps over a closer that stands in a string or ends an object. `first` is after the first one. */
  private expressionEnd(from: number, first: number): number {
    const { text } = this
    const closer = text.slice(first - 2, first)
    const limit = Math.min(text.length, first + OVERSHOOT)
    let depth = 0
    let quote = ''
    for (let index = from; index < limit; index++) {
      const char = text[index]
      if (quote) {
        if (char === '\\' && !this.isAt(LAST_BACKSLASH, index)) index++
        else if (char === quote) quote = ''
      } else if (text.startsWith(closer, index) && (depth === 0 || char === '%')) {
        return index + 2
      } else if (char === '{') {
        if (index >= first) return first
        depth++
      } else if (char === '}') {
        depth = Math.max(0, depth - 1)
      } else if ((char === '"' || char === "'") && !/\w/.test(text[index - 1])) {
        quote = char
      }
    }
    this.hasMetEnd ||= first + OVERSHOOT + 8 > text.length
    return first
  }

  /** PHP reads past a `?>` in a string or a block comment, and runs to the end if none is left. */
  private phpEnd(from: number): number {
    const { text } = this
    while (from >= 0) {
      PHP_MARKS.lastIndex = from
      const found = PHP_MARKS.exec(text)
      if (!found) break
      const [mark, label] = found
      from = PHP_MARKS.lastIndex
      if (mark === '?>') return from
      if (label) from = this.after(new RegExp(`\\n[ \\t]*${label}\\b`, 'g'), from)
      else if (mark === '//' || mark === '#') from = this.after(PHP_LINE_END, from)
      else if (mark === '/*') from = this.after(BLOCK_COMMENT_END, from)
      else from = stringEnd(text, from, mark)
    }
    this.hasMetEnd = true
    return text.length
  }

  private isAt(sticky: RegExp, index: number): boolean {
    sticky.lastIndex = index
    return sticky.test(this.text)
  }

  private after(closer: RegExp, from: number): number {
    const found = this.next(closer, from)
    return found ? found.index + found[0].length : -1
  }

  private next(closer: RegExp, from: number): RegExpExecArray | null {
    let found = this.found.get(closer)
    if (found === undefined || (found && found.index < from)) {
      closer.lastIndex = from
      this.found.set(closer, (found = closer.exec(this.text)))
    }
    this.hasMetEnd ||= !found
    return found
  }
}

function stringEnd(text: string, from: number, quote: string): number {
  for (let index = from; index < text.length; index++) {
    if (text[index] === '\\') index++
    else if (text[index] === quote) return index + 1
  }
  return -1
}
