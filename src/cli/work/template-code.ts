// Warns of edits that may have changed what a template does, and refuses unmasked server code.
import { findDelimited } from '../../document/template/delimiters'
import { mask, MASK } from '../../document/template/syntax'
import type { Range } from '../../document/ranges'
import { Source } from '../../document/source'
import type { Flags } from '../flags'

/**
 * Refuses a page with server code. Read as HTML, `<?php … ?>` ends at its first `>` and `<% … %>`
 * is text, so the code would be edited.
 */
export function refuseServerCode(text: string): void {
  const opening = /<\?(?!xml\b)(?:php|=)?|<%/i.exec(text)?.[0]
  if (!opening) return
  throw new Error(
    `it holds server code (${opening}), which an edit could break, and the config turns template off`,
  )
}

/**
 * Gives a note if the edit has changed anything that looks like template code. There is none if a
 * pattern holds the code's opening, such as `{{`: that pattern is meant to fill in placeholders.
 */
export function noteEditedCode(
  before: string,
  readAfter: () => string,
  { find = [], regex = '', attributes, config, rename }: Flags,
): string | undefined {
  const patterns = [...find, regex.replaceAll('\\', '')]
  let searchFrom = 0
  const ranges = findDelimited(before, true).filter(([start]) => {
    const opening = before.slice(start, start + 2)
    return !patterns.some((pattern) => pattern.includes(opening))
  })
  for (const [start, end] of ranges) {
    const code = before.slice(start, end)
    const at = readAfter().indexOf(code, searchFrom)
    searchFrom = at + code.length
    if (at >= 0) continue
    const what = /^[-+]/.test(code) ? 'front matter' : `template code (${code.slice(0, 2)})`
    return `an edit lies in what looks like ${what}; to leave that alone, give --template`
  }
  const mayEditTags = attributes || config || rename
  if (ranges.length === 0 || mayEditTags || keepsTags(before, ranges, readAfter())) return undefined
  return 'an edit lies in a tag that holds template code; to leave that alone, give --template'
}

/**
 * Tells whether all tags that hold code are unchanged. Read as plain HTML, such a tag can end too
 * early, so that the `class` of `<a {% if n > 1 %}class="post"{% endif %}>` is taken for text.
 */
function keepsTags(before: string, code: readonly Range[], after: string): boolean {
  const maskChar = String.fromCharCode(MASK)
  const tags = new RegExp(`<[a-z${maskChar}](?:"[^"<]*"|'[^'<]*'|[^<>"'])*>`, 'gi')
  let searchFrom = 0
  for (const { 0: tag, index } of mask(before, code).matchAll(tags)) {
    if (!tag.includes(maskChar)) continue
    const at = after.indexOf(before.slice(index, index + tag.length), searchFrom)
    if (at < 0) return false
    searchFrom = at + tag.length
  }
  return true
}

/** Matches the start of a block whose text is stored or looked up, and captures the block's name. */
const CAPTURE_START =
  /\{(?:%[-+~]?\s*)?(capture|(?:block)?trans(?:late)?(?=\s*[-+~]?%\})|block title|set(?=\s+\w+\s*[-+~]?%\}))\b/g
const CAPTURE_END = /\{(?:%[-+~]?\s*end|\/)(?:capture|block|trans|set)/g

/** Gives a note if the edit has changed a block, such as `{% capture %}`, whose text may not be prose. */
export function noteEditedCapture(before: string, readAfter: () => string): string | undefined {
  const blocks = capturesIn(before)
  if (blocks.length === 0) return undefined
  const blocksAfter = capturesIn(readAfter())
  const edited = blocks.filter(({ text }, index) => text !== blocksAfter[index]?.text)
  if (edited.length === 0) return undefined
  const source = new Source(before, false)
  const lines = edited.map(({ start }) => source.locate(start)!.line).join(', ')
  return `line ${lines}: an edit lies in a "${edited[0].name}" block, whose text may feed an attribute, a title or code; check it in the diff`
}

function capturesIn(page: string): { name: string; start: number; text: string }[] {
  const blocks = []
  for (const { 1: name, index: start } of page.matchAll(CAPTURE_START)) {
    CAPTURE_END.lastIndex = start
    const end = CAPTURE_END.exec(page)
    if (!end) break
    blocks.push({ name, start, text: page.slice(start, end.index) })
  }
  return blocks
}
