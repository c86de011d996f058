// What the Markdown plugins share: their hosts know a page by its file, so they take a `root`.
import type { AsyncAction } from '../api/action'
import { argumentError } from '../api/validate/values'
import type { Options } from '../api/options'
import { routeOfPath } from '../api/route'
import { Setup, type Actions } from './setup'

/** A path or a `file:` URL. */
type Folder = string | { href: string }

export interface MarkdownOptions extends Options {
  /**
   * The folder that routes count from. Of a list, the first that holds the file counts.
   * Default: the current folder.
   */
  root?: Folder | readonly Folder[]
}

export interface MarkdownPluginOptions<One = AsyncAction> extends MarkdownOptions {
  actions: Actions<One>
  options?: MarkdownOptions | boolean
}

export type MarkdownArguments<One = AsyncAction> =
  | [actions: Actions<One>, options?: MarkdownOptions | boolean]
  | [options: MarkdownPluginOptions<One>]

export class MarkdownSetup extends Setup {
  private readonly roots: readonly string[]

  constructor(first: unknown, second?: unknown) {
    super(first, second, ['root'])
    const { root = '.' } = this.options
    this.roots = (Array.isArray(root) ? root : [root]).map(spelledFolder)
  }

  /** Undefined if there is no file, or it lies outside every root. */
  routeOfFile(path?: string, cwd: string = globalThis.process?.cwd?.() ?? '/'): string | undefined {
    if (!path) return undefined
    const file = namesOf(path, cwd)
    const root = this.roots
      .map((folder) => namesOf(folder, cwd))
      .find((folder) => folder.every((name, index) => name === file[index]))
    if (!root) return undefined
    const names = file.slice(root.length)
    return routeOfPath((root.at(-1) === 'app' ? inAppRouter(names) : names).join('/'))
  }
}

function spelledFolder(folder: unknown): string {
  const spelled = Object(folder).protocol === 'file:' ? String(folder) : folder
  if (typeof spelled === 'string') return spelled
  throw argumentError('root', "a folder's path or file URL, or a list of them", folder)
}

/** In Next's `app` folder, `(shop)/tea/page.mdx` is the page `/tea`. */
function inAppRouter(names: readonly string[]): readonly string[] {
  if (!/^page\.mdx?$/.test(names.at(-1) ?? '')) return names
  return names.slice(0, -1).filter((name) => !/^\(.*\)$/.test(name))
}

/** The names from the top of the disk down. It needs no `node:path`, since hosts run in browsers too. */
function namesOf(given: string, cwd: string): string[] {
  const path = given.startsWith('file:') ? decodeURIComponent(new URL(given).pathname) : given
  const isAbsolute = /^(?:[a-z]:)?[\\/]/i.test(path)
  const names: string[] = []
  for (const name of (isAbsolute ? path : `${cwd}/${path}`).normalize().split(/[\\/]/)) {
    if (name === '..') names.pop()
    else if (/^[a-z]:$/.test(name) && names.length === 0) names.push(name.toUpperCase())
    else if (name !== '' && name !== '.') names.push(name)
  }
  return names
}
