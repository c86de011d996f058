// Tells which elements a browser puts on lines of their own.
import type { AnyNode } from 'domhandler'
import { nameSet } from '../../document/syntax/chars'
import { declaredBlocks } from '../../document/tree/places'
import { isElement } from '../../document/tree/traverse'
import { BLOCKS } from './default-sets'

/** A context ends at these elements as it does at a block, but a browser shows them inline. */
const INLINE_BOUNDARIES = nameSet('noscript output rp rt rtc')
const ON_OWN_LINES = new Set([
  ...BLOCKS.filter((name) => !INLINE_BOUNDARIES.has(name)),
  ...nameSet('html head title hr dir listing plaintext xmp'),
])

export const isBlock = (node: AnyNode): boolean =>
  isElement(node) && (ON_OWN_LINES.has(node.name) || declaredBlocks.has(node))
