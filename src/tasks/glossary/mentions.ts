// Decides which matches are mentions that can take a link, and which of those come first.
import type { AnyNode, Element } from 'domhandler'
import { detached } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import { following, isElement, textOf, withinTest } from '../../document/tree/traverse'
import { acceptsStencil } from '../../engine/edit/portion-editor'
import { nodesSpanned } from '../../engine/edit/wrap-whole'
import { Languages } from '../../engine/exclude/languages'
import { Ancestors, wrapperTest } from '../../engine/idempotent/wrapper-test'
import { nodeRangesOfHit, type ActionRun, type Hit, type HitFilter } from '../../engine/match/match'
import type { PreparedAction } from '../../engine/prepared-action'
import type { NodeRange } from '../../engine/read/contexts'
import type { View } from '../../engine/read/reader'
import { avoidedTest } from '../../engine/read/rules'
import { compileSelectors } from '../../engine/read/selectors/selectors'
import { lazy } from '../../lazy'
import { Stencil } from '../../markup/stencil'
import { Prose } from '../prose'
import { fragmentOf, PageAddress } from './addresses'
import { contentTest } from './content'
import type { GlossaryEntry } from './entries'
import { isHeading, takesNoLinks } from './landmarks'
import type { GlossaryMatcher, Mention } from './matcher'
import { isInLargerToken } from './tokens'

/** What the task's options come to. It is the same for every page. */
export interface MentionRules {
  readonly matcher: GlossaryMatcher
  /** The fragments of the entries' addresses. A link with any other leads to no entry. */
  readonly fragments: ReadonlySet<string>
  readonly once: boolean | 'section'
  readonly base: string
  readonly relative: boolean
  readonly hasEnglishPlurals: boolean
  readonly hasWithin: boolean
  /** The selectors of the caller's `except`. */
  readonly exceptElements: readonly string[]
  /** The caller's own wrapper, if there is one. */
  readonly ownWrap: PreparedAction['wrap']
  /** Any link, by which to tell where one may go. */
  readonly plainLink: Stencil
  /** Makes the task's own link or `abbr`. */
  wrapperFor(entry: GlossaryEntry, href: string | undefined): Stencil
}

/** What is carried from one part of a page to the next. */
interface Memory {
  readonly address: PageAddress
  /** The keys of the addresses that have a link, and the entries without one that are marked. */
  readonly mentioned: Set<string | GlossaryEntry>
}

type NodeTest = (node: AnyNode | null) => boolean

const isLink = (node: AnyNode): boolean => isElement(node) && node.name === 'a'
const isAbbreviation = ({ name }: Element): boolean => name === 'abbr' || name === 'acronym'
const entryOfHit = ({ found }: Hit): GlossaryEntry => (found as Mention).form.entry

/** The filter for one page, or for one part of it. */
export class MentionFilter implements HitFilter {
  private readonly rules: MentionRules
  private readonly run: ActionRun
  private readonly memory: Memory
  private readonly prose: Prose
  private readonly contentTest: () => NodeTest
  private readonly isAvoided: NodeTest
  private readonly isExcepted: NodeTest
  private readonly english: Languages
  private readonly anyLanguage: Languages
  private readonly takesNoLinks = withinTest(takesNoLinks)
  private readonly isInLink = withinTest(isLink)
  private readonly isInAbbreviation = withinTest(isAbbreviation)
  private readonly ancestors = new Ancestors()
  /** The hits that were marked before this run. They count as mentions, and get nothing more. */
  private readonly markedHits = new Set<Hit>()
  /** The walk that takes note of the page's own links stands before this node of this root. */
  private nextNode: AnyNode | null
  private rootIndex = 0
  /** For each entry, the key of its address. It is null if that address is the page's own. */
  private readonly keys = new Map<GlossaryEntry, string | null>()

  constructor(rules: MentionRules, run: ActionRun, view: View) {
    const { page, state, data } = run
    const { xml } = page.source
    this.rules = rules
    this.run = run
    state.memory ??= { address: new PageAddress(data, rules.base), mentioned: new Set() }
    this.memory = state.memory as Memory
    if (rules.relative && !this.memory.address.isKnown) {
      throw new TypeError(
        "glossary() with relative: true must know the page's place: give the page data such as { route: '/docs/tea' }",
      )
    }
    this.prose = new Prose(view)
    this.contentTest = lazy(() => contentTest(page, view, rules.hasWithin))
    this.isAvoided = avoidedTest(view.rules.prepare())
    this.isExcepted = withinTest(compileSelectors(rules.exceptElements, xml))
    this.english = new Languages(['en'], xml)
    this.anyLanguage = new Languages(['*'], xml)
    this.nextNode = page.roots[0] ?? null
  }

  allows(hit: Hit): boolean {
    if (this.isUsedUp(entryOfHit(hit))) return false
    const portions = nodeRangesOfHit(hit)
    const isContent = this.contentTest()
    for (const { node } of portions) {
      if (!isContent(node.parent) || this.takesNoLinks(node.parent)) return false
    }
    if (!this.fitsLanguage(hit, portions[0].node)) return false
    const { prose } = this
    const text = hit.found[0]
    if (isInLargerToken(text, ...prose.tokenAround(hit))) return false
    if (!prose.isAtWordEdges(hit) || !prose.includes(hit)) return false
    if (!this.isMarked(hit, portions)) return this.canWrap(portions)
    this.markedHits.add(hit)
    return true
  }

