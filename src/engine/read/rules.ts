// Gives each element its role in the reading of text: whether its content is skipped, and whether a
// context ends at its tags. A role is a set of the bits below.
import type { AnyNode, Element } from 'domhandler'
import { nameSet } from '../../document/syntax/chars'
import { ROOT, SourceElement } from '../../document/tree/element'
import { unprefixed } from '../../document/tree/places'
import { withinTest } from '../../document/tree/traverse'
import { lazy } from '../../lazy'
import type { ContentFormat } from '../embedded/embedded-text'
import { sourcePrefilter } from './selectors/prefilter'
import {
  compileSelectors,
  isTagName,
  parseSelectors,
  type ElementTest,
} from './selectors/selectors'

/** The element's content is not read. */
export const AVOIDED = 1
/** A context ends at each of the element's tags. */
export const BOUNDARY = 2
/** The element's own attributes are not read. */
export const ATTRIBUTES_AVOIDED = 4
/** A transform sees the element as part of the sentence, but cannot change it. */
export const PROTECTED = 8
/** A context ends at the element even if it is protected, or is inside a protected element. */
export const HARD_BOUNDARY = 16

/** The role of an element that `except` names: nothing of it is read, and no text joins across it. */
export const EXCEPTED = AVOIDED | ATTRIBUTES_AVOIDED | BOUNDARY | HARD_BOUNDARY

/** These elements are avoided because they hold no prose, but their `alt` or `label` may be prose. */
const HAS_PROSE_ATTRIBUTES =
  nameSet(`br hr img video audio canvas svg map object input textarea select
  option optgroup button iframe embed math`)

export type RoleOf = (element: Element) => number

/** Says which elements are avoided, and which are boundaries. */
export interface Rules {
  /** Whether no edit can change an element's role. That holds if all selectors are tag names. */
  readonly isStable: boolean
  /** Whether a root is read even if an element around it is avoided. */
  readonly ignoresAncestors?: boolean
  /** Whether a word ends at the edge of an element that is `:apart`. */
  readonly hasWordGaps?: boolean
  /** The kinds of embedded content that are decoded and searched, such as the HTML in a feed. */
  readonly formats?: readonly ContentFormat[]
  /** Adds to a task's own rules what the page's host has added to these, such as MDX's blocks. */
  readonly adapt?: (rules: Rules) => Rules
  /** Gives the roles for one walk. They may be cached, so they hold until the tree changes. */
  readonly prepare: PrepareRoles
}

export interface PrepareRoles {
  (): RoleOf
  /**
   * Gives the roles without those costly tests that can only cut a context up or drop it, if there
   * are such. See candidates.ts.
   */
  cheap?: () => RoleOf
}

/** Tells whether a `template` is a declarative shadow root, whose content a browser shows. */
export function isShadowRoot({ attribs }: Element): boolean {
  return /^(open|closed)$/i.test(attribs.shadowrootmode ?? attribs.shadowroot ?? '')
}

/** Makes the rules for an avoid set and a boundary set, each a list of selectors. */
export function rulesOf(
  avoided: Iterable<string>,
  boundaries: Iterable<string>,
  xml: boolean,
): Rules {
  // The only synthetic roots that a walk meets on its way are those of embedded content.
  const rolesByName = new Map<string, number>([[ROOT, BOUNDARY]])

  /** Notes the role of the selectors that are tag names, and returns the other selectors. */
  function addTagNames(selectors: Iterable<string>, role: number): string[] {
    const others: string[] = []
    for (const selector of selectors) {
      const ownRole = HAS_PROSE_ATTRIBUTES.has(selector) ? role & ~ATTRIBUTES_AVOIDED : role
      if (isTagName(selector)) rolesByName.set(selector, (rolesByName.get(selector) ?? 0) | ownRole)
      else others.push(selector)
    }
    return others
  }

  const roleByName: RoleOf = (element) => {
    const { name } = element
    const role = rolesByName.get(name) ?? (xml ? rolesByName.get(unprefixed(name)) : 0) ?? 0
    return role & AVOIDED && name === 'template' && isShadowRoot(element) ? role & ~AVOIDED : role
  }

  let rules: Rules = { isStable: true, prepare: () => roleByName }
  for (const [selectors, role] of [
    [avoided, AVOIDED | ATTRIBUTES_AVOIDED],
    [boundaries, BOUNDARY],
  ] as const) {
    const others = addTagNames(selectors, role)
    if (others.length > 0) rules = withSelectors(rules, others, role, xml)
  }
  return rules
}

