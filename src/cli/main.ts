#!/usr/bin/env node
import { CommanderError } from 'commander'
import { compile } from '../api/compile'
import { toAction } from './action'
import { parseArguments } from './arguments'
import { readInput } from './input'

const EXIT_ERROR = 2

async function main(argv: string[]): Promise<void> {
  const { file, flags } = parseArguments(argv)
  // Compiled first, so that a wrong flag is reported without waiting for standard input.
  const transform = compile(toAction(flags))
  process.stdout.write(transform(await readInput(file)))
}

function report(error: unknown): void {
  if (error instanceof CommanderError) {
    // Commander has printed its own text, and also throws after --help and --version.
    if (error.exitCode !== 0) process.exitCode = EXIT_ERROR
    return
  }
  process.stderr.write(`fibrio: ${error instanceof Error ? error.message : String(error)}\n`)
  process.exitCode = EXIT_ERROR
}

process.stdout.on('error', (error: NodeJS.ErrnoException): void => {
  // A reader such as `head` closes the pipe once it has enough, which is no fault.
  if (error.code !== 'EPIPE') report(error)
})

main(process.argv.slice(2)).catch(report)
