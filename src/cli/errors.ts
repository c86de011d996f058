import { getSystemErrorMap } from 'node:util'
import { faultInName } from './files/names'

export const EXIT = { ok: 0, changes: 1, error: 2 }

/** Says what went wrong. Node's own message adds a code and a system call, which help no user. */
export function causeOf(error: unknown): string {
  const { code, errno, message, path } = Object(error) as Partial<NodeJS.ErrnoException>
  const fault = code === 'ENOENT' && typeof path === 'string' && faultInName(path)
  if (fault) return fault
  const cause = (errno && getSystemErrorMap().get(errno)?.[1]) || message || String(error)
  return cause.replace('set the encoding option', 'give --encoding')
}

/** Runs `work`, and puts the name of a file or a flag before what it throws. */
export async function about<Result>(
  subject: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work()
  } catch (error) {
    throw new Error(`${subject}: ${causeOf(error)}`, { cause: error })
  }
}
