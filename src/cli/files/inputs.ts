import { isUtf8 } from 'node:buffer'
import { existsSync, statSync } from 'node:fs'
import { basename, dirname, join, relative } from 'node:path'
import { decodeBytes } from '../../api/input'
import { routeOfPath } from '../../api/route'
import { about, causeOf } from '../errors'
import type { Flags } from '../flags'
import { toGlobs, toIsIgnored, type Glob, type IsIgnored } from './globs'
import { isAsset, isPage } from './kinds'
import { faultInName } from './names'
import { commonFolder, isInside, realPath, wayInto } from './paths'
import { readPath } from './read'
import { isSkipped, walk } from './walk'

export interface Input {
  /** As the user would write it. */
  path: string
  /** Only --out-dir has a use for other files, links and empty folders. */
  kind: 'page' | 'other' | 'link' | 'folder'
  /** Its path in --out-dir. */
  place?: string
  /** A page's address in the site. Standard input has none. */
  route?: string
  /** What came from standard input. */
  bytes?: Uint8Array
}

export type OnError = (path: string, cause: string) => void

/** Turns the paths of the command line into files, each once, in a fixed order. */
export async function findInputs(flags: Flags, onError: OnError): Promise<Input[]> {
  const { paths, filesFrom, ignore = [] } = flags
  const marked = paths.filter((path) => path.startsWith('!') && !existsSync(path))
  // With no other path to leave them out of, `!(a|b).html` can only be an extglob.
  const hasOthers = marked.length < paths.length || filesFrom !== undefined
  const negated = marked.filter((path) => hasOthers || !path.startsWith('!('))
  const isIgnored = toIsIgnored([...ignore, ...negated.map((glob) => glob.slice(1))])
  const listed = filesFrom === undefined ? [] : await about(filesFrom, () => readList(filesFrom))
  const given = paths.filter((path) => !negated.includes(path))
  const isAlone = given.length + listed.length === 1
  const finder = new InputFinder(flags.outDir, isAlone, isIgnored, onError)
  for (const path of given) {
    if (path === '-') finder.addBytes(await about('<stdin>', () => readPath(path)))
    else if (!isSweptIn(path, given)) finder.add(path, existsSync(path) ? [] : toGlobs(path))
  }
  for (const path of listed) finder.add(path, [])
  const base = finder.baseFolder(filesFrom !== undefined)
  if (flags.outDir !== undefined) {
    for (const input of finder.inputs) if (!input.bytes) input.place = relative(base, input.path)
  }
  return withRoutes(finder.inputs, flags.root ?? base, onError)
}

async function withRoutes(inputs: Input[], root: string, onError: OnError): Promise<Input[]> {
  await about(root, () => {
    if (!statSync(root).isDirectory()) throw new Error('--root must be a folder')
  })
  return inputs.filter((input) => {
    if (input.kind !== 'page' || input.bytes) return true
    const way = wayInto(root, input.path)
    if (way === undefined) onError(input.path, `it is not in ${root}, so it has no route`)
    else input.route = routeOfPath(way)
    return way !== undefined
  })
}

/** Named beside its siblings, `node_modules` comes from the shell's `site/*` and not from a wish. */
function isSweptIn(path: string, paths: readonly string[]): boolean {
  const isSibling = (other: string): boolean => other !== path && dirname(other) === dirname(path)
  return isSkipped(basename(path)) && paths.some(isSibling)
}

/** A path a line, or between NULs as `find -print0` writes them. */
async function readList(path: string): Promise<string[]> {
  const bytes = await readPath(path)
  const split = (text: string): string[] =>
    text.split(text.includes('\0') ? '\0' : /\r?\n/).filter((line) => line.trim() !== '')
  const decode = (part: Buffer): string => decodeBytes(part, undefined, false).text
  const isUtf16 = /^(fffe|feff)/.test(bytes.toString('hex', 0, 2))
  if (isUtf16 || isUtf8(bytes)) return split(decode(bytes))
  // Either the list is in an old encoding, or some names are. A guess at those would find other files.
  return split(bytes.toString('latin1'))
    .map((line) => Buffer.from(line, 'latin1'))
    .map((line) => (existsSync(line) ? line.toString() : decode(line)))
}

