// Runs one action on one page, away from the main thread, which can stop it.
import { diffOf } from './diff.mjs'
import { editorOf, lineOf } from './program.mjs'

async function run({ code, html }) {
  const result = await (await editorOf(code))(html)
  const output = result?.output ?? result
  if (typeof output !== 'string') {
    throw new TypeError(
      `The exported function must return a string of HTML, but gave ${typeof output}`,
    )
  }
  return { output, matches: result.matches, diff: diffOf(html, output) }
}

function fail(error) {
  const line = lineOf(error)
  postMessage({ error: line ? `${error} (line ${line})` : `${error}` })
}

addEventListener('message', ({ data }) => run(data).then(postMessage).catch(fail))
addEventListener('unhandledrejection', ({ reason }) => fail(reason))
