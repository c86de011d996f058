import { askOnce } from './child.js'

/**
 * Runs a task once in a fresh process, and gives its memory in MB:
 * `peak`, the most that the whole process had resident; `added`, how much of that the run added;
 * and `held`, what its result keeps alive after a collection. `seconds` is how long the run took.
 * `flags` are for Node.
 */
export function weigh(task, flags = []) {
  return askOnce('weigher.js', task, ['--expose-gc', ...flags])
}
