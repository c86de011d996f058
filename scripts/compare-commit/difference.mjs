// Finds where two traces differ, makes the case as small as it can, and prints it.
import { declarations, traceCase } from './trace.mjs'

const SHRINK_MILLISECONDS = 2000

/** The first lines in which two traces differ, or undefined if they are the same. */
export function firstDifference(before, after) {
  for (let index = 0; index < Math.max(before.length, after.length); index++) {
    if (before[index] !== after[index]) return { before: before[index], after: after[index] }
  }
}

/** Runs a case with both builds. Gives the earlier build's trace and the first difference, if any. */
export async function compareCase(builds, testCase) {
  const before = await traceCase(builds.before, testCase)
  const after = await traceCase(builds.after, testCase)
  return { ...before, difference: firstDifference(before.lines, after.lines) }
}

function withoutKey(object, key) {
  return Object.fromEntries(Object.entries(object).filter(([name]) => name !== key))
}

/** Each case that lacks one step, one action, one key of an action or one option. */
function* simplerCases(testCase) {
  const { steps, actions, options } = testCase
  for (let index = steps.length - 1; index > 0; index--) {
    yield { ...testCase, steps: steps.toSpliced(index, 1) }
  }
  for (const [index, action] of actions.entries()) {
    yield { ...testCase, actions: actions.toSpliced(index, 1) }
    for (const key of Object.keys(action)) {
      yield { ...testCase, actions: actions.with(index, withoutKey(action, key)) }
    }
  }
  for (const key of Object.keys(options)) yield { ...testCase, options: withoutKey(options, key) }
}

function withoutRange(page, start, end) {
  if (typeof page === 'string') return page.slice(0, start) + page.slice(end)
  return Buffer.concat([page.subarray(0, start), page.subarray(end)])
}

/** Drops parts of a case for as long as the builds still differ on it, or until time is up. */
export async function shrink(builds, testCase, difference) {
  const deadline = Date.now() + SHRINK_MILLISECONDS
  let smallest = { testCase, difference }
  const accept = async (candidate) => {
    if (Date.now() > deadline) return false
    const outcome = await compareCase(builds, candidate)
    if (outcome.difference) smallest = { testCase: candidate, difference: outcome.difference }
    return outcome.difference !== undefined
  }
  const simplify = async () => {
    for (const candidate of simplerCases(smallest.testCase)) {
      if (await accept(candidate)) return simplify()
    }
  }

  for (let size = testCase.page.length >> 1; size > 0; size >>= 1) {
    if (size < 500) await simplify()
    let start = 0
    while (start < smallest.testCase.page.length && Date.now() < deadline) {
      const page = withoutRange(smallest.testCase.page, start, start + size)
      if (!(await accept({ ...smallest.testCase, page }))) start += size
    }
  }
  await simplify()
  return smallest
}

/** Shows both lines of a difference around the first character in which they differ. */
export function formatDifference({ before = '(nothing more)', after = '(nothing more)' }) {
  let index = 0
  while (index < before.length && before[index] === after[index]) index++
  const excerpt = (line) => {
    const head = index > 300 ? `${line.slice(0, 60)} … ` : ''
    return head + line.slice(head ? index - 150 : 0, index + 200)
  }
  return `  before: ${excerpt(before)}\n  after:  ${excerpt(after)}`
}

function formatPage(page) {
  if (page.length > 4000) return `… // ${page.length} long, which is too long to print`
  if (typeof page === 'string') return JSON.stringify(page)
  return `Buffer.from(${JSON.stringify(page.toString('latin1'))}, 'latin1')`
}

export function formatCase(testCase) {
  const steps = testCase.steps.map((step, index) => `${step} // step ${index + 1}`)
  const statements = [`page = ${formatPage(testCase.page)}`, ...declarations(testCase), ...steps]
  return statements.map((statement) => `  ${statement}`).join('\n')
}
