// Puts an answer into the page. The elements themselves move, and are not copied. So they keep their
// tags as written, and an edit of one of their attributes reaches them in their new place.
import type { ChildNode, Element, Text } from 'domhandler'
import { CutterCache } from '../../document/tree/cutter'
import type { Journal } from '../../document/tree/journal'
import { isTemplateCode, SourceText } from '../../document/tree/text'
import { isElement, isParent, isText } from '../../document/tree/traverse'
import type { Editor } from '../../engine/edit/editor'
import type { NodeRange } from '../../engine/read/contexts'
import type { Segment, Token } from './segment'

/** What takes the place of a segment's nodes, and what each of its inline elements is to hold. */
interface NewContent {
  readonly nodes: readonly ChildNode[]
  readonly children: ReadonlyMap<Element, readonly ChildNode[]>
}

/** Plans the edits that turn a segment into its answer. */
export function planRewrite(editor: Editor, segment: Segment, answer: readonly Token[]): void {
  const content = buildContent(segment, answer)
  const { nodes, attribute } = segment
  if (!nodes.every(isOrdinaryText)) {
    editor.afterwards((journal) => rearrange(journal, nodes, content))
    return
  }
  const splicer = attribute ? editor.splicerFor(attribute) : editor.text
  nodes.forEach((node, index) => {
    splicer.put(node, 0, node.data.length, index === 0 ? content.nodes : [])
  })
}

function isOrdinaryText(node: ChildNode): node is Text {
  return isText(node) && !isTemplateCode(node)
}

function buildContent(segment: Segment, answer: readonly Token[]): NewContent {
  const cutters = new CutterCache()
  const nodes: ChildNode[] = []
  const children = new Map<Element, ChildNode[]>()
  const open = [nodes]
  const keep = ({ node, start, end }: NodeRange): void => {
    cutters.of(node).cut(start, end, open.at(-1)!)
  }
  segment.leadingSpace.forEach(keep)
  for (const token of answer) {
    const siblings = open.at(-1)!
    if (token.type === 'text') {
      siblings.push(SourceText.of(token.text))
    } else if (token.type === 'standalone') {
      const { node, range } = token.placeholder
      if (range) keep(range)
      else siblings.push(node)
    } else if (token.type === 'start') {
      siblings.push(token.placeholder.node)
      open.push([])
    } else {
      children.set(token.placeholder.holder, open.pop()!)
    }
  }
  segment.trailingSpace.forEach(keep)
  return { nodes, children }
}

/** Takes all the old nodes out before it puts any back, since a journal can revert only such steps. */
function rearrange(journal: Journal, oldNodes: readonly ChildNode[], content: NewContent): void {
  const { parent, prev } = oldNodes[0]
  const holders = [...content.children.keys()]
  const removed = [oldNodes, ...holders.map(({ children }) => children)]
  for (const nodes of removed) journal.replace(nodes, [])
  // A CDATA section among other nodes is dropped, but template code in it comes back.
  for (const node of removed.flat()) {
    if (isParent(node) && !isElement(node) && node.children.length > 0)
      journal.replace(node.children, [])
  }
  if (content.nodes.length > 0) journal.insert(parent!, prev, content.nodes)
  for (const [holder, children] of content.children) {
    if (children.length > 0) journal.insert(holder, null, children)
  }
}
