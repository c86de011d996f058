// Turns what was typed into a function that edits a page.
/* global LIBRARIES */
import { parse } from 'acorn'

const libraries = new Map(LIBRARIES.map(([name, file]) => [name, new URL(file, location).href]))

/** On the first line, so that the numbers of lines stay as they were typed. */
const BEFORE_BARE_ACTION = "import { compile, html, terms } from 'fibrio-ts'; export default "
const STARTS_BARE = /^(?:\s|\/\/.*\n|\/\*[^]*?\*\/)*(?:[[{(]|compile\()/

const failure = (error, line) => Object.assign(error, { line })

function statementsOf(code) {
  try {
    return parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true }).body
  } catch (error) {
    throw failure(new SyntaxError(error.message.replace(/ \(\d+:\d+\)$/, '')), error.loc?.line)
  }
}

/** A worker knows no package by its name, so each import gets the address of its file. */
function withAddresses(code) {
  const sources = statementsOf(code).flatMap(({ source }) => source ?? [])
  return sources.reduceRight((text, { value, start, end, loc }) => {
    if (libraries.has(value)) {
      return text.slice(0, start) + JSON.stringify(libraries.get(value)) + text.slice(end)
    }
    const known = [...libraries.keys()].join(', ')
    throw failure(new Error(`The playground has no "${value}", only ${known}`), loc.start.line)
  }, code)
}

/** The line of the typed code that an error came from, if that is known. */
export const lineOf = (error) => error?.line ?? /blob:\S+?:(\d+):\d+\)?$/m.exec(error?.stack)?.[1]

export async function editorOf(typed) {
  const code = withAddresses(STARTS_BARE.test(typed) ? BEFORE_BARE_ACTION + typed : typed)
  const module = await import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })))
  const given = module.default
  if (given === undefined) {
    throw new TypeError(
      "Write an action, such as { find: 'tea', wrap: 'mark' }, or a module whose default export is an action, a config, or a function from HTML to HTML",
    )
  }
  if (typeof given === 'function') return given.async ?? given
  const { compile } = await import(libraries.get('fibrio-ts'))
  return (given?.actions ? compile(given.actions, given.options) : compile(given)).async
}
