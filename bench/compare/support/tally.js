// Sorts the differences between an entry and its original into kinds. A library's file exports:
//   title           its name and version
//   jobs            objects with a `name`
//   kinds           the names of the known kinds of difference
//   theirs, ours    (html, job, allowed) => string
//   generatePages   optional, in place of the one in generate.js
// For each kind in the set `allowed`, `theirs` and `ours` take away that one cause. A difference
// counts as explained only if the outputs are then equal, so one kind cannot hide another.
import { createContext, Script } from 'node:vm'
import { count, printTable } from '../../harness/report.js'

const TIMEOUT = 20_000
const EXAMPLES = 5

// Only a script can be stopped in the middle of a loop.
const caller = new Script('work()')
const globals = createContext()

/** An original can throw or loop for ever, and that is an outcome like any other. */
function outcome(side, work) {
  try {
    return caller.runInContext(Object.assign(globals, { work }), { timeout: TIMEOUT })
  } catch (error) {
    return `${side} threw: ${error?.message ?? error}`
  }
}

function outputs({ theirs, ours }, html, job, kinds) {
  const allowed = new Set(kinds)
  const pair = {
    theirs: outcome('the original', () => theirs(html, job, allowed)),
    ours: outcome('fibrio-ts', () => ours(html, job, allowed)),
  }
  return { ...pair, isSame: pair.theirs === pair.ours }
}

export function compare(library, pages) {
  const tally = { runs: 0, same: 0, kinds: new Map(), unexplained: [] }
  for (const page of pages) {
    for (const job of library.jobs) {
      const allowing = (kinds) => outputs(library, page.html, job, kinds)
      tally.runs++
      if (allowing([]).isSame) {
        tally.same++
        continue
      }
      let needed = library.kinds
      const left = allowing(needed)
      if (!left.isSame) {
        tally.unexplained.push({ page, job, ...left })
        continue
      }
      for (const kind of library.kinds) {
        const others = needed.filter((other) => other !== kind)
        if (others.length > 0 && allowing(others).isSame) needed = others
      }
      for (const kind of needed) tally.kinds.set(kind, (tally.kinds.get(kind) ?? 0) + 1)
    }
  }
  return tally
}

function printExample({ page, job, theirs, ours }) {
  let at = 0
  while (theirs[at] === ours[at]) at++
  const around = (text) => JSON.stringify(text.slice(Math.max(0, at - 100), at + 100))
  console.log(`  ${page.name}, ${job.name}`)
  if (page.html.length < 1000) console.log(`    input     ${JSON.stringify(page.html)}`)
  console.log(`    original  ${around(theirs)}\n    fibrio-ts ${around(ours)}\n`)
}

/** One column for each tally. A run that differs in several ways counts under each kind. */
export function printTally({ kinds }, tallies) {
  const columns = Object.values(tallies)
  const row = (label, valueOf) => [label, ...columns.map((tally) => count(valueOf(tally)))]
  printTable([
    ['', ...Object.keys(tallies)],
    row('runs', ({ runs }) => runs),
    row('the same', ({ same }) => same),
    ...kinds.map((kind) => row(`differ: ${kind}`, (tally) => tally.kinds.get(kind) ?? 0)),
    row('unexplained', ({ unexplained }) => unexplained.length),
  ])
  for (const { unexplained } of columns) unexplained.slice(0, EXAMPLES).forEach(printExample)
}
