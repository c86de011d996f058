// Most elements fail a selector for a reason that shows in the source text of their start tag. For
// example, a tag without the text `note` cannot match `.note`. Ruling those elements out first
// saves parsing their attributes.
import type { Selector } from 'css-what'
import type { Element } from 'domhandler'
import { SourceElement } from '../../../document/tree/element'

const PLAIN_WORD = /^[\w-]+$/

/**
 * Gives the source of a RegExp that matches the raw attributes of every element that passes the
 * token.
 */
function requiredPatternOf(token: Selector): string | undefined {
  if (token.type !== 'attribute' || token.action === 'not') return undefined
  const { name, value, ignoreCase } = token
  const isExact = (name === 'class' || name === 'id') && ignoreCase !== true
  // A value may be written with character references, so a tag with any `&` has to pass too.
  if (isExact && PLAIN_WORD.test(value)) return `${value}|&`
  return PLAIN_WORD.test(name) ? name : undefined
}

export function isCombinator({ type }: Selector): boolean {
  return !/^(tag|universal|attribute|pseudo)/.test(type)
}

/** Gives the tokens after the last combinator, which are about the selected element itself. */
function subjectOf(tokens: readonly Selector[]): readonly Selector[] {
  return tokens.slice(tokens.findLastIndex(isCombinator) + 1)
}

/** Makes a quick test that is false only for elements which match none of the selectors. */
export function selectorPrefilter(
  selectors: readonly (readonly Selector[])[],
  xml: boolean,
): (element: Element) => boolean {
  const requiredPatterns: string[] = []
  const names: string[] = []
  for (const subject of selectors.map(subjectOf)) {
    const required = subject.map(requiredPatternOf).find(Boolean)
    const tag = subject.find((token) => token.type === 'tag')
    if (required) requiredPatterns.push(required)
    else if (tag) names.push(xml ? tag.name : tag.name.toLowerCase())
    else return () => true
  }
  const pattern =
    requiredPatterns.length > 0 ? new RegExp(requiredPatterns.join('|'), 'i') : undefined
  return (element) => {
    if (names.length > 0 && names.includes(element.name)) return true
    return !!pattern && (!(element instanceof SourceElement) || element.startTagMatches(pattern))
  }
}
