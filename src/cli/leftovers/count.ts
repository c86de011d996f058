// Counts where the old name remains in one file. A page is not parsed again: one RegExp tells its
// tags, comments and scripts apart. Odd markup may put a leftover under the wrong heading, but each
// is counted.
import { createReadStream, readFileSync, statSync } from 'node:fs'
import { decodeBytes } from '../../api/input'
import type { Range } from '../../document/ranges'
import { addressPattern, CODE } from '../../tasks/prose'
import { isBinary, readHead } from '../files/content'
import { OldName } from './old-name'

export type Place =
  'text' | 'code' | 'address' | 'script' | 'attribute' | 'comment' | 'textFile' | 'binaryFile'

/** How often the old name remains in each kind of place. */
export type Leftovers = Partial<Record<Place, number>>

const TAG_END = String.raw`(?:[^>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*(?:>|$)`
const MARKUP = new RegExp(
  [
    String.raw`(?<comment><!--.*?(?:-->|$))`,
    String.raw`<(?<script>script|style)(?=[\s/>])${TAG_END}(?<!/>)(?<content>.*?)(?=</\k<script>|$)`,
    String.raw`<(?<slash>/?)(?<name>[a-z][^\s/>]*)${TAG_END}`,
  ].join('|'),
  'gis',
)
const ATTRIBUTE = /([^\s=<>"']+)(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]*))?/g
const ADDRESS_ATTRIBUTE = /^(?:(?:.*[:-])?(?:href|src|srcset|url)|action|formaction|poster|cite)$/i
/** No more than this is read on each side of a leftover, to see whether it is in an address. */
const MAX_ADDRESS_SIDE = 300

/** A larger file is searched a chunk at a time, as a binary file is. */
const MAX_TEXT_BYTES = 1 << 28

export class LeftoverCounter {
  private readonly oldName: OldName

  constructor(from: string, to: string) {
    this.oldName = new OldName(from, to)
  }

  /** Counts in the source of a page or a feed, after its rename. */
  inPage(source: string, isXml: boolean): Leftovers {
    return countByPlace(source, this.oldName.findIn(source), isXml)
  }

  /** Counts in a file that the rename has not edited, such as a search index or an image. */
  async inFile(path: string): Promise<Leftovers> {
    const stats = statSync(path)
    if (!stats.isFile()) return {}
    const place = isBinary(readHead(path)) ? 'binaryFile' : 'textFile'
    const count =
      place === 'binaryFile' || stats.size > MAX_TEXT_BYTES
        ? await countInBytes(path, this.oldName.text)
        : this.oldName.findIn(decodeBytes(readFileSync(path), undefined, false).text).length
    return count > 0 ? { [place]: count } : {}
  }
}

function countByPlace(source: string, found: readonly Range[], isXml: boolean): Leftovers {
  const leftovers: Leftovers = {}
  if (found.length === 0) return leftovers
  const page = isXml ? withTagsUnescaped(source) : source
  let next = 0
  let codeDepth = 0
  /** Counts the leftovers that start before `end`, and have not been counted yet. */
  const countUpTo = (end: number, placeOf: (range: Range) => Place): void => {
    for (; next < found.length && found[next][0] < end; next++) {
      const place = placeOf(found[next])
      leftovers[place] = (leftovers[place] ?? 0) + 1
    }
  }
  const placeInText = (range: Range): Place => {
    if (codeDepth > 0) return 'code'
    return isInAddress(page, range) ? 'address' : 'text'
  }
  for (const { 0: markup, index, groups } of page.matchAll(MARKUP)) {
    const { comment, content = '', slash, name } = groups!
    const end = index + markup.length
    countUpTo(index, placeInText)
    countUpTo(end - content.length, (range) =>
      comment ? 'comment' : placeInTag(page, [index, end - content.length], range),
    )
    countUpTo(end, () => 'script')
    if (next === found.length) break
    if (name && CODE.includes(name.toLowerCase()) && !markup.endsWith('/>')) {
      codeDepth = Math.max(0, codeDepth + (slash ? -1 : 1))
    }
  }
  countUpTo(Infinity, placeInText)
  return leftovers
}

/** Shows the HTML in a feed as markup. The padding keeps every offset as it was. */
function withTagsUnescaped(feed: string): string {
  return feed
    .replaceAll('&lt;', '   <')
    .replaceAll('&gt;', '>   ')
    .replaceAll('&quot;', '"     ')
    .replaceAll('&#34;', '"    ')
}

function placeInTag(page: string, [tagStart, tagEnd]: Range, range: Range): Place {
  for (const { 0: attribute, 1: name, index } of page.slice(tagStart, tagEnd).matchAll(ATTRIBUTE)) {
    if (tagStart + index + attribute.length <= range[0]) continue
    if (/^on|^style$/i.test(name)) return 'script'
    if (ADDRESS_ATTRIBUTE.test(name)) return 'address'
    break
  }
  return isInAddress(page, range) ? 'address' : 'attribute'
}

function isInAddress(page: string, [start, end]: Range): boolean {
  const before = page
    .slice(Math.max(0, start - MAX_ADDRESS_SIDE), start)
    .split(/[\s"<>]/)
    .pop()!
  const [after] = page.slice(end, end + MAX_ADDRESS_SIDE).split(/[\s"<>]/, 1)
  const token = before + page.slice(start, end) + after
  return [...token.matchAll(addressPattern())].some(
    ({ 0: address, index }) => index <= before.length && index + address.length > before.length,
  )
}

/** Counts the name's UTF-8 bytes, a chunk at a time, since a site may hold a large video. */
async function countInBytes(path: string, name: string): Promise<number> {
  const bytes = Buffer.from(name)
  const pattern = new RegExp(bytes.toString('hex').replace(/../g, '\\x$&'), 'gi')
  let count = 0
  let rest = ''
  for await (const chunk of createReadStream(path, 'latin1')) {
    const text = rest + chunk
    count += text.match(pattern)?.length ?? 0
    // The name may start at the end of one chunk, and end in the next.
    rest = text.slice(Math.max(0, text.length - bytes.length + 1))
  }
  return count
}
