// Works out the address that a file has on its site.
import { existsSync, realpathSync } from 'node:fs'
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path'

export const INDEX_PAGE = /^index\.html?$/i
/** Site generators write to folders with these names. */
const OUTPUT_FOLDER = /^(?:_site|site|public|public_html|dist|htdocs)$/
/** This many folders in a row may lack an index page, and still be inside a site. */
const MAX_FOLDERS_WITHOUT_INDEX = 3

/**
 * Guesses the root of the site that holds a glossary, which is a page or a folder. The root is the
 * nearest folder with a name such as `public`, or else the highest one with an `index.html`. The
 * search ends at the working directory. If it finds neither, the root is the folder that holds the
 * glossary.
 */
export function guessRoot(glossary: string): string {
  const path = resolve(glossary)
  const start = dirname(INDEX_PAGE.test(basename(path)) ? dirname(path) : path)
  if (INDEX_PAGE.test(basename(path)) && isTop(dirname(path))) return dirname(path)
  let root = start
  let misses = 0
  for (let folder = start; misses <= MAX_FOLDERS_WITHOUT_INDEX; folder = dirname(folder)) {
    if (OUTPUT_FOLDER.test(basename(folder))) return folder
    if (existsSync(join(folder, 'index.html'))) {
      root = folder
      misses = 0
    } else misses++
    if (isTop(folder)) break
  }
  return root
}

function isTop(folder: string): boolean {
  return (
    folder === process.cwd() || folder === dirname(folder) || OUTPUT_FOLDER.test(basename(folder))
  )
}

/**
 * Gives a page's address from the site's root. An index page has the address of its folder.
 *
 * @example addressOf('site/green tea/index.html', 'site') // '/green%20tea/'
 */
export function addressOf(page: string, root: string): string {
  if (!existsSync(root)) throw new Error(`the site's root, ${root}, does not exist`)
  let path = relative(root, page)
  // One of the two paths may lead through a symbolic link.
  if (leadsOut(path)) path = relative(realpathSync(root), realpathSync(page))
  if (leadsOut(path) || path === '') {
    throw new Error(`it is not inside the site's root, ${root}, so it has no address`)
  }
  const segments = path.split(sep)
  if (INDEX_PAGE.test(segments.at(-1)!)) segments[segments.length - 1] = ''
  return `/${segments.map(encodeURIComponent).join('/')}`
}

function leadsOut(path: string): boolean {
  return path.split(sep)[0] === '..' || isAbsolute(path)
}

/** Gives the fragment for an id, with `#`. Signs that a fragment may hold, such as `:`, stay. */
export function fragmentOf(id: string): string {
  return `#${encodeURI(id).replaceAll('#', '%23')}`
}
