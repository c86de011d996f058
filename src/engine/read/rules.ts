import type { AnyNode, Element } from 'domhandler'
import { nameSet } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import { unprefixed } from '../../document/tree/places'
import { withinTest } from '../../document/tree/traverse'
import { compileSelectors, isTagName, type ElementTest } from './selectors/selectors'

export const AVOIDED = 1
export const BOUNDARY = 2
/** Not only its content is avoided, but its own attributes too. */
export const SEALED = 4
/** A transform sees it as part of the sentence, but cannot change it. */
export const KEPT = 8
/** A boundary even if it is kept, or is in a kept element. */
export const PARTING = 16

/** These are avoided because they hold no prose, but their `alt` or `label` may be some. */
const EMBEDDED = nameSet(`br hr img video audio canvas svg map object input textarea select option
  optgroup button iframe embed math`)

/** An element's part in collecting text: any of the bits above. */
export type RoleOf = (element: Element) => number

/** Which elements are avoided, and which are boundaries. */
export interface Rules {
  /** Whether an element's role depends on nothing that an edit elsewhere can change. */
  readonly isStable: boolean
  /** Whether the elements around a root have no say in what is avoided. */
  readonly ignoresAncestors?: boolean
  /** Whether the edge of an element that is `:apart` is a word edge. */
  readonly hasGaps?: boolean
  /** Prepares for one walk over the tree as it is now. */
  prepare(): RoleOf
}

export function isShadowRoot({ attribs }: Element): boolean {
  return /^(open|closed)$/i.test(attribs.shadowrootmode ?? attribs.shadowroot ?? '')
}

export function rulesOf(
  avoided: Iterable<string>,
  boundaries: Iterable<string>,
  xml: boolean,
): Rules {
  const roles = new Map<string, number>()
  const others: [string[], number][] = []
  for (const [selectors, role] of [
    [avoided, AVOIDED | SEALED],
    [boundaries, BOUNDARY],
  ] as const) {
    const complex: string[] = []
    for (const selector of selectors) {
      const own = EMBEDDED.has(selector) ? role & ~SEALED : role
      if (isTagName(selector)) roles.set(selector, (roles.get(selector) ?? 0) | own)
      else complex.push(selector)
    }
    if (complex.length > 0) others.push([complex, role])
  }
  const byName: RoleOf = (element) => {
    const role = roles.get(element.name) ?? (xml ? roles.get(unprefixed(element.name)) : 0) ?? 0
    // What is in a declarative shadow root is shown, unlike that of other templates.
    return role & AVOIDED && element.name === 'template' && isShadowRoot(element)
      ? role & ~AVOIDED
      : role
  }
  return {
    isStable: others.length === 0,
    prepare: () =>
      others.reduce(
        (roleOf, [selectors, role]) => withRole(roleOf, compileSelectors(selectors, xml), role),
        byName,
      ),
  }
}

/** Leaves out the matching elements. Text does not join across them. */
export function withExcepted(rules: Rules, selectors: readonly string[], xml: boolean): Rules {
  const role = AVOIDED | SEALED | BOUNDARY | PARTING
  return {
    isStable: false,
    ignoresAncestors: rules.ignoresAncestors,
    prepare: () => withRole(rules.prepare(), compileSelectors(selectors, xml), role),
  }
}

/** Gives `role`, too, to the elements that pass the test. */
export function withRole(roleOf: RoleOf, test: ElementTest, role: number): RoleOf {
  return (element) => {
    const known = roleOf(element)
    return (known & role) === role || !test(element) ? known : known | role
  }
}

/** Makes a test for "this element or one around it is avoided". The page's root never is. */
export function avoidedTest(roleOf: RoleOf): (node: AnyNode | null) => boolean {
  return withinTest(
    (element) => !SourceElement.isRoot(element) && (roleOf(element) & AVOIDED) !== 0,
  )
}
