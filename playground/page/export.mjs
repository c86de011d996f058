// Hands text to the user, through the clipboard or as a file.
import { element } from './dom.mjs'

const DECLARED_ENCODING = /<meta\b[^>]*charset\s*=\s*["']?([\w-]+)/i

/** Copies text, and tells whether the browser allowed that. */
export async function copy(text) {
  try {
    await navigator.clipboard.writeText(text)
    return true
  } catch {
    // A site without HTTPS has no `navigator.clipboard`, but may answer the older command.
    const fill = (event) => {
      event.clipboardData.setData('text/plain', text)
      event.preventDefault()
    }
    document.addEventListener('copy', fill)
    const wasCopied = document.execCommand('copy')
    document.removeEventListener('copy', fill)
    return wasCopied
  }
}

/** The file is UTF-8. If the page declares another encoding, a byte order mark overrules that. */
export function download(html) {
  const encoding = DECLARED_ENCODING.exec(html)?.[1] ?? 'utf-8'
  const needsMark = !/^utf-?8$/i.test(encoding) && /\P{ASCII}/u.test(html) && html[0] !== '\ufeff'
  // As text/html, the file could be opened in the playground's origin, with its scripts on.
  const file = new Blob([needsMark ? '\ufeff' : '', html], { type: 'application/octet-stream' })
  const href = URL.createObjectURL(file)
  element('a', { href, download: 'edited.html' }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}
