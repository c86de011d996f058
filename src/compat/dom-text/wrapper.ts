import { Comment, Document, type Element } from 'domhandler'
import { nodesOf, argumentError } from '../../api/validate/values'
import { checkWrapper, type Nodes } from '../../api/validate/content'
import { append } from '../../document/tree/nodes'
import { isElement } from '../../document/tree/traverse'
import { Stencil } from '../../markup/stencil'
import { NO_GROUPS } from '../../patterns/matcher'

export interface Wrapping {
  /** A tag name, or an element that is copied for each portion. */
  wrap?: string | Nodes | null
  /** The wrapper's class, in place of any that it has. */
  wrapClass?: string | null
  /** Every wrapper gets the same one. */
  id?: string | null
  title?: string | null
  style?: string | null
}

const ATTRIBUTES = { wrapClass: 'class', id: 'id', title: 'title', style: 'style' } as const

function stencilOf(wrap: unknown, xml: boolean): Stencil {
  if (typeof wrap === 'string' && /^[^\s<>]+$/.test(wrap)) {
    return checkWrapper(xml ? wrap : wrap.toLowerCase(), { xml })(NO_GROUPS) as Stencil
  }
  const nodes = nodesOf(wrap)
  if (nodes?.length === 1 && isElement(nodes[0])) return Stencil.ofNodes(nodes)
  throw argumentError('The wrapper', "a tag name, or one element such as $('<a href=/>')", wrap)
}

/** A copy of the wrapper, with its attributes, that takes the text as its last child. */
export function wrapperOf(options: Wrapping, xml: boolean): Stencil | undefined {
  if (!options.wrap) return undefined
  const [root] = stencilOf(options.wrap, xml).tree.build([], new Document([])) as Element[]
  for (const [option, name] of Object.entries(ATTRIBUTES)) {
    const value = options[option as keyof typeof ATTRIBUTES]
    if (value) root.attribs[name] = String(value)
  }
  // This is how a stencil's `<!/>` is read. Without it the text would go into the innermost child.
  append(root, new Comment('/'))
  return Stencil.ofNodes([root]).asWrapper(xml)
}
