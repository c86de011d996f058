// Runs one action over a tree: reads its text, finds and chooses matches, plans their edits, and commits.
import { runCoroutine, type Coroutine } from '../coroutine'
import type { Page } from '../document/page'
import { Editor } from './edit/editor'
import { Planner } from './edit/planner'
import { jsonScripts } from './embedded/json'
import { OpenedContent } from './embedded/opened-content'
import { ExcludedText, type Searchable } from './exclude/excluded-text'
import { ExistingWrappers } from './idempotent/existing-wrappers'
import type { ActionState } from './match/action-state'
import { Chooser } from './match/chooser'
import { ActionRun, textOfHit, type Hit, type HitFilter, type Match } from './match/match'
import { hitsOfRanges } from './match/ranges'
import { PatternSearch, searchInOrder } from './match/search'
import type { PreparedAction } from './prepared-action'
import { WordGapFinder } from './read/apart/word-gaps'
import { isAttributeContext } from './read/attributes'
import type { Context } from './read/contexts'
import { Reader, type View } from './read/reader'
import { Transformer } from './transform/transformer'

/** Is told of each chosen match. `text` is the part to be edited, which `group` can make shorter. */
export type OnMatch = (match: Match, text: string) => void

/** What all the actions of one run over a page have in common. */
export interface RunContext {
  /** The value that callbacks get as their `data`. */
  readonly data?: unknown
  readonly onMatch?: OnMatch
  /** Whether callbacks may return promises. */
  readonly allowsPromises?: boolean
}

/** What an action's `perform` hook works with. */
export interface ActionTools {
  /** The action itself, with its `within`, `except` and `lang`. */
  readonly action: PreparedAction
  readonly run: ActionRun
  readonly reader: Reader
  /** The scope of this view has been narrowed by `within`. */
  readonly view: View
  readonly editor: Editor
  /** Tells whoever lists the matches, such as the command, about a hit. */
  readonly report: (hit: Hit) => void
}

/** An action of a task that may need more than a search, such as moving elements. */
export interface CustomAction extends PreparedAction {
  /**
   * Does the whole work of the action, in the place of a search. It plans its edits into the editor,
   * and gives the number that counts as its matches. It gets the whole page, also in a stream.
   */
  readonly perform?: (tools: ActionTools) => Coroutine<number>
}

export class Engine {
  readonly page: Page
  readonly reader: Reader
  private isRunning = false

  constructor(page: Page) {
    this.page = page
    this.reader = new Reader(page)
  }

  /** Gives the matches of an action, and edits nothing. */
  find(action: PreparedAction, view: View): Match[] {
    const run = new ActionRun(this.page, undefined)
    const matches: Match[] = []
    const accept = (hit: Hit): void => {
      run.holdHits(1)
      matches.push(run.matchOf(hit))
    }
    this.read(view, (opened) => runCoroutine(this.findHits(action, opened, run, accept)), action)
    return matches
  }

  /** Calls `readText` while the view's embedded content is decoded, and gives its result. */
  read<Result>(view: View, readText: (view: View) => Result, action?: PreparedAction): Result {
    const { budget } = this.page.source
    const { held } = budget
    const content = this.openContent(view, action)
    try {
      return readText(content ? withoutCache(view) : view)
    } finally {
      budget.held = held
      content?.close()
    }
  }

  /** Runs an action synchronously, as one level, and returns the number of its matches. */
  run(action: PreparedAction, view: View): number {
    return runCoroutine(this.apply(action, view, {})) as number
  }

  /**
   * Runs an action as one level, and returns the number of its matches. When a page is processed in
   * parts, `state` carries what the action must remember from one part to the next.
   */
  *apply(
    action: CustomAction,
    view: View,
    { data, onMatch, allowsPromises }: RunContext,
    state?: ActionState,
  ): Coroutine<number> {
    if (state?.isDone) return 0
    this.throwIfRunning()
    if (action.rules) view = { ...view, rules: view.rules.adapt?.(action.rules) ?? action.rules }
    if (action.matcherFor) {
      const matcher = action.matcherFor(data)
      // A finder counts each action as a level, even one that has nothing to find.
      if (!matcher) return this.recordEmptyLevel()
      action = { ...action, matcher }
    }
    this.page.source.budget.held = 0
    const content = this.openContent(view, action)
    if (content) view = withoutCache(view)
    this.isRunning = true
    try {
      const run = new ActionRun(this.page, data, state, allowsPromises)
      const report = (hit: Hit): void => onMatch?.(run.matchOf(hit), textOfHit(hit))
      if (action.perform) return yield* this.perform(action, view, run, report, content)
      const edits = action.wrap || action.replace || action.transform
      return yield* edits
        ? this.edit(action, view, run, report, content)
        : this.findHits(action, view, run, report)
    } finally {
      this.isRunning = false
      this.page.source.budget.held = 0
      content?.close()
    }
  }

  /** Plans an action's edits of the given contexts into the caller's editor, and commits nothing. */
  plan(action: PreparedAction, contexts: readonly Context[], editor: Editor): void {
    const run = new ActionRun(this.page, undefined)
    const planner = new Planner(editor, action, run)
    runCoroutine(search(action, { contexts, attributes: [] }, run, (hit) => planner.plan(hit)))
    run.budget.held = 0
  }

