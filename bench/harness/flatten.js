// A global, so that the compiler cannot drop the reads that feed it.
globalThis.flattened = 0

/** V8 puts off the copying that `+` asks for until a character is read. This makes it pay now. */
export function flatten(string) {
  globalThis.flattened ^= string.charCodeAt(string.length >> 1)
  return string
}
