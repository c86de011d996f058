// Tells from a file's first bytes what kind of file it is.
import { closeSync, openSync, readSync } from 'node:fs'
import { decodeBytes } from '../../api/input'

/** A feed's root element must start within this many bytes. */
const HEAD_BYTES = 1 << 14
/** Matches one of the things that may stand before the root element. */
const PROLOG_PART = /\s+|<\?.*?\?>|<!--.*?-->|<!DOCTYPE[^[>]*(?:\[.*?\]\s*)?>/gisy
/** RSS 1.0 is RDF, and only its namespace tells it from other RDF. */
const FEED_ROOT = /^<(?:rss[\s>]|(?:[\w-]+:)?feed[\s>]|rdf:RDF\s[^>]*purl\.org\/rss\/)/

export function isBinary(bytes: Buffer): boolean {
  const start = bytes.subarray(0, 1024)
  return start.includes(0) && decodeBytes(start, undefined, false).text.includes('\0')
}

/** Tells whether this is an RSS or Atom feed, which may be called `feed`, `atom.xml` or `index.html`. */
export function isFeed(bytes: Uint8Array): boolean {
  const head = bytes.subarray(0, HEAD_BYTES)
  const isUtf16 = head[0] === 0xff ? head[1] === 0xfe : head[0] === 0xfe && head[1] === 0xff
  // The markup that is looked for is ASCII, which is the same in the other encodings.
  const text = isUtf16 ? decodeBytes(head, undefined, false).text : new TextDecoder().decode(head)
  return FEED_ROOT.test(text.replace(PROLOG_PART, ''))
}

/** A file that cannot be read is not taken for a feed. */
export function isFeedFile(path: string): boolean {
  try {
    return isFeed(readHead(path))
  } catch {
    return false
  }
}

/** Reads as much of a file as the functions above look at. */
export function readHead(path: string): Buffer {
  const head = Buffer.allocUnsafe(HEAD_BYTES)
  const file = openSync(path, 'r')
  try {
    return head.subarray(0, readSync(file, head))
  } finally {
    closeSync(file)
  }
}
