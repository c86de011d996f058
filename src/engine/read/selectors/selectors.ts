// Reads and checks selectors, and makes tests of them. cheerio's `find` says what they mean.
import type * as CheerioSelect from 'cheerio-select'
import type * as CssSelect from 'css-select'
import type * as CssWhat from 'css-what'
import type { AnyNode, Element } from 'domhandler'
import { cheerioSelect, cssSelect, cssWhat, domutils } from '../../../dependencies'
import { lowerAscii, nameSet } from '../../../document/syntax/chars'
import { SourceElement } from '../../../document/tree/element'
import { following, isElement, isText, someElement } from '../../../document/tree/traverse'
import { Apart } from '../apart/apart'
import { selectorPrefilter } from './prefilter'

export type ElementTest = (element: Element) => boolean

type Token = CssWhat.Selector
type Options = CssSelect.Options<AnyNode, Element>

const TAG_NAME = /^[a-z][\w-]*$/i
const POSITIONS = nameSet('first last eq nth gt lt even odd')

let adapter: Options['adapter']

/** The adapter is domutils', but blind to the synthetic root, and with no recursion. */
function optionsFor(xml: boolean): Options {
  adapter ??= {
    ...domutils(),
    getParent: ({ parent }: Element): AnyNode | null =>
      SourceElement.isRoot(parent) ? null : parent,
    existsOne: (test: ElementTest, nodes: AnyNode[]): boolean =>
      nodes.some((node) => someElement(node, test)),
    getText,
  }
  let judged: Apart | undefined
  const apart: ElementTest = (element) => (judged ??= new Apart()).matches(element)
  return { adapter, xmlMode: xml, pseudos: { apart } }
}

/** The text that `:contains()` searches. */
function getText(root: AnyNode): string {
  let text = ''
  for (let node: AnyNode | null = root; node; node = following(node, root)) {
    if (isText(node)) text += node.data
    else if (isElement(node) && node.name === 'br') text += '\n'
  }
  return text
}

export const parse = (selectors: readonly string[]): Token[][] =>
  selectors.flatMap((selector) => cssWhat().parse(selector))

export const argumentsOf = (token: Token): Token[][] =>
  token.type === 'pseudo' && Array.isArray(token.data) ? token.data : []

/** Whether it picks by place among all hits, as `:first` does, and so can't judge one element. */
function isPosition(token: Token): boolean {
  if (token.type !== 'pseudo') return false
  return token.name === 'not'
    ? argumentsOf(token).flat().some(isPosition)
    : POSITIONS.has(token.name)
}

/** In `:has()`, `:scope` is the element that is asked about. */
function namesScope(token: Token): boolean {
  if (token.type !== 'pseudo' || token.name === 'has') return false
  return token.name === 'scope' || argumentsOf(token).flat().some(namesScope)
}

const isRelative = (tokens: Token[]): boolean =>
  cssWhat().isTraversal(tokens[0]) || tokens.some(namesScope)

/** With no scope, `:scope` is `:root`, as in CSS. But positions are counted from the document. */
const needsScope = (tokens: Token[]): boolean =>
  cssWhat().isTraversal(tokens[0]) || (tokens.some(namesScope) && tokens.some(isPosition))

export const hasPosition = (selectors: readonly string[]): boolean =>
  !selectors.every(isTagName) && parse(selectors).flat().some(isPosition)

/** Makes all of a selector match in the scope, unless it says itself where it starts. */
export function anchored(selector: string): string {
  const [tokens] = parse([selector])
  return isRelative(tokens) || isPosition(tokens[0]) ? selector : `:scope ${selector}`
}

export function isTagName(selector: string): boolean {
  return TAG_NAME.test(selector)
}

/** The same for all spellings of a selector. */
export function keyOf(selector: string): string {
  return isTagName(selector) ? selector : JSON.stringify(parse([selector]))
}

/** Checks a selector list, and splits it at its top-level commas. */
export function splitSelectors(list: string, xml: boolean, isScope: boolean): string[] {
  const names = list.split(',').map((name) => name.trim())
  if (names.every(isTagName)) return xml ? names : names.map(lowerAscii)
  try {
    const parsed = parse([list])
    if (parsed.length === 0) throw new Error('it is empty')
    if (parsed.some((tokens) => cssWhat().isTraversal(tokens[tokens.length - 1]))) {
      throw new Error('it ends in a combinator')
    }
    if (!isScope && parsed.some(needsScope)) {
      throw new Error('only qsa() and "within" can start from a combinator, or count from :scope')
    }
    const selectors = spellingsOf(list, parsed)
    cssSelect().compile(parsed.map(withoutPositions), optionsFor(xml))
    return selectors.map((selector) => {
      const [[first, second]] = parse([selector])
      if (second || first.type !== 'tag' || !isTagName(first.name)) return selector
      return xml ? first.name : lowerAscii(first.name)
    })
  } catch (error) {
    const reason = (error as Error).message
    throw new TypeError(`${JSON.stringify(list)} is not a valid CSS selector: ${reason}`, {
      cause: error,
    })
  }
}

