// A textarea turns every line end into LF. This keeps the page's own line ends beside it.

const LINE_END = /\r\n?|\n/g

const withLineFeeds = (text) => text.replace(LINE_END, '\n')

/** The offset in `page` of an offset in the textarea, where a CRLF is one character. */
function offsetIn(page, fieldOffset) {
  let offset = 0
  for (let seen = 0; seen < fieldOffset; seen++) offset += page.startsWith('\r\n', offset) ? 2 : 1
  return offset
}

/** The range of `before` that was typed over to give `after`, and the text that took its place. */
function editBetween(before, after) {
  const shortest = Math.min(before.length, after.length)
  let start = 0
  while (start < shortest && before[start] === after[start]) start++
  let tail = 0
  while (tail < shortest - start && before.at(-1 - tail) === after.at(-1 - tail)) tail++
  return { start, end: before.length - tail, text: after.slice(start, after.length - tail) }
}

const applyEdit = (page, { start, end, text }) =>
  page.slice(0, offsetIn(page, start)) + text + page.slice(offsetIn(page, end))

export class PageField {
  #field
  #page = ''
  #lastPaste

  /** `onEdit` gets the page, with its own line ends, each time that the user changes it. */
  constructor(field, onEdit) {
    this.#field = field
    field.addEventListener('paste', ({ clipboardData }) => {
      const text = clipboardData.getData('text/plain')
      const edit = { start: field.selectionStart, end: field.selectionEnd, text }
      this.#lastPaste = { before: this.#page, after: applyEdit(this.#page, edit) }
    })
    field.addEventListener('input', () => {
      this.#page = this.#editedPage()
      onEdit(this.#page)
    })
  }

  show(page) {
    if (page === this.#page) return
    this.#page = page
    this.#lastPaste = undefined
    this.#field.value = page
  }

  #editedPage() {
    const { value } = this.#field
    // The edit may be the last paste itself, or may undo it.
    const { before, after } = this.#lastPaste ?? {}
    const known = [after, before].find((page) => page && withLineFeeds(page) === value)
    if (known) return known

    const edit = editBetween(withLineFeeds(this.#page), value)
    const lineEnd = this.#page.match(LINE_END)?.[0] ?? '\n'
    const page = applyEdit(this.#page, { ...edit, text: edit.text.replaceAll('\n', lineEnd) })
    // A lone CR that has come to stand before an LF would make one line end of two.
    return withLineFeeds(page) === value ? page : value.replaceAll('\n', lineEnd)
  }
}
