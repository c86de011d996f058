// A term's value or field that starts with one slash is a path, such as `/glossary/#api`. The author
// of the terms wrote it, so it may follow a base path without being encoded. No page text is a path.
import type { Found } from '../patterns/matcher'
import { entryOf } from '../patterns/terms/entries'

/** Matches one slash. After a second slash or a backslash, a browser would read a host. */
const ONE_SLASH = /^\/(?![\t\n\r]*[/\\])/
const DOT_SEGMENT = /^[^?#]*\/(?:\.|%2e){1,2}(?:$|[/?#])/i
/** Matches the usual forms of template code, as in `<?= $base ?>`, `{{ a ? b : c }}` and `#{base}`. */
const TEMPLATE_CODE = /<([?%]).*?\1>|#?\{.*?\}/gs

/** Whether `text` is a path that the matched term has as its value or as a field. */
export function isPathOfTerm(text: string, found: Found): boolean {
  if (!ONE_SLASH.test(text)) return false
  const entry = entryOf(found)
  if (!entry) return false
  const [, value, fields = {}] = entry
  return text === value || Object.values(fields).includes(text)
}

/** Whether this literal of a URL starts a query or a fragment. Its template code does not count. */
export function endsPath(literal: string): boolean {
  return /[?#]/.test(literal) && /[?#]/.test(literal.replace(TEMPLATE_CODE, ''))
}

/**
 * Gives the text that joins a path to what stands `before` and `after` it, with one slash at each
 * joint. Gives `undefined` if the path has a `.` or `..` segment, with which it could leave its base.
 */
export function joinedPath(path: string, before: string, after: string): string | undefined {
  // A browser drops tabs and line breaks, and reads a backslash as a slash. That could hide a `..`.
  let text = path.replace(/[\0- \\]/g, encodeURIComponent)
  if (DOT_SEGMENT.test(text)) return undefined
  if (/[/\\]$/.test(before)) text = text.slice(1)
  return after.startsWith('/') && text.endsWith('/') ? text.slice(0, -1) : text
}
