// Reads the text of a page in the three forms that are needed: contexts, plain text and outlines.
import type { AnyNode, Text } from 'domhandler'
import type { Page } from '../../document/page'
import type { WordGapFinder } from './apart/word-gaps'
import { finalSearch, readCandidates, type Wanted } from './candidates'
import { ContextCollector, type Context, type PlacedContext } from './contexts'
import { PlainText } from './plain/plain-text'
import { AVOIDED, avoidedTest, BOUNDARY, withRole, type RoleOf, type Rules } from './rules'
import { outermost, resolveScope, type Scope } from './selectors/scope'
import { walk, type Visitor } from './walk'

/** What an action may see of a page. */
export interface View {
  readonly rules: Rules
  readonly scope: Scope
  /** This is set for an action that looks for whole words. */
  readonly gaps?: WordGapFinder
}

/** A view, applied to the tree as it is now. */
export interface ResolvedView {
  /** The elements that the scope selects, nested ones too. */
  scopeElements: readonly AnyNode[]
  /** The nodes to walk: the outermost scope elements that are not in an avoided element. */
  roots: readonly AnyNode[]
  /** The roles for that walk, in which a nested scope element is a boundary. */
  roleOf: RoleOf
}

/**
 * Runs of text, with a nested list for each boundary element between them.
 *
 * @example Fibrio('a<p>b<i>c</i></p>').text // ['a', ['bc'], '']
 */
export type TextOutline = (string | TextOutline)[]

/** All the contexts of a page, kept from one action to the next. */
interface Cache {
  rules: Rules
  /** The version of the page for which this cache is right, once `edited` have been read again. */
  version: number
  contexts: readonly PlacedContext[]
  /** Those of the contexts that have been edited since they were read, in document order. */
  edited: readonly Context[]
}

export class Reader {
  readonly page: Page
  private cache: Cache | undefined = undefined
  private readCount = 0

  constructor(page: Page) {
    this.page = page
  }

  resolve({ rules, scope }: View): ResolvedView {
    const scopeElements = resolveScope(this.page, scope)
    const outer = outermost(scopeElements)
    let roleOf = rules.prepare()
    const isAvoided = avoidedTest(roleOf)
    const roots = rules.ignoresAncestors ? outer : outer.filter((root) => !isAvoided(root.parent))
    if (outer.length < scopeElements.length) {
      const selected = new Set(scopeElements)
      roleOf = withRole(roleOf, (element) => selected.has(element), BOUNDARY)
    }
    return { scopeElements, roots, roleOf }
  }

  /** Gives the contexts of a view. With `wanted`, those that hold no match may be missing. */
  contexts(view: View, wanted?: Wanted): readonly Context[] {
    const { page, cache } = this
    const { rules, scope } = view
    // The cache costs more than it saves until the third action, and most pages get only one.
    const usesCache =
      this.readCount++ > 0 && rules.isStable && scope.length === 0 && !page.isExposed
    if (!usesCache) return this.readWanted(view, wanted)
    const contexts =
      cache?.rules === rules && cache.version === page.version
        ? refresh(cache)
        : this.collect(view, (roleOf) => new ContextCollector(roleOf)).contexts
    this.cache = { rules, version: page.version, contexts, edited: [] }
    return contexts
  }

  private readWanted(view: View, wanted: Wanted | undefined): readonly Context[] {
    const { cheap } = view.rules.prepare
    if (!wanted || !cheap || !this.page.root) {
      const search = wanted && finalSearch(wanted, view.gaps)
      return this.collect(view, (roleOf) => new ContextCollector(roleOf, search)).contexts
    }
    const { roots, roleOf } = this.resolve(view)
    this.cache = undefined
    return readCandidates(roots, cheap(), roleOf, wanted, view.gaps)
  }

  /** Walks a view with the collector that `makeCollector` gives, and returns that collector. */
  collect<Collector extends ContextCollector>(
    view: View,
    makeCollector: (roleOf: RoleOf) => Collector,
  ): Collector {
    const { roots, roleOf } = this.resolve(view)
    const collector = makeCollector(roleOf)
    for (const root of roots) collector.collect(root)
    this.cache = undefined
    return collector
  }

  /** Gives the text of a view as a browser lays it out. */
  plain(view: View): PlainText {
    const { roots, roleOf } = this.resolve(view)
    this.cache = undefined
    // The plain text has a record for each node and each tag.
    const { budget } = this.page.source
    budget.hold(budget.kept / 2)
    return new PlainText(this.page.roots, roots, roleOf)
  }

  /** Gives one outline for each scope element. */
  outlines(view: View): TextOutline[] {
    const { scopeElements, roots, roleOf } = this.resolve(view)
    const collector = new OutlineCollector()
    for (const root of roots) walk(root, roleOf, collector)
    return scopeElements.map((element) => collector.outlines.get(element) ?? [])
  }

  /** Notes which of the contexts that were read last have just been edited. */
  noteEdits(edited: readonly Context[]): void {
    if (this.cache) this.cache = { ...this.cache, version: this.page.version, edited }
  }
}

/** Gives the cached contexts, with each edited one replaced by what now stands in its place. */
function refresh({ rules, contexts, edited }: Cache): readonly PlacedContext[] {
  if (edited.length === 0) return contexts
  const collector = new ContextCollector(rules.prepare())
  let nextEdited = 0
  for (const context of contexts) {
    if (context === edited[nextEdited]) {
      collector.reread(context)
      nextEdited++
    } else {
      collector.contexts.push(context)
    }
  }
  return collector.contexts
}

class OutlineCollector implements Visitor {
  readonly outlines = new Map<AnyNode, TextOutline>()
  private readonly open: TextOutline[] = []

  text({ data }: Text): void {
    const outline = this.open[this.open.length - 1]
    outline[outline.length - 1] += data
  }

  boundary(node: AnyNode, isEntering: boolean, role: number): boolean {
    if (isEntering) {
      const outline: TextOutline = role & AVOIDED ? [] : ['']
      this.outlines.set(node, outline)
      this.open.at(-1)?.push(outline, '')
      this.open.push(outline)
    } else {
      this.open.pop()
    }
    return false
  }
}
