// Goes through the contexts and attribute values of a page in document order, and searches each.
import type { AnyNode, Text } from 'domhandler'
import { isBlank } from '../../document/syntax/chars'
import { RAW_TEXT } from '../../document/syntax/raw-text'
import { SourceElement } from '../../document/tree/element'
import { isElement } from '../../document/tree/traverse'
import type { Found, Matcher } from '../../patterns/matcher'
import type { Searchable } from '../exclude/excluded-text'
import type { WordGapFinder } from '../read/apart/word-gaps'
import { preformattedTest } from '../read/blocks'
import { nodeRangesIn, type Context } from '../read/contexts'
import { newHit, type Hit } from './match'

/** Takes a hit, and returns false to stop the search. */
export type OnHit = (hit: Hit) => boolean

/** Finds hits in a text: either a pattern's matches, or the changes that a transform makes. */
export interface HitFinder {
  /** Searches `input`, which starts at `offset` in its context. Returns false if `onHit` has. */
  search(context: Context, input: string, offset: number, onHit: OnHit): boolean
}

/** Passes all hits to `onHit` in document order. An attribute comes where its element starts. */
export function searchInOrder(searchable: Searchable, finder: HitFinder, onHit: OnHit): void {
  const { contexts, attributes, excluded } = searchable
  let contextIndex = 0
  let nextAttribute = 0

  function searchContext(context: Context, onOwnHit: OnHit): boolean {
    const allowed = excluded?.allowedRangesIn(context)
    if (!allowed) return finder.search(context, context.text, 0, onOwnHit)
    return allowed.every(([start, end]) =>
      finder.search(context, context.text.slice(start, end), start, onOwnHit),
    )
  }

  /** Searches the attributes whose elements start at or before `offset` in the current context. */
  function searchAttributesUpTo(offset: number): boolean {
    while (nextAttribute < attributes.length) {
      const attribute = attributes[nextAttribute]
      const order = attribute.contextIndex - contextIndex || attribute.offset - offset
      if (order > 0) break
      nextAttribute++
      if (!searchContext(attribute, onHit)) return false
    }
    return true
  }

  const onHitInText: OnHit =
    attributes.length === 0
      ? onHit
      : (hit): boolean => searchAttributesUpTo(hit.start) && onHit(hit)
  for (; contextIndex < contexts.length; contextIndex++) {
    if (!searchAttributesUpTo(0) || !searchContext(contexts[contextIndex], onHitInText)) return
  }
  searchAttributesUpTo(0)
}

export class PatternSearch implements HitFinder {
  private readonly matcher: Matcher
  private readonly gaps: WordGapFinder | undefined
  private isPreformatted: ((node: AnyNode | null) => boolean) | undefined = undefined

  constructor(matcher: Matcher, gaps: WordGapFinder | undefined) {
    this.matcher = matcher
    this.gaps = gaps
  }

  search(context: Context, input: string, offset: number, onHit: OnHit): boolean {
    const { matcher } = this
    const gaps = this.gaps?.gapsIn(context, offset)
    let isBlankInput: boolean | undefined
    let found: Found | null = context.firstFound ?? matcher.find(input, 0, gaps)
    while (found !== null) {
      const { length } = found[0]
      const start = offset + found.index
      const isInexact: boolean =
        matcher.exactText !== undefined &&
        found[0] !== matcher.exactText &&
        this.keepsWhiteSpace(context, start, start + length)
      const next: number =
        length > 0 && !isInexact ? found.index + length : matcher.advance(input, found.index)
      // An empty match in the white space between two blocks is no place to insert anything.
      const isSkipped = isInexact || (length === 0 && (isBlankInput ??= isBlank(input)))
      if (!isSkipped && !onHit(newHit(context, found, input, start, start + length))) return false
      found = next <= input.length ? matcher.find(input, next, gaps) : null
    }
    return true
  }

  /** Tells whether some white space in a range is not collapsed: in `pre`, raw text or embedded text. */
  private keepsWhiteSpace(context: Context, start: number, end: number): boolean {
    const isPreformatted = (this.isPreformatted ??= preformattedTest())
    return nodeRangesIn(context, start, end).some(({ node, start, end }) => {
      if (!/[ \t\n\f\r]/.test(node.data.slice(start, end))) return false
      return isPreformatted(node.parent) || !isLaidOut(node)
    })
  }
}

/** Tells whether a browser lays this text out. It does not with a script, an attribute or a JSON string. */
function isLaidOut({ parent }: Text): boolean {
  const isInCdata = (parent?.type as string) === 'cdata'
  const element = isInCdata ? parent!.parent : parent
  if (
    isInCdata &&
    (!element || (SourceElement.isRoot(element) && (element.parent?.type as string) !== 'root'))
  ) {
    return false
  }
  return !(element && isElement(element) && RAW_TEXT.has(element.name))
}
