import { FibrioError } from '../errors'
import type { CopiedRange } from '../write/serializer'
import { concat, type Codec, type Spelling } from './codec'
import { unescapableIn } from './literal'
import { followOddities, INVALID, standIn, type Oddity } from './oddities'
import { UTF_8 } from './unicode'

const NOT_ASCII = /[^\0-\x7f]/gu

/** Gives the parts of the old text that the edited one copies. Few pages need it, so it is lazy. */
export type Kept = () => readonly CopiedRange[]

/** The text before, between and after the oddities. */
function around(text: string, oddities: readonly Oddity[]): string[] {
  const starts = [0, ...oddities.map(({ at, char }) => at + char.length)]
  return starts.map((start, index) => text.slice(start, oddities[index]?.at))
}

const rejoin = (parts: readonly string[], oddities: readonly Oddity[]): string =>
  parts.map((part, index) => part + (oddities[index]?.char ?? '')).join('')

/** A part of a decoded text, with all that is needed to write it back, edited or not. */
export class Stretch {
  constructor(
    readonly text: string,
    private readonly codec: Codec | undefined,
    private readonly mark: Spelling,
    private readonly oddities: readonly Oddity[],
  ) {}

  /** Whether it was read from any invalid bytes. */
  get isInvalid(): boolean {
    return this.oddities.some(({ char }) => char.search(INVALID) >= 0)
  }

  get hasOddities(): boolean {
    return this.oddities.length > 0
  }

  /**
   * Writes `edited` in its place. Throws if that would alter what the edit did not touch. `opening`
   * has the tags that are open at its start, if they change how it reads.
   */
  encode(edited: string, xml: boolean, kept?: Kept, opening = ''): Uint8Array {
    const { text, codec } = this
    if (!codec) {
      if (edited.search(NOT_ASCII) < 0) return UTF_8.write(edited)
      throw new FibrioError('ENCODING', 'The encoding of the input is not known yet')
    }
    if (edited === text) return this.write(codec, around(text, this.oddities), this.oddities)
    if (codec.hasShifts && text !== '')
      throw this.refusal('its bytes cannot be kept through an edit')
    const oddities =
      this.oddities.length > 0 ? followOddities(this.oddities, text, edited, kept?.() ?? []) : []
    const parts = this.withReferences(codec, around(edited, oddities), oddities, xml, opening)
    const bytes = this.write(codec, parts, oddities)
    if (this.isInvalid) this.checkReading(codec, bytes, rejoin(parts, oddities))
    return bytes
  }

  private write(codec: Codec, parts: readonly string[], oddities: readonly Oddity[]): Uint8Array {
    const body = parts.flatMap((part, index) => [
      part === '' ? [] : codec.write(part),
      oddities[index]?.spelling ?? [],
    ])
    return concat([this.mark, ...body])
  }

  /** Puts references for the characters that the encoding lacks. */
  private withReferences(
    codec: Codec,
    parts: string[],
    oddities: readonly Oddity[],
    xml: boolean,
    opening: string,
  ): string[] {
    if (!codec.spell) return parts
    const references = new Map<string, string>()
    for (const char of new Set(parts.join(' ').match(NOT_ASCII))) {
      const isValid = char.search(INVALID) < 0
      const spelling = isValid ? codec.spell(char) : undefined
      if (spelling && !(xml && codec.hasStrictly?.(spelling) === false)) continue
      // HTML reads a reference to one of these controls as a character of windows-1252.
      if (!xml && char <= '\x9f') throw this.lack(char, 'which no reference can stand for')
      references.set(char, `&#${isValid ? char.codePointAt(0) : 0xfffd};`)
    }
    if (references.size === 0) return parts
    const escaped = parts.map((part) =>
      part.replace(NOT_ASCII, (one) => references.get(one) ?? one),
    )
    const literal = unescapableIn(opening + rejoin(parts, oddities), xml)
    const stuck = literal.match(NOT_ASCII)?.find((char) => references.has(char))
    // It may be there only as an oddity, which stays as it is.
    if (stuck && literal !== unescapableIn(opening + rejoin(escaped, oddities), xml)) {
      throw this.lack(stuck, 'which stands where a reference cannot')
    }
    return escaped
  }

  /** An invalid byte can make a character with a new neighbour. */
  private checkReading(codec: Codec, bytes: Uint8Array, expected: string): void {
    let text = ''
    codec.reader()(bytes.subarray(this.mark.length), true, {
      plain: (part) => void (text += part),
      spelled: (char, spelling) => void (text += char || standIn(spelling)),
      silent: () => {},
    })
    if (text.replace(INVALID, '\ufffd') === expected.replace(INVALID, '\ufffd')) return
    throw this.refusal('the edit would join an invalid byte to the text after it')
  }

  private lack(char: string, why: string): FibrioError {
    return this.refusal(`that has no ${JSON.stringify(char)}, ${why}`)
  }

  private refusal(cause: string): FibrioError {
    return new FibrioError(
      'ENCODING',
      `The input was read as ${this.codec?.name} and cannot be edited: ${cause}. If it is in another encoding, set the encoding option`,
    )
  }
}
