import { getSystemErrorMap, inspect } from 'node:util'
import { explainInvalidName } from './files/invalid-names'

export const EXIT = { ok: 0, changes: 1, error: 2 }

export const NEVER_SETTLES = 'the config waits for a promise that nothing will settle'

/**
 * Says what went wrong in plain words, without the code and the system call of Node's own message.
 * A user's code can throw any value. If that has no message, `thrower` is said to have failed.
 */
export function causeOf(error: unknown, thrower = 'the config'): string {
  const { code, errno, message, path } = Object(error) as Partial<NodeJS.ErrnoException>
  const nameProblem = code === 'ENOENT' && typeof path === 'string' && explainInvalidName(path)
  if (nameProblem) return nameProblem
  const cause = (errno && getSystemErrorMap().get(errno)?.[1]) || message || error
  if (typeof cause !== 'string' || cause.trim() === '') {
    const value = error instanceof Error ? error.name : inspect(error, { breakLength: Infinity })
    return `${thrower} failed with no message (${value})`
  }
  return cause.replace('set the encoding option', 'give --encoding')
}

/**
 * Runs `work`. If it throws, the message gets `subject`, the name of a file or a flag, as its
 * prefix.
 */
export async function withSubject<Result>(
  subject: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work()
  } catch (error) {
    throw new Error(`${subject}: ${causeOf(error)}`, { cause: error })
  }
}
