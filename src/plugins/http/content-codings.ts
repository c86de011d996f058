// `fetch()` undoes some content codings but leaves their header in place. Which ones it undoes
// differs between runtimes and their versions, so only the body tells whether it is still compressed.

const KNOWN_CODINGS = ['gzip', 'deflate', 'br', 'zstd']

/** Each pattern is matched against the first bytes of a body, read as Latin-1. */
/* eslint-disable no-control-regex */
const GZIP_MAGIC_NUMBER = /^\x1f\x8b/
/** A zstd frame or a skippable frame (RFC 8878, section 3.1). */
const ZSTD_MAGIC_NUMBER = /^(?:\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/
/** A byte-order mark or a tag. The NULs are those of UTF-16. */
const START_OF_PAGE = /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff|[\0\t\n\r ]*<\0?[a-z!?/])/i
/** The MIME Sniffing standard's "binary data bytes", which text does not hold. */
const BINARY_BYTE = /[\0-\x08\x0b\x0e-\x1a\x1c-\x1f]/
/* eslint-enable no-control-regex */

const MAGIC_NUMBER_LENGTH = 4

/** Brotli and deflate have no magic number, but a tenth of their bytes are binary data bytes. */
const SNIFF_LENGTH = 256

/** The codings of a `Content-Encoding`, in the order they were applied, if all of them are known. */
export function parseCodings(header: string): string[] | undefined {
  const codings = header
    .toLowerCase()
    .split(',')
    .map((coding) => coding.trim().replace('x-gzip', 'gzip'))
    .filter((coding) => coding !== '' && coding !== 'identity')
  const areKnown = codings.every((coding) => KNOWN_CODINGS.includes(coding))
  return codings.length > 0 && areKnown ? codings : undefined
}

/**
 * Gives the body of a fetched response with all of its codings undone. If the runtime cannot undo
 * one of them, it gives undefined and leaves the response unread.
 */
export async function decodedBody(
  response: Response,
  codings: string[],
  signal: AbortSignal | undefined,
): Promise<ReadableStream<Uint8Array> | undefined> {
  const isEnough = (start: string): boolean =>
    start.length >= (hasNoMagicNumber(codings) ? SNIFF_LENGTH : MAGIC_NUMBER_LENGTH) ||
    START_OF_PAGE.test(start) ||
    (start.length >= MAGIC_NUMBER_LENGTH && BINARY_BYTE.test(start))
  const start = await peek(response, isEnough, signal)
  let decoders: DecompressionStream[]
  try {
    decoders = formatsLeft(start, codings).map((name) => new DecompressionStream(name as 'gzip'))
  } catch {
    return undefined
  }
  return decoders.reduce((body, decoder) => body.pipeThrough(decoder), response.body!)
}

function hasNoMagicNumber(codings: string[]): boolean {
  return codings.includes('br') || codings.includes('deflate')
}

/** The formats that a body is still in, from the outermost, as `DecompressionStream` names them. */
function formatsLeft(start: string, codings: string[]): string[] {
  const outermost = outermostCoding(start, codings)
  if (!outermost) return []
  const left = codings.slice(0, codings.lastIndexOf(outermost) + 1).reverse()
  const formats = left.map((coding) => (coding === 'br' ? 'brotli' : coding))
  // Some servers send `deflate` without the zlib header that belongs to it.
  if (formats[0] === 'deflate' && !hasZlibHeader(start)) formats[0] = 'deflate-raw'
  return formats
}

function outermostCoding(start: string, codings: string[]): string | undefined {
  if (GZIP_MAGIC_NUMBER.test(start)) return 'gzip'
  if (ZSTD_MAGIC_NUMBER.test(start)) return 'zstd'
  if (START_OF_PAGE.test(start) || !BINARY_BYTE.test(start)) return undefined
  return codings.filter((coding) => coding === 'br' || coding === 'deflate').at(-1)
}

/** See RFC 1950, section 2.2. */
function hasZlibHeader(start: string): boolean {
  const header = start.charCodeAt(0) * 256 + start.charCodeAt(1)
  return (header & 0x8f00) === 0x0800 && header % 31 === 0
}

/** Reads the first bytes of a body as Latin-1, and leaves the body itself unread. */
async function peek(
  response: Response,
  isEnough: (start: string) => boolean,
  signal: AbortSignal | undefined,
): Promise<string> {
  const reader: ReadableStreamDefaultReader<Uint8Array> = response.clone().body!.getReader()
  // To wait for the cancellation would be to wait until the original body has been read.
  const stop = (): void => void reader.cancel().catch(() => {})
  signal?.addEventListener('abort', stop)
  try {
    let start = ''
    while (!signal?.aborted && !isEnough(start)) {
      const { done, value } = await reader.read()
      if (done) break
      start += String.fromCharCode(...value.subarray(0, SNIFF_LENGTH - start.length))
    }
    return start
  } finally {
    signal?.removeEventListener('abort', stop)
    stop()
  }
}
