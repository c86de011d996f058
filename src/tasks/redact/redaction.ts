// The steps of one redaction of one page: the searches that edit it, and the check that ends it.
import type { AnyNode } from 'domhandler'
import type { Coroutine } from '../../coroutine'
import { FibrioError } from '../../document/errors'
import { gapsBetween } from '../../document/ranges'
import type { Source } from '../../document/source'
import { SourceElement } from '../../document/tree/element'
import type { SourceComment } from '../../document/tree/nodes'
import { SourceText } from '../../document/tree/text'
import { feedHtml } from '../../engine/embedded/feeds'
import { OpenedContent } from '../../engine/embedded/opened-content'
import { Engine, type ActionTools, type CustomAction } from '../../engine/engine'
import { rangesMatching } from '../../engine/exclude/regexp-ranges'
import { Chooser } from '../../engine/match/chooser'
import {
  newHit,
  nodeRangesOfHit,
  type ActionRun,
  type Hit,
  type HitFilter,
} from '../../engine/match/match'
import { PatternSearch } from '../../engine/match/search'
import type { PreparedAction } from '../../engine/prepared-action'
import { isAttributeContext } from '../../engine/read/attributes'
import { nodeIndexAt } from '../../engine/read/contexts'
import type { View } from '../../engine/read/reader'
import { Markup } from './markup'
import type { Search } from './patterns'
import { Replacer } from './replacer'
import { SecretFinder, type FoundSecret, type Secret } from './secrets'

const IN_MARKUP =
  'it is in markup or code that cannot be edited, such as a tag name, a doctype or template code'
const STILL_THERE =
  'replacing it would break JSON, or the replacement forms a new match with the text beside it'

type Attributes = PreparedAction['attributes']

export class Redaction {
  private readonly finder: SecretFinder
  private readonly markupFinder: SecretFinder
  private readonly replacement: string
  /** How each search so far has read the page. */
  private readonly searched: { view: View; attributes: Attributes }[] = []
  /** The places of the matches that `when` has turned down. It is not asked about them again. */
  private readonly declined = new Set<string>()
  private readonly hasWhen: boolean
  private hasChosen = false

  constructor(searches: readonly Search[], replacement: string, hasWhen: boolean) {
    this.finder = new SecretFinder(searches, replacement, false)
    this.markupFinder = new SecretFinder(searches, replacement, true)
    this.replacement = replacement
    this.hasWhen = hasWhen
  }

  /** Makes the filter for a search that edits the page. */
  editingFilter(run: ActionRun, view: View, attributes: Attributes): HitFilter {
    const replacer = new Replacer(this.finder, this.replacement)
    const followsEdits = this.hasChosen
    this.searched.push({ view, attributes })
    return this.filter(run, (hit, secret) => {
      this.hasChosen = true
      if (followsEdits && this.touchesReplacement(hit)) throw refusal(run, hit, STILL_THERE)
      return replacer.prepare(hit, secret)
    })
  }

  /** Throws if the page still has a match that the caller has not left out. It edits nothing. */
  *verify(tools: ActionTools): Coroutine<number> {
    if (this.hasChosen) yield* this.searchAgain(tools)
    yield* this.searchMarkup(tools)
    return 0
  }

  private *searchAgain({ action, run }: ActionTools): Coroutine<void> {
    for (const { view, attributes } of this.searched) {
      // The view has the rules of its search already, and has been narrowed by `within`.
      const check: CustomAction = {
        mode: 'first',
        matcher: this.finder.matcher(),
        attributes,
        exceptElements: action.exceptElements,
        exceptText: action.exceptText,
        lang: action.lang,
        when: action.when,
        filterFor: (ownRun) => this.refusingFilter(ownRun, STILL_THERE),
      }
      const { data, allowsPromises } = run
      yield* new Engine(run.page).apply(check, view, { data, allowsPromises })
    }
  }

