// The API of the Fibre.js library, for domhandler and cheerio trees. Like that library, it is built
// on findAndReplaceDOMText.
import type { AnyNode, Element, ParentNode } from 'domhandler'
import { argumentError } from '../api/validate/values'
import type { Nodes } from '../api/validate/content'
import { checkSelectors } from '../api/sets'
import { SourceElement } from '../document/tree/element'
import { isElement, isText } from '../document/tree/traverse'
import type { Engine } from '../engine/engine'
import { compileSelectors, type ElementTest } from '../engine/read/selectors/selectors'
import { isProse, isProseBoundary } from './dom-text/prose'
import { runSettings } from './dom-text/run'
import type { Callback, Settings } from './dom-text/settings'
import { checkTarget, engineOn, type Target } from './dom-text/target'
import { version } from '../../package.json'

export type { Match, Portion } from './dom-text/settings'

/** Holds one list of selectors for each call that added some, so that a call can be taken back. */
type SelectorStack = string[][]

function isDocument(node: AnyNode): boolean {
  return (node.type as string) === 'root' || SourceElement.isRoot(node)
}

function childNamed({ children }: ParentNode, name: string): Element | undefined {
  return children.find((child): child is Element => isElement(child) && child.name === name)
}

/**
 * Gives a document's `body`. If the source has none, it gives the `html` element or the document.
 */
function bodyOf(document: ParentNode): ParentNode {
  const html = childNamed(document, 'html') ?? document
  return childNamed(html, 'body') ?? html
}

/**
 * A chain of edits on one node. Each `wrap` and `replace` makes one level that can be reverted.
 *
 * @example
 * const finder: Finder = Fibre(page.context).avoid('code').wrap('one', 'b')
 */
class Finder {
  /** The node that is searched. If a selection has several nodes, this is the first. */
  readonly context: AnyNode | undefined
  #mode: 'retain' | 'first' = 'retain'
  readonly #engine: Engine
  readonly #usesPreset: boolean
  /** Whether `context` takes the place of a missing `body`. It may then hold the head too. */
  readonly #lacksBody: boolean
  readonly #filters: SelectorStack = []
  readonly #avoided: SelectorStack = []
  readonly #boundaries: SelectorStack = []

  constructor(context: Target, noPreset?: boolean) {
    const { nodes, xml } = checkTarget('The context', context)
    const roots = nodes.map((node) => (isDocument(node) ? bodyOf(node as ParentNode) : node))
    this.context = roots[0]
    this.#lacksBody = nodes.some(isDocument) && (roots[0] as Element).name !== 'body' && !xml
    this.#engine = engineOn({ nodes: roots, xml })
    this.#usesPreset = !noPreset
  }

  /**
   * Wraps each portion of each match. `wrapper` is a tag name, or an element to copy.
   *
   * @example
   * Fibre(page.context).wrap(/\d+/g, 'b')
   */
  wrap(find: string | RegExp, wrapper: string | Nodes): this {
    if (!wrapper) throw argumentError('The wrapper', 'a tag name or an element', wrapper)
    return this.#run({ find, wrap: wrapper })
  }

  /**
   * Replaces each match with text, or each portion with what a function returns.
   *
   * @example
   * Fibre(page.context).replace(/(\d+) km/g, '$1 kilometres')
   */
  replace(find: string | RegExp, replacement: string | Callback): this {
    if (replacement === undefined || replacement === null) {
      throw argumentError('The replacement', 'a string or a function', replacement)
    }
    return this.#run({ find, replace: replacement })
  }

  /**
   * Sets where the text of a match that runs across elements goes. With `'first'`, all of it goes
   * into the first portion.
   *
   * @example
   * Fibre(page.context).setMode('first').wrap('Hello', 'b')
   */
  setMode(mode?: 'retain' | 'first'): this {
    this.#mode = mode === 'first' ? mode : 'retain'
    return this
  }

  /**
   * Lets no match run into or out of the elements that match the selector.
   *
   * @example
   * Fibre(page.context).addBoundary('sup').wrap(/\d+/g, 'b')
   */
  addBoundary(selector: string): this {
    return this.#push(this.#boundaries, 'addBoundary', selector)
  }

  /**
   * Removes all boundaries that were added. Those of the preset stay.
   *
   * @example
   * Fibre(page.context).addBoundary('sup').wrap(/\d+/g, 'b').removeBoundary()
   */
  removeBoundary(): this {
    return this.#pop(this.#boundaries, true)
  }

  /**
   * Leaves alone the elements that match the selector.
   *
   * @example
   * Fibre(page.context).avoid('code, pre').replace('--', '–')
   */
  avoid(selector: string): this {
    return this.#push(this.#avoided, 'avoid', selector)
  }

