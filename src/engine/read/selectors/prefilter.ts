// Most elements fail a selector for a reason that shows in the source text of their start tag. For
// example, a tag without the text `note` cannot match `.note`. Ruling those elements out first
// saves parsing their attributes.
import type { Selector } from 'css-what'
import type { Element } from 'domhandler'
import type { Source } from '../../../document/source'
import { SourceElement } from '../../../document/tree/element'

const PLAIN_WORD = /^[\w-]+$/
/** Matches each character reference that can stand for a character of a plain word, and a few more. */
const WORD_REFERENCE = String.raw`&(?:#0*(?:4[589]|[5-9]\d|1[0-2]\d)(?!\d)|#x0*(?:2d|[3-7][\da-f])(?![\da-f])|fjlig|lowbar|underbar)`

/** The ways to compare an attribute under which the given value must be a part of the element's. */
const VALUE_IS_CONTAINED = /^(?:equals|element|start|end|any|hyphen)$/

/** Gives a word that the attribute's value must contain, in some letter case, to pass the token. */
function requiredValueOf(token: Selector): string | undefined {
  if (token.type !== 'attribute' || !VALUE_IS_CONTAINED.test(token.action)) return undefined
  return PLAIN_WORD.test(token.value) ? token.value : undefined
}

/** Gives a word that one attribute of each element which matches the selector has in its value. */
export function requiredWordOf(selector: readonly Selector[]): string | undefined {
  return subjectOf(selector).map(requiredValueOf).find(Boolean)
}

/** Gives the name that each element which matches the selector has, in lower case. */
export function requiredNameOf(selector: readonly Selector[]): string | undefined {
  return subjectOf(selector)
    .find((token) => token.type === 'tag')
    ?.name.toLowerCase()
}

/**
 * Gives the source of a RegExp that matches the raw attributes of every element that passes the
 * token.
 */
function requiredPatternOf(token: Selector): string | undefined {
  if (token.type !== 'attribute' || token.action === 'not') return undefined
  const value = token.ignoreCase === true ? undefined : requiredValueOf(token)
  if (value) return value
  return /^[\w:-]+$/.test(token.name) ? token.name : undefined
}

export function isCombinator({ type }: Selector): boolean {
  return !/^(tag|universal|attribute|pseudo)/.test(type)
}

/** Gives the tokens after the last combinator, which are about the selected element itself. */
function subjectOf(tokens: readonly Selector[]): readonly Selector[] {
  return tokens.slice(tokens.findLastIndex(isCombinator) + 1)
}

/** Makes a RegExp for some words of raw attributes. A value may be written with character references. */
function patternOf(words: readonly string[]): RegExp {
  return new RegExp([...words, WORD_REFERENCE].join('|'), 'i')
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
  const pattern = requiredPatterns.length > 0 ? patternOf(requiredPatterns) : undefined
  return (element) => {
    if (names.length > 0 && names.includes(element.name)) return true
    return !!pattern && mayHaveInStartTag(element, pattern)
  }
}

/** Gives false only if the element's attributes are as they were loaded, and have no match for `pattern`. */
export function mayHaveInStartTag(element: Element, pattern: RegExp): boolean {
  return !(element instanceof SourceElement) || element.startTagMatches(pattern)
}

/**
 * Makes a test like `selectorPrefilter` for selectors that few pages have any use for, such as those of
 * page breaks. One search of the whole source then rules out all of its elements.
 */
export function sourcePrefilter(
  selectors: readonly (readonly Selector[])[],
): (element: Element) => boolean {
  const names: string[] = []
  const words: string[] = []
  for (const selector of selectors) {
    const word = requiredWordOf(selector)
    const name = requiredNameOf(selector)
    if (word) words.push(word)
    else if (name) names.push(name)
    else return () => true
  }
  // Two searches are quicker than one for both, in which the RegExp could skip no characters.
  const patterns =
    words.length > 0 ? [words.join('|'), WORD_REFERENCE].map((one) => new RegExp(one, 'i')) : []
  const answers = new WeakMap<Source, boolean>()
  return (element) => {
    if (!(element instanceof SourceElement) || element.values) return true
    const { source } = element
    if (source.xml || source.isStreamed || names.includes(element.name)) return true
    let answer = answers.get(source)
    if (answer === undefined) {
      answer = patterns.some((pattern) => pattern.test(source.html))
      answers.set(source, answer)
    }
    return answer
  }
}