  private *searchMarkup(tools: ActionTools): Coroutine<void> {
    const { action, run, view } = tools
    const { page } = run
    // The HTML of a hast tree lacks its comments, so only the tree can tell that it has no match.
    const isWhole = !('segmentAt' in page.source)
    if (isWhole && this.markupFinder.secretsIn(page.html).length === 0) return
    const { exceptElements, exceptText, lang, when, sets } = action
    const leavesOutElements = exceptElements || lang || view.scope.length || sets?.avoided.length
    // What is left out may be an element in the HTML of a feed.
    const formats = leavesOutElements && page.source.xml ? [feedHtml] : []
    const content = new OpenedContent(page.roots, formats)
    try {
      // `when` and the RegExps of `except` judge decoded text, and have had their say about that.
      const markup = new Markup(tools, Boolean(when || exceptText))
      const matcher = this.markupFinder.matcher()
      const filter = this.refusingFilter(run, IN_MARKUP)
      const chooser = new Chooser({ ...action, matcher }, run, () => {}, [filter])
      const search = new PatternSearch(matcher, undefined)
      const { text } = markup
      for (const [start, end] of gapsBetween(rangesMatching(text, exceptText ?? []), text.length)) {
        search.search(markup, text.slice(start, end), start, (hit) => chooser.offer(hit))
      }
      yield* chooser.finish()
    } finally {
      content.close()
    }
  }

  private refusingFilter(run: ActionRun, reason: string): HitFilter {
    return this.filter(run, (hit) => {
      throw refusal(run, hit, reason)
    })
  }

  /** Makes a filter that shows `when` the decoded match, and passes what it wants to `choose`. */
  private filter(run: ActionRun, choose: (hit: Hit, secret: Secret) => boolean): HitFilter {
    const secrets = new Map<Hit, Secret>()
    /** The places of the hits that `when` has been asked about, and has not chosen so far. */
    const unchosen = new Map<Hit, string>()
    return {
      allows: (hit): boolean => {
        const { secret } = hit.found as FoundSecret
        run.holdHits(2)
        secrets.set(hit, secret)
        Object.assign(hit, { found: secret.found, input: secret.decoding.text })
        const location = this.hasWhen ? run.locate(hit) : undefined
        if (!location) return true
        const place = `${location.line}:${location.column} ${secret.found[0]}`
        unchosen.set(hit, place)
        return !this.declined.has(place)
      },
      chooses: (hit): boolean => {
        unchosen.delete(hit)
        return choose(hit, secrets.get(hit)!)
      },
      finish: () => unchosen.forEach((place) => this.declined.add(place)),
    }
  }

  /** To replace such a hit would eat into the text around a replacement, a little with each search. */
  private touchesReplacement(hit: Hit): boolean {
    return nodeRangesOfHit(hit).some(
      ({ node }) => node instanceof SourceText && node.start < 0 && node.data === this.replacement,
    )
  }
}

/** The message never has the match in it, since logs are published too. */
function refusal(run: ActionRun, hit: Hit, reason: string): FibrioError {
  const line = lineOf(run, hit)
  const where = line === undefined ? '' : ` on line ${line}`
  return new FibrioError('RAW_TEXT', `redact() cannot remove a match${where}: ${reason}`)
}

/** Edited text has no place in the source, so it takes the line of what stands before it or around it. */
function lineOf(run: ActionRun, hit: Hit): number | undefined {
  const { context } = hit
  const { source } = run.page
  let location = run.locate(hit)
  const index = nodeIndexAt(context, hit.start)
  for (let at = index; !location && at > context.first; at--) {
    const start = context.starts[at] - 1
    location = run.locate(newHit(context, hit.found, hit.input, start, start))
    if (location && context.text[start] === '\n') return location.line + 1
  }
  if (location) return location.line
  let node: AnyNode | null = isAttributeContext(context) ? context.element : context.nodes[index]
  for (; node; node = node.parent) {
    for (let before = node.prev; before; before = before.prev) {
      const range = rangeIn(source, before)
      if (range) return source.locate(range.end)?.line
    }
    const range = node.parent && rangeIn(source, node.parent)
    if (range) return source.locate(range.start)?.line
  }
  return undefined
}

function rangeIn(source: Source, node: AnyNode): { start: number; end: number } | undefined {
  const isPlaced = node instanceof SourceText || node instanceof SourceElement
  const range = isPlaced ? node : (node as Partial<SourceComment>).sourceRange
  return range?.source === source && range.start >= 0 ? range : undefined
}
