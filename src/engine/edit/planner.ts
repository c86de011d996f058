import { Stencil } from '../../markup/stencil'
import { fillTokens } from '../../markup/tokens'
import { nodeIndexAt, nodeRangesIn, type Context, type NodeRange } from '../read/contexts'
import { insertBesideKept } from '../transform/keep/insert'
import { shareByWords, shareSparingWords } from '../align'
import { distribute } from '../align/share-text'
import { blocksOf, shareRange } from '../align/share-range'
import { AlreadyDone } from '../idempotent/already-done'
import { PortionEditor, type Edit } from './portion-editor'
import type { Editor } from './editor'
import { nodeRangesOfHit, type Hit, type ActionRun } from '../match/match'
import type { Splicer } from './splicer'
import type { Replacer, PortionResult, PreparedAction } from '../prepared-action'
import { allOf, isPending, OrderedQueue, type Coroutine } from '../../coroutine'

const KEPT: readonly PortionResult[] = []

/** A match whose replace callback has been called. */
interface Asked {
  readonly hit: Hit
  readonly slices: NodeRange[]
  readonly wrap: Stencil | undefined
}

/** Works out what an action does to each of its matches. This is where callbacks run. */
export class Planner {
  private readonly editor: Editor
  private readonly portions: PortionEditor
  private readonly step: PreparedAction
  private readonly matches: ActionRun
  private readonly done: AlreadyDone | undefined
  private readonly wrappers: OrderedQueue<Stencil | undefined, Hit>
  private readonly replacements: OrderedQueue<readonly PortionResult[], Asked>
  /** The context of the last match that was wrapped, and where that ended after it was widened. */
  private widenedIn: Context | undefined = undefined
  private widenedTo = 0

  constructor(editor: Editor, step: PreparedAction, matches: ActionRun) {
    this.editor = editor
    editor.isRewriting = step.transform !== undefined
    editor.schemes = step.schemes
    this.portions = new PortionEditor(editor)
    this.step = step
    this.matches = matches
    this.wrappers = new OrderedQueue(matches.allowsPromises)
    this.replacements = new OrderedQueue(matches.allowsPromises)
    this.done = step.idempotent ? new AlreadyDone(step.matcher!) : undefined
  }

  plan(hit: Hit): void {
    const { step } = this
    const { context, start, end } = hit
    if (context.protectedBy && start === end) {
      const side = wordSide(context.text, start, hit.text!)
      if (insertBesideKept(this.editor, context, start, hit.text!, side)) return
    }
    if (typeof step.wrap !== 'function') return this.planWith(step.wrap, hit)
    const wrap = step.wrap(this.matches.matchOf(hit))
    if (this.wrappers.canUseNow(wrap, hit)) this.planWith(wrap, hit)
  }

  /** Goes on with the matches whose callbacks have returned promises. */
  *settle(): Coroutine<void> {
    yield* this.wrappers.drain((wrap, hit) => this.planWith(wrap, hit))
    yield* this.replacements.drain((results, asked) => this.answer(asked, results))
  }

  private planWith(wrap: Stencil | undefined, hit: Hit): void {
    const { replace, wrap: wrapper } = this.step
    if (wrapper && !wrap) return
    if (replace === undefined && hit.text === undefined) {
      const { contextRanges: parts } = hit
      if (!parts) return this.edit(hit, this.widenedSlices(hit), KEPT, wrap)
      const each = parts.map((part) => this.widenedSlices(part))
      return this.edit(hit, each.flat(), KEPT, wrap, each)
    }
    const slices = nodeRangesOfHit(hit)
    if (typeof replace === 'function') return this.ask(replace, { hit, slices, wrap })
    const result = replace instanceof Stencil ? replace : (hit.text ?? fillTokens(replace!, hit))
    this.edit(hit, slices, this.share(hit, slices, result), wrap)
  }

  private ask(replace: Replacer, asked: Asked): void {
    const { matches } = this
    const { hit } = asked
    const match = matches.matchOf(hit)
    const portions = this.step.mode === 'retain' ? match.portions : matches.portionsOf(hit, true)
    let isPromised = false
    const each = portions.map((portion) => {
      const result = replace(portion, match)
      if (isPending(result, matches.allowsPromises)) isPromised = true
      return result
    })
    const results = isPromised ? allOf(each) : (each as PortionResult[])
    if (this.replacements.canUseNow(results, asked)) this.answer(asked, results)
  }

  private answer({ hit, slices, wrap }: Asked, results: readonly PortionResult[]): void {
    const isAligned = this.step.mode === 'align'
    this.edit(hit, slices, isAligned ? this.share(hit, slices, results[0]) : results, wrap)
  }

