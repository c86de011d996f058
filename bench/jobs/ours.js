// The jobs as this library does them, in any build of it.
import { loadBuild } from '../harness/builds.js'
import { glossaryAction } from './glossary.js'
import { PATTERN, WRAPPER } from './job.js'
import { overPages } from './over-pages.js'

// Ten actions share out the matches of the one by the word that follows, so the output is the same.
const INITIALS = ['ab', 'c', 'de', 'f', 'ghijkl', 'mno', 'pqr', 's', 'tuvwxyz']
const TEN_ACTIONS = [...INITIALS.map((letters) => `(?=\\s[${letters}])`), '(?!\\s[a-z])'].map(
  (next) => ({ find: new RegExp(PATTERN.source + next, PATTERN.flags), wrap: WRAPPER }),
)

const JOBS = {
  one: () => ({ find: PATTERN, wrap: WRAPPER }),
  ten: () => TEN_ACTIONS,
  glossary: ({ terms }, words) => glossaryAction(terms, words),
}

const DOORS = {
  'compile()': ({ compile }, actions) => compile(actions),
  'Fibrio()': (library, actions) => (html) => library.default(html).action(actions).render(),
}

/** The function from page to page that does `job` through `door`. `words` are the glossary's. */
export async function transformOf({ build, door, job, words }) {
  const library = await loadBuild(build)
  return DOORS[door](library, JOBS[job](library, words))
}

export const ours = async (paths, how) => overPages(paths, await transformOf(how))