  revert(levels: number): void {
    this.throwIfRunning()
    this.page.revert(levels)
  }

  private recordEmptyLevel(): number {
    this.page.record([])
    return 0
  }

  private *perform(
    action: CustomAction,
    view: View,
    run: ActionRun,
    report: (hit: Hit) => void,
    content: OpenedContent | undefined,
  ): Coroutine<number> {
    const { reader, page } = this
    const editor = new Editor(page)
    editor.schemes = action.schemes
    const count = yield* action.perform!({
      action,
      run,
      reader,
      view: narrowed(view, action),
      editor,
      report,
    })
    editor.commit(content?.closeByDepth())
    return count
  }

  private *edit(
    action: PreparedAction,
    view: View,
    run: ActionRun,
    report: (hit: Hit) => void,
    content: OpenedContent | undefined,
  ): Coroutine<number> {
    const editor = new Editor(this.page)
    // A whole wrapper moves nodes after they have been cut, and embedded text is written back from its nodes.
    editor.isLastEdit = run.state.isLastEdit && action.mode !== 'whole' && !content
    const planner = new Planner(editor, action, run)
    const editedContexts: Context[] = []
    let lastContext: Context | undefined
    const plan = (hit: Hit): void => {
      report(hit)
      planner.plan(hit)
      if (hit.context === lastContext || isAttributeContext(hit.context)) return
      lastContext = hit.context
      editedContexts.push(lastContext)
    }
    // All calls of `when` come before the first call of `wrap` or `replace`, so an action with `when`
    // holds its hits until the search ends. Other actions plan each hit at once, and let it go.
    const heldHits: Hit[] = []
    const hold = (hit: Hit): void => {
      run.holdHits(1)
      heldHits.push(hit)
    }
    const accept = action.when ? hold : plan
    const count = yield* this.findHits(action, view, run, accept)
    heldHits.reverse()
    while (heldHits.length > 0) {
      run.holdHits(-1)
      plan(heldHits.pop()!)
    }
    yield* planner.settle()
    editor.commit(content?.closeByDepth())
    this.reader.noteEdits(editedContexts)
    return count
  }

  /** Passes each hit that the action is about to `accept`, in document order, and counts them. */
  private *findHits(
    action: PreparedAction,
    outerView: View,
    run: ActionRun,
    accept: (hit: Hit) => void,
  ): Coroutine<number> {
    const { reader } = this
    const { matcher } = action
    const { rules, scope } = narrowed(outerView, action)
    const gaps = rules.hasWordGaps && matcher?.needsWordGaps ? new WordGapFinder() : undefined
    const view = { rules, scope, gaps }
    const wrappers = ExistingWrappers.of(action)
    const excluded = new ExcludedText(action, reader, view, wrappers)
    const filters = [wrappers, action.filterFor?.(run, view)].filter((one) => one !== undefined)
    if (!matcher?.rangesIn) {
      return yield* search(action, excluded.readContexts(), run, accept, gaps, filters)
    }
    const chooser = new Chooser(action, run, accept, filters)
    const hits = yield* hitsOfRanges(reader.plain(view), action, run, excluded)
    if (action.limit !== 0) for (const hit of hits) if (!chooser.offer(hit)) break
    return yield* chooser.finish()
  }

  /** Decodes the embedded content that the view reads. Gives undefined if the page has none. */
  private openContent({ rules }: View, action?: PreparedAction): OpenedContent | undefined {
    // While an action runs its content is open already, and a callback may be reading the page.
    if (!rules.formats?.length || this.isRunning) return undefined
    const formats = action?.matcher?.readsJsonSyntax
      ? rules.formats.filter((format) => format !== jsonScripts)
      : rules.formats
    const content = new OpenedContent(this.page.roots, formats, this.page.source.budget)
    return content.isEmpty ? undefined : content
  }

  private throwIfRunning(): void {
    if (this.isRunning) throw new TypeError('A callback cannot edit or revert its own document')
  }
}

/** Narrows the scope of a view by the action's `within`. */
function narrowed(view: View, { within }: PreparedAction): View {
  return within ? { ...view, scope: [...view.scope, within] } : view
}

/** Embedded content is decoded anew for each action, so its contexts cannot be kept for the next. */
function withoutCache(view: View): View {
  return { ...view, rules: { ...view.rules, isStable: false } }
}

/** Runs the action's pattern or transform over contexts that have been read. */
function* search(
  action: PreparedAction,
  searchable: Searchable,
  run: ActionRun,
  accept: (hit: Hit) => void,
  gaps?: WordGapFinder,
  filters: readonly HitFilter[] = [],
): Coroutine<number> {
  if (!action.matcher) {
    const transformer = new Transformer(action, run, searchable.excluded)
    searchInOrder(searchable, transformer, (hit) => {
      hit.index = run.state.accepted++
      accept(hit)
      return true
    })
    return yield* transformer.finish()
  }
  const chooser = new Chooser(action, run, accept, filters)
  if (action.limit !== 0) {
    searchInOrder(searchable, new PatternSearch(action.matcher, gaps), (hit) => chooser.offer(hit))
  }
  return yield* chooser.finish()
}
