import { ok } from 'node:assert'
import Fibrio, { compile, terms } from '../../dist/entries/index.mjs'
import { readPages } from '../harness/pages.js'
import { countWrappers, flatten, WRAPPER } from './job.js'

/** Takes `count` of the pages' distinct two-word phrases, at even steps, so each has a match. */
function phrasesOf(pages, count) {
  const phrases = new Set()
  for (const page of pages) {
    for (const match of Fibrio(page).find(/\b[a-z]+(?=\s([a-z]+)\b)/gi, true)) {
      phrases.add(`${match[0]} ${match[1]}`)
    }
  }
  const all = [...phrases].sort()
  const step = Math.max(1, all.length / count)
  return Array.from({ length: Math.min(count, all.length) }, (_, at) => all[Math.floor(at * step)])
}

/** With `wraps` false the matches are only counted, which leaves the cost of the search. */
export function withTerms(paths, count, wraps) {
  const pages = readPages(paths)
  const find = terms(phrasesOf(pages, count))
  const { run } = compile(wraps ? { find, wrap: WRAPPER } : { find })
  function check() {
    let matches = 0
    for (const page of pages) {
      const result = run(page)
      const added = countWrappers(result.output) - countWrappers(page)
      ok(!wraps || added >= result.matches, 'Matches were not wrapped')
      matches += result.matches
    }
    return { matches }
  }
  return { run: () => pages.forEach((page) => flatten(run(page).output)), check }
}

/** The first call in a process is the one that a build script pays for. */
export function preparing(paths, count) {
  const phrases = phrasesOf(readPages(paths), count)
  const run = () => compile({ find: terms(phrases), wrap: WRAPPER })
  function check() {
    const start = performance.now()
    run()
    return { coldMs: performance.now() - start, terms: phrases.length }
  }
  return { run, check }
}
