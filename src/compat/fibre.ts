import type { AnyNode, Element, ParentNode } from 'domhandler'
import { argumentError } from '../api/validate/values'
import type { Nodes } from '../api/validate/content'
import { checkSelectors } from '../api/sets'
import { SourceElement } from '../document/tree/element'
import { isElement, isText } from '../document/tree/traverse'
import type { Engine } from '../engine/engine'
import { compileSelectors, type ElementTest } from '../engine/read/selectors/selectors'
import type { Callback } from './dom-text/callback'
import { isProse, partsProse } from './dom-text/prose'
import { run, type Settings } from './dom-text/run'
import { checkTarget, engineOn, type Target } from './dom-text/target'
import { version } from '../../package.json'

export type { Match, Portion } from './dom-text/callback'

/** One list of selectors for each call that added some. */
type Stack = string[][]

function isDocument(node: AnyNode): boolean {
  return (node.type as string) === 'root' || SourceElement.isRoot(node)
}

function childNamed({ children }: ParentNode, name: string): Element | undefined {
  return children.find((child): child is Element => isElement(child) && child.name === name)
}

/** A document's body, or what comes nearest where the source leaves that out. */
function bodyOf(document: ParentNode): ParentNode {
  const html = childNamed(document, 'html') ?? document
  return childNamed(html, 'body') ?? html
}

/** A node with its selectors, and a level to revert for each `wrap` and `replace`. */
class Finder {
  /** The node that is searched. Of several, the first. */
  readonly context: AnyNode | undefined
  #mode: 'retain' | 'first' = 'retain'
  readonly #engine: Engine
  readonly #usesPreset: boolean
  /** Whether the context stands in for a body, and so may hold the head too. */
  readonly #lacksBody: boolean
  readonly #filters: Stack = []
  readonly #avoided: Stack = []
  readonly #boundaries: Stack = []

  constructor(context: Target, noPreset?: boolean) {
    const { nodes, xml } = checkTarget('The context', context)
    const roots = nodes.map((node) => (isDocument(node) ? bodyOf(node as ParentNode) : node))
    this.context = roots[0]
    this.#lacksBody = nodes.some(isDocument) && (roots[0] as Element).name !== 'body' && !xml
    this.#engine = engineOn({ nodes: roots, xml })
    this.#usesPreset = !noPreset
  }

  /** Wraps each portion of each match in an element of this name, or in a copy of this one. */
  wrap(find: string | RegExp, wrapper: string | Nodes): this {
    if (!wrapper) throw argumentError('The wrapper', 'a tag name or an element', wrapper)
    return this.#run({ find, wrap: wrapper })
  }

  /** Replaces each match with text, or each portion with what a function returns. */
  replace(find: string | RegExp, replacement: string | Callback): this {
    if (replacement === undefined || replacement === null) {
      throw argumentError('The replacement', 'a string or a function', replacement)
    }
    return this.#run({ find, replace: replacement })
  }

  /** With `'first'`, all of a match that runs across elements goes into its first portion. */
  setMode(mode?: 'retain' | 'first'): this {
    this.#mode = mode === 'first' ? mode : 'retain'
    return this
  }

  /** Lets no match run into or out of the matching elements. */
  addBoundary(selector: string): this {
    return this.#push(this.#boundaries, 'addBoundary', selector)
  }

  /** Removes the boundaries that were added. Those of the preset stay. */
  removeBoundary(): this {
    return this.#pop(this.#boundaries, true)
  }

  /** Leaves the matching elements alone. */
  avoid(selector: string): this {
    return this.#push(this.#avoided, 'avoid', selector)
  }

  /** The older name of `avoid`. */
  filterOut(selector: string): this {
    return this.avoid(selector)
  }

  /** Takes back the last `avoid`, or all of them. */
  endAvoid(all?: boolean): this {
    return this.#pop(this.#avoided, all)
  }

  /** Searches only where every element from the context down matches one of the filters. */
  filter(selector: string): this {
    return this.#push(this.#filters, 'filter', selector)
  }

  /** Takes back the last `filter`, or all of them. */
  endFilter(all?: boolean): this {
    return this.#pop(this.#filters, all)
  }

  /** Undoes the last calls of `wrap` and `replace`: one, unless `level` is a number or `'all'`. */
  revert(level?: number | 'all' | `${number}`): this {
    const count = level === 'all' ? Infinity : Number(level) || (level === 0 ? 0 : 1)
    this.#engine.revert(Math.max(0, Math.ceil(count)))
    return this
  }

  #push(stack: Stack, what: string, selector: unknown): this {
    if (selector === undefined || selector === null) return this
    stack.push(checkSelectors(what, selector, this.#engine.page.source.xml))
    return this
  }

  #pop(stack: Stack, all: boolean | undefined): this {
    stack.splice(all ? 0 : -1)
    return this
  }

  #run(edit: Settings): this {
    const { xml } = this.#engine.page.source
    const testOf = (stack: Stack): ElementTest => compileSelectors(stack.flat(), xml)
    const passes = this.#filters.length > 0 ? testOf(this.#filters) : (): boolean => true
    const isAvoided = testOf(
      this.#lacksBody ? [...this.#avoided, ['head', 'title']] : this.#avoided,
    )
    const isBoundary = testOf(this.#boundaries)
    const usesPreset = this.#usesPreset
    run(this.#engine, {
      ...edit,
      portionMode: this.#mode,
      filterElements: (element) =>
        (this.#lacksBody && element === this.context) ||
        (passes(element) && !isAvoided(element) && (!usesPreset || isProse(element))),
      forceContext: (element) => isBoundary(element) || (usesPreset && partsProse(element)),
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
  new (context: Target, noPreset?: boolean): Finder
  /** The prototype of every instance, for methods of your own. */
  readonly fn: Finder
  /** The version of this package. */
  readonly version: string
  /** Whether an element matches the selector. Text and documents do if `bypass` is true. */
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

// With `prototype` set, `instanceof Fibre` holds.
const entry = Object.assign(Fibre, {
  prototype: fn,
  fn,
  version,
  matches,
}) as unknown as FibreStatic

export { entry as default, entry as Fibre }
export type { Finder }
