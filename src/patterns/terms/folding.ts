// Folds text one character at a time, so that strings which a reader takes for the same compare as
// equal. For example, `’` folds to `'`, and `É` can fold to `e`.
import { codeAt } from '../../document/syntax/chars'
import { lazy } from '../../lazy'

// One integer describes a character. Its low 16 bits are the folded code unit, and the bits above
// them are the flags below.
export const FOLDED_UNIT = 0xffff
/** The character is a letter, a mark, a digit or `_`. */
export const WORD = 1 << 16
/** The character belongs to a script that is written without spaces between words. */
export const UNSPACED = 1 << 17
export const SPACE = 1 << 18
/** The character is ignored in both pages and terms, as a soft hyphen is. */
export const INVISIBLE = 1 << 19
/** The character belongs to the one before it, as a combining accent does. */
export const MARK = 1 << 20
/** The character does not fold to exactly one code unit. */
export const COMPLEX = 1 << 21
/** The character takes two code units. */
export const ASTRAL = 1 << 22
/** The character is not seen. A page may have it anywhere, but must have it where a term does. */
export const OPTIONAL = 1 << 23
export const EMOJI = 1 << 24
/**
 * The character joins an emoji to the next one, or is a tag that turns an emoji into a region's
 * flag.
 */
const EMOJI_PART = 1 << 25
/** The character is one of the two letters of a country's flag. */
const FLAG_HALF = 1 << 26
/** This bit is always set, so that 0 in the table means that the flags are not computed yet. */
const KNOWN = 1 << 27
const JOINER = 0x200d

const flagPatterns = lazy((): [RegExp, number][] => [
  [/[\p{L}\p{M}\p{N}_]/u, WORD],
  [
    /(?![\0-\u0dff])[\p{scx=Han}\p{scx=Hira}\p{scx=Kana}\p{scx=Hang}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmr}\p{sc=Mymr}]/u,
    UNSPACED,
  ],
  [/\p{White_Space}/u, SPACE],
  [/[\u00ad\u200b\u2060\ufeff]/, INVISIBLE],
  // The vowels and final consonants of a decomposed Hangul syllable count as marks, and so does
  // an emoji's skin tone.
  [/(?!\p{DI})\p{M}|[\u1160-\u11ff\p{Emoji_Modifier}\p{Variation_Selector}]/u, MARK],
  [/(?![\u00ad\u200b\u2060\ufeff\u115f\u1160\p{Variation_Selector}])[\p{DI}\u0640]/u, OPTIONAL],
  [/\p{Extended_Pictographic}/u, EMOJI | COMPLEX],
  [/\p{Regional_Indicator}/u, EMOJI | FLAG_HALF],
  [/[\u{e0020}-\u{e007f}]|\u200d/u, EMOJI_PART],
])

// These are accents, and the vowel points of Hebrew and Arabic. The marks of kana, Thai and the
// scripts of India are not listed, since they make different letters.
const diacritics = lazy(
  // eslint-disable-next-line no-misleading-character-class
  () => /(?=\p{M})[\u0300-\u036f\u0591-\u05c7\u064b-\u0670\u1ab0-\u1aff\u1dc0-\u1dff]/gu,
)
const STROKED = 'øØłŁđĐħĦŧŦı'
const UNSTROKED = 'oOlLdDhHtTi'
const MAX_CLUSTERS = 10000
/**
 * `normalize` sorts the marks of a cluster in quadratic time. So a cluster that is longer than any in
 * a real language is folded in pieces of this many characters.
 */
const MAX_CLUSTER_LENGTH = 64

