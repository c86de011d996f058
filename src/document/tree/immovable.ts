import type { AnyNode } from 'domhandler'

/**
 * The nodes that must keep their place among their siblings, because the host that the page came from
 * could not follow a move. An example is a comment that is only a part of one of rehype's raw nodes.
 */
export const immovableNodes = new WeakSet<AnyNode>()
