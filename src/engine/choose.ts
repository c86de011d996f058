import type { Cutters } from '../document/cutter'
import { nodeAt, type Context } from './contexts'
import type { Matches } from './match'
import { search, type Hit } from './search'
import type { Step } from './step'

/** The matches that an action is about, in document order. */
export function choose(contexts: readonly Context[], step: Step, matches: Matches): Hit[] {
  const { matcher } = step
  const { xml } = matches.page.source
  const hits: Hit[] = []
  const take = (hit: Hit): boolean => {
    if (xml && cutsEntity(hit, matches.cutters)) return true
    hit.index = hits.length
    hits.push(hit)
    return matcher.findsAll
  }
  for (const context of contexts) if (!search(context, matcher, take)) break
  return hits
}

/** An unknown entity reads as its own spelling, but a reader never sees a part of that. */
function cutsEntity({ context, start, end }: Hit, cutters: Cutters): boolean {
  return [start, end].some((offset) => {
    const index = nodeAt(context, offset)
    return cutters.of(context.nodes[index]).isInsideUnknownEntity(offset - context.starts[index])
  })
}
