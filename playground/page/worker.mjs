// Runs one action on one page, away from the main thread, which can stop it. See runner.mjs.
import { lineOf, slowCauseIn } from './causes.mjs'
import { diffOf } from './diff.mjs'
import { editorOf, loadProgram } from './program.mjs'

let latestId
let program

const report = (step, details) => postMessage({ id: latestId, step, ...details })

function fail(error) {
  const line = lineOf(error, program?.tree)
  report('done', { result: { error: line ? `${error} (line ${line})` : `${error}` } })
}

async function load({ id, code }) {
  latestId = id
  try {
    const loaded = await loadProgram(code)
    if (id !== latestId) return
    program = loaded
    report('loaded', { slowCause: slowCauseIn(program.tree) })
  } catch (error) {
    if (id === latestId) fail(error)
  }
}

async function run({ html }) {
  setInterval(report, 250, 'waiting')
  const edit = await editorOf(program)
  const result = await edit(html)
  const output = result?.output ?? result
  if (typeof output !== 'string') {
    throw new TypeError(
      `The exported function must return a string of HTML, but gave ${typeof output}`,
    )
  }
  report('comparing')
  report('done', { result: { output, matches: result.matches, diff: diffOf(html, output) } })
}

addEventListener('message', ({ data }) => (data.step === 'load' ? load : run)(data).catch(fail))
addEventListener('unhandledrejection', ({ reason }) => fail(reason))
