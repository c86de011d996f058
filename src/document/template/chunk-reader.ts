import type { TemplateSyntax } from './syntax'
import { Backlog } from '../stream/backlog'
import type { Range } from '../ranges'

/** Every piece of code ends in one of these. */
const CODE_END = /[}>\n]/

/** Finds template code in chunks. It passes text on only when no more input could make code of it. */
export class CodeReader {
  private readonly syntax: TemplateSyntax
  private readonly backlog = new Backlog()
  private unsure = ''
  private isAtStart = true

  constructor(syntax: TemplateSyntax) {
    this.syntax = syntax
  }

  add(chunk: string, isLast: boolean): [text: string, code: Range[]] {
    const more = this.backlog.add(chunk, isLast)
    if (more === undefined) return ['', []]
    const text = this.unsure + more
    const { code, end } = this.syntax.findSoFar(text, this.isAtStart, isLast)
    this.isAtStart &&= end === 0
    this.unsure = text.slice(end)
    // A few characters may be the start of a delimiter, which any other one can rule out.
    this.backlog.waitFor(this.unsure.length > 8 ? CODE_END : undefined, this.unsure)
    return [text.slice(0, end), code]
  }
}
