import type { Element } from 'domhandler'
import { synchronous, argumentError } from '../../api/validate/values'
import type { View } from '../../engine/read/reader'
import { AVOIDED, BOUNDARY, rulesOf, withRole } from '../../engine/read/rules'

export type ElementTest = (element: Element) => unknown

export interface Filters {
  /** An element for which this is false is left alone, with all that is in it. */
  filterElements?: ElementTest | null
  /** No match runs into or out of an element for which this is true. `true` stands for all. */
  forceContext?: ElementTest | boolean | null
}

export function viewOf({ filterElements, forceContext }: Filters, xml: boolean): View {
  if (filterElements && typeof filterElements !== 'function') {
    throw argumentError('filterElements', 'a function', filterElements)
  }
  if (forceContext && forceContext !== true && typeof forceContext !== 'function') {
    throw argumentError('forceContext', 'a function or a boolean', forceContext)
  }
  // In a DOM, what a template holds is not among its children.
  let roleOf = rulesOf(['template'], [], xml).prepare()
  if (filterElements) {
    const passes = synchronous('filterElements', filterElements)
    roleOf = withRole(roleOf, (element) => !passes(element), AVOIDED)
  }
  if (forceContext) {
    const parts =
      forceContext === true ? (): boolean => true : synchronous('forceContext', forceContext)
    roleOf = withRole(roleOf, (element) => Boolean(parts(element)), BOUNDARY)
  }
  return { rules: { isStable: false, ignoresAncestors: true, prepare: () => roleOf }, scope: [] }
}
