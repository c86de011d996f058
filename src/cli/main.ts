#!/usr/bin/env node
import { CommanderError } from 'commander'
import { parseArguments } from './arguments'
import { causeOf, EXIT, NEVER_SETTLES } from './errors'

async function main(argv: string[]): Promise<number> {
  try {
    const flags = parseArguments(argv)
    // The rest of the command is loaded late, so that --help and --version answer at once.
    const { run } = await import('./run')
    return await run(flags)
  } catch (error) {
    // Commander has printed its own text, and also throws after --help and --version.
    if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.error
    return reportError(error)
  }
}

function reportError(error: unknown): number {
  process.stderr.write(`fibrio: ${causeOf(error)}\n`)
  return EXIT.error
}

async function exit(status: number): Promise<void> {
  for (const stream of [process.stdout, process.stderr]) {
    if (stream.writableLength > 0) await new Promise((resolve) => stream.write('', resolve))
  }
  // A config file may have left a timer or a connection open.
  process.exit(status)
}

// A failed write is handled where it is made. Without listeners, these events would end the
// process.
process.stdout.on('error', () => {})
process.stderr.on('error', () => {})
// A config's stray rejection would otherwise exit with 1, which means that --check found changes.
process.on('uncaughtException', (error) => process.exit(reportError(error)))
// A finished run calls `exit`, so this event means that the run waits for something that cannot
// happen.
process.on('beforeExit', () => {
  process.exit(reportError(new Error(NEVER_SETTLES)))
})

void main(process.argv.slice(2)).then(exit)
