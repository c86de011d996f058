// What the Markdown plugins share: their hosts know a page by its file, so they take a `root`.
import type { AsyncAction } from '../api/action'
import { argumentError } from '../api/validate/values'
import type { Options } from '../api/options'
import { routeOfPath } from '../api/route'
import { Setup, type PluginArguments } from './setup'

/** A path or a `file:` URL. */
type Folder = string | { href: string }

/**
 * The options of the rehype and markdown-it plugins.
 *
 * @example
 * fibrio({ find: 'tea', wrap: 'mark' }, { root: 'docs' })
 */
export interface MarkdownOptions extends Options {
  /**
   * The folder that routes count from. Of a list, the first that holds the file counts.
   * Default: the current folder.
   */
  root?: Folder | readonly Folder[]
}

/** The arguments of a Markdown plugin. */
export type MarkdownArguments<One = AsyncAction> = PluginArguments<One, MarkdownOptions>

export class MarkdownSetup extends Setup {
  private readonly roots: readonly string[]

  constructor(first: unknown, second?: unknown) {
    super(first, second, ['root'])
    const { root = '.' } = this.options
    this.roots = (Array.isArray(root) ? root : [root]).map(checkFolder)
  }

  /** Gives undefined if there is no file, or if it lies outside every root. */
  routeOfFile(path?: string, cwd: string = globalThis.process?.cwd?.() ?? '/'): string | undefined {
    if (!path) return undefined
    const file = pathSegments(path, cwd)
    const root = this.roots
      .map((folder) => pathSegments(folder, cwd))
      .find((folder) => folder.every((name, index) => name === file[index]))
    if (!root) return undefined
    const segments = file.slice(root.length)
    return routeOfPath((root.at(-1) === 'app' ? applyAppRouter(segments) : segments).join('/'))
  }
}

function checkFolder(folder: unknown): string {
  const path = Object(folder).protocol === 'file:' ? String(folder) : folder
  if (typeof path === 'string') return path
  throw argumentError('root', "a folder's path or file URL, or a list of them", folder)
}

/** In Next's `app` folder, `(shop)/tea/page.mdx` is the page `/tea`. */
function applyAppRouter(segments: readonly string[]): readonly string[] {
  if (!/^page\.mdx?$/.test(segments.at(-1) ?? '')) return segments
  return segments.slice(0, -1).filter((name) => !/^\(.*\)$/.test(name))
}

/** Splits a path, made absolute, into segments. Hosts run in browsers too, which have no `node:path`. */
function pathSegments(given: string, cwd: string): string[] {
  const path = given.startsWith('file:') ? decodeURIComponent(new URL(given).pathname) : given
  const isAbsolute = /^(?:[a-z]:)?[\\/]/i.test(path)
  const segments: string[] = []
  for (const name of (isAbsolute ? path : `${cwd}/${path}`).normalize().split(/[\\/]/)) {
    if (name === '..') segments.pop()
    else if (/^[a-z]:$/.test(name) && segments.length === 0) segments.push(name.toUpperCase())
    else if (name !== '' && name !== '.') segments.push(name)
  }
  return segments
}
