// A needle is a run of ASCII letters and digits that every match of a pattern must contain, such as
// `green` for the term "green tea". To look for needles is far cheaper than to parse a page and search
// it. The answer is either "certainly not there" or "perhaps", and then the engine decides.
import { decode, referenceLength, Syntax } from '../document/syntax/decode'
import { Folding } from './terms/folding'

/** A shorter needle is in nearly every text, and with more needles the test is no longer cheap. */
const MIN_LENGTH = 3
const MAX_LENGTH = 10
const MAX_COUNT = 24

/** Gives a needle for each of these texts, or undefined if one of them has none or they are too many. */
export function needlesOf(texts: readonly string[]): string[] | undefined {
  if (texts.length > MAX_COUNT * 4) return undefined
  const needles = new Set<string>()
  for (const text of texts) {
    const words = text.match(/[a-zA-Z\d]+/g) ?? []
    const longest = words.reduce((best, word) => (word.length > best.length ? word : best), '')
    if (longest.length < MIN_LENGTH) return undefined
    needles.add(longest.slice(0, MAX_LENGTH).toLowerCase())
  }
  return needles.size <= MAX_COUNT ? [...needles] : undefined
}

/** Matches one escape, class or quantifier in the source of a RegExp, or else one character. */
const REGEXP_TOKEN =
  /\\(?:[pPu]\{[\w=]*\}|k<[^>|()[]*>|u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|\d+|[^])|\[(?:\\[^]|[^\]\\])*\]|\{\d+,?\d*\}|[^]/g

