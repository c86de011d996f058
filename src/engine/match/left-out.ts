// What `except` and `lang` leave out of the plain text. A function still sees all of that text.
import type { TextRange } from '../../patterns/matcher'
import { Languages } from '../exclude/languages'
import type { PlainText } from '../read/plain/plain-text'
import { avoidedTest, withExcepted, type Rules } from '../read/rules'
import type { PreparedAction } from '../prepared-action'
import { spansIn } from './excepted'
import type { Reprieve } from './sources'

// What a character of the plain text is.
const SEPARATOR = 0
const FREE = 1
const OUT = 2

export class LeftOut {
  private readonly marks: Uint8Array
  /** The first character that is left out, from the start of the last range on. */
  private next = -1

  private constructor(marks: Uint8Array) {
    this.marks = marks
  }

  /** Undefined if the action leaves nothing out. */
  static of(
    plain: PlainText,
    { exceptElements, exceptText, lang }: PreparedAction,
    rules: Rules,
    xml: boolean,
    reprieve: Reprieve | undefined,
  ): LeftOut | undefined {
    if (!exceptElements && !exceptText && !lang) return undefined
    const excepted = withExcepted(rules, exceptElements ?? [], xml)
    const isExcepted = avoidedTest((reprieve?.revealIn(excepted) ?? excepted).prepare())
    const languages = lang && new Languages(lang, xml)
    const marks = new Uint8Array(plain.text.length)
    for (const { node, start, end } of plain.leaves) {
      const isOut = isExcepted(node.parent) || languages?.holds(node.parent) === false
      marks.fill(isOut ? OUT : FREE, start, end)
    }
    for (const { from, to } of exceptText ? plain.contexts : []) {
      for (const [start, end] of spansIn(plain.text.slice(from, to), exceptText!)) {
        marks.fill(OUT, from + start, from + end)
      }
    }
    return new LeftOut(marks)
  }

  has(offset: number): boolean {
    return this.marks[offset] === OUT
  }

  /** Ranges must come in the order of their starts. */
  touches({ start, end }: TextRange): boolean {
    const { marks } = this
    if (start === end) return !this.hasRoomAt(start)
    if (this.next < start) {
      const found = marks.indexOf(OUT, start)
      this.next = found < 0 ? marks.length : found
    }
    return this.next < end
  }

  /** An insertion needs free text on one side. Among separators it goes with the text that follows. */
  private hasRoomAt(offset: number): boolean {
    const { marks } = this
    if (marks[offset - 1] === FREE) return true
    if (!this.has(offset - 1)) while (marks[offset] === SEPARATOR) offset++
    return marks[offset] === FREE
  }
}