  /**
   * Does what `avoid` does, under its older name.
   *
   * @example
   * Fibre(page.context).filterOut('code').replace('--', '–')
   */
  filterOut(selector: string): this {
    return this.avoid(selector)
  }

  /**
   * Takes back the last `avoid`, or all of them if `all` is true.
   *
   * @example
   * Fibre(page.context).avoid('a').wrap('one', 'b').endAvoid().wrap('two', 'b')
   */
  endAvoid(all?: boolean): this {
    return this.#pop(this.#avoided, all)
  }

  /**
   * Searches only where every element from the context down matches one of the filters.
   *
   * @example
   * Fibre(page.context).filter('body, p').wrap('one', 'b')
   */
  filter(selector: string): this {
    return this.#push(this.#filters, 'filter', selector)
  }

  /**
   * Takes back the last `filter`, or all of them if `all` is true.
   *
   * @example
   * Fibre(page.context).filter('body, p').wrap('one', 'b').endFilter().wrap('two', 'b')
   */
  endFilter(all?: boolean): this {
    return this.#pop(this.#filters, all)
  }

  /**
   * Undoes the last call of `wrap` or `replace`. A number undoes that many calls, and `'all'`
   * undoes every one.
   *
   * @example
   * Fibre(page.context).wrap('one', 'b').replace('two', '2').revert('all')
   */
  revert(level?: number | 'all' | `${number}`): this {
    const count = level === 'all' ? Infinity : Number(level) || (level === 0 ? 0 : 1)
    this.#engine.revert(Math.max(0, Math.ceil(count)))
    return this
  }

  #push(stack: SelectorStack, what: string, selector: unknown): this {
    if (selector === undefined || selector === null) return this
    stack.push(checkSelectors(what, selector, this.#engine.page.source.xml))
    return this
  }

  #pop(stack: SelectorStack, all: boolean | undefined): this {
    stack.splice(all ? 0 : -1)
    return this
  }

  #run(edit: Settings): this {
    const { xml } = this.#engine.page.source
    const testOf = (stack: SelectorStack): ElementTest => compileSelectors(stack.flat(), xml)
    const passes = this.#filters.length > 0 ? testOf(this.#filters) : (): boolean => true
    const avoided = this.#lacksBody ? [...this.#avoided, ['head', 'title']] : this.#avoided
    const isAvoided = testOf(avoided)
    const isBoundary = testOf(this.#boundaries)
    const usesPreset = this.#usesPreset
    runSettings(this.#engine, {
      ...edit,
      portionMode: this.#mode,
      filterElements: (element) => {
        // The filters were written for a body, so they do not apply to what takes its place.
        if (this.#lacksBody && element === this.context) return true
        return passes(element) && !isAvoided(element) && (!usesPreset || isProse(element))
      },
      forceContext: (element) => isBoundary(element) || (usesPreset && isProseBoundary(element)),
    })
    return this
  }
}

interface FibreStatic {
  /**
   * Starts a chain of edits on a node, in place. A document stands for its body.
   *
   * @example
   * const page = Fibrio('<p>one two')
   * Fibre(page.context).wrap('one', 'b').replace('two', '2')
   * page.html // '<p><b>one</b> 2'
   */
  (context: Target, noPreset?: boolean): Finder
  /** Does the same as a call without `new`. */
  new (context: Target, noPreset?: boolean): Finder
  /**
   * The prototype of every instance, to which you can add methods.
   *
   * @example
   * Object.assign(Fibre.fn, { bold(this: Finder, text: string) { return this.wrap(text, 'b') } })
   */
  readonly fn: Finder
  /**
   * The version of this package.
   *
   * @example
   * Fibre.version.split('.')[0] // the major version
   */
  readonly version: string
  /**
   * Tells whether an element matches the selector. For text and documents it returns `bypass`.
   *
   * @example
   * Fibre.matches($('p'), '.note')
   */
  matches(node: Target, selector: string, bypass?: boolean): boolean
}

function matches(target: Target, selector: string, bypass = false): boolean {
  const { nodes, xml } = checkTarget('The node', target)
  const test = compileSelectors(checkSelectors('The selector', selector, xml), xml)
  return nodes.some((node) =>
    isDocument(node) || isText(node) ? bypass : isElement(node) && test(node),
  )
}

function Fibre(context: Target, noPreset?: boolean): Finder {
  return new Finder(context, noPreset)
}

const fn = Finder.prototype

// Setting `prototype` makes `Fibre(node) instanceof Fibre` true.
const entry = Object.assign(Fibre, {
  prototype: fn,
  fn,
  version,
  matches,
}) as unknown as FibreStatic

export { entry as default, entry as Fibre }
export type { Finder }
