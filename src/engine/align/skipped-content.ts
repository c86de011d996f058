// A match may run across content that is shown but not read, such as an avoided page number in
// `green <span>9</span> tea`. The one space of `black coffee` then has to stand on both its sides.
import type { AnyNode, Text } from 'domhandler'
import { isBlank } from '../../document/syntax/chars'
import { commonAncestor, following, isElement, isText } from '../../document/tree/traverse'
import type { NodeRange } from '../read/contexts'

/** Gives the shares with a space on both sides of skipped content, where the portions had that. */
export function withSpacesAroundSkipped(
  portions: readonly NodeRange[],
  shares: readonly (string | undefined)[],
): (string | undefined)[] {
  const spaced = [...shares]
  for (let index = 1; index < portions.length; index++) {
    const left = portions[index - 1]
    const right = portions[index]
    const oldBefore = left.node.data.charAt(left.end - 1)
    const oldAfter = right.node.data.charAt(right.start)
    if (!/\s/.test(oldBefore) || !/\s/.test(oldAfter)) continue
    const leftShare = spaced[index - 1]
    const rightShare = spaced[index]
    if (leftShare === undefined || rightShare === undefined) continue
    const hasSpaceBefore = /\s/.test(leftShare.slice(-1))
    const hasSpaceAfter = /^\s/.test(rightShare)
    if (hasSpaceBefore === hasSpaceAfter || !hasContentBetween(left.node, right.node)) continue
    if (hasSpaceBefore) spaced[index] = oldAfter + rightShare
    else spaced[index - 1] = leftShare + oldBefore
  }
  return spaced
}

function hasContentBetween(left: Text, right: Text): boolean {
  const common = commonAncestor(left, right)
  for (let node = following(left, common); node && node !== right; node = following(node, common)) {
    if (isContent(node)) return true
  }
  return false
}

function isContent(node: AnyNode): boolean {
  if (isText(node)) return !isBlank(node.data)
  return isElement(node) && /^(img|svg|input|video|canvas)$/.test(node.name)
}
