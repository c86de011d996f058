// Gathers and formats the end of a --rename: where the old name remains.
import type { Leftovers, Place } from '../leftovers/count'
import { counted } from './terminal'

/** The places that readers are most likely to see come first. */
const HEADINGS: Record<Place, string> = {
  text: 'other text (longer words, other letter case, what was left out)',
  code: 'code',
  address: 'addresses',
  script: 'scripts and styles',
  attribute: 'other attributes and markup',
  comment: 'comments',
  textFile: 'other text files',
  binaryFile: 'binary files',
}
const FILES_SHOWN = 3

interface FileCount {
  path: string
  count: number
}

export class LeftoverReport {
  private readonly filesByPlace = new Map<string, FileCount[]>()
  private fileCount = 0

  add(path: string, leftovers: Leftovers): void {
    const counts = Object.entries(leftovers)
    if (counts.length > 0) this.fileCount++
    for (const [place, count] of counts) {
      const files = this.filesByPlace.get(place) ?? []
      files.push({ path, count })
      this.filesByPlace.set(place, files)
    }
  }

  /** Gives a summary, and a line for each kind of place. `isDryRun` says that nothing was saved. */
  format(oldName: string, isDryRun: boolean): { summary: string; details: string[] } {
    const subject = `"${oldName}" ${isDryRun ? 'would remain' : 'remains'}`
    if (this.fileCount === 0) return { summary: `${subject} in none of these files`, details: [] }
    const total = counted(sumOf([...this.filesByPlace.values()].flat()), 'time')
    const details = Object.entries(HEADINGS).flatMap(([place, heading]) => {
      const files = this.filesByPlace.get(place)
      return files ? [`${sumOf(files)} in ${heading}: ${listFiles(files)}`] : []
    })
    return { summary: `${subject} ${total} in ${counted(this.fileCount, 'file')}:`, details }
  }
}

function sumOf(files: readonly FileCount[]): number {
  return files.reduce((sum, { count }) => sum + count, 0)
}

/** Names the files that have the most, so that a search index is not lost among style sheets. */
function listFiles(files: readonly FileCount[]): string {
  const shown = [...files].sort((a, b) => b.count - a.count).slice(0, FILES_SHOWN)
  const names = shown.map(({ path, count }) => `${path} (${count})`).join(', ')
  const more = files.length - shown.length
  return more > 0 ? `${names} and ${counted(more, 'more file')}` : names
}
