import { NodeType, parse } from 'node-html-parser'
import { AVOIDED, markSource } from '../job.js'

// By default it drops comments, and takes the content of `pre` for raw text.
const OPTIONS = { comment: true, blockTextElements: { script: true, style: true } }

function mark(parent) {
  for (const node of parent.childNodes) {
    if (node.nodeType === NodeType.TEXT_NODE) node.rawText = markSource(node.rawText)
    else if (node.nodeType === NodeType.ELEMENT_NODE && !AVOIDED.has(node.rawTagName)) mark(node)
  }
}

export function transform(html) {
  const root = parse(html, OPTIONS)
  mark(root)
  return root.toString()
}
