// Writes an example into the fragment of an address, which no server sees, and reads it back.

const PREFIX = '#example='
const FORMAT = 'deflate'
/** Browsers refuse addresses that are not much longer than this. */
const MAX_FRAGMENT_LENGTH = 1_000_000
/** A short fragment can unpack to far more than a browser tab can hold. */
const MAX_EXAMPLE_BYTES = 20_000_000

export const holdsExample = (fragment) => fragment.startsWith(PREFIX)

/** The fragment for `{ html, code }`, or '' if that is too large for an address. */
export async function fragmentOf({ html, code }) {
  const json = new Blob([JSON.stringify({ html, code })])
  if (json.size > MAX_EXAMPLE_BYTES) return ''
  const packed = new Response(json.stream().pipeThrough(new CompressionStream(FORMAT)))
  const bytes = new Uint8Array(await packed.arrayBuffer())
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''))
  const fragment = PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '')
  return fragment.length > MAX_FRAGMENT_LENGTH ? '' : fragment
}

function limitedTo(maxBytes) {
  let size = 0
  return new TransformStream({
    transform(chunk, controller) {
      size += chunk.length
      if (size > maxBytes) throw new RangeError('The example is too large')
      controller.enqueue(chunk)
    },
  })
}

/** The `{ html, code }` in a fragment, or undefined if the fragment is damaged. */
export async function exampleIn(fragment) {
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll('-', '+').replaceAll('_', '/')
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))
    const unpacked = new Blob([bytes]).stream().pipeThrough(new DecompressionStream(FORMAT))
    const { html, code } = await new Response(
      unpacked.pipeThrough(limitedTo(MAX_EXAMPLE_BYTES)),
    ).json()
    return typeof html === 'string' && typeof code === 'string' ? { html, code } : undefined
  } catch {
    return undefined
  }
}
