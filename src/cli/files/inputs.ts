// Finds the files that a run works on, from the paths, globs and lists on the command line.
import { isUtf8 } from 'node:buffer'
import { existsSync, statSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { basename, dirname, extname, join, relative, resolve } from 'node:path'
import { buffer } from 'node:stream/consumers'
import { decodeBytes } from '../../api/input'
import { routeOfPath } from '../../api/route'
import { causeOf, withSubject } from '../errors'
import { printsPage, taskFlagOf, type Flags } from '../flags'
import { isFeedFile } from './content'
import { toGlobs, toIsIgnored, type Glob, type IsIgnored } from './globs'
import { isAsset, isPage, otherLanguageOf, type OtherLanguage } from './kinds'
import { explainInvalidName } from './invalid-names'
import { commonFolder, isInside, realPath, pathWithin } from './paths'
import { isSkipped, walk } from './walk'

export interface Input {
  /** The path as the user would write it. */
  path: string
  /**
   * Only pages are edited, and for --rename a feed is one. The other kinds are found for --out-dir,
   * which copies them, and for --rename, which searches them for the old name.
   */
  kind: 'page' | 'other' | 'link' | 'folder'
  /** The path of its copy, relative to --out-dir. */
  outPath?: string
  /** A page's address in the site. Standard input has none. */
  route?: string
  /** A page's path from the site's root, such as `/tea/index.html`. */
  sitePath?: string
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
  const finder = new InputFinder(flags, isOnlyPath, isIgnored, onError)
  for (const path of given) {
    if (path === '-') finder.addBytes(await withSubject('<stdin>', () => buffer(process.stdin)))
    else if (!isSkippedSibling(path, given)) finder.add(path, existsSync(path) ? [] : toGlobs(path))
  }
  for (const path of listed) finder.add(path, [])
  finder.refuseSources()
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

/** Gives the folder from which the routes of these inputs count. Standard input has none. */
export function siteRootOf(inputs: readonly Input[]): string | undefined {
  const page = inputs.find(({ sitePath }) => sitePath !== undefined)
  if (!page) return undefined
  const stepsUp = page.sitePath!.replace(/\/[^/]+/g, '../')
  return relative('.', resolve(page.path, stepsUp)) || '.'
}

/** Gives each page its route. A page outside `root` has none, so it is reported and left out. */
async function withRoutes(inputs: Input[], root: string, onError: OnError): Promise<Input[]> {
  await withSubject(root, () => {
    if (!statSync(root).isDirectory()) throw new Error('--root must be a folder')
  })
  return inputs.filter((input) => {
    if (input.kind !== 'page' || input.bytes) return true
    const pathInSite = pathWithin(root, input.path)
    if (pathInSite === undefined) {
      onError(input.path, `it is not in ${root}, so it has no route`)
      return false
    }
    input.route = routeOfPath(pathInSite)
    input.sitePath = `/${pathInSite}`
    return true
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

/** Gives the language that most of these source files are in. */
function mainLanguageOf(paths: readonly string[]): OtherLanguage {
  const languages = paths.map((path) => otherLanguageOf(path)!)
  const countOf = (language: OtherLanguage): number =>
    languages.filter((other) => other === language).length
  return [...new Set(languages)].sort((a, b) => countOf(b) - countOf(a))[0]
}

class InputFinder {
  readonly inputs: Input[] = []
  /** The folders in which the paths start. */
  private readonly roots: string[] = []
  /** The real path of each input so far. A page that was reached twice would be edited twice. */
  private readonly seenRealPaths = new Set<string>()
  /** The assets that were named one by one, and are not ignored. */
  private readonly namedAssets: string[] = []
  /** The files in other languages, such as Markdown, that were named although a task is given. */
  private readonly namedSources = new Map<OtherLanguage, string[]>()
  private hasIgnoredFile = false
  private readonly taskFlag: string | undefined
  /** Whether the files that are not edited are inputs too. */
  private readonly keepsAllFiles: boolean
  private readonly outDir: string | undefined
  /** Whether only one path was given. */
  private readonly isOnlyPath: boolean
  private readonly isIgnored: IsIgnored
  private readonly onError: OnError

  constructor(flags: Flags, isOnlyPath: boolean, isIgnored: IsIgnored, onError: OnError) {
    this.outDir = flags.outDir && realPath(flags.outDir)
    this.taskFlag = taskFlagOf(flags)
    this.keepsAllFiles = flags.outDir !== undefined || flags.rename !== undefined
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
    if (this.inputs.some(({ kind }) => kind === 'page') || this.hasIgnoredFile) return
    for (const path of this.namedAssets) {
      this.onError(path, `it is not a page: ${extname(path)} files are never edited`)
    }
  }

  /** Gives one error for each language, since a task would take its code and links for prose. */
  refuseSources(): void {
    for (const [{ name, advice }, [first, ...others]] of this.namedSources) {
      const subject = others.length > 0 ? `it and ${others.length} more are` : 'it is'
      this.onError(first, `${subject} ${name}, but ${this.taskFlag} edits only HTML; ${advice}`)
    }
  }

  /** A task accepts no file in another language. Such a file is kept for `refuseSources`. */
  private acceptsLanguageOf(path: string): boolean {
    const language = this.taskFlag && otherLanguageOf(path)
    if (!language) return true
    const paths = this.namedSources.get(language) ?? []
    paths.push(path)
    this.namedSources.set(language, paths)
    return false
  }

  private addFile(path: string): void {
    const isIgnored = this.isIgnored(path, path, false)
    if (isIgnored) this.hasIgnoredFile = true
    else if (isAsset(path)) this.namedAssets.push(path)
    const kind = isAsset(path) || isIgnored || !this.acceptsLanguageOf(path) ? 'other' : 'page'
    const real = realPath(path)
    if (!this.seenRealPaths.has(real)) this.roots.push(dirname(path))
    this.keep({ path, kind }, real)
  }

  /** Adds the files in a folder. Gives false if it has no page at all, not even an ignored one. */
  private addFolder(root: string, glob: Glob | undefined): boolean {
    if (!existsSync(`${root}/.`)) return false
    this.roots.push(root, glob?.root ?? root)
    const { outDir, keepsAllFiles } = this
    const realRoot = realPath(root)
    const isIgnored = (subpath: string, isFolder: boolean): boolean =>
      [subpath, ...(glob ? [relative(glob.root, join(root, subpath))] : [])].some((form) =>
        this.isIgnored(join(root, subpath), form, isFolder),
      )
    let hasPages = false
    const entries = walk(root, {
      enters: (folder) => {
        if (join(realRoot, folder) === outDir || (glob && !glob.mayCoverIn(folder))) return false
        if (keepsAllFiles || !isIgnored(folder, true)) return true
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
    const sources: string[] = []
    for (const [subpath, entry] of entries) {
      if (glob && !glob.covers(subpath, false)) continue
      const path = join(root, subpath)
      const isAsked = glob?.asksFor(subpath) && !isAsset(subpath)
      const isWanted = entry.isFile() && (isAsked || isPage(subpath) || this.isFeedToEdit(path))
      hasPages ||= isWanted
      if (this.taskFlag && otherLanguageOf(subpath)) sources.push(path)
      const isEdited = isWanted && !isIgnored(subpath, false) && this.acceptsLanguageOf(path)
      const kind = isEdited ? 'page' : entry.isFile() ? 'other' : 'link'
      this.keep({ path, kind }, join(realRoot, subpath))
    }
    if (!hasPages && !glob && sources.length > 0) {
      const { name, advice } = mainLanguageOf(sources)
      throw new Error(
        `it holds ${name} and no page, but ${this.taskFlag} edits only HTML; ${advice}`,
      )
    }
    return hasPages || (outDir !== undefined && this.inputs.length > 0)
  }

  private isFeedToEdit(path: string): boolean {
    return this.taskFlag === '--rename' && isFeedFile(path)
  }

  private keep(input: Input, real: string): void {
    if (this.seenRealPaths.has(real) || (input.kind !== 'page' && !this.keepsAllFiles)) return
    this.seenRealPaths.add(real)
    this.inputs.push(input)
  }
}
