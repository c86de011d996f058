import type { AnyNode } from 'domhandler'
import type { Page } from '../../document/page'
import type { Matcher } from '../../patterns/matcher'
import type { GapFinder } from './apart/word-gaps'
import { ContextCollector, type Context, type PlacedContext } from './contexts'
import { KeptCollector, type StandIns } from '../transform/keep/collector'
import { Outliner, type TextOutline } from './outline'
import { PlainText } from './plain/plain-text'
import { avoidedTest, BOUNDARY, withRole, type RoleOf, type Rules } from './rules'
import { outermost, resolveScope, type Scope } from './selectors/scope'
import { ValueCollector } from './attributes'
import { walk } from './walk'

/** What an action may see of a page. */
export interface View {
  readonly rules: Rules
  readonly scope: Scope
  /** For an action whose matcher reads gaps. */
  readonly gaps?: GapFinder
}

interface Cache {
  rules: Rules
  version: number
  contexts: readonly PlacedContext[]
  /** Those that have been edited since, in document order. */
  stale: readonly Context[]
}

/** The hits that are walked, and the roles for that walk, in which a nested hit is a boundary. */
export interface Reach {
  hits: readonly AnyNode[]
  roots: readonly AnyNode[]
  roleOf: RoleOf
}

/** Collects the contexts of a page, and keeps them from one action to the next where it can. */
export class Reader {
  readonly page: Page
  private cache: Cache | undefined = undefined
  private reads = 0

  constructor(page: Page) {
    this.page = page
  }

  reach({ rules, scope }: View): Reach {
    const hits = resolveScope(this.page, scope)
    const outer = outermost(hits)
    let roleOf = rules.prepare()
    const isAvoided = avoidedTest(roleOf)
    const roots = rules.ignoresAncestors ? outer : outer.filter((root) => !isAvoided(root.parent))
    if (outer.length < hits.length) {
      const all = new Set(hits)
      roleOf = withRole(roleOf, (element) => all.has(element), BOUNDARY)
    }
    return { hits, roots, roleOf }
  }

  /** With `matcher`, contexts in which it finds nothing may be left out. */
  contexts(view: View, matcher?: Matcher): readonly Context[] {
    const { page, cache } = this
    const { rules, scope } = view
    // Keeping all contexts pays only from the third action on, and most pages get just one.
    const keeps = this.reads++ > 0 && rules.isStable && scope.length === 0 && !page.isExposed
    let contexts: readonly PlacedContext[]
    if (keeps && cache?.rules === rules && cache.version === page.version) {
      contexts = refresh(cache)
    } else {
      const { roots, roleOf } = this.reach(view)
      const collector = new ContextCollector(roleOf, keeps ? undefined : matcher, view.gaps)
      for (const root of roots) collector.collect(root)
      contexts = collector.contexts
    }
    this.cache = keeps ? { rules, version: page.version, contexts, stale: [] } : undefined
    return contexts
  }

  contextsAndValues(view: View, names: true | readonly string[]): ValueCollector {
    return this.collect(view, (roleOf) => new ValueCollector(roleOf, names, this.page.source))
  }

  /** For a transform: kept elements and template code are parts of the contexts. */
  withKeptText(view: View, standIns: StandIns, names?: true | readonly string[]): ValueCollector {
    return this.collect(
      view,
      (roleOf) => new KeptCollector(roleOf, names, standIns, this.page.source),
    )
  }

  private collect(view: View, make: (roleOf: RoleOf) => ValueCollector): ValueCollector {
    const { roots, roleOf } = this.reach(view)
    const collector = make(roleOf)
    for (const root of roots) collector.collect(root)
    this.cache = undefined
    return collector
  }

  /** The text as a tool wants it. */
  plain(view: View): PlainText {
    const { roots, roleOf } = this.reach(view)
    this.cache = undefined
    return new PlainText(this.page.roots, roots, roleOf)
  }

  /** Says which of the last contexts the page's newest level has edited. */
  edited(stale: readonly Context[]): void {
    if (this.cache) this.cache = { ...this.cache, version: this.page.version, stale }
  }

  /** One outline for each hit. */
  outlines(view: View): TextOutline[] {
    const { hits, roots, roleOf } = this.reach(view)
    const outliner = new Outliner()
    for (const root of roots) walk(root, roleOf, outliner)
    return hits.map((hit) => outliner.outlines.get(hit) ?? [])
  }
}

function refresh({ rules, contexts, stale }: Cache): readonly PlacedContext[] {
  if (stale.length === 0) return contexts
  const collector = new ContextCollector(rules.prepare())
  let next = 0
  for (const context of contexts) {
    if (context !== stale[next]) collector.contexts.push(context)
    else {
      collector.recollect(context)
      next++
    }
  }
  return collector.contexts
}
