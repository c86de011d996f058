// The first step of an edit. For each match, the planner calls the callbacks, shares the
// replacement among the portions, and passes the result to the portion editor.
import { Bytes } from '../../document/budget'
import { textOf } from '../../document/tree/traverse'
import { Stencil } from '../../markup/stencil'
import { fillTokens } from '../../markup/tokens'
import { nodeIndexAt, nodeRangesIn, type Context, type NodeRange } from '../read/contexts'
import { insertBesideProtected } from '../transform/keep/insert'
import { distribute, type Strategy } from '../align'
import { withSpacesAroundSkipped } from '../align/skipped-content'
import type { ContextRange } from '../read/plain/plain-text'
import { AlreadyDone } from '../idempotent/already-done'
import { bytesOfEdit, PortionEditor, type Edit } from './portion-editor'
import { OverlapEditor } from '../overlap/overlap-editor'
import { insertionPlace, type InsertionPlace } from './insertion-place'
import type { Editor } from './editor'
import { nodeRangesOfHit, textOfHit, type Hit, type ActionRun } from '../match/match'
import type { Splicer } from './splicer'
import type { Replacer, PortionResult, PreparedAction } from '../prepared-action'
import { allOf, isPending, OrderedQueue, type Coroutine, type MaybePending } from '../../coroutine'

/** The results of a match that is only wrapped: its text stays as it is. */
const UNCHANGED: readonly PortionResult[] = []

type WrapCallback = Exclude<PreparedAction['wrap'], Stencil | undefined>

/** A match for the replace callback. */
interface ReplaceCall {
  readonly hit: Hit
  readonly portions: NodeRange[]
  readonly wrap: Stencil | undefined
}

/** Works out what an action does to each of its matches. This is where callbacks run. */
export class Planner {
  private readonly editor: Editor
  private readonly portionEditor: PortionEditor
  /** How a replacement is shared among portions. It is undefined if the mode does not share. */
  private readonly strategy: Strategy | undefined
  private readonly action: PreparedAction
  private readonly run: ActionRun
  private readonly alreadyDone: AlreadyDone | undefined
  private readonly wrappers: OrderedQueue<Stencil | undefined, Hit>
  private readonly replacements: OrderedQueue<readonly PortionResult[], ReplaceCall>
  /**
   * These hold the context of the last wrapped match, and where that match ended once it was
   * widened.
   */
  private widenedIn: Context | undefined = undefined
  private widenedTo = 0

  constructor(editor: Editor, action: PreparedAction, run: ActionRun) {
    this.editor = editor
    editor.isRewriting = action.transform !== undefined
    editor.schemes = action.schemes
    this.portionEditor = action.overlap ? new OverlapEditor(editor) : new PortionEditor(editor)
    this.strategy = strategyOf(action)
    this.action = action
    this.run = run
    this.wrappers = new OrderedQueue(
      run,
      (hit) => (action.wrap as WrapCallback)(run.matchOf(hit)),
      (wrap, hit) => this.planWithWrapper(wrap, hit),
    )
    this.replacements = new OrderedQueue(
      run,
      ({ hit }) => this.callReplacer(action.replace as Replacer, hit),
      (results, call) => this.applyResults(call, results),
    )
    this.alreadyDone = action.idempotent ? new AlreadyDone(action.matcher!) : undefined
  }

  /** Plans the edit of one match, or of one change that a transform has made. */
  plan(hit: Hit): void {
    const { action } = this
    if (action.transform && insertBesideProtected(this.editor, hit)) return
    if (hit.wrap) return this.planWithWrapper(hit.wrap, hit)
    if (typeof action.wrap !== 'function') return this.planWithWrapper(action.wrap, hit)
    this.wrappers.add(hit)
  }

  /** Finishes the matches whose callbacks have returned promises, and then the whole plan. */
  *settle(): Coroutine<void> {
    yield* this.wrappers.drain()
    yield* this.replacements.drain()
    this.portionEditor.finish?.()
  }

