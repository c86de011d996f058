// Gathers the hunks of all pages for --diff. A change to a site's header or menu is the same on every
// page, and would bury the others, so a hunk that several pages share is shown once.
import type { Hunk } from './diff'
import { printable, type Paint } from './terminal'

/** How often a hunk's lines occur in the site. */
interface Occurrences {
  count: number
  files: number
  lastPath: string
}

interface Entry extends Hunk {
  path: string
  occurrences: Occurrences
  isFirst: boolean
}

export class SiteDiff {
  /** The hunks in the order of the pages, without those that an earlier page had. */
  private readonly entries: Entry[] = []
  private readonly occurrencesByLines = new Map<string, Occurrences>()

  add(path: string, hunks: readonly Hunk[]): void {
    for (const hunk of hunks) {
      const occurrences = this.occurrencesByLines.get(hunk.lines) ?? {
        count: 0,
        files: 1,
        lastPath: path,
      }
      this.occurrencesByLines.set(hunk.lines, occurrences)
      occurrences.count++
      if (occurrences.lastPath !== path) occurrences.files++
      occurrences.lastPath = path
      if (occurrences.files > 1) continue
      this.entries.push({ ...hunk, path, occurrences, isFirst: occurrences.count === 1 })
    }
  }

  /** Shows each hunk under its `path:line:column`. A shared hunk has its first place, and its count. */
  format(paint: Paint): string {
    let text = ''
    for (const { path, place, lines, occurrences, isFirst } of this.entries) {
      const { count, files } = occurrences
      if (files > 1 && !isFirst) continue
      const repeats = files > 1 ? ` (${count} times in ${files} files)` : ''
      text += `${paint('magenta', printable(path))}:${place}${repeats}\n${lines}`
    }
    return text
  }
}
