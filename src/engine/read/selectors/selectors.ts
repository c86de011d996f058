// Parses and checks selectors, and compiles them into tests. A selector means what it does in
// cheerio's `find`.
import type * as CheerioSelect from 'cheerio-select'
import type * as CssSelect from 'css-select'
import type * as CssWhat from 'css-what'
import type { AnyNode, Element } from 'domhandler'
import { cheerioSelect, cssSelect, cssWhat, domutils } from '../../../dependencies'
import { lowerAscii, nameSet } from '../../../document/syntax/chars'
import { SourceElement } from '../../../document/tree/element'
import { following, isElement, isText, someElement } from '../../../document/tree/traverse'
import { apartPseudoClass } from '../apart/apart'
import { selectorPrefilter } from './prefilter'

export type ElementTest = (element: Element) => boolean

type Token = CssWhat.Selector
type Options = CssSelect.Options<AnyNode, Element>

const TAG_NAME = /^[a-z][\w-]*$/i
const POSITIONS = nameSet('first last eq nth gt lt even odd')

let adapter: Options['adapter']

/**
 * Gives the options for css-select. The adapter is that of domutils, except that it hides our
 * synthetic root and does not recurse, so a deep page cannot overflow the stack.
 */
function optionsFor(xml: boolean): Options {
  adapter ??= {
    ...domutils(),
    getParent: ({ parent }: Element): AnyNode | null =>
      SourceElement.isRoot(parent) ? null : parent,
    existsOne: (test: ElementTest, nodes: AnyNode[]): boolean =>
      nodes.some((node) => someElement(node, test)),
    getText,
  }
  return { adapter, xmlMode: xml, pseudos: { apart: apartPseudoClass() } }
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

export const parseSelectors = (selectors: readonly string[]): Token[][] =>
  selectors.flatMap((selector) => cssWhat().parse(selector))

export const argumentsOf = (token: Token): Token[][] =>
  token.type === 'pseudo' && Array.isArray(token.data) ? token.data : []

/**
 * Whether the token picks by position among all selected elements, as `:first` does. Such a token
 * cannot be tested on one element alone.
 */
function isPosition(token: Token): boolean {
  if (token.type !== 'pseudo') return false
  return token.name === 'not'
    ? argumentsOf(token).flat().some(isPosition)
    : POSITIONS.has(token.name)
}

/**
 * Whether the token refers to the scope. Inside `:has()`, `:scope` means the tested element
 * instead.
 */
function mentionsScope(token: Token): boolean {
  if (token.type !== 'pseudo' || token.name === 'has') return false
  return token.name === 'scope' || argumentsOf(token).flat().some(mentionsScope)
}

const isRelative = (tokens: Token[]): boolean =>
  cssWhat().isTraversal(tokens[0]) || tokens.some(mentionsScope)

/**
 * Whether a selector is meaningless without a scope. A lone `:scope` is then `:root`, as in CSS,
 * but it cannot be combined with a position, since positions are counted from the document.
 */
const needsScope = (tokens: Token[]): boolean =>
  cssWhat().isTraversal(tokens[0]) || (tokens.some(mentionsScope) && tokens.some(isPosition))

export const hasPosition = (selectors: readonly string[]): boolean =>
  !selectors.every(isTagName) && parseSelectors(selectors).flat().some(isPosition)

/** Makes the whole selector match inside the scope, unless it says itself where it starts. */
export function anchored(selector: string): string {
  const [tokens] = parseSelectors([selector])
  return isRelative(tokens) || isPosition(tokens[0]) ? selector : `:scope ${selector}`
}

export function isTagName(selector: string): boolean {
  return TAG_NAME.test(selector)
}

/** Gives a key that is the same however a selector is written, as for `a>b` and `a > b`. */
export function selectorKey(selector: string): string {
  return isTagName(selector) ? selector : JSON.stringify(parseSelectors([selector]))
}

/** Checks a selector list, and splits it at its top-level commas. */
export function splitSelectors(list: string, xml: boolean, isScope: boolean): string[] {
  const names = list.split(',').map((name) => name.trim())
  if (names.every(isTagName)) return xml ? names : names.map(lowerAscii)
  try {
    const parsed = parseSelectors([list])
    if (parsed.length === 0) throw new Error('it is empty')
    if (parsed.some((tokens) => cssWhat().isTraversal(tokens[tokens.length - 1]))) {
      throw new Error('it ends in a combinator')
    }
    if (!isScope && parsed.some(needsScope)) {
      throw new Error('only qsa() and "within" can start from a combinator, or count from :scope')
    }
    const selectors = sourceTextsOf(list, parsed)
    cssSelect().compile(parsed.map(withoutPositions), optionsFor(xml))
    return selectors.map((selector) => {
      const [[first, second]] = parseSelectors([selector])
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

/**
 * Cuts the source text of each selector out of the list, because css-what's `stringify` loses
 * escapes.
 */
function sourceTextsOf(list: string, parsed: Token[][]): string[] {
  const fragments = list.split(',')
  const parsesAs = (text: string, tokens: Token[]): boolean => {
    try {
      return JSON.stringify(parseSelectors([text])) === JSON.stringify([tokens])
    } catch {
      // The comma was in a string, in parentheses or escaped.
      return false
    }
  }
  return parsed.map((tokens) => {
    let text = fragments.shift()!
    while (fragments.length > 0 && !parsesAs(text, tokens)) text += `,${fragments.shift()}`
    return text.replace(/^[ \t\n\f\r]+/, '')
  })
}

/** Replaces the positions, which css-select does not know, so that it can check the rest. */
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

/** Gives the scope a fast `includes`, which css-select calls for each element that it tries. */
function toContext(scope: readonly AnyNode[]): AnyNode[] {
  const all = new Set(scope)
  return Object.assign([...scope], { includes: (node: AnyNode) => all.has(node) })
}

/**
 * Compiles selectors that have no position. `shouldTestNextSiblings` tells whether the test can
 * accept siblings of the scope.
 */
export function compileInScope(
  selectors: readonly string[],
  scope: readonly AnyNode[],
  xml: boolean,
): ElementTest & { shouldTestNextSiblings?: boolean } {
  if (selectors.every(isTagName)) return compileSelectors(selectors, xml)
  return cssSelect()._compileToken(parseSelectors(selectors), optionsFor(xml), toContext(scope))
}

/** Runs selectors that have a position over `starts` and all that is in them. */
export function selectByPosition(
  selectors: readonly string[],
  starts: readonly AnyNode[],
  scope: readonly AnyNode[],
  xml: boolean,
): Element[] {
  if (starts.length === 0) return []
  const options = { ...optionsFor(xml), context: toContext(scope), root: rootOf(starts[0]) }
  return cheerioSelect().select(selectors.join(','), [...starts], options as CheerioSelect.Options)
}

function rootOf(node: AnyNode): AnyNode {
  while (node.parent && !SourceElement.isRoot(node)) node = node.parent
  return node
}

export const isDocument = (node: AnyNode): boolean =>
  (node.type as string) === 'root' || SourceElement.isRoot(node)

/**
 * Caches the work on a selector list, which is compiled again for each part of each page. The first
 * map is for HTML and the second for XML.
 */
const testFactories = [0, 1].map(() => new WeakMap<readonly string[], () => ElementTest>())

/**
 * Compiles selectors into a test. It remembers results, so it is valid only while the tree stays
 * the same.
 */
export function compileSelectors(selectors: readonly string[], xml: boolean): ElementTest {
  const factories = testFactories[Number(xml)]
  if (!factories.has(selectors)) factories.set(selectors, testFactory(selectors, xml))
  return factories.get(selectors)!()
}

/** Does the work that does not depend on the tree, and gives a function that makes fresh tests. */
function testFactory(selectors: readonly string[], xml: boolean): () => ElementTest {
  const names = new Set(selectors.filter(isTagName))
  const complex = selectors.filter((selector) => !names.has(selector))
  if (complex.length === 0) {
    const test: ElementTest = ({ name }) => names.has(name)
    return () => test
  }
  const positional = complex.filter((selector) => hasPosition([selector]))
  if (positional.length > 0) {
    const others = selectors.filter((selector) => !positional.includes(selector))
    return () => withPositions(compileSelectors(others, xml), positional, xml)
  }
  const local = complex.filter((selector) => parseSelectors([selector]).flat().every(isLocal))
  const localTest = local.length > 0 ? prefilteredTests(local, xml)() : undefined
  const factories = complex
    .filter((selector) => !local.includes(selector))
    .map((selector) => prefilteredTests([selector], xml))
  return () => {
    const tests = factories.map((makeTest) => makeTest())
    if (localTest) tests.unshift(localTest)
    if (names.size > 0) tests.unshift(({ name }) => names.has(name))
    if (tests.length === 1) return tests[0]
    return (element) => {
      for (const test of tests) if (test(element)) return true
      return false
    }
  }
}

/** Whether the token looks only at an element's own start tag. Its test remembers nothing of a tree. */
function isLocal(token: Token): boolean {
  if (token.type !== 'pseudo') return token.type === 'tag' || token.type === 'attribute'
  return /^(?:is|not)$/.test(token.name) && argumentsOf(token).flat().every(isLocal)
}

/** Gives a function that makes tests. Each is compiled only when an element passes the prefilter. */
function prefilteredTests(selectors: readonly string[], xml: boolean): () => ElementTest {
  const mayMatch = selectorPrefilter(parseSelectors(selectors), xml)
  return () => {
    let test: ElementTest | undefined
    return (element) => {
      if (!mayMatch(element)) return false
      test ??= cssSelect().compile(parseSelectors(selectors), optionsFor(xml))
      return test(element)
    }
  }
}

/**
 * Extends a test to accept what the positional selectors select. They are run once for each tree.
 */
function withPositions(
  test: ElementTest,
  positional: readonly string[],
  xml: boolean,
): ElementTest {
  const selectedByRoot = new Map<AnyNode, Set<Element>>()
  return (element) => {
    const root = rootOf(element)
    if (!selectedByRoot.has(root)) {
      const starts = isDocument(root) ? (root as Element).children : [root]
      selectedByRoot.set(root, new Set(selectByPosition(positional, starts, [root], xml)))
    }
    return selectedByRoot.get(root)!.has(element) || test(element)
  }
}
