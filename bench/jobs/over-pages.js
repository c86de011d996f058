import { readFileSync } from 'node:fs'
import { flatten } from '../harness/flatten.js'
import { countWrappers, unwrap } from './job.js'

/**
 * The task of putting pages through the function that `module` exports as `name`.
 * Matches are counted by their wrappers in the output, the one way that is the same for all.
 */
export async function overPages(paths, module, name) {
  const transform = (await import(`./${module}`))[name]
  const pages = paths.map((path) => readFileSync(path, 'utf8'))
  return {
    async run() {
      for (const page of pages) flatten(await transform(page))
    },
    async check() {
      const facts = { matches: 0, kept: 0 }
      for (const page of pages) {
        const output = await transform(page)
        facts.matches += countWrappers(output) - countWrappers(page)
        if (unwrap(output) === unwrap(page)) facts.kept++
      }
      return facts
    },
  }
}
