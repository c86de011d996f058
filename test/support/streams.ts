import { Runner } from '../../src/api/runner'

/** Cuts the input into chunks of these lengths, in turn. */
export function chunksOf<Input extends string | Buffer>(input: Input, lengths: number[]): Input[] {
  const chunks: Input[] = []
  for (let at = 0; at < input.length || chunks.length === 0;) {
    chunks.push(input.slice(at, (at += lengths[chunks.length % lengths.length])) as Input)
  }
  return chunks
}

/** What goes out for each chunk, and last what goes out at the end. */
export function passed(actions, options, chunks: (string | Buffer)[]) {
  const flow = new Runner(actions, options).open()
  return [...chunks.map((chunk) => flow.write(chunk)), flow.end()]
}

export function streamed(actions, options, chunks: (string | Buffer)[]) {
  const parts = passed(actions, options, chunks)
  return typeof chunks[0] === 'string' ? parts.join('') : Buffer.concat(parts as Buffer[])
}

export function outcomeOf<Result>(work: () => Result): Result | Error {
  try {
    return work()
  } catch (error) {
    if (error instanceof Error && error.name === 'FibrioError') return error
    throw error
  }
}