/** Gives rules under which the elements that match one of the selectors have `role` too. */
export function withSelectors(
  rules: Rules,
  selectors: readonly string[],
  role: number,
  xml: boolean,
): Rules {
  let split = splitSelectorLists.get(selectors)
  if (!split) {
    split = [selectors.filter(isTagName), selectors.filter((selector) => !isTagName(selector))]
    splitSelectorLists.set(selectors, split)
  }
  const [names, others] = split
  if (names.length > 0) {
    const makeTest = (): ElementTest => compileSelectors(names, xml)
    rules = withTest(rules, makeTest, role, (roleOf) => withRole(roleOf, makeTest(), role), false)
  }
  if (others.length === 0) return rules
  const makeTest = (): ElementTest => compileSelectors(others, xml)
  if (role & BOUNDARY) return withElements(rules, makeTest, role)

  // An avoided element that is no boundary joins the text around it, which can make a match. So the
  // cheap roles have to know of it. If it is a boundary anyway, it only drops text.
  const mayMatch = lazy(() => sourcePrefilter(parseSelectors(others)))
  const addToCheap = (roleOf: RoleOf): RoleOf => {
    const prefilter = mayMatch()
    const test = makeTest()
    return (element) => {
      const known = roleOf(element)
      return !(known & BOUNDARY) && prefilter(element) && test(element) ? known | role : known
    }
  }
  return withTest(rules, makeTest, role, addToCheap, true)
}

/** For each list, its tag names and its other selectors. They are kept because tests are cached by list. */
const splitSelectorLists = new WeakMap<readonly string[], [string[], string[]]>()

/**
 * Gives rules under which the elements that pass a costly test have `role` too, which must be that of
 * a boundary. Each walk makes a new test.
 */
export function withElements(rules: Rules, makeTest: () => ElementTest, role: number): Rules {
  return withTest(rules, makeTest, role, (roleOf) => roleOf, true)
}

/** `addToCheap` adds as much of the test to the cheap roles as they need. */
function withTest(
  rules: Rules,
  makeTest: () => ElementTest,
  role: number,
  addToCheap: (roleOf: RoleOf) => RoleOf,
  isCostly: boolean,
): Rules {
  const prepare: PrepareRoles = () => withRole(rules.prepare(), makeTest(), role)
  const { cheap } = rules.prepare
  if (isCostly || cheap) prepare.cheap = (): RoleOf => addToCheap((cheap ?? rules.prepare)())
  return { isStable: false, ignoresAncestors: rules.ignoresAncestors, prepare }
}

/** Gives rules under which a host's own elements have `role` too, also for the tasks that it runs. */
export function withHostElements(rules: Rules, test: ElementTest, role: number): Rules {
  const adapt = (own: Rules): Rules => ({
    ...own,
    prepare: () => withRole(own.prepare(), test, role),
  })
  return { ...adapt(rules), adapt }
}

/** Adds `role` to the elements that pass the test. One that already has the role is not tested. */
export function withRole(roleOf: RoleOf, test: ElementTest, role: number): RoleOf {
  return (element) => {
    const known = roleOf(element)
    return (known & role) === role || !test(element) ? known : known | role
  }
}

/** Makes a test for whether a node is an avoided element or is inside one. The root is never avoided. */
export function avoidedTest(roleOf: RoleOf): (node: AnyNode | null) => boolean {
  return withinTest(
    (element) => !SourceElement.isRoot(element) && (roleOf(element) & AVOIDED) !== 0,
  )
}
