import type { ToolboxNode } from './nodes'

const FIELDS = ['type', 'name', 'rawName', 'attributes', 'value', 'quote', 'str_index', 'body']

export function printNodes(nodes: readonly ToolboxNode[]): void {
  console.log(JSON.stringify(nodes, FIELDS, 2))
}

/** A `Tag` is printed twice: on the way in, and on the way out. */
export function printTraverse(nodes: readonly ToolboxNode[]): void {
  const waiting = nodes.map((node) => ({ node, isLeaving: false })).reverse()
  for (let step; (step = waiting.pop());) {
    const { node, isLeaving } = step
    console.log(node.type, node.str_index, node.value)
    if (isLeaving || !node.body) continue
    waiting.push({ node, isLeaving: true })
    for (const child of node.body.toReversed()) waiting.push({ node: child, isLeaving: false })
  }
}
