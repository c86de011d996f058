import { indexAt } from '../ranges'
import { decode } from '../syntax/decode'
import type { SourceText } from './text'

const INSIDE_REFERENCE = -1
export const INSIDE_UNKNOWN_ENTITY = -2

/** Maps the offsets in a node's text to those in its spelling. */
export class Offsets {
  /** The offsets in the text at which the two get out of step. */
  private readonly starts = [0]
  /** For each of them, its offset in the spelling, or what it is inside of. */
  private readonly spelled = [0]
  private readonly length: number
  private readonly spelledLength: number

  constructor({ raw: spelling, syntax, source, data }: SourceText) {
    let saved = 0
    decode(spelling, syntax, source.xml, (start, end, text) => {
      const read = start - saved
      const isUnknown = text.length > 2 && text[0] === '&'
      if (text.length > 1) this.add(read + 1, isUnknown ? INSIDE_UNKNOWN_ENTITY : INSIDE_REFERENCE)
      this.add(read + text.length, end)
      saved += end - start - text.length
    })
    this.length = data.length
    this.spelledLength = spelling.length
  }

  /** Negative inside a reference. A dropped NUL goes with the character before it, if there is one. */
  at(offset: number): number {
    if (offset === this.length) return this.spelledLength
    if (offset === 0) return 0
    const { starts, spelled } = this
    const index = indexAt(starts, offset, 0, starts.length - 1)
    return spelled[index] < 0 ? spelled[index] : spelled[index] + offset - starts[index]
  }

  private add(start: number, spelled: number): void {
    this.starts.push(start)
    this.spelled.push(spelled)
  }
}
