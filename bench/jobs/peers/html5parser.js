import { parse, SyntaxKind } from 'html5parser'
import { AVOIDED, markSource } from '../job.js'

// Comments and the doctype are tags here, named with a `!` or with nothing.
const isProse = ({ name }) => name !== '' && name[0] !== '!' && !AVOIDED.has(name)

/** Every node knows its place in the source, so only the text with a match is written anew. */
export function transform(html) {
  let output = ''
  let copied = 0
  function mark(nodes) {
    for (const node of nodes) {
      if (node.type === SyntaxKind.Text) {
        const marked = markSource(node.value)
        if (marked === node.value) continue
        output += html.slice(copied, node.start) + marked
        copied = node.end
      } else if (node.body && isProse(node)) mark(node.body)
    }
  }
  mark(parse(html))
  return output + html.slice(copied)
}
