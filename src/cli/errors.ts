import { getSystemErrorMap } from 'node:util'

export const EXIT = { ok: 0, changes: 1, error: 2 }

/** Says what went wrong. Node's own message adds a code and a system call, which help no user. */
export function causeOf(error: unknown): string {
  const { errno, message } = Object(error) as Partial<NodeJS.ErrnoException>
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