class InputFinder {
  readonly inputs: Input[] = []
  /** The folders in which the paths start. */
  private readonly roots: string[] = []
  /** Real paths. A page that was reached twice would be edited twice. */
  private readonly seen = new Set<string>()
  private readonly outDir: string | undefined
  /** Whether only one path was given. */
  private readonly isAlone: boolean
  private readonly isIgnored: IsIgnored
  private readonly onError: OnError

  constructor(
    outDir: string | undefined,
    isAlone: boolean,
    isIgnored: IsIgnored,
    onError: OnError,
  ) {
    this.outDir = outDir && realPath(outDir)
    this.isAlone = isAlone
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
        if (!found.includes(true)) this.onError(path, faultInName(path) ?? 'no page matches it')
      } else if (!statSync(path).isDirectory()) this.addFile(path)
      else if (!this.addFolder(path, undefined)) {
        this.onError(path, 'it holds no .html, .htm or .xhtml file')
      }
    } catch (error) {
      this.onError(path, causeOf(error))
    }
  }

  /** All inputs are placed from one folder, so that the links between them still hold. */
  baseFolder(hasList: boolean): string {
    const common = commonFolder(this.roots)
    // A list, as of changed files, differs from run to run, and its files must not move with it.
    return hasList && isInside('.', common) ? '.' : common
  }

  private addFile(path: string): void {
    const kind = isAsset(path) || this.isIgnored(path, path, false) ? 'other' : 'page'
    const real = realPath(path)
    if (!this.seen.has(real)) this.roots.push(dirname(path))
    this.keep({ path, kind }, real)
  }

  /** False if there was no page in it, not even an ignored one. */
  private addFolder(root: string, glob: Glob | undefined): boolean {
    if (!existsSync(`${root}/.`)) return false
    this.roots.push(root, glob?.root ?? root)
    const { outDir } = this
    const realRoot = realPath(root)
    const isIgnored = (place: string, isFolder: boolean): boolean =>
      [place, ...(glob ? [relative(glob.root, join(root, place))] : [])].some((form) =>
        this.isIgnored(join(root, place), form, isFolder),
      )
    let hasPages = false
    const entries = walk(root, {
      enters: (folder) => {
        if (join(realRoot, folder) === outDir || (glob && !glob.canCoverIn(folder))) return false
        if (outDir || !isIgnored(folder, true)) return true
        hasPages = true
        return false
      },
      onEmpty: (folder) => {
        if (glob ? !glob.covers(folder, true) : folder === '' && this.isAlone) return
        this.keep({ path: join(root, folder), kind: 'folder' }, join(realRoot, folder))
      },
      onError: (folder, error) => {
        hasPages = true
        this.onError(join(root, folder), causeOf(error))
      },
      onTwin: (place, entry, fault) => {
        const isFolder = entry.isDirectory()
        if (glob && !(isFolder ? glob.canCoverIn(place) : glob.covers(place, false))) return
        if (outDir || ((isFolder || isPage(place)) && !isIgnored(place, isFolder)))
          this.onError(join(root, place), fault)
      },
    })
    for (const [place, entry] of entries) {
      if (glob && !glob.covers(place, false)) continue
      const isAsked = glob?.asksFor(place) && !isAsset(place)
      const isWanted = entry.isFile() && (isAsked || isPage(place))
      hasPages ||= isWanted
      const kind = isWanted && !isIgnored(place, false) ? 'page' : entry.isFile() ? 'other' : 'link'
      this.keep({ path: join(root, place), kind }, join(realRoot, place))
    }
    return hasPages || (outDir !== undefined && this.inputs.length > 0)
  }

  private keep(input: Input, real: string): void {
    if (this.seen.has(real) || (input.kind !== 'page' && !this.outDir)) return
    this.seen.add(real)
    this.inputs.push(input)
  }
}
