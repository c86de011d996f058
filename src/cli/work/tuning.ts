import { setFlagsFromString } from 'node:v8'

/**
 * V8's defaults suit a server that runs for days. These have to be set before the first full
 * collection, and hold for workers too. Only the command sets them: the process is its own.
 */
export function tuneForManyPages(): void {
  // Each worker compiles the parser anew, and deep inlining costs it more than a run wins back.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=200')
  // Nothing outlives its page, so a heap that is left to grow only fills with garbage.
  setFlagsFromString('--heap-growing-percent=30')
}
