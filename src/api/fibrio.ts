import { version } from '../../package.json'
import { FibrioError } from '../document/errors'
import { DEFAULT_LIMITS } from '../document/limits'
import { Page } from '../document/page'
import { isElement } from '../document/tree/traverse'
import { compileSelectors } from '../engine/read/selectors/selectors'
import { nodesOf, argumentError } from './validate/values'
import { compile } from './compile'
import { defineConfig } from './config'
import type { Nodes } from './validate/content'
import { Finder } from './finder'
import { html } from './html'
import { isXmlSelection, type Input } from './input'
import type { Options } from './options'
import { preset, type Presets } from './presets'
import { checkSelectors } from './sets'
import { terms } from './terms'

/**
 * The default export. It makes finders, and holds the named exports too, for callers of `require`.
 *
 * @example Fibrio('hot tea').wrap('tea', 'b').html // 'hot <b>tea</b>'
 */
export interface FibrioStatic {
  /**
   * Loads a document. `true` as the options leaves out the presets.
   *
   * @example Fibrio('New <b>York</b>').replace('York', 'Delhi').html // 'New <b>Delhi</b>'
   */
  (input?: Input, options?: Options | boolean): Finder
  new (input?: Input, options?: Options | boolean): Finder
  /** The class of what `Fibrio()` returns. */
  readonly finder: typeof Finder
  /** The prototype of every finder, for methods of your own. */
  readonly fn: Finder
  /** The version of this package. */
  readonly version: string
  /** The same as `version`. */
  readonly fibrio: string
  /** The lists that the avoid set and the boundary set start from. */
  readonly preset: Presets
  /**
   * Whether an element, or the first one in a string of HTML, matches a selector.
   *
   * @example Fibrio.matches('<p class="note">', '.note') // true
   */
  matches(element: string | Nodes, selector: string): boolean
  readonly compile: typeof compile
  readonly defineConfig: typeof defineConfig
  readonly terms: typeof terms
  readonly html: typeof html
  readonly FibrioError: typeof FibrioError
}

function matches(element: unknown, selector: string): boolean {
  const xml = isXmlSelection(element)
  const test = compileSelectors(checkSelectors('The selector', selector, xml), xml)
  if (typeof element === 'string') {
    const first = Page.load(element, false, DEFAULT_LIMITS).root!.children.find(isElement)
    return first !== undefined && test(first)
  }
  const nodes = nodesOf(element)
  if (!nodes)
    throw argumentError('The element', 'a string of HTML, a node or a cheerio selection', element)
  return nodes.some((node) => isElement(node) && test(node))
}

/**
 * Loads a document, and gives a finder to edit it with.
 *
 * @example Fibrio('New <b>York</b>').replace('York', 'Delhi').html // 'New <b>Delhi</b>'
 */
export const Fibrio = Object.assign(
  function Fibrio(input?: Input, options?: Options | boolean): Finder {
    return new Finder(input, options)
  },
  {
    finder: Finder,
    fn: Finder.prototype,
    version,
    fibrio: version,
    preset,
    matches,
    compile,
    defineConfig,
    terms,
    html,
    FibrioError,
  },
) as FibrioStatic
