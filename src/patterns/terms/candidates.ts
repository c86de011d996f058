import { codeAt } from '../../document/syntax/chars'
import { FOLDED_UNIT, type Folding } from './folding'

/** With more terms than this, the RegExp is no faster than reading each character. */
const MAX_TERMS = 16
/** So many characters of a term rule out nearly all the places where it is not. */
const MAX_PREFIX = 6
const LAST_ASCII = 0x7f
const NOT_ASCII = '[^\\0-\\x7f]'

/**
 * Finds the places where a term of a short list may start. It uses a RegExp, which is several times
 * faster than a loop. The RegExp judges only ASCII: any other character might fold to anything, so it
 * is a candidate, and so is the start of a term that runs into one.
 */
export class Candidates {
  private readonly pattern: RegExp

  private constructor(pattern: RegExp) {
    this.pattern = pattern
  }

  /** `keys` are the terms, as `folding` folds them. Gives undefined if there are too many. */
  static of(keys: readonly (readonly number[])[], folding: Folding): Candidates | undefined {
    if (keys.length > MAX_TERMS) return undefined
    const classes = asciiClassesOf(folding)
    const prefixes = keys.map((key) => prefixPattern(key, classes)).filter((one) => one !== '')
    return new Candidates(new RegExp([...new Set(prefixes), NOT_ASCII].join('|'), 'g'))
  }

  /** Gives the first offset at `from` or later where a term may start, or -1. */
  next(text: string, from: number): number {
    this.pattern.lastIndex = from
    const found = this.pattern.exec(text)
    if (found === null) return -1
    const { index } = found
    // The character may be a mark, which makes another letter of the ASCII one before it.
    return index > from && codeAt(text, index) > LAST_ASCII ? index - 1 : index
  }

  /**
   * Gives the first offset at `from` or later that lies between two ASCII characters, or else the end
   * of the text. No cluster reaches across such an offset, so a search can stop there and go on.
   */
  nextJumpFrom(text: string, from: number): number {
    for (let index = from; index < text.length; index++) {
      if ((codeAt(text, index - 1) | codeAt(text, index)) <= LAST_ASCII) return index
    }
    return text.length
  }
}

/** For each folded code unit, the ASCII characters that fold to it, escaped for a character class. */
type AsciiClasses = ReadonlyMap<number, string>

const knownClasses = new Map<Folding, AsciiClasses>()

/** The space has no class, because it stands for any run of white space. */
function asciiClassesOf(folding: Folding): AsciiClasses {
  const known = knownClasses.get(folding)
  if (known) return known
  const classes = new Map<number, string>()
  for (let code = 0; code <= LAST_ASCII; code++) {
    const unit = folding.flagsAt(String.fromCharCode(code), 0) & FOLDED_UNIT
    const escaped = `\\x${code.toString(16).padStart(2, '0')}`
    if (unit !== 32) classes.set(unit, (classes.get(unit) ?? '') + escaped)
  }
  knownClasses.set(folding, classes)
  return classes
}

/** For `tea` this gives `[Tt](?:[Ee](?:[Aa]|…)|…)`, where `…` is any character that is not ASCII. */
function prefixPattern(key: readonly number[], classes: AsciiClasses): string {
  let length = 0
  while (length < MAX_PREFIX && classes.has(key[length])) length++
  let pattern = ''
  for (let at = length - 1; at >= 0; at--) {
    const rest = pattern === '' ? '' : `(?:${pattern}|${NOT_ASCII})`
    pattern = `[${classes.get(key[at])}]${rest}`
  }
  return pattern
}
