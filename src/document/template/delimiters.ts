// Finds the code of the common template languages by its delimiters.
import { Bytes, checkRoom } from '../budget'
import type { Range } from '../ranges'
import { balancedEnd, type Dialect } from './dialects'
import { phpEnd } from './php'

/** Matches an opening delimiter. `<?xml` is left to the parser, because it is not code that runs. */
const OPENER = /\{[{%#]|<%|<\?(?!xml\b)/gi

const FRONT_MATTER = /^(\ufeff?)(---|\+\+\+)[a-z]*[ \t]*\r?\n/
const FRONT_MATTER_END: Readonly<Record<string, RegExp>> = {
  '---': /(?<=\n)(?:---|\.\.\.)[ \t]*(?:\r?\n|$)/g,
  '+++': /(?<=\n)\+\+\+[ \t]*(?:\r?\n|$)/g,
}

/**
 * The opener and the closer of each kind of comment. A comment may contain the usual closer, or a
 * quote that starts no string, as in `{{!-- don't write }} --}}`.
 */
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
  // In ERB and EJS, `%%>` stands for a `%>` that closes nothing.
  '<%': /(?<!%)%>/g,
  '<?': /\?>/g,
}
const BRACKETS: Readonly<Record<string, RegExp>> = { ')': /\)/g, '}': /\}/g, '>': />/g }

/** The content of these blocks is text, even if it contains delimiters. */
const RAW_BLOCKS = ['raw', 'verbatim']
/** The content of these blocks never reaches the page as HTML, so all of it counts as code. */
const CODE_BLOCKS = ['comment', 'schema', 'javascript', 'stylesheet', 'style', 'doc', 'css', 'js']
const BLOCK_START = /^\{%[-+~]?\s*([a-z]+)(?:\s|[-+~]?%\}$)/
const BLOCK_ENDS = new Map(
  [...RAW_BLOCKS, ...CODE_BLOCKS].map((name) => [
    name,
    new RegExp(`\\{%[-+~]?\\s*end${name}\\s*[-+~]?%\\}`, 'g'),
  ]),
)

const PHP = /<\?(?:php\b|=)/iy

