import { flatten } from '../harness/flatten.js'
import { readPages } from '../harness/pages.js'

/** Puts pages through `transform`. The check hands over the outputs, to be judged elsewhere. */
export function overPages(paths, transform) {
  const pages = readPages(paths)
  return {
    async run() {
      for (const page of pages) flatten(await transform(page))
    },
    async check() {
      const outputs = []
      for (const page of pages) outputs.push(await transform(page))
      return { outputs }
    },
  }
}

/** The task for the function that a file in the peers folder exports as `name`. */
export async function peer(paths, file, name = 'transform') {
  return overPages(paths, (await import(`./peers/${file}.js`))[name])
}
