// Makes the playground's examples out of docs/recipes.md, so that no recipe is written twice.
//
// A recipe is a config or a short program, followed by calls that try it on pages. The first of those
// calls gives the example its page. The calls may be in the same block of code or in a later one.
import { isBuiltin } from 'node:module'
import { nodesIn, parseModule, stringIn } from './page/syntax-tree.mjs'

const SERVER_ENTRIES = /^fibrio-ts\/(?:files|express|fastify|fetch|vite|eleventy)$/
const NODE_GLOBALS = ['process', 'Buffer', 'require']

const isImport = ({ type }) => type === 'ImportDeclaration'
const isDefaultExport = ({ type }) => type === 'ExportDefaultDeclaration'
const isFunction = ({ type }) => type.includes('Function')
const namesIn = (node) => [...nodesIn(node)].flatMap(({ name }) => name ?? [])

/** Each statement of the blocks, with its text and the comments and blank lines before it. */
function statementsOf(blocks) {
  return blocks.flatMap((code) =>
    parseModule(code).body.map((node, index, all) => ({
      node,
      text: (index === 0 ? '\n' : '') + code.slice(all[index - 1]?.end ?? 0, node.end),
      slice: (start, end) => code.slice(start, end),
    })),
  )
}

/** The `{ id, init }` of each variable or function that a statement declares. */
function declarationsOf({ node }) {
  const declaration = node.declaration ?? node
  return declaration.declarations ?? (declaration.id ? [declaration] : [])
}

const declares = (statement, name) =>
  declarationsOf(statement).some(({ id }) => namesIn(id).includes(name))

/** The first call that is given a page, as a string or as a variable that holds one. */
function sampleIn(statements) {
  const declared = statements.flatMap(declarationsOf)
  const samples = statements.flatMap((statement) =>
    [...nodesIn(statement.node, (node) => isFunction(node) || isDefaultExport(node))].flatMap(
      (call) => {
        if (call.type !== 'CallExpression' || call.arguments.length === 0) return []
        const [page] = call.arguments
        const variable = declared.find(({ id }) => page.name && id.name === page.name)
        const html = stringIn(variable?.init ?? page)
        // `const task = rename('a', 'b')` sets a recipe up, but `const result = edit('a')` tries it.
        const calleeName = (call.callee.object ?? call.callee).name
        const isOwn = call.callee.callee || statements.some((one) => declares(one, calleeName))
        const isTried = isOwn || statement.node.type === 'ExpressionStatement'
        return html !== undefined && isTried ? [{ statement, call, html }] : []
      },
    ),
  )
  return samples.find(({ html }) => /<\w/.test(html)) ?? samples[0]
}

/** The statements of a recipe that has a default export. The call's second argument becomes `data`. */
function moduleOf(before, { statement, call }) {
  const end = before.findIndex(({ node }) => isDefaultExport(node)) + 1
  const data = call.arguments[1]
  const needed = [before[end - 1].node, data].flatMap(namesIn)
  const kept = before.filter(
    (one, index) => index < end || needed.some((name) => declares(one, name)),
  )
  const last = data ? `\n\nexport const data = ${statement.slice(data.start, data.end)}` : ''
  return { kept, last }
}

/** The statements of a program that has no default export. The call becomes one. */
function programOf(kept, { statement, call }) {
  const callee = statement.slice(call.callee.start, call.callee.end)
  const [page] = call.arguments
  // In `Fibrio(page).wrap('a', 'b').html`, the package's own function gives no page yet.
  const isImported = kept.some(({ node }) => isImport(node) && namesIn(node).includes(callee))
  const end = isImported ? statement.node.end : call.end
  const rest = statement.slice(page.end, end)
  const edit = rest.trim() === ')' ? callee : `(page) => ${callee}(page${rest}`
  return { kept, last: `\n\nexport default ${edit}` }
}

/** An example, or `{ skipped }` with the reason why the recipe makes none. */
function exampleOf(blocks) {
  const statements = statementsOf(blocks)
  const sample = sampleIn(statements)
  if (!sample) return { skipped: 'it is not tried on a page' }

  const pageName = sample.call.arguments[0].name
  const before = statements
    .slice(0, statements.indexOf(sample.statement))
    .filter((statement) => !pageName || !declares(statement, pageName))
  const isModule = before.some(({ node }) => isDefaultExport(node))
  const { kept, last } = isModule ? moduleOf(before, sample) : programOf(before, sample)
  const code = `${kept.map(({ text }) => text).join('')}${last}\n`.trimStart()

  const tree = parseModule(code)
  const imports = tree.body.filter(isImport).map(({ source, specifiers }) => ({
    name: source.value,
    hasDefault: specifiers.some(({ type }) => type === 'ImportDefaultSpecifier'),
  }))
  const needsNode = (name) => isBuiltin(name) || SERVER_ENTRIES.test(name) || name.startsWith('.')
  const missing =
    imports.find(({ name }) => needsNode(name))?.name ??
    [...nodesIn(tree)]
      .map(({ object, callee }) => (object ?? callee)?.name)
      .find((name) => NODE_GLOBALS.includes(name) || name === 'fetch')
  return missing ? { skipped: `it needs ${missing}` } : { html: sample.html, code, imports }
}

/** Each recipe as `{ title, about, html, code, imports }`, or as `{ title, skipped }`. */
export function recipesIn(markdown) {
  const sections = markdown
    .replaceAll('\r\n', '\n')
    .split(/^#{2,3} /m)
    .slice(1)
  return sections.flatMap((section) => {
    const blocks = Array.from(section.matchAll(/^```js\b.*\n([^]*?)^```/gm), ([, code]) => code)
    if (blocks.length === 0) return []
    const title = section.split('\n')[0].replaceAll('`', '')
    const [, paragraph = ''] = section.replace(/^```[^]*?^```/gm, '').split(/\n{2,}/)
    const about = paragraph.replace(/\[([^\]]+)\]\([^)]+\)/g, '$1').replaceAll('**', '')
    try {
      return { title, about: about.trim(), ...exampleOf(blocks) }
    } catch (error) {
      if (!(error instanceof SyntaxError)) throw error
      return { title, skipped: `its blocks of code do not make one module: ${error.message}` }
    }
  })
}
