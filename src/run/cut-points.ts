// Works out where a page may be cut into parts, so that a list of actions does to the parts exactly
// what it would do to the whole page. No match and no selector may reach across a cut.
import type { Element } from 'domhandler'
import type { CanCut } from '../document/stream/cut'
import { isInline } from '../document/syntax/tags'
import { SourceElement } from '../document/tree/element'
import { withinTest } from '../document/tree/traverse'
import type { CustomAction } from '../engine/engine'
import type { PreparedAction, SelectorSets } from '../engine/prepared-action'
import { isRunBoundary } from '../engine/read/apart/inline-run'
import { attributeNameTest, VISIBLE_ATTRIBUTES } from '../engine/read/attributes'
import { AVOIDED, avoidedTest, BOUNDARY, rulesOf, type Rules } from '../engine/read/rules'
import { lookaroundOf } from '../engine/read/selectors/lookaround'
import { compileSelectors } from '../engine/read/selectors/selectors'

export interface CutPoints {
  /** Makes the test for a cut in the tree as it is now. It is undefined if no cut is safe. */
  readonly prepare: (() => CanCut) | undefined
  /** For each action, how many previous siblings of an element its selectors look at. */
  readonly previousSiblings: readonly number[]
}

/** `sharedSets` are those of the options. A task has sets of its own, and a cut must be safe under all. */
export function cutPointsFor(
  actions: readonly CustomAction[],
  sharedSets: SelectorSets,
  xml: boolean,
): CutPoints {
  const setsOfEach = actions.map(({ sets }) => sets ?? sharedSets)
  const distinctSets = actions.length > 0 ? new Set(setsOfEach) : [sharedSets]
  const bySets = new Map(
    [...distinctSets].map((sets) => [sets, cutPointsUnder(sets, actions, xml)]),
  )
  const previousSiblings = setsOfEach.map(
    (sets, index) => bySets.get(sets)!.previousSiblings[index],
  )
  const makers = [...bySets.values()].map(({ prepare }) => prepare)
  if (makers.includes(undefined) || actions.some(({ perform }) => perform)) {
    return { prepare: undefined, previousSiblings }
  }
  const holders = actions.flatMap(({ needsMoreOfPage }) => needsMoreOfPage ?? [])
  if (makers.length === 1 && holders.length === 0) return { prepare: makers[0], previousSiblings }
  const prepare = (): CanCut => {
    const tests = makers.map((make) => make!())
    let isHeld: boolean | undefined
    return (edge, parent) => {
      // The first edge that is tried is the latest. An open element does not list its children yet,
      // so the page can be read only backwards from there.
      isHeld ??= holders.some((needsMore) => needsMore(edge))
      return !isHeld && tests.every((canCut) => canCut(edge, parent))
    }
  }
  return { prepare, previousSiblings }
}

function cutPointsUnder(
  sets: SelectorSets,
  actions: readonly PreparedAction[],
  xml: boolean,
): CutPoints {
  const shared = [...sets.avoided, ...sets.boundaries]
  const allSelectors = [...shared, ...actions.flatMap(selectorsOf)]
  const keepSelectors = actions.flatMap(({ keepElements = [] }) => keepElements)
  const previousSiblings = actions.map((action) => {
    const needs = lookaroundOf([...shared, ...selectorsOf(action)])
    // `:apart` too looks at what comes before an element.
    return Math.max(needs.previousSiblings, needs.usesApart ? 1 : 0)
  })
  const lookaround = lookaroundOf(allSelectors)
  const editedAttributes = attributesThatMatter(actions, allSelectors)

  // Avoided and protected elements decide where contexts end. A cut is chosen before the actions
  // run, so no edit may be able to change which elements those are.
  const deciding = lookaroundOf([...sets.avoided, ...keepSelectors])
  const editsCanMoveContexts =
    deciding.previousSiblings > 0 ||
    deciding.contentOf.size > 0 ||
    (lookaround.previousSiblings > 0 && editedAttributes.length > 0)
  const readsPlainText = actions.some(({ matcher }) => matcher?.rangesIn)
  if (lookaround.isUnbounded || editsCanMoveContexts || readsPlainText) {
    return { prepare: undefined, previousSiblings }
  }

  const rules = rulesOf(sets.avoided, sets.boundaries.filter(dependsOnStartTagsOnly), xml)
  const splitsInlineElements = actions.some(({ mode, wrap }) => mode === 'whole' && wrap)
  const isEdited = attributeNameTest(editedAttributes)
  const mustStayWhole = (element: Element, role: number): boolean =>
    (!(role & BOUNDARY) && (role !== 0 || (splitsInlineElements && isInline(element.name)))) ||
    (deciding.usesApart && mayBecomeApart(element)) ||
    lookaround.contentOf.has(element.name) ||
    (editedAttributes.length > 0 && Object.keys(element.attribs).some(isEdited))
  const splitsRun = runSplitTest(lookaround.usesApart, actions, sets, xml)
  const prepare = (): CanCut => cutTest(rules, keepSelectors, xml, mustStayWhole, splitsRun)
  return { prepare, previousSiblings }
}