/** Cuts each selector out of the list as it was written, since css-what's own spelling loses escapes. */
function spellingsOf(list: string, parsed: Token[][]): string[] {
  const pieces = list.split(',')
  const spells = (text: string, tokens: Token[]): boolean => {
    try {
      return JSON.stringify(parse([text])) === JSON.stringify([tokens])
    } catch {
      // The comma was in a string, in parentheses or escaped.
      return false
    }
  }
  return parsed.map((tokens) => {
    let text = pieces.shift()!
    while (pieces.length > 0 && !spells(text, tokens)) text += `,${pieces.shift()}`
    return text.replace(/^[ \t\n\f\r]+/, '')
  })
}

/** What css-select can check of a selector. */
function withoutPositions(tokens: Token[]): Token[] {
  return tokens.map((token) => {
    if (token.type !== 'pseudo' || !isPosition(token)) return token
    const { name, data } = token
    if (name === 'not') return { ...token, data: argumentsOf(token).map(withoutPositions) }
    if (/^(eq|nth|gt|lt)$/.test(name) && Number.isNaN(parseInt(data as string, 10))) {
      throw new Error(`:${name}() needs a number`)
    }
    return { ...token, name: 'empty', data: null }
  })
}

/** css-select asks `includes` for each element that it tries, which would be slow in a large scope. */
function toContext(scope: readonly AnyNode[]): AnyNode[] {
  const all = new Set(scope)
  return Object.assign([...scope], { includes: (node: AnyNode) => all.has(node) })
}

/** For selectors with no position. The test says whether it can pass siblings of the scope. */
export function compileInScope(
  selectors: readonly string[],
  scope: readonly AnyNode[],
  xml: boolean,
): ElementTest & { shouldTestNextSiblings?: boolean } {
  if (selectors.every(isTagName)) return compileSelectors(selectors, xml)
  return cssSelect()._compileToken(parse(selectors), optionsFor(xml), toContext(scope))
}

/** Runs selectors that have a position over `starts` and all that is in them. */
export function selectByPosition(
  selectors: readonly string[],
  starts: readonly AnyNode[],
  scope: readonly AnyNode[],
  xml: boolean,
): Element[] {
  if (starts.length === 0) return []
  const options = { ...optionsFor(xml), context: toContext(scope), root: topOf(starts[0]) }
  return cheerioSelect().select(selectors.join(','), [...starts], options as CheerioSelect.Options)
}

function topOf(node: AnyNode): AnyNode {
  while (node.parent && !SourceElement.isRoot(node)) node = node.parent
  return node
}

export const isDocument = (node: AnyNode): boolean =>
  (node.type as string) === 'root' || SourceElement.isRoot(node)

/** An action's list is asked for again in each stretch of each page. For HTML, and for XML. */
const makers = [0, 1].map(() => new WeakMap<readonly string[], () => ElementTest>())

/** Results are remembered, so a test holds only for as long as the tree stays the same. */
export function compileSelectors(selectors: readonly string[], xml: boolean): ElementTest {
  const known = makers[Number(xml)]
  if (!known.has(selectors)) known.set(selectors, testMaker(selectors, xml))
  return known.get(selectors)!()
}

/** Does all the work that does not depend on the tree. */
function testMaker(selectors: readonly string[], xml: boolean): () => ElementTest {
  const names = new Set(selectors.filter(isTagName))
  const complex = selectors.filter((selector) => !names.has(selector))
  if (complex.length === 0) {
    const test: ElementTest = ({ name }) => names.has(name)
    return () => test
  }
  const counting = complex.filter((selector) => hasPosition([selector]))
  if (counting.length > 0) {
    const others = selectors.filter((selector) => !counting.includes(selector))
    return () => withPositions(compileSelectors(others, xml), counting, xml)
  }
  const mayMatch = selectorPrefilter(parse(complex), xml)
  return () => {
    let test: ElementTest | undefined
    return (element) =>
      names.has(element.name) ||
      (mayMatch(element) &&
        (test ??= cssSelect().compile(parse(complex), optionsFor(xml)))(element))
  }
}

function withPositions(test: ElementTest, counting: readonly string[], xml: boolean): ElementTest {
  const hitsByTop = new Map<AnyNode, Set<Element>>()
  return (element) => {
    const top = topOf(element)
    if (!hitsByTop.has(top)) {
      const starts = isDocument(top) ? (top as Element).children : [top]
      hitsByTop.set(top, new Set(selectByPosition(counting, starts, [top], xml)))
    }
    return hitsByTop.get(top)!.has(element) || test(element)
  }
}
