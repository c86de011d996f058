import type * as CssSelect from 'css-select'
import type * as CssWhat from 'css-what'
import type { AnyNode, Element, ParentNode } from 'domhandler'
import type * as DomUtils from 'domutils'
import { lowerAscii } from '../document/chars'
import { SourceElement } from '../document/element'
import { someElement, textOf, withinTest } from '../document/tree'

export type Test = (element: Element) => boolean

type Tokens = CssWhat.Selector[]
type Options = CssSelect.Options<AnyNode, Element>

const TAG_NAME = /^[a-z][\w-]*$/i

// Plain tag names, which is all that the presets have, need neither of these packages.
const cssWhat = (): typeof CssWhat => require('css-what')
const cssSelect = (): typeof CssSelect => require('css-select')

let adapter: Options['adapter']

/** domutils' adapter, but blind to the synthetic root, and with no recursion. */
function makeAdapter(): Options['adapter'] {
  return {
    ...(require('domutils') as typeof DomUtils),
    getParent: ({ parent }: Element): AnyNode | null =>
      SourceElement.isRoot(parent) ? null : parent,
    existsOne: (test: Test, nodes: AnyNode[]): boolean =>
      nodes.some((node) => someElement(node, test)),
    getText: textOf,
  }
}

function compileTokens(tokens: Tokens[], xml: boolean, pseudos?: Options['pseudos']): Test {
  adapter ??= makeAdapter()
  return cssSelect().compile(tokens, { adapter, xmlMode: xml, pseudos, relativeSelector: false })
}

export function isTagName(selector: string): boolean {
  return TAG_NAME.test(selector)
}

/** Checks a selector list, and splits it at its top-level commas into selectors in one spelling. */
export function splitSelectors(list: string, xml: boolean): string[] {
  const names = list.split(',').map((name) => name.trim())
  if (names.every(isTagName)) return xml ? names : names.map(lowerAscii)
  try {
    const parsed = cssWhat().parse(list)
    if (parsed.length === 0) throw new Error('it is empty')
    if (parsed.some((tokens) => cssWhat().isTraversal(tokens[tokens.length - 1]))) {
      throw new Error('it ends in a combinator')
    }
    const selectors = parsed.map((tokens) => cssWhat().stringify([tokens]).trim())
    compileTokens(parsed, xml)
    return selectors.map((selector) =>
      !xml && isTagName(selector) ? lowerAscii(selector) : selector,
    )
  } catch (error) {
    const reason = (error as Error).message
    throw new TypeError(`${JSON.stringify(list)} is not a valid CSS selector: ${reason}`, {
      cause: error,
    })
  }
}

/** css-select remembers results, so a test holds only for as long as the tree stays the same. */
export function compileSelectors(selectors: readonly string[], xml: boolean): Test {
  if (selectors.every(isTagName)) {
    const names = new Set(selectors)
    return ({ name }) => names.has(name)
  }
  return compileTokens(cssWhat().parse(selectors.join(',')), xml)
}

/** As in cheerio's `find`, all of a selector has to match inside the scope, and `> p` works. */
export function compileInScope(
  selectors: readonly string[],
  scope: ReadonlySet<AnyNode>,
  xml: boolean,
): Test {
  if (selectors.every(isTagName)) return compileSelectors(selectors, xml)
  const isDocumentScope = [...scope].some((node) => !node.parent || SourceElement.isRoot(node))
  const isWithin = withinTest((element) => scope.has(element))
  const anchored = cssWhat()
    .parse(selectors.join(','))
    .map((tokens): Tokens => {
      const [first] = tokens
      if (first.type === 'pseudo' && first.name === 'scope') tokens.shift()
      const combinator = tokens[0] && cssWhat().isTraversal(tokens[0]) ? tokens.shift() : undefined
      const name = combinator?.type === 'child' ? 'fibrio-child' : 'fibrio-inside'
      return [{ type: 'pseudo', name, data: null } as CssWhat.PseudoSelector, ...tokens]
    })
  return compileTokens(anchored, xml, {
    'fibrio-child': ({ parent }: Element) => scope.has(parent as ParentNode),
    'fibrio-inside': ({ parent }: Element) => isDocumentScope || isWithin(parent),
  })
}
