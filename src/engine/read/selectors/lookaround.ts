// How far a selector has to see, which decides how much of a stream is held back for it.
import type { Selector } from 'css-what'
import { nameSet } from '../../../document/syntax/chars'
import { isCombinator } from './prefilter'
import { argumentsOf, isTagName, parse } from './selectors'

/** What selectors need of the tree, beyond an element and those around it. */
export interface SelectorLookaround {
  /** How many of an element's earlier siblings. */
  previousSiblings: number
  /** The names of the elements whose content they look into. */
  readonly contentOf: Set<string>
  /** Whether only the whole page will do. */
  isUnbounded: boolean
}

const BY_ATTRIBUTES = nameSet(`apart root scope link any-link visited hover active required optional
  header button input text checkbox file password radio reset image submit`)
const OF_OTHERS = nameSet('not is where matches')
const BY_COUNT = nameSet('nth-child nth-of-type first-of-type')
const BY_CONTENT = nameSet('has empty parent contains icontains')

export function lookaroundOf(selectors: readonly string[]): SelectorLookaround {
  const sight: SelectorLookaround = {
    previousSiblings: 0,
    contentOf: new Set(),
    isUnbounded: false,
  }
  const complex = selectors.filter((selector) => !isTagName(selector))
  for (const tokens of complex.length > 0 ? parse(complex) : []) widen(sight, tokens, undefined)
  // Earlier siblings are remembered without their content or their neighbouring text.
  const readsMore = sight.contentOf.size > 0 || complex.some((selector) => /:apart/i.test(selector))
  if (sight.previousSiblings > 0 && readsMore) sight.isUnbounded = true
  return sight
}

/** `name` is that of the element which the last of the tokens is about, if that is known. */
function widen(
  sight: SelectorLookaround,
  tokens: readonly Selector[],
  name: string | undefined,
): void {
  if (tokens.some(isCombinator)) name = undefined
  for (const token of tokens) {
    if (isCombinator(token)) name = undefined
    if (token.type === 'tag') name = token.name
    else if (token.type === 'adjacent') sight.previousSiblings++
    else if (token.type === 'sibling') sight.previousSiblings = Infinity
    else if (token.type === 'parent') sight.isUnbounded = true
    if (token.type !== 'pseudo' || BY_ATTRIBUTES.has(token.name)) continue
    if (OF_OTHERS.has(token.name)) for (const own of argumentsOf(token)) widen(sight, own, name)
    else if (token.name === 'first-child') sight.previousSiblings++
    else if (BY_COUNT.has(token.name)) sight.previousSiblings = Infinity
    else if (BY_CONTENT.has(token.name) && name && argumentsOf(token).every(staysInside)) {
      sight.contentOf.add(name).add(name.toLowerCase())
    } else sight.isUnbounded = true
  }
}

function staysInside(tokens: readonly Selector[]): boolean {
  return tokens.every(({ type }) => /^(tag|universal|attribute|child|descendant)$/.test(type))
}