/** Takes the needles of a RegExp from the plain letters that stand outside all of its groups. */
export function needlesOfRegExp({ source, flags }: RegExp): string[] | undefined {
  // With the `v` flag classes can nest, which the tokens above do not follow.
  if (flags.includes('v')) return undefined
  const alternatives = ['']
  let depth = 0
  for (const token of source.match(REGEXP_TOKEN) ?? []) {
    if (token === '(') depth++
    if (token === '|' && depth === 0) {
      alternatives.push('')
      continue
    }
    let required = alternatives.pop()!
    // A quantifier may drop or repeat the character before it. A space stands for all that is unknown.
    if (/^[?*{]/.test(token)) required = required.slice(0, -1)
    required += depth === 0 && /^[a-zA-Z\d]$/.test(token) ? token : ' '
    alternatives.push(required)
    if (token === ')') depth--
  }
  return needlesOf(alternatives)
}

/** These ranges hold all the characters beyond ASCII that some folding turns into ASCII letters or digits. */
const MAY_FOLD_TO_ASCII = String.raw`\xc0-\u024f\u1e00-\u1eff\u212a\u212b\ufb00-\ufb06\uff10-\uff5a`
/** Matches the start of anything that may read as an ASCII letter or digit without being one. */
const DISGUISED_LETTER = String.raw`[${MAY_FOLD_TO_ASCII}]|&(?!lt;|gt;|amp;|quot;|nbsp;)|\\u`
/** Matches the start of anything through which a word may go on, such as a tag or a soft hyphen. */
const INTERRUPTION = String.raw`[<&\\\]\0\x80-\uffff]`

/** Matches a tag that certainly ends at its first `>`, which is in no quoted value. */
const SIMPLE_TAG = /<\/?[a-z](?:[^>"']|="[^">]*(?<!=\s*)"|='[^'>]*(?<!=\s*)'){0,1000}>/iy
/** Matches the start of any markup. */
const MARKUP = /<[a-z/!?]|\]\]>/iy
/** A browser drops the white space after some tags, such as `<pre>` and `<tr>`. */
const DROPPED_AFTER_TAG = /[\s\0]*/y
const JSON_ESCAPE = /\\u[\da-fA-F]{4}/y
/** After this many tags and unseen characters in one word, the answer is "perhaps". */
const MAX_INTERRUPTIONS = 50

const searches = new WeakMap<readonly string[], NeedleSearch>()

/** Tells whether a text, or HTML, may hold one of some needles under any folding. */
export class NeedleSearch {
  /** Matches wherever a needle may start. It is a quicker and rougher test than `mayBeIn`. */
  readonly possibleStart: RegExp
  private readonly needles: readonly string[]
  private readonly possibleStarts: RegExp

  /** Gives the same search each time for one list. */
  static of(needles: readonly string[]): NeedleSearch {
    let search = searches.get(needles)
    if (!search) {
      search = new NeedleSearch(needles)
      searches.set(needles, search)
    }
    return search
  }

  constructor(needles: readonly string[]) {
    const sourceOf = (rest: string): string =>
      rest.length === 1 ? rest : `${rest[0]}(?:${sourceOf(rest.slice(1))}|${INTERRUPTION})`
    const source = [...needles.map(sourceOf), DISGUISED_LETTER].join('|')
    this.needles = needles
    this.possibleStart = new RegExp(source, 'i')
    this.possibleStarts = new RegExp(source, 'gi')
  }

  mayBeIn(text: string): boolean {
    const { possibleStarts } = this
    possibleStarts.lastIndex = 0
    for (let found = possibleStarts.exec(text); found; found = possibleStarts.exec(text)) {
      if (this.mayStartAt(text, found.index)) return true
      possibleStarts.lastIndex = found.index + 1
    }
    return false
  }

  /** Reads on from `offset` for as long as the letters are the start of a needle. */
  private mayStartAt(text: string, offset: number): boolean {
    const first = characterAt(text, offset)
    offset += first.length
    // One character can be several letters, as `ß` is, and a needle may start at any of them.
    for (let start = 0; start < first.letters.length; start++) {
      if (this.mayGoOn(first.letters.slice(start), text, offset)) return true
    }
    return false
  }

  private mayGoOn(letters: string, text: string, offset: number): boolean {
    let isAfterTag = false
    for (let interruptions = 0; interruptions < MAX_INTERRUPTIONS;) {
      let isStart = false
      for (const needle of this.needles) {
        if (letters.startsWith(needle)) return true
        isStart ||= needle.startsWith(letters)
      }
      if (!isStart || offset === text.length) return false
      MARKUP.lastIndex = SIMPLE_TAG.lastIndex = offset
      if (MARKUP.test(text)) {
        // Markup that is no simple tag, such as a comment, could hide anything.
        if (!SIMPLE_TAG.test(text)) return true
        DROPPED_AFTER_TAG.lastIndex = SIMPLE_TAG.lastIndex
        DROPPED_AFTER_TAG.test(text)
        offset = DROPPED_AFTER_TAG.lastIndex
        isAfterTag = true
        interruptions++
        continue
      }
      const next = characterAt(text, offset)
      offset += next.length
      if (next.letters === '' || (isAfterTag && next.letters.trim() === '')) {
        interruptions++
      } else {
        letters += next.letters
        isAfterTag = false
      }
    }
    return true
  }
}

/** Reads one character, character reference or JSON escape, and gives what it folds to. */
function characterAt(text: string, offset: number): { letters: string; length: number } {
  let character = text[offset]
  let length = 1
  if (character === '&') {
    length = referenceLength(text, offset, Syntax.Text, false) || 1
    character = decode(text.slice(offset, offset + length), Syntax.Text, false)
  } else if (character === '\\') {
    JSON_ESCAPE.lastIndex = offset
    if (JSON_ESCAPE.test(text)) {
      length = JSON_ESCAPE.lastIndex - offset
      character = JSON.parse(`"${text.slice(offset, offset + length)}"`)
    }
  }
  return { letters: fold(character), length }
}

/** Folds as loosely as any pattern does. The result is empty for what a pattern may step over. */
function fold(character: string): string {
  if (character === '\0') return ''
  if (character < '\x80') return character.toLowerCase()
  // Half of a surrogate pair is never a letter of ASCII, but may belong to an invisible character.
  if (character >= '\ud800' && character < '\ue000') return ''
  if (character === '\u00a0') return ' '
  return String.fromCharCode(...Folding.of(true, true, true).foldTerm(character))
}
