import type { Element } from 'domhandler'
import { compileSelectors, isTagName, type Test } from './selectors'

export const AVOIDED = 1
export const BOUNDARY = 2

/** An element's part in collecting text: `AVOIDED`, `BOUNDARY`, both or neither. */
export type RoleOf = (element: Element) => number

/** Which elements are avoided, and which are boundaries. */
export interface Rules {
  /** Whether an element's role depends on nothing that an edit elsewhere can change. */
  readonly isStable: boolean
  /** Prepares for one walk over the tree as it is now. */
  prepare(): RoleOf
}

function isShadowRoot({ attribs }: Element): boolean {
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
    [avoided, AVOIDED],
    [boundaries, BOUNDARY],
  ] as const) {
    const complex: string[] = []
    for (const selector of selectors) {
      if (isTagName(selector)) roles.set(selector, (roles.get(selector) ?? 0) | role)
      else complex.push(selector)
    }
    if (complex.length > 0) others.push([complex, role])
  }
  const byName: RoleOf = (element) => {
    const role = roles.get(element.name) ?? 0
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

/** Gives `role`, too, to the elements that pass the test. */
export function withRole(roleOf: RoleOf, test: Test, role: number): RoleOf {
  return (element) => {
    const known = roleOf(element)
    return (known & role) === role || !test(element) ? known : known | role
  }
}
