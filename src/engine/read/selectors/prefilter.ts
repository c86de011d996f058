// Most elements fail a selector for a reason that shows in the spelling of their start tag. Ruling
// those out first saves reading their attributes.
import type { Selector } from 'css-what'
import type { Element } from 'domhandler'
import { SourceElement } from '../../../document/tree/element'

const PLAIN_WORD = /^[\w-]+$/

/** A RegExp source that is found in the attributes of any element that passes the token. */
function clueOf(token: Selector): string | undefined {
  if (token.type !== 'attribute' || token.action === 'not') return undefined
  const { name, value, ignoreCase } = token
  const isExact = (name === 'class' || name === 'id') && ignoreCase !== true
  // A value, unlike a name, may be spelled with references.
  if (isExact && PLAIN_WORD.test(value)) return `${value}|&`
  return PLAIN_WORD.test(name) ? name : undefined
}

export function isCombinator({ type }: Selector): boolean {
  return !/^(tag|universal|attribute|pseudo)/.test(type)
}

/** The tokens that are about the selected element itself. */
function subjectOf(tokens: readonly Selector[]): readonly Selector[] {
  return tokens.slice(tokens.findLastIndex(isCombinator) + 1)
}

/** Makes a quick test that is false only for elements which match none of the selectors. */
export function selectorPrefilter(
  selectors: readonly (readonly Selector[])[],
  xml: boolean,
): (element: Element) => boolean {
  const clues: string[] = []
  const names: string[] = []
  for (const subject of selectors.map(subjectOf)) {
    const clue = subject.map(clueOf).find(Boolean)
    const tag = subject.find((token) => token.type === 'tag')
    if (clue) clues.push(clue)
    else if (tag) names.push(xml ? tag.name : tag.name.toLowerCase())
    else return () => true
  }
  const pattern = clues.length > 0 ? new RegExp(clues.join('|'), 'i') : undefined
  return (element) => {
    if (names.length > 0 && names.includes(element.name)) return true
    return !!pattern && (!(element instanceof SourceElement) || element.startTagMatches(pattern))
  }
}
