export function* cut(input, size) {
  const method = typeof input === 'string' ? 'slice' : 'subarray'
  for (let at = 0; at < input.length; at += size) yield input[method](at, at + size)
}

/** Writes chunks to a web `TransformStream` as fast as it takes them, and gives `take` its output. */
export async function pipe(chunks, { readable, writable }, take) {
  async function write(writer) {
    for (const chunk of chunks) await writer.write(chunk)
    await writer.close()
  }
  async function read(reader) {
    for (let next; !(next = await reader.read()).done;) take(next.value)
  }
  await Promise.all([write(writable.getWriter()), read(readable.getReader())])
}