  private edit(
    hit: Hit,
    slices: NodeRange[],
    results: readonly PortionResult[],
    wrap: Stencil | undefined,
    ofParts: readonly (readonly NodeRange[])[] | undefined = hit.contextRanges?.map(
      ({ nodeRanges: slices }) => slices,
    ),
  ): void {
    if (slices.length === 0) return
    const { step } = this
    const { context, start, end } = hit
    const splicer = this.editor.splicerFor(context)
    const isXml = this.matches.page.source.xml
    if (isXml && results !== KEPT && losesEntity(hit, slices, results, splicer)) return
    // Once its text has been shared out, an aligned match is filled portion by portion.
    const mode = step.mode === 'align' ? 'retain' : step.mode
    const blocks = ofParts && ofParts.length > 1 ? blocksOf(hit.contextRanges!, ofParts) : undefined
    const planned: Edit = { matched: hit, splicer, slices, mode, results, wrap, blocks }
    const edit = this.done ? this.done.rest(hit, planned) : planned
    if (!edit) return
    if (start < end) return this.portions.change(edit)
    if (start === 0 || slices[0].start > 0) return this.portions.insert(edit, undefined)
    const left = context.nodes[nodeIndexAt(context, start) - 1]
    const side = hit.text === undefined ? undefined : wordSide(context.text, start, hit.text)
    if (side === 'left') slices[0] = { node: left, start: left.data.length, end: left.data.length }
    this.portions.insert(edit, side ? undefined : left)
  }

  /** A wrapper takes in the rest of a character reference or a surrogate pair. */
  private widenedSlices({
    context,
    start,
    end,
  }: Pick<Hit, 'context' | 'start' | 'end'>): NodeRange[] {
    if (start === end) return []
    const splicer = this.editor.splicerFor(context)
    while (isInsideCharacter(context, start, splicer)) start--
    while (isInsideCharacter(context, end, splicer)) end++
    if (this.widenedIn === context) start = Math.max(start, this.widenedTo)
    this.widenedIn = context
    this.widenedTo = end
    return start < end ? nodeRangesIn(context, start, end) : []
  }

  /** Shares the result for a whole match among its portions. Markup goes to the first. */
  private share(hit: Hit, slices: readonly NodeRange[], text: PortionResult): PortionResult[] {
    const { context, start, end, contextRanges: parts } = hit
    const { mode, keepsWordsWhole: sparesWords } = this.step
    if (
      parts &&
      start < end &&
      typeof text === 'string' &&
      (mode === 'retain' || mode === 'align')
    ) {
      return shareRange(hit, parts, text, mode === 'align')
    }
    if (slices.length === 1 || text === undefined) return [text]
    if (typeof text !== 'string') return slices.map((_, index) => (index === 0 ? text : ''))
    if (mode === 'align') return shareByWords(context, { start, end, text })
    if (mode !== 'retain') return [text]
    if (sparesWords) return shareSparingWords(context, { start, end, text })
    return distribute(text, slices)
  }
}

function isInsideCharacter(context: Context, offset: number, { cutters }: Splicer): boolean {
  const index = nodeIndexAt(context, offset)
  const inNode = offset - context.starts[index]
  return inNode > 0 && cutters.of(context.nodes[index]).isInsideCharacter(inNode)
}

/** Letters that a transform adds to a word go into the word's element: the side that they join. */
function wordSide(text: string, offset: number, inserted: string): 'left' | 'right' | undefined {
  const joins = (left: string, right: string): boolean =>
    /[\p{L}\p{M}\p{N}]$/u.test(left.slice(-2)) && /^[\p{L}\p{M}\p{N}]/u.test(right)
  const joinsLeft = joins(text.slice(Math.max(0, offset - 2), offset), inserted)
  const joinsRight = joins(inserted, text.slice(offset, offset + 2))
  return joinsLeft === joinsRight ? undefined : joinsLeft ? 'left' : 'right'
}

/** An unknown entity stays one only in its own node's text. Anywhere else it would be escaped. */
function losesEntity(
  hit: Hit,
  slices: readonly NodeRange[],
  results: readonly PortionResult[],
  { cutters }: Splicer,
): boolean {
  let repeated: string | undefined
  return slices.some(({ node, start, end }, index) => {
    const own = index < results.length ? results[index] : results[0] && ''
    return cutters
      .of(node)
      .unknownEntitiesIn(start, end)
      .some(([, entity]) => {
        if (own === undefined || (typeof own === 'string' && own.includes(entity))) return false
        repeated ??= results
          .map((result) => (typeof result === 'object' ? result.valuesFor(hit).join('') : result))
          .join('')
        return repeated.includes(entity)
      })
  })
}
