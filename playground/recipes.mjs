// Makes the playground's examples out of docs/recipes.md, so that no recipe is written twice.
import { parse } from 'acorn'

const isImport = (node) => node.type === 'ImportDeclaration'

function* nodesIn(node) {
  if (typeof node?.type === 'string') yield node
  for (const child of Object.values(node ?? {})) {
    if (typeof child === 'object') yield* nodesIn(child)
  }
}

/**
 * A recipe ends in calls that try it on pages. Those pages become the example's HTML, and the first
 * call becomes its default export.
 */
function exampleOf(title, code) {
  const { body } = parse(code, { ecmaVersion: 'latest', sourceType: 'module' })
  const declared = new Map(
    body.flatMap((statement) =>
      (statement.declarations ?? [statement]).map(({ id, init }) => [
        id?.name,
        { statement, init },
      ]),
    ),
  )
  const samples = body.flatMap((statement) =>
    [...nodesIn(statement)].flatMap((call) => {
      const name = call.type === 'CallExpression' && (call.callee.object ?? call.callee).name
      if (!name || !declared.has(name)) return []
      const named = call.arguments[0]?.name && declared.get(call.arguments[0].name)
      const page = named?.init ?? call.arguments[0]
      const html = page?.expressions?.length === 0 ? page.quasis[0].value.cooked : page?.value
      return typeof html === 'string'
        ? [{ call, html, statements: [statement, named?.statement] }]
        : []
    }),
  )
  if (samples.length === 0) throw new Error(`The recipe "${title}" is not tried on any page`)

  const [{ call, statements }] = samples
  const program = code.slice(0, Math.min(...statements.map((one) => one?.start ?? Infinity)))
  const callee = code.slice(call.callee.start, call.callee.end)
  const rest = code.slice(call.arguments[0].end, call.end)
  const edit = call.arguments.length === 1 ? callee : `(page) => ${callee}(page${rest}`
  return {
    html: samples.map(({ html }) => html).join('\n'),
    code: `${program}export default ${edit}\n`,
    imports: body.filter(isImport).map(({ source, specifiers }) => ({
      name: source.value,
      hasDefault: specifiers.some(({ type }) => type === 'ImportDefaultSpecifier'),
    })),
  }
}

export function recipesIn(markdown) {
  const sections = markdown.replaceAll('\r\n', '\n').split(/^## /m).slice(1)
  return sections.flatMap((section) => {
    const [heading, about] = section.split('\n\n')
    const code = /^```js\n([^]*?)^```/m.exec(section)?.[1]
    if (!code) return []
    const title = heading.replaceAll('`', '')
    const withoutLinks = about.replace(/\[([^\]]+)\]\([^)]+\)/g, '$1')
    return { title, about: withoutLinks, ...exampleOf(title, code) }
  })
}
