import type { Element } from 'domhandler'
import { withinTest } from '../../document/tree/traverse'
import { Stencil } from '../../markup/stencil'
import { nodeRangesOfHit, type Hit } from '../match/match'
import { AVOIDED, BOUNDARY, type Rules } from '../read/rules'
import type { PreparedAction } from '../prepared-action'
import { Ancestors, wrapperTest } from './in-wrapper'

const LEFT_OUT = AVOIDED | BOUNDARY

/**
 * An action may leave out the very elements that it makes, as one does that links with
 * `except: 'a'`. If it is idempotent it has to look into those, or each run would spend `once` and
 * `limit` on further matches.
 */
export class ExistingWrappers {
  private readonly wrap: Stencil
  private readonly isReplaced: boolean
  private readonly opened = new Set<Element>()
  private readonly isInOpened = withinTest((element) => this.opened.has(element))
  private readonly ancestors = new Ancestors()

  private constructor(wrap: Stencil, isReplaced: boolean) {
    this.wrap = wrap
    this.isReplaced = isReplaced
  }

  /** Undefined if the action has no need of them. */
  static of(step: PreparedAction): ExistingWrappers | undefined {
    const { idempotent, wrap, once, limit, matcher, attributes } = step
    if (!idempotent || attributes || !(wrap instanceof Stencil)) return undefined
    const isRationed = once || limit !== undefined || !matcher!.findsAll
    return isRationed ? new ExistingWrappers(wrap, step.replace !== undefined) : undefined
  }

  /** Rules under which the elements with a name from the stencil are read, as contexts apart. */
  revealIn(rules: Rules): Rules {
    const { names } = this.wrap.tree
    return {
      ...rules,
      isStable: false,
      prepare: () => {
        const roleOf = rules.prepare()
        return (element) => {
          const role = roleOf(element)
          if ((role & LEFT_OUT) !== LEFT_OUT || !names.includes(element.name)) return role
          this.opened.add(element)
          return role & ~AVOIDED
        }
      },
    }
  }

  /** In those elements, only a match that has its wrapper is one. So nothing there is edited. */
  allows(hit: Hit): boolean {
    const slices = nodeRangesOfHit(hit)
    const [{ node }] = slices
    if (!this.isInOpened(node)) return true
    const isWrapped = wrapperTest(this.wrap, hit, node, this.isReplaced, this.ancestors)
    return slices.every((slice) => isWrapped(slice.node))
  }
}
