import Fibrio from '../../dist/entries/index.mjs'
import { readPages } from '../harness/pages.js'
import { flatten } from './job.js'

export const LENGTH = 300
const OPTIONS = { words: true, ellipsis: '…' }

function overPages(paths, cut) {
  const pages = readPages(paths)
  return {
    run: () => pages.forEach((page) => flatten(cut(page))),
    check: () => ({ cutCount: pages.filter((page) => cut(page).includes('…')).length }),
  }
}

export const teaser = (paths) => overPages(paths, (page) => Fibrio(page).slice(0, LENGTH, OPTIONS))

/** Takes `count` excerpts that are spread over each page. */
export function excerpts(paths, count) {
  return overPages(paths, (page) => {
    const finder = Fibrio(page)
    const step = finder.plain.length / count
    const cut = (_, index) => finder.slice(index * step, index * step + LENGTH, OPTIONS)
    return Array.from({ length: count }, cut).join('')
  })
}

export async function truncateHtml(paths) {
  const { default: truncate } = await import('truncate-html')
  return overPages(paths, (page) => truncate(page, LENGTH, { reserveLastWord: -1, ellipsis: '…' }))
}
