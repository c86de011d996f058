import type { Element } from 'domhandler'
import { withinTest } from '../../document/tree/traverse'
import { Stencil } from '../../markup/stencil'
import { nodeRangesOfHit, type Hit } from '../match/match'
import { AVOIDED, BOUNDARY, type Rules } from '../read/rules'
import type { PreparedAction } from '../prepared-action'
import { Ancestors, wrapperTest } from './wrapper-test'

const EXCLUDED = AVOIDED | BOUNDARY

/**
 * An action may exclude the very elements that it makes, as one does that adds links and has
 * `except: 'a'`. If the action is idempotent, it still has to count the matches in those elements.
 * Otherwise each run would spend its `once` and `limit` on further matches.
 */
export class ExistingWrappers {
  private readonly wrap: Stencil
  private readonly isReplaced: boolean
  private readonly revealed = new Set<Element>()
  private readonly isInRevealed = withinTest((element) => this.revealed.has(element))
  private readonly ancestors = new Ancestors()

  private constructor(wrap: Stencil, isReplaced: boolean) {
    this.wrap = wrap
    this.isReplaced = isReplaced
  }

  /** Gives undefined unless the action is idempotent, wraps, and takes only some of its matches. */
  static of(action: PreparedAction): ExistingWrappers | undefined {
    const { idempotent, wrap, once, limit, matcher, attributes } = action
    if (!idempotent || attributes || !(wrap instanceof Stencil)) return undefined
    const isLimited = once || limit !== undefined || !matcher!.findsAll
    return isLimited ? new ExistingWrappers(wrap, action.replace !== undefined) : undefined
  }

  /**
   * Changes the rules so that excluded elements are read if the stencil has an element of that
   * name. Each of them is a context of its own.
   */
  revealIn(rules: Rules): Rules {
    const { names } = this.wrap.tree
    return {
      ...rules,
      isStable: false,
      prepare: () => {
        const roleOf = rules.prepare()
        return (element) => {
          const role = roleOf(element)
          if ((role & EXCLUDED) !== EXCLUDED || !names.includes(element.name)) return role
          this.revealed.add(element)
          return role & ~AVOIDED
        }
      },
    }
  }

  /**
   * Tells whether a hit counts as a match. In a revealed element, only a hit that already has its
   * wrapper counts, so nothing there is ever edited.
   */
  allows(hit: Hit): boolean {
    const portions = nodeRangesOfHit(hit)
    const [{ node }] = portions
    if (!this.isInRevealed(node)) return true
    const isWrapped = wrapperTest(this.wrap, hit, portions, this.isReplaced, this.ancestors)
    return portions.every((portion) => isWrapped(portion.node))
  }
}
