import type { Text } from 'domhandler'
import type { Nodes } from '../../api/validate/content'
import type { Markup } from '../../api/html'
import type { Context } from '../../engine/read/contexts'
import type * as Engine from '../../engine/match/match'

export interface Portion extends Engine.Portion {
  /** Where it ends in the node's text. */
  readonly endIndexInNode: number
}

export interface Match extends Engine.Match {
  /** Where it starts in all the text that was searched, of which `input` is one context. */
  readonly startIndex: number
  readonly endIndex: number
}

/** Text, nodes to copy, or nothing to keep the portion. */
export type Result = string | number | Markup | Nodes | null | undefined | void

export type Callback = (portion: Portion, match: Match) => Result

/** Where each node starts, if the contexts are laid end to end. */
function offsetsIn(contexts: readonly Context[]): Map<Text, number> {
  const offsets = new Map<Text, number>()
  let offset = 0
  for (const { nodes, starts, first, last, text } of contexts) {
    for (let index = first; index <= last; index++)
      offsets.set(nodes[index], offset + starts[index])
    offset += text.length
  }
  return offsets
}

/** Gives the callback its portions and matches with the original's names for their places. */
export function withIndexes(
  callback: Callback,
  contexts: readonly Context[],
): (portion: Engine.Portion, match: Engine.Match) => Result {
  const offsets = offsetsIn(contexts)
  return (portion, match) => {
    if (portion.index === 0) {
      const startIndex = offsets.get(portion.node)! + portion.indexInNode
      const last = match.portions.at(-1)!
      const endIndex = startIndex + last.indexInMatch + last.text.length
      Object.assign(match, { startIndex, endIndex })
    }
    const endIndexInNode = portion.indexInNode + portion.text.length
    return callback(Object.assign(portion, { endIndexInNode }), match as Match)
  }
}
