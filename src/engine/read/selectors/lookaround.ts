// Works out how much of the tree around an element its selectors read. That decides how much of a
// streamed page has to be held back.
import type { Selector } from 'css-what'
import { nameSet } from '../../../document/syntax/chars'
import { isCombinator } from './prefilter'
import { argumentsOf, isTagName, parseSelectors } from './selectors'

/** What selectors need of the tree, besides an element and its ancestors. */
export interface SelectorLookaround {
  /** How many previous siblings they read. `h2 + p` reads one, and `h2 ~ p` reads `Infinity`. */
  previousSiblings: number
  /** The names of the elements whose content they read, such as `p` for `p:has(img)`. */
  readonly contentOf: Set<string>
  /** Whether they use `:apart`, which reads the inline run in which an element starts. */
  usesApart: boolean
  /** Whether they need the whole page, as `:last-child` does. */
  isUnbounded: boolean
}

const NEEDS_NO_LOOKAROUND = nameSet(`root scope link any-link visited hover active required optional
  header button input text checkbox file password radio reset image submit`)
const TAKES_SELECTORS = nameSet('not is where matches')
const COUNTS_SIBLINGS = nameSet('nth-of-type first-of-type')
const READS_CONTENT = nameSet('has empty parent contains icontains')

export function lookaroundOf(selectors: readonly string[]): SelectorLookaround {
  const lookaround: SelectorLookaround = {
    previousSiblings: 0,
    contentOf: new Set(),
    usesApart: false,
    isUnbounded: false,
  }
  const complex = selectors.filter((selector) => !isTagName(selector))
  for (const tokens of complex.length > 0 ? parseSelectors(complex) : []) {
    addNeedsOf(lookaround, tokens, undefined)
  }
  // A stream remembers previous siblings without their content or the text around them.
  const readsMore = lookaround.contentOf.size > 0 || lookaround.usesApart
  if (lookaround.previousSiblings > 0 && readsMore) lookaround.isUnbounded = true
  return lookaround
}

/**
 * Adds what one selector needs to `lookaround`. For an argument of `:not()` or `:is()`, `name` is
 * the tag name of the element that is tested, if that is known.
 */
function addNeedsOf(
  lookaround: SelectorLookaround,
  tokens: readonly Selector[],
  name: string | undefined,
): void {
  if (tokens.some(isCombinator)) name = undefined
  for (const token of tokens) {
    if (isCombinator(token)) name = undefined
    if (token.type === 'tag') name = token.name
    else if (token.type === 'adjacent') lookaround.previousSiblings++
    else if (token.type === 'sibling') lookaround.previousSiblings = Infinity
    else if (token.type === 'parent') lookaround.isUnbounded = true
    if (token.type !== 'pseudo' || NEEDS_NO_LOOKAROUND.has(token.name)) continue
    if (TAKES_SELECTORS.has(token.name)) {
      for (const argument of argumentsOf(token)) addNeedsOf(lookaround, argument, name)
    } else if (token.name === 'apart') lookaround.usesApart = true
    else if (token.name === 'first-child') lookaround.previousSiblings++
    else if (token.name === 'nth-child')
      lookaround.previousSiblings += lastPositionOf(token.data as string)
    else if (COUNTS_SIBLINGS.has(token.name)) lookaround.previousSiblings = Infinity
    else if (READS_CONTENT.has(token.name) && name && argumentsOf(token).every(staysInside)) {
      lookaround.contentOf.add(name).add(name.toLowerCase())
    } else lookaround.isUnbounded = true
  }
}

/**
 * Gives the last position that a formula selects, which is 3 for both `3` and `-n+3`. That many
 * previous siblings are enough to show that an element comes too late.
 */
function lastPositionOf(formula: string): number {
  return Number(/^\s*(?:-\d*[1-9]n\s*\+|-n\s*\+)?\s*(\d+)\s*$/i.exec(formula)?.[1] ?? Infinity)
}

/** Whether an argument of `:has()` reads only the element's descendants. */
function staysInside(tokens: readonly Selector[]): boolean {
  return tokens.every(({ type }) => /^(tag|universal|attribute|child|descendant)$/.test(type))
}
