// Finds the files that a run works on, from the paths, globs and lists on the command line.
import { isUtf8 } from 'node:buffer'
import { existsSync, statSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { basename, dirname, extname, join, relative } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { decodeBytes } from '../../api/input'
import { routeOfPath } from '../../api/route'
import { causeOf, withSubject } from '../errors'
import { printsPage, type Flags } from '../flags'
import { toGlobs, toIsIgnored, type Glob, type IsIgnored } from './globs'
import { isAsset, isPage } from './kinds'
import { explainInvalidName } from './invalid-names'
import { commonFolder, isInside, realPath, pathWithin } from './paths'
import { isSkipped, walk } from './walk'

export interface Input {
  /** The path as the user would write it. */
  path: string
  /** Only pages are edited. The other kinds are found only for --out-dir, which copies them. */
  kind: 'page' | 'other' | 'link' | 'folder'
  /** The path of its copy, relative to --out-dir. */
  outPath?: string
  /** A page's address in the site. Standard input has none. */
  route?: string
  /** The content of a page that came from standard input. */
  bytes?: Uint8Array
}

export type OnError = (path: string, cause: string) => void

/** Turns the paths of the command line into files, each once, in a fixed order. */
export async function findInputs(flags: Flags, onError: OnError): Promise<Input[]> {
  const { paths, filesFrom, ignore = [] } = flags
  // A path that starts with `!` names files to leave out.
  const withBang = paths.filter((path) => path.startsWith('!') && !existsSync(path))
  // With no other path to leave them out of, `!(a|b).html` can only be an extglob.
  const hasOthers = withBang.length < paths.length || filesFrom !== undefined
  const negated = withBang.filter((path) => hasOthers || !path.startsWith('!('))
  const isIgnored = toIsIgnored([...ignore, ...negated.map((glob) => glob.slice(1))])
  const listed =
    filesFrom === undefined ? [] : await withSubject(filesFrom, () => readList(filesFrom))
  const given = paths.filter((path) => !negated.includes(path))
  const isOnlyPath = given.length + listed.length === 1
  const finder = new InputFinder(flags.outDir, isOnlyPath, isIgnored, onError)
  for (const path of given) {
    if (path === '-') finder.addBytes(await withSubject('<stdin>', () => buffer(process.stdin)))
    else if (!isSkippedSibling(path, given)) finder.add(path, existsSync(path) ? [] : toGlobs(path))
  }
  for (const path of listed) finder.add(path, [])
  // A list of changed files may well hold no page, and --out-dir has a use for assets.
  if (filesFrom === undefined && flags.outDir === undefined && !printsPage(flags)) {
    finder.refuseLoneAssets()
  }
  const base = finder.baseFolder(filesFrom !== undefined)
  if (flags.outDir !== undefined) {
    for (const input of finder.inputs) if (!input.bytes) input.outPath = relative(base, input.path)
  }
  return withRoutes(finder.inputs, flags.root ?? base, onError)
}

/** Gives each page its route. A page outside `root` has none, so it is reported and left out. */
async function withRoutes(inputs: Input[], root: string, onError: OnError): Promise<Input[]> {
  await withSubject(root, () => {
    if (!statSync(root).isDirectory()) throw new Error('--root must be a folder')
  })
  return inputs.filter((input) => {
    if (input.kind !== 'page' || input.bytes) return true
    const pathInSite = pathWithin(root, input.path)
    if (pathInSite === undefined) onError(input.path, `it is not in ${root}, so it has no route`)
    else input.route = routeOfPath(pathInSite)
    return pathInSite !== undefined
  })
}

/**
 * Whether a path such as `site/node_modules` is named beside its siblings. It then comes from the
 * shell's expansion of `site/*`, and the user did not ask for it.
 */
function isSkippedSibling(path: string, paths: readonly string[]): boolean {
  const isSibling = (other: string): boolean => other !== path && dirname(other) === dirname(path)
  return isSkipped(basename(path)) && paths.some(isSibling)
}

/**
 * Reads the list of --files-from. It has a path on each line, or between NULs as from `find
 * -print0`.
 */
async function readList(path: string): Promise<string[]> {
  const bytes = await (path === '-' ? buffer(process.stdin) : readFile(path))
  const split = (text: string): string[] =>
    text.split(text.includes('\0') ? '\0' : /\r?\n/).filter((line) => line.trim() !== '')
  const decode = (part: Buffer): string => decodeBytes(part, undefined, false).text
  const isUtf16 = /^(fffe|feff)/.test(bytes.toString('hex', 0, 2))
  if (isUtf16 || isUtf8(bytes)) return split(decode(bytes))
  // Either the whole list is in a legacy encoding, or some names on the disk are not UTF-8. A name
  // that exists is not decoded by a guess, since that could lead to another file.
  return split(bytes.toString('latin1'))
    .map((line) => Buffer.from(line, 'latin1'))
    .map((line) => (existsSync(line) ? line.toString() : decode(line)))
}

class InputFinder {
  readonly inputs: Input[] = []
  /** The folders in which the paths start. */
  private readonly roots: string[] = []
  /** The real path of each input so far. A page that was reached twice would be edited twice. */
  private readonly seenRealPaths = new Set<string>()
  /** The assets that were named one by one, and are not ignored. */
  private readonly namedAssets: string[] = []
  private hasIgnoredFile = false
  private readonly outDir: string | undefined
  /** Whether only one path was given. */
  private readonly isOnlyPath: boolean
  private readonly isIgnored: IsIgnored
  private readonly onError: OnError

  constructor(
    outDir: string | undefined,
    isOnlyPath: boolean,
    isIgnored: IsIgnored,
    onError: OnError,
  ) {
    this.outDir = outDir && realPath(outDir)
    this.isOnlyPath = isOnlyPath
    this.isIgnored = isIgnored
    this.onError = onError
  }

  addBytes(bytes: Buffer): void {
    this.inputs.push({ path: '<stdin>', kind: 'page', bytes })
  }

  add(path: string, globs: readonly Glob[]): void {
    try {
      if (globs.length > 0) {
        const found = globs.map((glob) => this.addFolder(glob.base, glob))
        if (!found.includes(true))
          this.onError(path, explainInvalidName(path) ?? 'no page matches it')
      } else if (!statSync(path).isDirectory()) this.addFile(path)
      else if (!this.addFolder(path, undefined)) {
        this.onError(path, 'it holds no .html, .htm or .xhtml file')
      }
    } catch (error) {
      this.onError(path, causeOf(error))
    }
  }

  /**
   * Gives the folder from which routes and output paths count. It is the same for all inputs, so
   * that the links between them still hold.
   */
  baseFolder(hasList: boolean): string {
    const common = commonFolder(this.roots)
    // A list, such as one of changed files, differs from run to run. Its files must keep their
    // places.
    return hasList && isInside('.', common) ? '.' : common
  }

  /** Assets are skipped in silence only beside pages, where the shell may have named them. */
  refuseLoneAssets(): void {
    if (this.inputs.length > 0 || this.hasIgnoredFile) return
    for (const path of this.namedAssets) {
      this.onError(path, `it is not a page: ${extname(path)} files are never edited`)
    }
  }

  private addFile(path: string): void {
    const isIgnored = this.isIgnored(path, path, false)
    if (isIgnored) this.hasIgnoredFile = true
    else if (isAsset(path)) this.namedAssets.push(path)
    const kind = isAsset(path) || isIgnored ? 'other' : 'page'
    const real = realPath(path)
    if (!this.seenRealPaths.has(real)) this.roots.push(dirname(path))
    this.keep({ path, kind }, real)
  }

  /** Adds the files in a folder. Gives false if it has no page at all, not even an ignored one. */
  private addFolder(root: string, glob: Glob | undefined): boolean {
    if (!existsSync(`${root}/.`)) return false
    this.roots.push(root, glob?.root ?? root)
    const { outDir } = this
    const realRoot = realPath(root)
    const isIgnored = (subpath: string, isFolder: boolean): boolean =>
      [subpath, ...(glob ? [relative(glob.root, join(root, subpath))] : [])].some((form) =>
        this.isIgnored(join(root, subpath), form, isFolder),
      )
    let hasPages = false
    const entries = walk(root, {
      enters: (folder) => {
        if (join(realRoot, folder) === outDir || (glob && !glob.mayCoverIn(folder))) return false
        if (outDir || !isIgnored(folder, true)) return true
        hasPages = true
        return false
      },
      onEmpty: (folder) => {
        if (glob ? !glob.covers(folder, true) : folder === '' && this.isOnlyPath) return
        this.keep({ path: join(root, folder), kind: 'folder' }, join(realRoot, folder))
      },
      onError: (folder, error) => {
        hasPages = true
        this.onError(join(root, folder), causeOf(error))
      },
      onNameClash: (subpath, entry, cause) => {
        const isFolder = entry.isDirectory()
        if (glob && !(isFolder ? glob.mayCoverIn(subpath) : glob.covers(subpath, false))) return
        if (outDir || ((isFolder || isPage(subpath)) && !isIgnored(subpath, isFolder)))
          this.onError(join(root, subpath), cause)
      },
    })
    for (const [subpath, entry] of entries) {
      if (glob && !glob.covers(subpath, false)) continue
      const isAsked = glob?.asksFor(subpath) && !isAsset(subpath)
      const isWanted = entry.isFile() && (isAsked || isPage(subpath))
      hasPages ||= isWanted
      const kind =
        isWanted && !isIgnored(subpath, false) ? 'page' : entry.isFile() ? 'other' : 'link'
      this.keep({ path: join(root, subpath), kind }, join(realRoot, subpath))
    }
    return hasPages || (outDir !== undefined && this.inputs.length > 0)
  }

  private keep(input: Input, real: string): void {
    if (this.seenRealPaths.has(real) || (input.kind !== 'page' && !this.outDir)) return
    this.seenRealPaths.add(real)
    this.inputs.push(input)
  }
}