/** Matches at a quote that is an apostrophe or an inch mark, since it follows a word that is no keyword. */
const QUOTE_AFTER_WORD = /(?<=\w)(?<!\b(?:and|or|not|in|is|if|else))/y
/** Matches what shows that quotes were paired wrongly: a backslash, or a word right after a string. */
const NOT_IN_EXPRESSION = /\\|(?<=["'])\w/y
const COMMON_OPENER = /\{[{%#]/y

/**
 * An expression may go on after its first closer, if that closer is in a string or ends an object.
 * It may do so for this many characters, and past this many openers in strings. The limits keep the
 * time linear, and a stream moving, when a quote is never closed.
 */
const MAX_OVERSHOOT = 2 ** 14
const MAX_QUOTED_OPENERS = 8
/** Each search for a dialect's closer that fails has read the rest of the text, so only so many may. */
const MAX_UNBALANCED = 32

/** Matches a text that more input could turn into the first line of front matter. */
const FRONT_MATTER_SO_FAR = /^\ufeff?(?:[-+]{0,2}|(?:---|\+\+\+)[a-z]*[ \t]*\r?)$/
/** Matches the end of a text if more input could turn it into an opener. */
const OPENER_SO_FAR = /(?:[{<]|<\?xml)$/i

/** While code is found and masked, each range has a copy and two pieces of the masked text. */
export const BYTES_PER_RANGE = 3 * Bytes.Range

/** The code that lies before `end`. Whether the text after `end` is code depends on later input. */
export interface CodeSoFar {
  readonly code: Range[]
  readonly end: number
}

/** Finds the code in a complete text. Front matter counts only if the text is a whole page. */
export function findDelimited(text: string, isPage: boolean, dialect?: Dialect): Range[] {
  return new CodeSearch(text, dialect).findAll(isPage, true).code
}

/** Finds the code in a text of which more will come. `isAtStart` says that it starts its page. */
export function findDelimitedSoFar(text: string, isAtStart: boolean): CodeSoFar {
  if (isAtStart && FRONT_MATTER_SO_FAR.test(text)) return { code: [], end: 0 }
  return new CodeSearch(text).findAll(isAtStart, false)
}

/** One search for code through one text. */
class CodeSearch {
  private readonly text: string
  private readonly ranges: Range[] = []
  /** The last match of each closer. Many openers that never close then cost only one search. */
  private readonly lastMatches = new Map<RegExp, RegExpExecArray | null>()
  /** Whether a decision has depended on where the text ends, so that more input could change it. */
  private dependsOnEnd = false
  private readonly dialect: Dialect | undefined
  private readonly opener: RegExp
  private unbalancedCount = 0

  constructor(text: string, dialect?: Dialect) {
    this.text = text
    this.dialect = dialect
    const sources = dialect?.forms.map(({ opener }) => opener.source)
    this.opener = sources ? new RegExp([OPENER.source, ...sources].join('|'), 'gi') : OPENER
  }

  findAll(isPage: boolean, isLast: boolean): CodeSoFar {
    const { text, ranges } = this
    let start = 0
    let count = 0
    let from = isPage ? this.addFrontMatter() : 0
    while (isLast || !this.dependsOnEnd) {
      this.opener.lastIndex = from
      const opener = this.opener.exec(text)
      if (!opener) {
        const partial = isLast ? undefined : OPENER_SO_FAR.exec(text.slice(-5))?.[0]
        return { code: ranges, end: text.length - (partial?.length ?? 0) }
      }
      start = opener.index
      count = ranges.length
      checkRoom(count * BYTES_PER_RANGE + 2 * text.length)
      from = this.addDialectCode(start)
      if (from >= 0) continue
      const end = opener[0] in CLOSERS ? this.endOf(opener[0], start) : -1
      from = end < 0 ? start + 1 : this.add(start, end)
    }
    // The code at `start` is not certain yet, so it is left for the next search.
    return { code: ranges.slice(0, count), end: start }
  }

  /** Records the page's front matter as code. Returns its end, or 0 if there is none. */
  private addFrontMatter(): number {
    const opening = FRONT_MATTER.exec(this.text)
    const end = opening ? this.endOfNext(FRONT_MATTER_END[opening[2]], opening[0].length) : -1
    if (end < 0) return 0
    this.dependsOnEnd ||= this.text[end - 1] !== '\n'
    return this.add(opening![1].length, end)
  }

  /** Records the dialect's code that starts at `start`. Returns its end, or -1 if there is none. */
  private addDialectCode(start: number): number {
    for (const { opener, until, closer, enclosesText } of this.dialect?.forms ?? []) {
      if (!this.matchesAt(opener, start)) continue
      const openerEnd = opener.lastIndex
      let end = openerEnd
      if (until) end = this.endOfNext(until, openerEnd)
      else if (closer) end = this.endOfBalanced(closer, openerEnd)
      if (end < 0) continue
      if (enclosesText)
        this.ranges.push([start, openerEnd], [this.findNext(until!, openerEnd)!.index, end])
      else this.ranges.push([start, end])
      return end
    }
    return -1
  }

  private endOfBalanced(closer: string, from: number): number {
    const end = this.unbalancedCount < MAX_UNBALANCED ? balancedEnd(this.text, from, closer) : -1
    if (end >= 0) return end
    // A stray quote has hidden the closer, or there is none. The first one is then the best guess.
    this.unbalancedCount++
    return this.endOfNext(BRACKETS[closer], from)
  }

  /** Records a range of code, with the block that it starts, if any. Returns where to search on. */
  private add(start: number, end: number): number {
    const name = BLOCK_START.exec(this.text.slice(start, end))?.[1] ?? ''
    const endTag = BLOCK_ENDS.has(name) ? this.findNext(BLOCK_ENDS.get(name)!, end) : null
    if (endTag && RAW_BLOCKS.includes(name)) {
      this.ranges.push([start, end])
      start = endTag.index
    }
    if (endTag) end = endTag.index + endTag[0].length
    this.ranges.push([start, end])
    return end
  }

  /** Gives the end of the code that starts at `start`, or -1 if it is never closed. */
  private endOf(opener: string, start: number): number {
    if (this.matchesAt(PHP, start)) return this.phpEnd(PHP.lastIndex)
    for (const [opening, closing] of COMMENTS) {
      const end = this.matchesAt(opening, start) ? this.endOfNext(closing, opening.lastIndex) : -1
      if (end >= 0) return end
    }
    const end = this.endOfNext(CLOSERS[opener], start + 2)
    if (end < 0 || opener === '<%') return end
    if (opener === '<?') return this.phpEnd(start + 2)
    if (opener !== '{#') return this.expressionEnd(start + 2, end)
    // Minified CSS has `{#` too, as in `@media print{#a{}}`. The closer belongs to the last opener.
    if (!/[a-z_]/i.test(this.text[start + 2])) return end
    const inner = this.text.indexOf('{#', start + 2)
    return inner >= 0 && inner < end - 3 ? -1 : end
  }

  /**
   * Gives the end of an expression, and skips a closer that is in a string or ends an object, as in
   * `{{ "}}" }}`. `first` is the offset after the first closer, and is the answer when in doubt.
   */
  private expressionEnd(from: number, first: number): number {
    // A backslash escapes a quote in Jinja, but not in Liquid, where `'\'` is a whole string.
    return (
      this.readExpression(from, first, true) ?? this.readExpression(from, first, false) ?? first
    )
  }

  /** Gives the end of an expression, or undefined if it is not well formed when read this way. */
  private readExpression(from: number, first: number, hasEscapes: boolean): number | undefined {
    const { text } = this
    const closer = text.slice(first - 2, first)
    const limit = Math.min(text.length, first + MAX_OVERSHOOT)
    let depth = 0
    let quote = ''
    let quotedOpeners = 0
    for (let index = from; index < limit; index++) {
      const char = text[index]
      const isLateOpener = char === '{' && index >= first && this.matchesAt(COMMON_OPENER, index)
      if (isLateOpener && (!quote || ++quotedOpeners > MAX_QUOTED_OPENERS)) return undefined
      if (quote) {
        if (char === '\\' && hasEscapes) index++
        else if (char === quote) quote = ''
      } else if (index >= first && this.matchesAt(NOT_IN_EXPRESSION, index)) {
        return undefined
      } else if (text.startsWith(closer, index) && (depth === 0 || char === '%')) {
        return index + 2
      } else if (char === '{') {
        depth++
      } else if (char === '}') {
        depth = Math.max(0, depth - 1)
      } else if ((char === '"' || char === "'") && !this.matchesAt(QUOTE_AFTER_WORD, index)) {
        quote = char
      }
    }
    this.dependsOnEnd ||= first + MAX_OVERSHOOT + 8 > text.length
    return undefined
  }

  /** Gives the end of PHP code. Code that is never closed runs to the end of the file. */
  private phpEnd(from: number): number {
    const end = phpEnd(this.text, from)
    this.dependsOnEnd ||= end < 0
    return end < 0 ? this.text.length : end
  }

  private matchesAt(sticky: RegExp, index: number): boolean {
    sticky.lastIndex = index
    return sticky.test(this.text)
  }

  /** Gives the offset after the next match of `closer`, or -1 if there is none. */
  private endOfNext(closer: RegExp, from: number): number {
    const found = this.findNext(closer, from)
    return found ? found.index + found[0].length : -1
  }

  private findNext(closer: RegExp, from: number): RegExpExecArray | null {
    let found = this.lastMatches.get(closer)
    if (found === undefined || (found && found.index < from)) {
      closer.lastIndex = from
      found = closer.exec(this.text)
      this.lastMatches.set(closer, found)
    }
    this.dependsOnEnd ||= !found
    return found
  }
}
