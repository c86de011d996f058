import posthtml from 'posthtml'
import { AVOIDED, markSource } from '../job.js'

// `tree.walk` cannot skip an element. Comments and doctypes are strings too, and start with `<!`.
function mark(nodes) {
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index]
    if (typeof node === 'string') {
      if (!node.startsWith('<!')) nodes[index] = markSource(node)
    } else if (node.content && !AVOIDED.has(node.tag)) mark(node.content)
  }
  return nodes
}

const processor = posthtml([mark])

export const transform = (html) => processor.process(html, { sync: true }).html
