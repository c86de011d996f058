// Turns what was typed into a function that edits a page.
/* global LIBRARIES */
import { explainSyntaxError } from './causes.mjs'
import { parseModule } from './syntax-tree.mjs'

const libraries = new Map(LIBRARIES.map(([name, file]) => [name, new URL(file, location).href]))

/** Bare code is one expression: an object, a list or a call, perhaps after comments. */
const STARTS_BARE = /^(?:\s|\/\/.*\n|\/\*[^]*?\*\/)*(?:[[{(]|(?!import|if|for|while)\w+\()/

async function loadLibrary(name) {
  try {
    return await import(libraries.get(name))
  } catch (error) {
    throw new Error(`"${name}" could not be downloaded: ${error.message}`)
  }
}

/** Bare code has all that the package exports at hand. */
function asModule(typed, fibrio) {
  if (!STARTS_BARE.test(typed) || /^export\b/m.test(typed)) return typed
  const names = Object.keys(fibrio).filter((name) => name !== 'default')
  // This goes on the first line, so that the numbers of lines stay as they were typed.
  return `import { ${names.join(', ')} } from 'fibrio-ts'; export default ${typed}`
}

function treeOf(code) {
  try {
    return parseModule(code)
  } catch (error) {
    throw explainSyntaxError(error, code)
  }
}

/** Parses the code and downloads what it imports, but runs none of it. */
export async function loadProgram(typed) {
  const fibrio = await loadLibrary('fibrio-ts')
  let code = asModule(typed, fibrio)
  const tree = treeOf(code)
  const sources = tree.body.flatMap(({ source }) => source ?? [])
  // A worker knows no package by its name, so each import gets the address of its file.
  for (const { value, start, end, loc } of sources.toReversed()) {
    if (!libraries.has(value)) {
      const known = [...libraries.keys()].join(', ')
      const error = new Error(`The playground has no "${value}", only ${known}`)
      throw Object.assign(error, { typedLine: loc.start.line })
    }
    code = code.slice(0, start) + JSON.stringify(libraries.get(value)) + code.slice(end)
  }
  await Promise.all(sources.map(({ value }) => loadLibrary(value)))
  return { code, tree, compile: fibrio.compile }
}

/** Runs a program's module. If that exports `data`, the page is edited with it. */
export async function editorOf({ code, compile }) {
  const module = await import(URL.createObjectURL(new Blob([code], { type: 'text/javascript' })))
  const given = module.default
  if (given === undefined) {
    throw new TypeError(
      "Write an action, such as { find: 'tea', wrap: 'mark' }, or a module whose default export is an action, a config, or a function from HTML to HTML",
    )
  }
  let edit = given
  if (typeof given !== 'function') {
    edit = given?.actions ? compile(given.actions, given.options) : compile(given)
  }
  return (page) => (edit.async ?? edit)(page, module.data)
}