  private planWithWrapper(wrap: Stencil | undefined, hit: Hit): void {
    const { replace } = this.action
    // A wrap callback that returns nothing leaves its match alone.
    if (this.action.wrap && !wrap) return
    if (replace === undefined && hit.newText === undefined) {
      const { contextRanges } = hit
      if (!contextRanges) return this.edit(hit, this.widenedPortions(hit), UNCHANGED, wrap)
      const portionsByContext = contextRanges.map((range) => this.widenedPortions(range))
      return this.edit(hit, portionsByContext.flat(), UNCHANGED, wrap, portionsByContext)
    }
    const portions = nodeRangesOfHit(hit)
    if (typeof replace === 'function') return void this.replacements.add({ hit, portions, wrap })
    const result = replace instanceof Stencil ? replace : (hit.newText ?? fillTokens(replace!, hit))
    const allowed = this.withoutNestedLink(result, hit, portions, wrap)
    this.edit(hit, portions, this.share(hit, portions, allowed), wrap)
  }

  private callReplacer(replace: Replacer, hit: Hit): MaybePending<readonly PortionResult[]> {
    const { run } = this
    const match = run.matchOf(hit)
    const portions = this.action.mode === 'retain' ? match.portions : run.portionsOf(hit, true)
    let hasPromise = false
    const returned = portions.map((portion) => {
      const result = replace(portion, match)
      if (isPending(result, run.allowsPromises)) hasPromise = true
      return result
    })
    return hasPromise ? allOf(returned) : (returned as PortionResult[])
  }

  private applyResults(
    { hit, portions, wrap }: ReplaceCall,
    returned: readonly PortionResult[],
  ): void {
    const results = returned.map((result) => this.withoutNestedLink(result, hit, portions, wrap))
    const isAligned = this.action.mode === 'align'
    this.edit(hit, portions, isAligned ? this.share(hit, portions, results[0]) : results, wrap)
  }

  /** Reduces markup to its text, if it holds a link that would touch another link. */
  private withoutNestedLink(
    result: PortionResult,
    hit: Hit,
    portions: readonly NodeRange[],
    wrap: Stencil | undefined,
  ): PortionResult {
    if (typeof result !== 'object' || !result.tree.hasLink) return result
    const place = this.placeOf(hit, portions)
    const places = place
      ? [{ node: (place.before ?? place.after ?? place.node).parent! }]
      : portions
    if (!this.portionEditor.wouldNestLink(places, wrap)) return result
    const nodes = result.tree.build(result.valuesFor(hit), portions[0].node.parent!)
    const text = nodes.map(textOf).join('')
    // If the markup only links the match, the text stays in the elements that it is in.
    return text === textOfHit(hit) && this.action.mode !== 'retain' ? undefined : text
  }

  /** Gives the place at which an empty match inserts, or undefined for any other match. */
  private placeOf(hit: Hit, portions: readonly NodeRange[]): InsertionPlace | undefined {
    if (hit.start < hit.end) return undefined
    return insertionPlace(hit, portions[0], this.run.page.source.xml)
  }

  private edit(
    hit: Hit,
    portions: NodeRange[],
    results: readonly PortionResult[],
    wrap: Stencil | undefined,
    portionsByContext: readonly (readonly NodeRange[])[] | undefined = hit.contextRanges?.map(
      ({ nodeRanges }) => nodeRanges,
    ),
  ): void {
    if (portions.length === 0) return
    const { action } = this
    const splicer = this.editor.splicerFor(hit.context)
    const isXml = this.run.page.source.xml
    if (isXml && results !== UNCHANGED && wouldEscapeEntity(hit, portions, results, splicer)) return
    // Once its text has been shared out, an aligned match is filled portion by portion.
    const mode = action.mode === 'align' ? 'retain' : action.mode
    const blocks =
      portionsByContext && portionsByContext.length > 1
        ? blocksOf(hit.contextRanges!, portionsByContext)
        : undefined
    const planned: Edit = { matched: hit, splicer, portions, mode, results, wrap, blocks }
    const edit = this.alreadyDone ? this.alreadyDone.remainderOf(hit, planned) : planned
    if (!edit) return
    const bytes = bytesOfEdit(edit)
    if (portions.length > 1) this.run.budget.check(bytes)
    const place = this.placeOf(hit, portions)
    if (place) this.portionEditor.insert(edit, place)
    else this.portionEditor.change(edit)
    this.editor.hold(bytes)
  }

