// Tells from a file's extension what kind of file it is.
import { extname } from 'node:path'
import { DIALECTS, type Dialect } from '../../document/template/dialects'

const PAGES = new Set(['html', 'htm', 'xhtml'])
const XML = new Set(['xhtml', 'xml', 'svg', 'rss', 'atom'])
const ASSETS = new Set(
  `css js cjs mjs json map webmanifest wasm png jpg jpeg gif webp avif ico woff woff2 ttf otf eot
  mp3 mp4 ogg webm pdf epub zip gz br`.split(/\s+/),
)
const TEMPLATES = new Set(
  `php php3 php4 php5 php7 php8 phtml inc ctp tpl asp aspx ascx master jsp jspf gsp erb rhtml ejs
  eex heex leex`.split(/\s+/),
)
/** The templates that have more code than the common delimiters mark, by the end of their name. */
const DIALECT_NAMES: readonly [RegExp, Dialect][] = [
  [/\.blade\.php$/i, DIALECTS.blade],
  [/\.(?:jspf?|gsp)$/i, DIALECTS.jsp],
  [/\.heex(?:\.eex)?$/i, DIALECTS.heex],
  [/\.tpl$/i, DIALECTS.smarty],
]

/** A language that is not HTML, although its files may hold some. */
export interface OtherLanguage {
  readonly name: string
  /** What to do instead of editing such a file, as a clause that starts with a verb. */
  readonly advice: string
}

const USE_PLUGIN = 'use the rehype or markdown-it plugin, or edit the built pages'
const USE_SERVER = 'edit the pages that it renders, with a server plugin or after the build'
const OTHER_LANGUAGES: readonly [extensions: string, OtherLanguage][] = [
  ['md markdown mdown mkd', { name: 'Markdown', advice: USE_PLUGIN }],
  ['mdx', { name: 'MDX', advice: 'use the rehype plugin' }],
  ['svelte svx', { name: 'Svelte', advice: 'edit the text by hand' }],
  ['vue', { name: 'Vue', advice: 'edit the text by hand' }],
  ['jsx tsx', { name: 'JSX', advice: 'edit the text by hand' }],
  ['astro', { name: 'Astro', advice: 'edit the built pages' }],
  ['cshtml vbhtml razor', { name: 'Razor', advice: USE_SERVER }],
  ['pug jade haml slim', { name: 'an indented template', advice: USE_SERVER }],
  ['rst adoc asciidoc', { name: 'lightweight markup', advice: 'edit the built pages' }],
  ['yml yaml toml', { name: 'a data file', advice: 'use a tool for that format, such as yq' }],
  ['ts mts cts py rb ex exs go java cs', { name: 'program code', advice: 'edit the text by hand' }],
]
const LANGUAGES_BY_EXTENSION = new Map(
  OTHER_LANGUAGES.flatMap(([extensions, language]) =>
    extensions.split(' ').map((extension) => [extension, language] as const),
  ),
)

const extensionOf = (path: string): string => extname(path).slice(1).toLowerCase()

export const isPage = (path: string): boolean => PAGES.has(extensionOf(path))
export const isXml = (path: string): boolean => XML.has(extensionOf(path))
/** Whether the file is a page with template code, `<?…?>` or `<%…%>`, that a server runs. */
export const isTemplate = (path: string): boolean => TEMPLATES.has(extensionOf(path))
export const dialectOf = (path: string): Dialect | undefined =>
  DIALECT_NAMES.find(([name]) => name.test(path))?.[1]

/** Gives the language of a source that is not HTML, such as Markdown, with the advice for it. */
export const otherLanguageOf = (path: string): OtherLanguage | undefined =>
  LANGUAGES_BY_EXTENSION.get(extensionOf(path))

/** An asset is never edited, even when it is named, because the shell turns `site/*` into names. */
export const isAsset = (path: string): boolean => ASSETS.has(extensionOf(path))