/** Whether an edit of the text around an element can change if it is `:apart`. */
function mayBecomeApart(element: Element): boolean {
  return !isRunBoundary(element) && element.name !== 'html' && !SourceElement.isRoot(element)
}

/**
 * `:apart` and word gaps are worked out for a whole inline run, which goes on across the boundaries
 * that the options add. This makes a test for whether a cut at an element would split such a run.
 */
function runSplitTest(
  usesApart: boolean,
  actions: readonly PreparedAction[],
  sets: SelectorSets,
  xml: boolean,
): (edge: Element) => boolean {
  const usesWordGaps =
    sets.boundaries.includes('p') &&
    actions.some(({ matcher, matcherFor }) => matcher?.needsWordGaps || matcherFor)
  if (usesApart || (usesWordGaps && !xml)) return (edge) => !isRunBoundary(edge)
  // XML such as a feed may have none of HTML's blocks, and could then never be cut.
  return (edge) => usesWordGaps && isInline(edge.name) && !isRunBoundary(edge)
}

function selectorsOf(action: PreparedAction): string[] {
  const { within = [], exceptElements = [], keepElements = [] } = action
  return [...within, ...exceptElements, ...keepElements]
}

/** A cut is safe at a tag of a boundary or inside an avoided element, unless an ancestor must stay whole. */
function cutTest(
  rules: Rules,
  keepSelectors: readonly string[],
  xml: boolean,
  mustStayWhole: (element: Element, role: number) => boolean,
  splitsRun: (edge: Element) => boolean,
): CanCut {
  const roleByRules = rules.prepare()
  const roleOf = (element: Element): number =>
    SourceElement.isRoot(element) ? BOUNDARY : roleByRules(element)
  const isProtected = compileSelectors(keepSelectors, xml)
  const isInWholeElement = withinTest(
    (element) => isProtected(element) || mustStayWhole(element, roleOf(element)),
  )
  const isInAvoided = avoidedTest(roleByRules)
  const isInUnreadRun = withinTest(
    (element) => isRunBoundary(element) && (roleOf(element) & AVOIDED) !== 0,
  )
  return (edge, parent) => {
    if (splitsRun(edge) && !isInUnreadRun(parent)) return false
    const endsContext = (roleOf(edge) & BOUNDARY) !== 0 && !isProtected(edge)
    return (endsContext || isInAvoided(parent)) && !isInWholeElement(parent)
  }
}

/** Tells whether an element matches the selector or not from its start tag on, whatever is edited nearby. */
function dependsOnStartTagsOnly(selector: string): boolean {
  const { previousSiblings, contentOf, usesApart } = lookaroundOf([selector])
  return previousSiblings === 0 && contentOf.size === 0 && !usesApart
}

/**
 * Lists the attributes that an action may edit in one part, while a selector or `lang` reads them
 * in the next. An element with such an attribute is not cut.
 */
function attributesThatMatter(
  actions: readonly PreparedAction[],
  selectors: readonly string[],
): string[] {
  const attributeSelectors = selectors.filter((selector) => selector.includes('[')).join()
  // A name in a selector can be written with escapes, so after a backslash any name may be meant.
  const isInSelector = (name: string): boolean =>
    attributeSelectors.includes('\\') || attributeSelectors.toLowerCase().includes(name)
  return actions.flatMap(({ attributes = [] }) => {
    if (attributes === true) return [...VISIBLE_ATTRIBUTES, 'value'].filter(isInSelector)
    return 'names' in attributes ? attributes.names.filter(isInSelector) : attributes
  })
}
