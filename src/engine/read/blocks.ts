// Tells which elements a browser puts on lines of their own, and where it keeps white space.
import type { AnyNode, Element } from 'domhandler'
import { nameSet } from '../../document/syntax/chars'
import { declaredBlocks } from '../../document/tree/places'
import { inheritedTest, isElement } from '../../document/tree/traverse'
import { BLOCKS } from './default-sets'

/** A context ends at these elements as it does at a block, but a browser shows them inline. */
const INLINE_BOUNDARIES = nameSet('noscript output rp rt rtc')
const ON_OWN_LINES = new Set([
  ...BLOCKS.filter((name) => !INLINE_BOUNDARIES.has(name)),
  ...nameSet('html head title hr dir listing plaintext xmp'),
])

export const isBlock = (node: AnyNode): boolean =>
  isElement(node) && (ON_OWN_LINES.has(node.name) || declaredBlocks.has(node))

const PREFORMATTED = nameSet('pre listing plaintext textarea xmp')
/**
 * Reads `white-space` from a `style` attribute. If it is declared more than once, the last one
 * counts.
 */
const WHITE_SPACE = /^(?:.*;)?\s*white-space\s*:\s*(normal|nowrap|pre|break-spaces)/is

/** Gives `undefined` if the element inherits this from its parent. */
function preservesWhiteSpace({ name, attribs }: Element): boolean | undefined {
  const style = attribs.style && WHITE_SPACE.exec(attribs.style)
  return style ? !/^no/i.test(style[1]) : PREFORMATTED.has(name) || undefined
}

/** Makes a test for whether a browser shows the white space in a node as it is written. */
export function preformattedTest(): (node: AnyNode | null) => boolean {
  return inheritedTest(preservesWhiteSpace)
}
