// Gathers and formats what --report prints: the pages and matches of each term.
import type { Glossary } from '../../files/rows'
import type { Input } from '../files/inputs'
import { counted, printable } from './terminal'

/** How many matches each term has on one page. */
export type TermCounts = Map<string, number>

interface TermUse {
  term: string
  matches: number
  pages: { path: string; route: string | undefined; matches: number }[]
}

export class TermReport {
  private readonly usesByTerm = new Map<string, TermUse>()

  constructor(glossary: Glossary) {
    for (const entry of glossary) this.useOf(typeof entry === 'string' ? entry : entry.term)
  }

  add({ path, route }: Input, counts: TermCounts): void {
    for (const [term, matches] of counts) {
      const use = this.useOf(term)
      use.matches += matches
      use.pages.push({ path, route, matches })
    }
  }

  /** The terms with the most pages come first. Those that are level keep the order of their file. */
  format(asJson: boolean): string {
    const uses = [...this.usesByTerm.values()].sort(
      (a, b) => b.pages.length - a.pages.length || b.matches - a.matches,
    )
    const lines = asJson ? uses.map((use) => JSON.stringify(use)) : toLines(uses)
    return lines.map((line) => `${line}\n`).join('')
  }

  private useOf(term: string): TermUse {
    const use = this.usesByTerm.get(term) ?? { term, matches: 0, pages: [] }
    this.usesByTerm.set(term, use)
    return use
  }
}

function toLines(uses: readonly TermUse[]): string[] {
  const lines: string[] = []
  const unused: string[] = []
  for (const { term, matches, pages } of uses) {
    const counts = `${counted(pages.length, 'page')}, ${counted(matches, 'match', 'matches')}`
    if (matches > 0) lines.push(`${printable(term)}: ${counts}`)
    else unused.push(`  ${printable(term)}`)
  }
  if (unused.length === 0) return lines
  return [...lines, `${counted(unused.length, 'term has', 'terms have')} no match:`, ...unused]
}
