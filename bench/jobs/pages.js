// The jobs on real pages, as a peer does them and as any build of this library does them.
import { loadBuild } from '../harness/builds.js'
import { readPages } from '../harness/pages.js'
import { glossaryAction } from './glossary.js'
import { flatten, PATTERN, WRAPPER } from './job.js'

/** Puts pages through `transform`. The check hands over the outputs, to be checked elsewhere. */
function overPages(paths, transform) {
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

// Ten actions share out the matches of the one by the word that follows, so the output is the same.
const INITIALS = ['ab', 'c', 'de', 'f', 'ghijkl', 'mno', 'pqr', 's', 'tuvwxyz']
const TEN_ACTIONS = [...INITIALS.map((letters) => `(?=\\s[${letters}])`), '(?!\\s[a-z])'].map(
  (next) => ({ find: new RegExp(PATTERN.source + next, PATTERN.flags), wrap: WRAPPER }),
)

const JOBS = {
  one: () => ({ find: PATTERN, wrap: WRAPPER }),
  ten: () => TEN_ACTIONS,
  glossary: ({ terms }, words) => glossaryAction(terms, words),
  rename: ({ rename }) => rename('Python', 'Apex'),
  highlight: ({ highlight }) => highlight('table index'),
  glossaryTask: ({ glossary }, words) =>
    glossary(new Map(words.map((word) => [word, `/glossary#${word}`]))),
  terms: ({ terms }, words) => ({ find: terms(words, { ignoreCase: true }), wrap: WRAPPER }),
}

const APIS = {
  'compile()': ({ compile }, actions, options) => compile(actions, options),
  'Fibrio()': (library, actions, options) => (html) =>
    library.default(html, options).action(actions).render(),
}

/** The function from page to page that does `job` through `api`. `words` are the job's terms. */
export async function transformOf({ build, api, job, words, options }) {
  const library = await loadBuild(build)
  return APIS[api](library, JOBS[job](library, words), options)
}

export const ours = async (paths, how) => overPages(paths, await transformOf(how))
