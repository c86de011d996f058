// Prints what @exodus/bytes makes of generated input. It is ESM only, so it runs in its own process.
import { TextDecoder, normalizeEncoding } from '@exodus/bytes/encoding.js'
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js'
import { createSinglebyteEncoder } from '@exodus/bytes/single-byte.js'

const MULTI = 'gbk gb18030 big5 euc-jp euc-kr shift_jis'.split(' ')
const OTHER = 'utf-8 utf-16le utf-16be iso-2022-jp'.split(' ')
const SINGLE = [
  ...'ibm866 koi8-r koi8-u macintosh x-mac-cyrillic windows-874 x-user-defined'.split(' '),
  ...[2, 3, 4, 5, 6, 7, 8, '8-i', 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
  ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((last) => `windows-125${last}`),
]
const EDGES = [
  0x0a, 0x0e, 0x1b, 0x1b, 0x24, 0x28, 0x30, 0x31, 0x39, 0x41, 0x42, 0x49, 0x4a, 0x5c, 0x7e, 0x80,
  0x81, 0x84, 0x8e, 0x8f, 0x90, 0xa1, 0xa4, 0xb0, 0xbf, 0xd8, 0xdc, 0xe0, 0xe3, 0xed, 0xf0, 0xfe,
]
const SHIFTS = ['\x1b(B', '\x1b(J', '\x1b(I', '\x1b$B'].map((shift) => [...Buffer.from(shift)])

let seed = Number(process.env.PROPERTY_SEED ?? 1)
const random = (below) => (seed = (seed * 48271) % 0x7fffffff) % below
const times = (count, make) => Array.from({ length: count }, (_, at) => make(at))

function sequencesOf(name) {
  const singles = times(256, (byte) => [byte])
  if (SINGLE.includes(name)) return singles
  const pairs = times(65536, (key) => [key >> 8, key & 255])
  if (name === 'iso-2022-jp') return pairs.map((pair) => [...SHIFTS[3], ...pair, ...SHIFTS[0]])
  if (name.startsWith('utf-16')) return pairs
  const longer = times(3000, () => {
    if (name === 'euc-jp') return [0x8f, 0xa1 + random(94), random(256)]
    const first = random(2) ? 0x81 + random(4) : 0x81 + random(126)
    if (name.startsWith('gb')) return [first, 48 + random(10), 0x81 + random(126), 48 + random(10)]
    return [0xe0 + random(24), ...times(2 + random(2), () => 0x80 + random(64))]
  })
  return [...singles, ...pairs.slice(0x8000), ...longer]
}

function judge(name) {
  const decoder = new TextDecoder(name, { ignoreBOM: true })
  const read = (bytes) => [
    Buffer.from(bytes).toString('latin1'),
    decoder.decode(Uint8Array.from(bytes)),
  ]
  const space = { 'utf-16le': [32, 0], 'utf-16be': [0, 32] }[name] ?? [32]
  const piece = () => (name === 'iso-2022-jp' && !random(3) ? SHIFTS[random(4)] : EDGES[random(32)])
  const page = read(sequencesOf(name).flatMap((bytes) => [...bytes, ...space]))
  const soups = times(SINGLE.includes(name) ? 5 : 400, () =>
    read([...space, ...space, ...times(1 + random(8), piece).flat()]),
  )
  if (OTHER.includes(name)) return { name, page, soups }
  const encode = (MULTI.includes(name) ? createMultibyteEncoder : createSinglebyteEncoder)(name)
  const written = [...new Set(`${page[1]}¥‾−€😀\ue78d\ue5e5`)].flatMap((char) => {
    if (char < '\xa0') return []
    try {
      const [bytes, text] = read(encode(char))
      // The standard writes a few characters as look-alikes. A reference keeps them what they are.
      if (text === char) return [[char, bytes]]
    } catch {
      // The encoding lacks it.
    }
    return [[char, `&#${char.codePointAt(0)};`]]
  })
  return { name, page, soups, written }
}

Error.stackTraceLimit = 0
const { default: labels } = await import(
  new URL('fallback/encoding.labels.js', import.meta.resolve('@exodus/bytes/encoding.js'))
)
process.stdout.write(
  JSON.stringify({
    encodings: [...SINGLE, ...MULTI, ...OTHER].map(judge),
    labels: Object.entries(labels)
      .flat(2)
      .map((label) => [label, normalizeEncoding(label)]),
  }),
)
