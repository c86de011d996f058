// Where marks are kept. All observers share them, so that one's results are not news to another.
import type { Element, ParentNode, Text } from 'domhandler'
import { watchCuts } from '../../document/tree/cutter'
import { carry, slice, type Marks } from './spans'

const ofNodes = new WeakMap<Text, Marks>()
const ofValues = new WeakMap<Element, Map<string, Marks>>()
const onlyChildren = new WeakMap<ParentNode, Text>()

function markPiece(node: Text, start: number, piece: Text): void {
  const marks = ofNodes.get(node)
  if (marks) ofNodes.set(piece, slice(carry(marks, node.data), start, piece.data))
}

/** cheerio's `.text(value)` makes a new node, which counts as a change to the one it replaces. */
function predecessorOf({ parent }: Text): Marks | undefined {
  const former = parent?.children.length === 1 ? onlyChildren.get(parent) : undefined
  return former?.parent === null ? ofNodes.get(former) : undefined
}

export function marksOfNode(node: Text): Marks {
  return carry(ofNodes.get(node) ?? predecessorOf(node), node.data)
}

export function markNode(node: Text, marks: Marks): void {
  // Only from now on, so that actions pay nothing in a program that observes nothing.
  watchCuts(markPiece)
  ofNodes.set(node, marks)
  if (node.parent?.children.length === 1) onlyChildren.set(node.parent, node)
}

export function marksOfValue(element: Element, name: string): Marks {
  return carry(ofValues.get(element)?.get(name), element.attribs[name])
}

export function markValue(element: Element, name: string, marks: Marks): void {
  ofValues.set(element, (ofValues.get(element) ?? new Map<string, Marks>()).set(name, marks))
}
