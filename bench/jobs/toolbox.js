import { runInNewContext } from 'node:vm'
import HTMLToolbox from '../../dist/entries/html-toolbox.mjs'
import { joinPages, readPages } from '../harness/pages.js'
import { countWrappers, flatten, PATTERN, WRAPPER } from './job.js'

function transform(Toolbox, page) {
  const toolbox = new Toolbox(page)
  for (const { match } of toolbox.search(new RegExp(PATTERN))) {
    toolbox.replace(`<${WRAPPER}>${match[0]}</${WRAPPER}>`, Toolbox.END)
  }
  return flatten(toolbox.getHTML(null))
}

const matchesIn = (output, page) => countWrappers(output) - countWrappers(page)

function loopOver(pages) {
  return {
    run: () => pages.forEach((page) => transform(HTMLToolbox, page)),
    check: () => ({
      matches: pages.reduce((sum, page) => sum + matchesIn(transform(HTMLToolbox, page), page), 0),
    }),
  }
}

/** One timed pass of the original, which is stopped on a page after `timeout` milliseconds. */
export async function original(paths, timeout) {
  const { default: Original } = await import('htmltoolbox')
  const pages = readPages(paths)
  const pass = () => {
    const facts = { ms: 0, matches: 0, stopped: 0, threw: 0 }
    for (const page of pages) {
      let output = page
      let start
      const work = () => {
        start = performance.now()
        output = transform(Original, page)
      }
      try {
        runInNewContext('work()', { work }, { timeout })
      } catch (error) {
        facts[error?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT' ? 'stopped' : 'threw']++
      }
      facts.ms += performance.now() - start
      facts.matches += matchesIn(output, page)
    }
    return facts
  }
  return { run: pass, check: pass }
}

export const overPages = (paths) => loopOver(readPages(paths))
export const longPage = (kilobytes, paths) => loopOver([joinPages(paths, kilobytes * 1000)])
export const oneTextNode = (count) => loopOver([`<p>${'the\n  cat '.repeat(count)}`])
export const oneParent = (count) => loopOver([`<p>${'t<b>he</b> '.repeat(count)}`])
