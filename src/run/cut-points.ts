// Where a page can be cut, so that actions do to its stretches just what they would do to the whole.
import type { Element } from 'domhandler'
import type { CanCut } from '../document/stream/cut'
import { isInline } from '../document/syntax/tags'
import { SourceElement } from '../document/tree/element'
import { withinTest } from '../document/tree/traverse'
import { avoidedTest, BOUNDARY, rulesOf, type Rules } from '../engine/read/rules'
import { compileSelectors } from '../engine/read/selectors/selectors'
import { lookaroundOf } from '../engine/read/selectors/lookaround'
import { READABLE } from '../engine/read/attributes'
import type { PreparedAction } from '../engine/prepared-action'

export interface Cutting {
  /** Makes the test for the tree as it is now. Undefined if the page has to be read whole. */
  readonly prepare: (() => CanCut) | undefined
  /** For each step, how many earlier siblings of an element its selectors need. */
  readonly back: readonly number[]
}

export interface SelectorSets {
  readonly avoided: readonly string[]
  readonly boundaries: readonly string[]
}

const selectorsOf = ({
  within = [],
  exceptElements = [],
  keepElements = [],
}: PreparedAction): string[] => [...within, ...exceptElements, ...keepElements]

export function cuttingFor(
  steps: readonly PreparedAction[],
  sets: SelectorSets,
  xml: boolean,
): Cutting {
  const shared = [...sets.avoided, ...sets.boundaries]
  const all = [...shared, ...steps.flatMap(selectorsOf)]
  const kept = steps.flatMap(({ keepElements = [] }) => keepElements)
  const back = steps.map((step) => lookaroundOf([...shared, ...selectorsOf(step)]).previousSiblings)
  const sight = lookaroundOf(all)
  const watched = watchedAttributes(steps, all)
  // These say where contexts end, and an edit must not be able to change their answer.
  const deciding = lookaroundOf([...sets.avoided, ...kept])
  const isShifting =
    deciding.previousSiblings > 0 ||
    deciding.contentOf.size > 0 ||
    (sight.previousSiblings > 0 && watched.length > 0)
  const readsPlain = steps.some(({ matcher }) => matcher?.rangesIn)
  if (sight.isUnbounded || isShifting || readsPlain) return { prepare: undefined, back }

  const rules = rulesOf(sets.avoided, sets.boundaries.filter(isSteady), xml)
  const splitsInline = steps.some(({ mode, wrap }) => mode === 'whole' && wrap)
  const staysWhole = (element: Element, role: number): boolean =>
    (!(role & BOUNDARY) && (role !== 0 || (splitsInline && isInline(element.name)))) ||
    sight.contentOf.has(element.name) ||
    watched.some((name) => name in element.attribs)
  return { prepare: () => testFor(rules, kept, xml, staysWhole), back }
}

function testFor(
  rules: Rules,
  kept: readonly string[],
  xml: boolean,
  staysWhole: (element: Element, role: number) => boolean,
): CanCut {
  const ownRole = rules.prepare()
  const roleOf = (element: Element): number =>
    SourceElement.isRoot(element) ? BOUNDARY : ownRole(element)
  const isKept = compileSelectors(kept, xml)
  const isInWhole = withinTest((element) => isKept(element) || staysWhole(element, roleOf(element)))
  const isInAvoided = avoidedTest(ownRole)
  return (edge, parent) =>
    (((roleOf(edge) & BOUNDARY) !== 0 && !isKept(edge)) || isInAvoided(parent)) &&
    !isInWhole(parent)
}

/** Whether an element matches it or not from its start tag on, whatever is edited near it. */
function isSteady(selector: string): boolean {
  const { previousSiblings: back, contentOf: into } = lookaroundOf([selector])
  return back === 0 && into.size === 0 && !/:apart/i.test(selector)
}

/** The attributes that one action may edit in a stretch, while another reads them in the next. */
function watchedAttributes(
  steps: readonly PreparedAction[],
  selectors: readonly string[],
): string[] {
  const spelled = selectors.filter((selector) => selector.includes('[')).join()
  const isRead = (name: string): boolean =>
    spelled.includes('\\') || spelled.toLowerCase().includes(name)
  return steps.flatMap(({ attributes = [] }) =>
    attributes === true ? [...READABLE, 'value'].filter(isRead) : attributes,
  )
}
