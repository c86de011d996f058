// A URL or a script has no one right decoding: `+` may be a space or a plus, and `%2540` may be encoded
// once or twice. So such text is not decoded into nodes. Each decoding is searched as a string, and a
// match is mapped back to the text as it is written, where it is edited like any other.
import { Bytes, checkRoom } from '../../document/budget'
import { firstIndex, type Range } from '../../document/ranges'

/** A way to write characters as escapes, such as percent-encoding. */
export interface Encoding {
  /** Calls `onEscape` in order for each range of `text` that stands for something else. */
  decode(text: string, onEscape: (start: number, end: number, decoded: string) => void): void
  /** Writes new text in this encoding. Without this method, new text is written as it is. */
  encode?(text: string): string
}

/** A text after some decodings, which knows where each of its characters was written. */
export class DecodedText {
  readonly text: string
  /** The text that this one was decoded from. The text as it is written has none. */
  private readonly outer: DecodedText | undefined
  private readonly encoding: Encoding | undefined
  /** Where the escapes are in the outer text. */
  private readonly escapes: readonly Range[]
  /** Where the result of each escape is in this text. */
  readonly results: readonly Range[]

  constructor(
    text: string,
    outer?: DecodedText,
    encoding?: Encoding,
    escapes: readonly Range[] = [],
    results: readonly Range[] = [],
  ) {
    this.text = text
    this.outer = outer
    this.encoding = encoding
    this.escapes = escapes
    this.results = results
  }

  /** Decodes this text once more. Gives undefined if it has no escape of that encoding. */
  decode(encoding: Encoding): DecodedText | undefined {
    const escapes: Range[] = []
    const results: Range[] = []
    let text = ''
    let copiedTo = 0
    encoding.decode(this.text, (start, end, decoded) => {
      text += this.text.slice(copiedTo, start) + decoded
      copiedTo = end
      checkRoom(8 * escapes.length * Bytes.Range)
      escapes.push([start, end])
      results.push([text.length - decoded.length, text.length])
    })
    if (escapes.length === 0) return undefined
    return new DecodedText(text + this.text.slice(copiedTo), this, encoding, escapes, results)
  }

  /** Gives the range of the written text that a range of this text comes from. */
  toWritten(range: Range): Range {
    return this.outer?.toWritten(mapRange(range, this.results, this.escapes)) ?? range
  }

  /** Gives the range of this text that a range of the written text has become. */
  fromWritten(range: Range): Range {
    return this.outer ? mapRange(this.outer.fromWritten(range), this.escapes, this.results) : range
  }

  /** Lists the encodings that have an escape in a range of this text, from the innermost. */
  encodingsIn(range: Range): Encoding[] {
    if (!this.outer) return []
    const outerEncodings = this.outer.encodingsIn(mapRange(range, this.results, this.escapes))
    const [first, end] = indexesIn(this.results, range)
    return first < end ? [this.encoding!, ...outerEncodings] : outerEncodings
  }

  /** Gives the written ranges of the escapes that the last decoding has found in a range of this text. */
  writtenEscapesIn(range: Range): Range[] {
    const escapes = this.escapes.slice(...indexesIn(this.results, range))
    return escapes.map((escape) => this.outer!.toWritten(escape))
  }
}

/** Gives the indexes of those sorted ranges that reach into a range. One that only touches it does not. */
export function indexesIn(ranges: readonly Range[], [start, end]: Range): Range {
  return [
    firstIndex(0, ranges.length, (index) => ranges[index][1] > start),
    firstIndex(0, ranges.length, (index) => ranges[index][0] >= end),
  ]
}

/**
 * Maps a range from one text to another. The two differ only in that each of `from` has become the
 * same item of `to`. A range that takes a part of such an item takes all of its counterpart.
 */
function mapRange(range: Range, from: readonly Range[], to: readonly Range[]): Range {
  const [start, end] = range
  const [first, afterLast] = indexesIn(from, range)
  const last = afterLast - 1
  const shiftAfter = (index: number): number => (index < 0 ? 0 : to[index][1] - from[index][1])
  const startsInItem = first < from.length && from[first][0] <= start
  const endsInItem = last >= 0 && end <= from[last][1]
  return [
    startsInItem ? to[first][0] : start + shiftAfter(first - 1),
    endsInItem ? to[last][1] : end + shiftAfter(last),
  ]
}
