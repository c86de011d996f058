// What the tasks mean by prose: text that is not code, not a formula and not an address.
import type { Reading } from '../api/sets'
import { firstIndex, type Range } from '../document/ranges'
import { rangesMatching } from '../engine/exclude/regexp-ranges'
import type { Hit } from '../engine/match/match'
import type { Context } from '../engine/read/contexts'
import { BOUNDARIES, NON_TEXT } from '../engine/read/default-sets'
import type { View } from '../engine/read/reader'
import { lazy } from '../lazy'
import { NO_EDGE, type WordGaps } from '../patterns/matcher'
import { regExpMatcher } from '../patterns/regexp'

/** Code elements, and the signatures of Sphinx, whose older versions have only the last two classes. */
export const CODE = [
  'code',
  'pre',
  'kbd',
  'samp',
  'tt',
  'var',
  'dt.sig',
  '.descname',
  '.descclassname',
]

/** Formulas that are rendered already, or that a generator has marked for MathJax or KaTeX. */
export const FORMULAS = [
  'mjx-container',
  '.math',
  '.arithmatex',
  '.katex',
  '.MathJax',
  '.MathJax_Preview',
]

/** A context ends at a `br`, so TeX that runs over several lines has to be left out by its paragraph. */
export const MULTILINE_TEX = 'p:has(br):contains("$$")'

/** The selectors for an `except` that leaves out all elements that are not prose. */
export const NOT_PROSE = [...CODE, ...FORMULAS, MULTILINE_TEX]

/** A reader steps over these, as in `<ruby>緑<rt>りょく</rt></ruby>茶`, and the word goes on after them. */
const RUBY_READINGS = ['rt', 'rp', 'rtc']
const PAGE_BREAKS = ['[epub\\:type~=pagebreak]', '[role~=doc-pagebreak]']

/**
 * Gives the way to read a page's prose. `alsoRead` names elements that are avoided by default and are
 * to be read after all, such as `title` and `button`.
 */
export function proseReading(alsoRead: readonly string[] = []): Reading {
  return {
    avoided: [
      ...NON_TEXT.filter((name) => !alsoRead.includes(name)),
      ...RUBY_READINGS,
      ...PAGE_BREAKS,
    ],
    boundaries: BOUNDARIES.filter((name) => !RUBY_READINGS.includes(name)),
  }
}

/**
 * These match TeX source. A price such as `$5 or $6` is none, since a closing `$` never stands between
 * a space and a digit. The lengths are bounded, so that many delimiters that never close stay cheap.
 */
export const TEX = [
  /\$\$.{0,4000}?\$\$|\$(?:[^\s$]|[^\s$][^$]*[^\s$]| [^$]+ )\$(?!\d)/s,
  /\\\(.{0,1000}?\\\)|\\\[.{0,4000}?\\\]|\\begin\{([^{}]{1,30})\}.{0,8000}?\\end\{\1\}/s,
]

/** Matches a URL, a `www.` host, an e-mail address, a path or a file name, without a sentence's punctuation. */
export const addressPattern = lazy((): RegExp => {
  const unspaced = String.raw`\u2e80-\u9fff\uac00-\ud7af\uff00-\uffef`
  // Chinese, Japanese and Korean go on after a URL with no space, but may also be a part of its path.
  const urlCharacter = String.raw`[^\s"<>“”«»${unspaced}]|(?<![a-zA-Z\d])(?![\u3000-\u303f\uff00-\uff65])[${unspaced}]`
  const rest = String.raw`(?:${urlCharacter})*(?<![.,;:!?'’)\]…])`
  const letter = String.raw`(?![${unspaced}])[\p{L}\p{N}\p{M}_]`
  const name = `(?:${letter}|[-+%])+`
  const start = `(?<!${letter}|[-+%])`
  const alternatives = [
    String.raw`(?:[a-zA-Z][a-zA-Z\d+]*:\/\/|mailto:|www\.)${rest}`,
    // An e-mail address, or a name such as `@acme/tools`. The `'s` of `@acme's` is prose.
    String.raw`(?:${name}(?:\.${name}){0,9})?@${name}(?:[.\/:]${letter}${rest})?`,
    // A path from the root or from here, or a hidden file. After a tag, `/` may just part two words.
    String.raw`(?<![\/)\]’”.,])(?:(?:~|\.{1,2})?\/|[A-Za-z]:\\|\\\\|\.(?=[a-z]))${letter}${rest}`,
    // A file or host, with the folders before it and the path after it.
    String.raw`(?:${name}[\/\\]){0,9}${name}(?:\.${name}){0,9}\.(?:[a-z][a-z\d]+|[ch])(?!${letter})(?:[\/?#:]${rest})?`,
    // A folder, such as `docs/` or `src/acme/tools`. Words such as `and/or` and `Read/Write/Run` are prose.
    String.raw`(?:[a-z\d_.-]{1,64}\/){2,9}${name}|(?:${name}\/){1,9}(?![^\s.,;:)])`,
  ]
  return new RegExp(`${start}(?:${alternatives.join('|')})`, 'gu')
})