  /**
   * Gives the portions to wrap. They are widened so that the wrapper splits no character reference
   * and no surrogate pair.
   */
  private widenedPortions({
    context,
    start,
    end,
  }: Pick<Hit, 'context' | 'start' | 'end'>): NodeRange[] {
    if (start === end) return []
    const splicer = this.editor.splicerFor(context)
    while (isInsideCharacter(context, start, splicer)) start--
    while (isInsideCharacter(context, end, splicer)) end++
    if (this.widenedIn === context && !this.action.overlap) start = Math.max(start, this.widenedTo)
    this.widenedIn = context
    this.widenedTo = end
    return start < end ? nodeRangesIn(context, start, end) : []
  }

  /** Shares the result for a whole match among its portions. Markup goes to the first. */
  private share(hit: Hit, portions: readonly NodeRange[], text: PortionResult): PortionResult[] {
    const { context, start, end, found, input, contextRanges } = hit
    const { strategy } = this
    if (typeof text === 'string' && portions.length > 1 && strategy !== 'length') {
      // Sharing by words makes several objects for each word of both texts.
      this.run.budget.check((found[0].length + text.length) * Bytes.Word)
    }
    if (strategy && contextRanges && start < end && typeof text === 'string') {
      return this.spaced(portions, distribute({ found, input, contextRanges }, text, strategy))
    }
    if (portions.length === 1 || text === undefined) return [text]
    if (typeof text !== 'string') return portions.map((_, index) => (index === 0 ? text : ''))
    if (!strategy) return [text]
    const shares = distribute({ context, start, end, nodeRanges: portions }, text, strategy)
    return this.spaced(portions, shares)
  }

  private spaced(portions: readonly NodeRange[], shares: (string | undefined)[]): PortionResult[] {
    return this.action.mode === 'align' ? withSpacesAroundSkipped(portions, shares) : shares
  }
}

function strategyOf({ mode, keepsWordsWhole }: PreparedAction): Strategy | undefined {
  if (mode === 'align') return 'words'
  if (mode === 'retain') return keepsWordsWhole ? 'wholeWords' : 'length'
  return undefined
}

/** Groups the portions of each context by the block that the context is in. */
function blocksOf(
  contextRanges: readonly ContextRange[],
  portionsByContext: readonly (readonly NodeRange[])[],
): Edit['blocks'] {
  const blocks = new Map<number, (readonly NodeRange[])[]>()
  contextRanges.forEach(({ block }, index) => {
    if (portionsByContext[index].length === 0) return
    if (!blocks.has(block)) blocks.set(block, [])
    blocks.get(block)!.push(portionsByContext[index])
  })
  return [...blocks.values()]
}

function isInsideCharacter(context: Context, offset: number, { cutters }: Splicer): boolean {
  const index = nodeIndexAt(context, offset)
  const inNode = offset - context.starts[index]
  return inNode > 0 && cutters.of(context.nodes[index]).isInsideCharacter(inNode)
}

/**
 * Tells whether an edit would move an unknown XML entity, such as `&product;`, out of its text
 * node. It stays an entity only there. Anywhere else it would be escaped, so the match is left
 * alone.
 */
function wouldEscapeEntity(
  hit: Hit,
  portions: readonly NodeRange[],
  results: readonly PortionResult[],
  { cutters }: Splicer,
): boolean {
  let allNewText: string | undefined
  return portions.some(({ node, start, end }, index) => {
    const share = index < results.length ? results[index] : results[0] && ''
    return cutters
      .of(node)
      .unknownEntitiesIn(start, end)
      .some(([, entity]) => {
        if (share === undefined || (typeof share === 'string' && share.includes(entity)))
          return false
        allNewText ??= results
          .map((result) => (typeof result === 'object' ? result.valuesFor(hit).join('') : result))
          .join('')
        return allNewText.includes(entity)
      })
  })
}