  chooses(hit: Hit): boolean {
    const { once, ownWrap, relative, wrapperFor } = this.rules
    const { mentioned, address } = this.memory
    const entry = entryOfHit(hit)
    this.readUpTo(nodeRangesOfHit(hit)[0].node)
    const key = this.keyOf(entry)
    if (key === null || (once && mentioned.has(key))) return false
    mentioned.add(key)
    if (this.markedHits.has(hit)) return false
    const href = relative && entry.url ? address.relative(entry.url) : entry.url
    if (!ownWrap) {
      hit.wrap = wrapperFor(entry, href)
    } else if (href !== entry.url) {
      const groups = hit.found.groups!
      if (groups.value === entry.url) groups.value = href
      groups.url = href
    }
    return true
  }

  /** The links in the rest of this part matter only if another part follows. */
  finish(): void {
    if (this.run.page.root?.continues) this.readUpTo(null)
  }

  /** Most hits are later mentions, and this spares them all other checks. */
  private isUsedUp(entry: GlossaryEntry): boolean {
    const key = this.keys.get(entry)
    return this.rules.once === true && typeof key === 'string' && this.memory.mentioned.has(key)
  }

  private fitsLanguage({ found }: Hit, node: AnyNode): boolean {
    if (!this.rules.hasEnglishPlurals || !(found as Mention).form.isPlural) return true
    return this.english.includes(node) || !this.anyLanguage.includes(node)
  }

  /** Tells whether a hit has its `abbr` or the caller's wrapper. A link is counted by its address. */
  private isMarked(hit: Hit, portions: readonly NodeRange[]): boolean {
    const { ownWrap } = this.rules
    if (!ownWrap) {
      return !entryOfHit(hit).url && portions.some(({ node }) => this.isInAbbreviation(node))
    }
    if (ownWrap instanceof Stencil) {
      const isWrapped = wrapperTest(ownWrap, hit, portions, false, this.ancestors)
      return portions.some(({ node }) => isWrapped(node))
    }
    // A callback may link anywhere, so a link around just these words is taken for its work.
    let link: AnyNode | null = portions[0].node
    while (link && !isLink(link)) link = link.parent
    return link !== null && textOf(link) === hit.found[0]
  }

  /** A mention that cannot be wrapped must not use up its entry. */
  private canWrap(portions: readonly NodeRange[]): boolean {
    if (portions.some(({ node }) => this.isInLink(node.parent))) return false
    if (portions.length > 1 && nodesSpanned(portions[0].node, portions.at(-1)!.node).some(isLink)) {
      return false
    }
    return portions.every(({ node }) => acceptsStencil(node, node.parent!, this.rules.plainLink))
  }

  private keyOf(entry: GlossaryEntry): string | GlossaryEntry | null {
    if (!entry.url) return entry
    const { address } = this.memory
    if (!this.keys.has(entry)) {
      this.keys.set(entry, address.isOwn(entry.url) ? null : address.keyOf(entry.url))
    }
    return this.keys.get(entry) ?? null
  }

  /** Takes note of the elements that start before a node, or of all that are left. */
  private readUpTo(target: AnyNode | null): void {
    const { roots } = this.run.page
    while (this.nextNode && this.nextNode !== target) {
      const node = this.nextNode
      const isFromEarlierPart = node instanceof SourceElement && node.isStartWritten
      if (isElement(node) && !isFromEarlierPart) this.note(node)
      this.nextNode = following(node, roots[this.rootIndex]) ?? roots[++this.rootIndex] ?? null
    }
  }

  private note(element: Element): void {
    const { once, matcher, fragments } = this.rules
    const { address, mentioned } = this.memory
    if (element.name === 'base' || element.name === 'link') {
      const { href, rel } = element.attribs
      if (href === undefined) return
      if (element.name === 'base') address.noteBaseHref(detached(href))
      else if (rel?.toLowerCase() === 'canonical') address.noteCanonical(href)
      this.keys.clear()
    } else if (element.name === 'a') {
      const href = once ? element.attribs.href : undefined
      if (href === undefined || !fragments.has(fragmentOf(href)) || !this.counts(element)) return
      mentioned.add(detached(address.keyOf(href)))
    } else if (isAbbreviation(element)) {
      const text = textOf(element)
      const mention = matcher.find(text, 0)
      if (mention?.[0] === text && this.counts(element)) mentioned.add(mention.form.entry)
    } else if (once === 'section' && isHeading(element) && this.counts(element)) {
      mentioned.clear()
    }
  }

  /** Only the parent is asked about, so that links still count with `except: 'a'`. */
  private counts(element: Element): boolean {
    const { parent } = element
    return this.contentTest()(element) && !this.isAvoided(parent) && !this.isExcepted(parent)
  }
}
