// Tells from a file's extension what kind of file it is.
import { extname } from 'node:path'

const PAGES = new Set(['html', 'htm', 'xhtml'])
const XML = new Set(['xhtml', 'xml', 'svg'])
const ASSETS = new Set(
  `css js cjs mjs json map webmanifest wasm png jpg jpeg gif webp avif ico woff woff2 ttf otf eot
  mp3 mp4 ogg webm pdf epub zip gz br`.split(/\s+/),
)
const TEMPLATES = new Set(
  `php php3 php4 php5 php7 php8 phtml inc ctp tpl asp aspx ascx master jsp jspf gsp erb rhtml ejs
  eex heex leex`.split(/\s+/),
)

const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase()

export const isPage = (path: string): boolean => PAGES.has(extensionOf(path))
export const isXml = (path: string): boolean => XML.has(extensionOf(path))
/** Whether the file is a page with template code, `<?…?>` or `<%…%>`, that a server runs. */
export const isTemplate = (path: string): boolean => TEMPLATES.has(extensionOf(path))

/** An asset is never edited, even when it is named, because the shell turns `site/*` into names. */
export const isAsset = (path: string): boolean => ASSETS.has(extensionOf(path))
