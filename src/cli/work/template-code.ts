// Warns of, or refuses, template code in a page that is read as plain HTML.
import { findDelimited } from '../../document/template/delimiters'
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
  { find = [], regex = '' }: Flags,
): string | undefined {
  const patterns = [...find, regex.replaceAll('\\', '')]
  let searchFrom = 0
  for (const [start, end] of findDelimited(before, true)) {
    const code = before.slice(start, end)
    if (patterns.some((pattern) => pattern.includes(code.slice(0, 2)))) continue
    const at = readAfter().indexOf(code, searchFrom)
    searchFrom = at + code.length
    if (at >= 0) continue
    const what = /^[-+]/.test(code) ? 'front matter' : `template code (${code.slice(0, 2)})`
    return `an edit lies in what looks like ${what}; to leave that alone, give --template`
  }
  return undefined
}
