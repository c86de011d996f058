import { fstatSync, writeFileSync } from 'node:fs'
import { counted, hasColour, painter, printable } from './terminal'

const BAR_WIDTH = 20
const REDRAW_MS = 100
const CLEAR_LINE = '\r\x1b[K'

/** Prints all that a run has to say, and keeps the counts for its closing line. */
export class Reporter {
  read = 0
  changed = 0
  matches = 0
  errors = 0
  /** Whether the reader of standard output has gone, as `head` does once it has enough. */
  isClosed = false
  private readonly isQuiet: boolean
  private readonly hasBar: boolean
  private isBarShown = false
  private drawnAt = -Infinity

  constructor(isQuiet: boolean) {
    this.isQuiet = isQuiet
    this.hasBar = !isQuiet && process.stderr.isTTY === true && process.env.TERM !== 'dumb'
  }

  /**
   * Writes to standard output, and waits until the data is taken so that it does not pile up in
   * memory.
   */
  async print(data: string | Uint8Array): Promise<void> {
    if (data.length === 0 || this.isClosed) return
    this.clearBar()
    // For a file, Node's stream ignores a write that takes only part of the data, as on a full disk.
    if (fstatSync(process.stdout.fd).isFile()) return writeFileSync(process.stdout.fd, data)
    const error = await new Promise((resolve) => process.stdout.write(data, resolve))
    if (!error) return
    if ((error as NodeJS.ErrnoException).code !== 'EPIPE') throw error
    this.isClosed = true
  }

  fail(path: string, cause: string): void {
    this.errors++
    this.clearBar()
    const name = painter(hasColour(process.stderr))('red', printable(path))
    process.stderr.write(`fibrio: ${name}: ${cause}\n`)
  }

  /** Prints a note, which may explain a surprise but is no error. Each detail gets a line below it. */
  note(subject: string, text: string, details: readonly string[] = []): void {
    if (this.isQuiet) return
    this.clearBar()
    process.stderr.write(`fibrio: ${printable(subject)}: ${printable(text)}\n`)
    for (const detail of details) process.stderr.write(`  ${printable(detail)}\n`)
  }

  progress(done: number, total: number): void {
    if (!this.hasBar || done === total || performance.now() - this.drawnAt < REDRAW_MS) return
    const bar = '█'.repeat(Math.floor((done / total) * BAR_WIDTH)).padEnd(BAR_WIDTH, '░')
    process.stderr.write(`${CLEAR_LINE}${bar} ${done}/${total}`)
    this.isBarShown = true
    this.drawnAt = performance.now()
  }

  /** Prints the closing line. `isDryRun` says that the changes were worked out but not saved. */
  close(isDryRun: boolean): void {
    this.clearBar()
    if (this.isQuiet || this.isClosed) return
    const parts = [
      `${counted(this.read, 'file')} read`,
      `${this.changed} ${isDryRun ? 'would be changed' : 'changed'}`,
      counted(this.matches, 'match', 'matches'),
      ...(this.errors > 0 ? [counted(this.errors, 'error')] : []),
      `${process.uptime().toFixed(2)} s`,
    ]
    process.stderr.write(`${parts.join(', ')}\n`)
  }

  clearBar(): void {
    if (this.isBarShown) process.stderr.write(CLEAR_LINE)
    this.isBarShown = false
  }
}
