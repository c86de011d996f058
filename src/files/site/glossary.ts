// Reads the glossary that a site already has: one page, or a folder with a page for each entry.
import { readdirSync, readFileSync } from 'node:fs'
import { isAbsolute, join, relative } from 'node:path'
import { decodeBytes } from '../../api/input'
import { checkEncoding } from '../../api/options'
import type { SourceElement } from '../../document/tree/element'
import { setChildren } from '../../document/tree/nodes'
import { after, textOf } from '../../document/tree/traverse'
import type { DecodeOptions } from '../decode'
import { lineCounter, listLines, noteEach, type Note, type Row } from '../rows'
import { addressOf, fragmentOf, guessRoot, INDEX_PAGE } from './addresses'
import { loadContent, select, termOf, type Entry } from './content'
import { firstParagraph, firstSentence, isDateLine } from './definition'
import { findEntries } from './entries'

export interface SiteOptions extends DecodeOptions {
  /** The site's top folder, from which addresses count. Without it, `guessRoot` finds one. */
  root?: string
  /** What messages call the `root` option, for a caller that offers it under another name. */
  rootOptionName?: string
}

export const PAGE_EXTENSION = /\.(?:html?|xhtml)$/i
/** A list of terms may name tags, such as `<p>`, but its lines do not start like these. */
const STARTS_LIKE_PAGE =
  /^\s*(?:<!doctype html[^]*<|<\?xml|<[^]*<\/(?:html|body|main|div|p|dl|ul|h[1-6]|table)>|<(?:p|h[1-6]|dl|main|body)\b[^>]*>.*\S)/i
const HAS_ENTRY_MARKUP = /^\s*<(?:dl|dt|h[1-6]|p)\b[^]*<(?:dd|\/h[1-6]|\/dfn)\b/im

/** Gives the rows of a glossary page, or undefined if the file is no page in spite of its name. */
export function readPage(
  bytes: Buffer,
  path: string,
  options: SiteOptions,
  note: Note,
): Row[] | undefined {
  const html = decodePage(bytes, path, options)
  if (!/^\s*</.test(html) && !HAS_ENTRY_MARKUP.test(html)) return undefined
  const { content, title } = loadContent(html, isXhtml(path))
  const entries = findEntries(content, title)
  if (entries.length === 0) {
    if (!STARTS_LIKE_PAGE.test(html)) return undefined
    const isRedirect = /<meta[^>]+http-equiv=["']?refresh/i.test(html)
    throw new Error(
      isRedirect
        ? 'it has no entries, and only redirects; name the page that it leads to'
        : 'it has no entries; a glossary page needs a <dl>, or headings or <dfn> elements with ids',
    )
  }
  const address = addressOf(path, rootOf(path, options, note))
  const lineAt = lineCounter(html)
  const rows = entries.map((entry) => {
    const line = lineAt((entry.element as SourceElement).start)
    refuseInvalidBytes(entry, `line ${line}`, options)
    return rowOf(entry, address, line)
  })
  const withoutId = rows.filter((_, index) => !entries[index].id).map(({ line }) => line)
  if (withoutId.length > 0) {
    const lines = listLines([...new Set(withoutId)])
    note(`${lines}: a term has no id, so its address is the top of the page`)
  }
  return rows
}

/** Gives a row for each page in a folder, whose `h1` is the term. The folder's own index is none. */
export function readFolder(folder: string, options: SiteOptions, note: Note): Row[] {
  const paths = listPages(folder)
  const index = paths.find((path) => INDEX_PAGE.test(relative(folder, path)))
  const indexTerm = index && entryOfPage(index, options)?.names[0]
  const pages = new Map<string, { path: string; entry: Entry }>()
  const notes: string[] = []
  for (const path of paths) {
    if (path === index) continue
    const entry = entryOfPage(path, options)
    const name = relative(folder, path)
    if (entry) refuseInvalidBytes(entry, name, options)
    const first = entry && pages.get(entry.names[0])
    if (!entry) notes.push(`${name} has no <h1>, so it is skipped`)
    else if (first)
      notes.push(`${name} has the <h1> of ${relative(folder, first.path)}, which counts`)
    // The further pages of a long index, such as `page/2/`, repeat its heading.
    else if (entry.names[0] !== indexTerm) pages.set(entry.names[0], { path, entry })
  }
  if (pages.size === 0) {
    // The folder `glossary/` is also the address of the one page `glossary/index.html`.
    const rows = index && readPage(readFileSync(index), index, options, note)
    if (rows) return rows
    throw new Error('it has no entries; a glossary folder needs a page with an <h1> for each')
  }
  noteEach(notes, note)
  const root = rootOf(folder, options, note)
  return Array.from(pages.values(), ({ path, entry }) => rowOf(entry, addressOf(path, root), 1))
}

function listPages(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .flatMap((item) => {
      const path = join(folder, item.name)
      if (item.isDirectory()) return listPages(path)
      return PAGE_EXTENSION.test(path) ? [path] : []
    })
    .sort()
}

function entryOfPage(path: string, options: SiteOptions): Entry | undefined {
  const { content } = loadContent(decodePage(readFileSync(path), path, options), isXhtml(path))
  const element = select(content, 'article h1')[0] ?? select(content, 'h1')[0]
  const term = element && termOf(element)
  if (!term) return undefined
  for (const paragraph of select(content, 'p')) {
    if (isDateLine(textOf(paragraph).trim())) setChildren(paragraph, [])
  }
  const definition = firstParagraph(after(element, content), content, () => false)
  return { element, names: [term], id: undefined, definition }
}

const isXhtml = (path: string): boolean => /\.xhtml$/i.test(path)

/** A page is decoded as a browser decodes it, by the encoding that it declares. */
function decodePage(bytes: Buffer, path: string, options: SiteOptions): string {
  const { text } = decodeBytes(bytes, checkEncoding(options.encoding), true, isXhtml(path))
  return text.replace(/\r\n?/g, '\n')
}

/** A byte that is not valid in the page's encoding is decoded as a lone surrogate. */
function refuseInvalidBytes(entry: Entry, place: string, options: SiteOptions): void {
  if (!/\p{Surrogate}/u.test([...entry.names, entry.id, entry.definition].join())) return
  const { encodingOptionName = 'the encoding option' } = options
  throw new Error(
    `${place}: an entry is not valid in the page's encoding; name the right one with ${encodingOptionName}`,
  )
}

function rootOf(glossary: string, options: SiteOptions, note: Note): string {
  if (options.root !== undefined) return options.root
  const root = guessRoot(glossary)
  const { rootOptionName = 'the root option' } = options
  const shown = isAbsolute(glossary) ? root : relative('', root) || '.'
  note(`addresses count from ${shown}; if that is not the site's root, give ${rootOptionName}`)
  return root
}

function rowOf({ names, id, definition }: Entry, address: string, line: number): Row {
  const [term, ...aliases] = names
  const fields: Record<string, unknown> = { url: id ? address + fragmentOf(id) : address }
  if (definition !== '') fields.title = firstSentence(definition)
  if (aliases.length > 0) fields.aliases = aliases
  return { term, line, fields }
}