/** No more than this is read on each side of a hit, to see whether it is in an address. */
const MAX_ADDRESS_SIDE = 500
/** Each kind of address has one of these. */
const ADDRESS_SIGN = /[.:@/\\]\S|\w\//

const isKatakana = (character = ''): boolean => /[\u30a1-\u30fa\u30fc\uff66-\uff9f]/.test(character)
const isHangul = (character = ''): boolean => /[\uac00-\ud7a3]/.test(character)
/** `matchAll` would copy the long RegExp for each hit. This one copy has its own `lastIndex`. */
const ownAddressPattern = lazy(() => new RegExp(addressPattern()))
const texMatchers = lazy(() => TEX.map(regExpMatcher))

/**
 * Answers questions about the text around a hit. A task's filter makes one for each run, and asks it
 * only about hits, so text that holds no candidate costs nothing.
 */
export class Prose {
  private readonly view: View
  private context: Context | undefined = undefined
  private gaps: WordGaps | undefined = undefined
  private texRanges: readonly Range[] = []

  constructor(view: View) {
    this.view = view
  }

  /** Tells whether a hit is neither in TeX source nor a part of an address. */
  includes(hit: Hit): boolean {
    return !this.isInTex(hit) && !this.isInAddress(hit)
  }

  isInTex(hit: Hit): boolean {
    this.enter(hit.context)
    const ranges = this.texRanges
    const next = ranges[firstIndex(0, ranges.length, (index) => ranges[index][1] > hit.start)]
    return next !== undefined && next[0] < hit.end
  }

  /** A hit that is a whole address, as the term `Node.js` is, is not in one. */
  isInAddress(hit: Hit): boolean {
    const [before, after] = this.tokenAround(hit)
    if (before === '' && after === '') return false
    const token = before + hit.context.text.slice(hit.start, hit.end) + after
    if (!ADDRESS_SIGN.test(token)) return false
    const start = before.length
    const end = token.length - after.length
    const pattern = ownAddressPattern()
    pattern.lastIndex = 0
    for (let found = pattern.exec(token); found && found.index < end; found = pattern.exec(token)) {
      const addressEnd = pattern.lastIndex
      if (addressEnd > start && (found.index < start || addressEnd > end)) return true
    }
    return false
  }

  /** A word never starts or ends inside a run of katakana, and never starts inside a Korean word. */
  isAtWordEdges(hit: Hit): boolean {
    const [before, after] = this.tokenAround(hit)
    const first = hit.context.text[hit.start]
    const last = hit.context.text[hit.end - 1]
    if (isKatakana(before.at(-1)) && isKatakana(first)) return false
    if (isKatakana(last) && isKatakana(after[0])) return false
    return !(isHangul(before.at(-1)) && isHangul(first))
  }

  /**
   * Gives the text that touches a hit on each side, as far as the next white space or the edge of an
   * `:apart` element. For `type` in `(Content-type: a)` that is `(Content-` and `:`.
   */
  tokenAround({ context, start, end }: Hit): [before: string, after: string] {
    this.enter(context)
    const { text } = context
    let from = start
    while (from > 0 && start - from < MAX_ADDRESS_SIDE && !isWhiteSpace(text[from - 1])) from--
    let to = end
    while (to < text.length && to - end < MAX_ADDRESS_SIDE && !isWhiteSpace(text[to])) to++
    const { gaps } = this
    if (gaps && from < start) {
      for (let edge = gaps.nextEdge(from + 1); edge <= start; edge = gaps.nextEdge(edge + 1)) {
        if (gaps.has(edge, edge)) from = edge
      }
    }
    if (gaps && end < to) {
      for (
        let edge = gaps.nextEdge(end);
        edge < to && edge !== NO_EDGE;
        edge = gaps.nextEdge(edge + 1)
      ) {
        if (gaps.has(edge, edge)) to = edge
      }
    }
    return [text.slice(from, start), text.slice(end, to)]
  }

  private enter(context: Context): void {
    if (context === this.context) return
    this.context = context
    this.gaps = this.view.gaps?.gapsIn(context, 0)
    this.texRanges = /[$\\]/.test(context.text) ? rangesMatching(context.text, texMatchers()) : []
  }
}

function isWhiteSpace(character: string): boolean {
  return character <= ' ' || (character > '\x7f' && /\s/.test(character))
}
