import { concat, slice, type Codec, type Reader, type Sink, type Spelling } from './codec'
import { codecOf } from './codecs'
import { detect, SIGNATURE, type Detected, type Hints } from './detect'
import { firstFrom, standIn, type Oddity } from './oddities'
import { Stretch } from './stretch'
import { UTF_8, validUtf8, wholeUtf8 } from './unicode'

const NOTHING = new Uint8Array(0)
/** How many bytes may be searched again for a declaration, for each one that arrives. */
const REREADS = 8

/** How many of the first bytes are the same text in any encoding that a page can declare. */
function commonLength(bytes: Uint8Array): number {
  const at = bytes.findIndex((byte) => byte > 0x7f || byte === 0x1b || byte >> 1 === 0x0e >> 1)
  return at < 0 ? bytes.length : at
}

/**
 * Reads bytes as text, from chunks that may be cut anywhere. It remembers what is needed to write
 * that text back, until `take` hands it over. An invalid sequence is read as a lone surrogate.
 */
export class Decoder {
  private readonly hints: Hints
  private detected: Detected | undefined = undefined
  private codec: Codec | undefined = undefined
  private reader: Reader | undefined = undefined
  /** The bytes that are not read yet, and until `detected` is set, all that came before them. */
  private held: Uint8Array = NOTHING
  /** How many of the held bytes have been given out as ASCII. */
  private given = 0
  private mark: Spelling = []
  private oddities: Oddity[] = []
  /** The length of the text that has been given out and not yet taken. */
  private length = 0
  private isEnded = false
  private credit = 2 ** 20

  constructor(hints: Hints) {
    this.hints = hints
  }

  /** Undefined until it is known. Till then all the text has been ASCII. */
  get encoding(): string | undefined {
    return this.codec?.name
  }

  /** Whether any text that is not yet taken needs its kept ranges to be written back. */
  get hasOddities(): boolean {
    return this.oddities.length > 0
  }

  /** Gives the text that this chunk completes. The caller may fill the chunk again afterwards. */
  write(chunk: Uint8Array, isLast = false): string {
    this.isEnded = isLast
    this.credit += chunk.length * REREADS
    this.held = concat([this.held, chunk])
    const text = this.read(isLast)
    this.held = new Uint8Array(this.held)
    this.length += text.length
    return text
  }

  /**
   * Hands over what is remembered of `text`, which is the next part of what `write` gave, and
   * forgets it. A stretch that is taken before the encoding is known can write only ASCII.
   */
  take(text: string): Stretch {
    this.length -= text.length
    const isAll = this.isEnded && this.length === 0
    const count = isAll ? this.oddities.length : firstFrom(this.oddities, text.length)
    const stretch = new Stretch(text, this.codec, this.mark, this.oddities.splice(0, count))
    for (const oddity of this.oddities) oddity.at -= text.length
    this.mark = []
    return stretch
  }

  private read(isLast: boolean): string {
    if (!this.detected) {
      this.detected = this.detect(isLast)
      if (!this.detected) return this.held.length < SIGNATURE ? '' : this.readCommon()
      const { encoding, markLength } = this.detected
      this.mark = slice(this.held, 0, markLength)
      this.held = this.held.subarray(markLength + this.given)
      if (encoding) this.codec = codecOf(encoding)
    }
    if (!this.codec) {
      const bytes = isLast ? this.held : wholeUtf8(this.held)
      const text = validUtf8(bytes)
      if (text !== undefined) {
        if (isLast || text.length < bytes.length) this.codec = UTF_8
        this.held = this.held.subarray(bytes.length)
        return text
      }
      this.codec = codecOf('windows-1252')
    }
    return this.readBy(this.codec, isLast)
  }

  /** To search the whole head again for each tiny chunk would take quadratic time. */
  private detect(isLast: boolean): Detected | undefined {
    if (!isLast && this.credit < this.held.length) return undefined
    this.credit -= this.held.length
    return detect(this.held, this.hints, isLast)
  }

  private readCommon(): string {
    const rest = this.held.subarray(this.given)
    const common = rest.subarray(0, commonLength(rest))
    this.given += common.length
    return validUtf8(common)!
  }

  private readBy(codec: Codec, isLast: boolean): string {
    let text = ''
    const remember = (char: string, spelling: Spelling): void => {
      this.oddities.push({ at: this.length + text.length, char, spelling })
      text += char
    }
    const sink: Sink = {
      plain: (part) => void (text += part),
      spelled: (char, spelling) => remember(char || standIn(spelling), spelling),
      silent: (spelling) => remember('', spelling),
    }
    this.reader ??= codec.reader()
    this.held = this.held.subarray(this.reader(this.held, isLast, sink))
    return text
  }
}
