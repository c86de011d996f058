// Which elements a browser puts on lines of their own.
import type { AnyNode } from 'domhandler'
import { nameSet } from '../../document/syntax/chars'
import { declaredBlocks } from '../../document/tree/places'
import { isElement } from '../../document/tree/traverse'
import { BLOCKS } from './default-sets'

/** Patterns stop at these as at blocks, but they stand in the line. */
const IN_LINE = nameSet('noscript output rp rt rtc')
const ON_OWN_LINES = new Set([
  ...BLOCKS.filter((name) => !IN_LINE.has(name)),
  ...nameSet('html head title hr dir listing plaintext xmp'),
])

export const isBlock = (node: AnyNode): boolean =>
  isElement(node) && (ON_OWN_LINES.has(node.name) || declaredBlocks.has(node))
