// Reduces text to what a reader tells apart, one character at a time.
import { codeAt } from '../../document/syntax/chars'

// A character's facts are bits above its folded code unit.
export const UNIT = 0xffff
export const WORD = 1 << 16
/** Of a script that is written without spaces between words. */
export const UNSPACED = 1 << 17
export const SPACE = 1 << 18
export const INVISIBLE = 1 << 19
/** Belongs to the character before it. */
export const MARK = 1 << 20
/** Does not fold to exactly one code unit. */
export const COMPLEX = 1 << 21
export const ASTRAL = 1 << 22
/** Is not seen, and is stepped over in a page, but counts where a term spells it. */
export const OPTIONAL = 1 << 23
export const EMOJI = 1 << 24
/** Binds an emoji to the next one, or makes a flag of it. */
const EMOJI_PART = 1 << 25
/** One of the two letters of a country's flag. */
const FLAG_HALF = 1 << 26
const KNOWN = 1 << 27
const JOINER = 0x200d

const FACTS: [RegExp, number][] = [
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
]

// Accents, and the vowel points of Hebrew and Arabic. The marks of kana, Thai and the scripts of
// India are left in, since they make other letters.
// eslint-disable-next-line no-misleading-character-class
const DIACRITICS = /(?=\p{M})[\u0300-\u036f\u0591-\u05c7\u064b-\u0670\u1ab0-\u1aff\u1dc0-\u1dff]/gu
const STROKED = 'øØłŁđĐħĦŧŦı'
const UNSTROKED = 'oOlLdDhHtTi'
const MAX_CLUSTERS = 10000

export class Folding {
  private static readonly shared: (Folding | undefined)[] = []
  private readonly ignoreCase: boolean
  private readonly ignoreDiacritics: boolean
  private readonly table = new Int32Array(0x10000)
  private readonly astral = new Map<number, number>()
  private readonly clusters = new Map<string, string>()

  private constructor(ignoreCase: boolean, ignoreDiacritics: boolean) {
    this.ignoreCase = ignoreCase
    this.ignoreDiacritics = ignoreDiacritics
  }

  static of(ignoreCase: boolean, ignoreDiacritics: boolean): Folding {
    const index = Number(ignoreCase) * 2 + Number(ignoreDiacritics)
    return (Folding.shared[index] ??= new Folding(ignoreCase, ignoreDiacritics))
  }

  /** The facts of the character that starts at `index`. */
  factsAt(text: string, index: number): number {
    return this.table[codeAt(text, index)] || this.learn(text.codePointAt(index)!)
  }

  /** The end of the character at `index`, with the marks that follow it, or of a whole emoji. */
  clusterEnd(text: string, index: number): number {
    let facts = this.factsAt(text, index)
    const parts = facts & OPTIONAL ? 0 : facts & EMOJI ? MARK | EMOJI_PART : MARK
    for (let joined = facts & FLAG_HALF; ;) {
      index += facts & ASTRAL ? 2 : 1
      if (index >= text.length) return index
      facts = this.factsAt(text, index)
      if (!(facts & (parts | joined))) return index
      joined = text.charCodeAt(index) === JOINER ? EMOJI : 0
    }
  }

  foldCluster(cluster: string): string {
    let folded = this.clusters.get(cluster)
    if (folded === undefined) {
      if (this.clusters.size >= MAX_CLUSTERS) this.clusters.clear()
      this.clusters.set(cluster, (folded = this.reduce(cluster)))
    }
    return folded
  }

  /** Whether the character at `index` folds to the code unit in its facts, whatever follows. */
  private isSimple(text: string, index: number, facts: number): boolean {
    if (facts & (COMPLEX | OPTIONAL)) return false
    const next = index + 1
    return (
      next === text.length || text.charCodeAt(next) < 0x300 || !(this.factsAt(text, next) & MARK)
    )
  }

  /** The code units of a whole term, with single spaces inside and none around it. */
  foldTerm(term: string): number[] {
    const units: number[] = []
    for (let index = 0; index < term.length;) {
      const facts = this.factsAt(term, index)
      if (facts & (SPACE | INVISIBLE)) {
        if (facts & SPACE && units.length > 0 && units[units.length - 1] !== 32) units.push(32)
        index++
      } else if (this.isSimple(term, index, facts)) {
        units.push(facts & UNIT)
        index++
      } else {
        const folded = this.foldCluster(term.slice(index, (index = this.clusterEnd(term, index))))
        for (let at = 0; at < folded.length; at++) units.push(folded.charCodeAt(at))
      }
    }
    if (units[units.length - 1] === 32) units.pop()
    return units
  }

  private reduce(cluster: string): string {
    let text = cluster
      .normalize('NFD')
      .replace(/\p{Variation_Selector}/gu, '')
      .replace('’', "'")
    if (this.ignoreDiacritics) {
      text = text.replace(DIACRITICS, '')
      if (text !== '' && STROKED.includes(text[0])) {
        text = UNSTROKED[STROKED.indexOf(text[0])] + text.slice(1)
      }
    }
    // Through upper case, so that `ß` equals `ss` and `ς` equals `σ`. `İ` leaves a dot behind.
    if (this.ignoreCase)
      text = text.toLowerCase().toUpperCase().toLowerCase().replace('i\u0307', 'i')
    return text.normalize('NFC')
  }

  private learn(codePoint: number): number {
    let facts = this.astral.get(codePoint)
    if (facts) return facts
    const char = String.fromCodePoint(codePoint)
    const folded = this.reduce(char)
    facts = KNOWN | (folded.length === 1 ? folded.charCodeAt(0) : COMPLEX)
    for (const [pattern, fact] of FACTS) if (pattern.test(char)) facts |= fact
    if (char.length > 1) this.astral.set(codePoint, (facts |= ASTRAL | COMPLEX))
    // A leading surrogate has to be looked at together with what follows it, each time.
    else if ((codePoint & 0xfc00) !== 0xd800) this.table[codePoint] = facts
    return facts
  }
}
