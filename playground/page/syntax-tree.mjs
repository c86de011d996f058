// Reads JavaScript into an ESTree tree. The build uses this too, for the recipes.
import { parse } from 'acorn'

export const parseModule = (code) =>
  parse(code, { ecmaVersion: 'latest', sourceType: 'module', locations: true })

/** A node and all below it, parents first. What `isSkipped` accepts is left out, with its children. */
export function* nodesIn(node, isSkipped = () => false) {
  if (typeof node?.type === 'string') {
    if (isSkipped(node)) return
    yield node
  }
  for (const child of Object.values(node ?? {})) {
    if (typeof child === 'object') yield* nodesIn(child, isSkipped)
  }
}

/** The text of a string literal, or of a template literal with no expressions. */
export function stringIn(node) {
  if (node?.type === 'TemplateLiteral' && node.expressions.length === 0) {
    return node.quasis[0].value.cooked
  }
  return node?.type === 'Literal' && typeof node.value === 'string' ? node.value : undefined
}