/** These are ligatures, the positional forms of Arabic letters, and small, wide and narrow forms. */
const COMPATIBILITY_FORMS = /[\ufb00-\ufdf9\ufe50-\ufefc\uff01-\uffee]/g
const QUOTES = /["«´»\u02b9-\u02bc\u05f3\u05f4\u2018-\u201f\u2032\u2033\u2039\u203a]/g
const HYPHENS = /[\u058a\u05be\u2010-\u2015\u2212]/g
/** In half-width katakana, these two follow a letter and voice it: `ﾌﾟ` is `プ`. */
const HALF_WIDTH_VOICING = /[\uff9e\uff9f]/

/** Gives one form to the characters that differ only by the keyboard on which they were typed. */
function foldVariants(text: string): string {
  return text
    .replace(COMPATIBILITY_FORMS, (form) => form.normalize('NFKD').trimStart())
    .replace(QUOTES, "'")
    .replace(HYPHENS, '-')
    .replace(/[\u0649\u06cc]/g, '\u064a')
    .replace(/\u06a9/g, '\u0643')
}

const characterWithSelector = lazy(
  () => /^(?!\p{Emoji_Presentation}\ufe0f)\P{M}(\p{Variation_Selector})$/u,
)

/**
 * Gives the variation selector that changes how a cluster looks, as U+FE0F makes an emoji of `©`.
 * Gives `''` if there is none, or if the cluster is an emoji without it too, as a keycap is.
 */
export function variationSelectorOf(cluster: string): string {
  return cluster.length < 2 ? '' : (characterWithSelector().exec(cluster)?.[1] ?? '')
}

/** Folds characters under one choice of options, and caches the results. */
export class Folding {
  private static readonly shared: (Folding | undefined)[] = []
  private readonly ignoreCase: boolean
  private readonly ignoreDiacritics: boolean
  private readonly loose: boolean
  private readonly table = new Int32Array(0x10000)
  private readonly astral = new Map<number, number>()
  private readonly clusters = new Map<string, string>()

  private constructor(ignoreCase: boolean, ignoreDiacritics: boolean, loose: boolean) {
    this.loose = loose
    this.ignoreCase = ignoreCase
    this.ignoreDiacritics = ignoreDiacritics
  }

  /** Gives the shared instance for these options. `MatcherOptions` says what `loose` is. */
  static of(ignoreCase: boolean, ignoreDiacritics: boolean, loose = false): Folding {
    const index = Number(loose) * 4 + Number(ignoreCase) * 2 + Number(ignoreDiacritics)
    return (Folding.shared[index] ??= new Folding(ignoreCase, ignoreDiacritics, loose))
  }

  /** Gives the flags and the folded code unit of the character that starts at `index`. */
  flagsAt(text: string, index: number): number {
    return this.table[codeAt(text, index)] || this.computeFlags(text.codePointAt(index)!)
  }

  /** Gives the end of the cluster at `index`: a character with its marks, or a whole emoji. */
  clusterEnd(text: string, index: number): number {
    let flags = this.flagsAt(text, index)
    const continuing = flags & OPTIONAL ? 0 : flags & EMOJI ? MARK | EMOJI_PART : MARK
    for (let joinable = flags & FLAG_HALF; ;) {
      index += flags & ASTRAL ? 2 : 1
      if (index >= text.length) return index
      flags = this.flagsAt(text, index)
      if (!(flags & (continuing | joinable))) return index
      joinable = text.charCodeAt(index) === JOINER ? EMOJI : 0
    }
  }

  foldCluster(cluster: string): string {
    if (cluster.length > MAX_CLUSTER_LENGTH) return this.foldInPieces(cluster)
    let folded = this.clusters.get(cluster)
    if (folded === undefined) {
      if (this.clusters.size >= MAX_CLUSTERS) this.clusters.clear()
      folded = this.fold(cluster)
      this.clusters.set(cluster, folded)
    }
    return folded
  }

  /**
   * Whether the character at `index` folds to the code unit in its flags, with no mark after it.
   */
  private isSimple(text: string, index: number, flags: number): boolean {
    if (flags & (COMPLEX | OPTIONAL)) return false
    const next = index + 1
    return (
      next === text.length || text.charCodeAt(next) < 0x300 || !(this.flagsAt(text, next) & MARK)
    )
  }

  /** Folds a whole term to code units. White space is trimmed, and collapsed to single spaces. */
  foldTerm(term: string): number[] {
    const units: number[] = []
    // The marks that this loop meets are stray ones, since a letter takes its own with it.
    const skipped = SPACE | INVISIBLE | (this.loose ? OPTIONAL | MARK : 0)
    for (let index = 0; index < term.length;) {
      const flags = this.flagsAt(term, index)
      if (flags & skipped) {
        if (flags & SPACE && units.length > 0 && units[units.length - 1] !== 32) units.push(32)
        index += flags & ASTRAL ? 2 : 1
      } else if (this.isSimple(term, index, flags)) {
        units.push(flags & FOLDED_UNIT)
        index++
      } else {
        const start = index
        index = this.clusterEnd(term, start)
        const cluster = term.slice(start, index)
        const folded = this.foldCluster(cluster) + (this.loose ? '' : variationSelectorOf(cluster))
        for (let at = 0; at < folded.length; at++) units.push(folded.charCodeAt(at))
      }
    }
    if (units[units.length - 1] === 32) units.pop()
    return units
  }

  private foldInPieces(cluster: string): string {
    const characters = [...cluster]
    let folded = ''
    for (let start = 0; start < characters.length; start += MAX_CLUSTER_LENGTH) {
      folded += this.fold(characters.slice(start, start + MAX_CLUSTER_LENGTH).join(''))
    }
    return folded
  }

  private fold(cluster: string): string {
    let text = (this.loose ? foldVariants(cluster) : cluster)
      .normalize('NFD')
      .replace(/\p{Variation_Selector}/gu, '')
      .replace('’', "'")
      .replace(/[\u2010\u2011]/, '-')
    if (this.ignoreDiacritics) {
      text = text.replace(diacritics(), '')
      if (text !== '' && STROKED.includes(text[0])) {
        text = UNSTROKED[STROKED.indexOf(text[0])] + text.slice(1)
      }
    }
    // Going through upper case makes `ß` equal `ss`, and `ς` equal `σ`. The combining dot that `İ`
    // leaves behind is removed.
    if (this.ignoreCase) {
      text = text.toLowerCase().toUpperCase().toLowerCase().replace('i\u0307', 'i')
    }
    return text.normalize('NFC')
  }

  private computeFlags(codePoint: number): number {
    let flags = this.astral.get(codePoint)
    if (flags) return flags
    const char = String.fromCodePoint(codePoint)
    const folded = this.fold(char)
    flags = KNOWN | (folded.length === 1 ? folded.charCodeAt(0) : COMPLEX)
    for (const [pattern, flag] of flagPatterns()) if (pattern.test(char)) flags |= flag
    if (this.loose && HALF_WIDTH_VOICING.test(char)) flags |= MARK
    if (char.length > 1) {
      flags |= ASTRAL | COMPLEX
      this.astral.set(codePoint, flags)
      return flags
    }
    // A leading surrogate is not cached, because its meaning depends on the code unit after it.
    if ((codePoint & 0xfc00) !== 0xd800) this.table[codePoint] = flags
    return flags
  }
}
