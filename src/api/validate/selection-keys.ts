// Checks the keys of an action that select which text and which matches it is about.
import { lowerAscii } from '../../document/syntax/chars'
import type { Match } from '../../engine/match/match'
import type { PreparedAction } from '../../engine/prepared-action'
import { isThenable, type MaybePending } from '../../coroutine'
import { describeCodeAttribute } from '../../markup/urls'
import type { Groups, Matcher } from '../../patterns/matcher'
import { regExpMatcher } from '../../patterns/regexp'
import { checkCount, describeValue, isRegExp, asPending, argumentError } from './values'
import { checkSelectors } from '../sets'

type SelectionKeys = Omit<PreparedAction, 'matcher' | 'transform' | 'mode' | 'wrap' | 'replace'>

export function checkSelectionKeys(action: Record<string, unknown>, xml: boolean): SelectionKeys {
  const { within, when, group } = action
  if (when !== undefined && typeof when !== 'function')
    throw argumentError('when', 'a function', when)
  const isGroup = typeof group === 'string' || (Number.isInteger(group) && (group as number) >= 0)
  if (group !== undefined && !isGroup)
    throw argumentError('group', "a capture group's number or name", group)
  const [exceptElements, exceptText] = checkSelectorsAndRegExps('except', action.except, xml)
  const [keepElements, keepText] = checkSelectorsAndRegExps('keep', action.keep, xml)
  return {
    within: within === undefined ? undefined : checkSelectors('within', within, xml, true),
    exceptElements,
    exceptText,
    keepElements,
    keepText,
    lang: checkLang(action.lang),
    when: when && ((match: Match): MaybePending<boolean> => checkWhenResult(when(match))),
    once: checkOnce(action.once),
    limit: checkCount('limit', action.limit),
    group: group === 0 ? undefined : (group as PreparedAction['group']),
    attributes: checkAttributes(action.attributes, xml),
  }
}

function checkWhenResult(result: unknown): MaybePending<boolean> {
  if (!isThenable(result)) return Boolean(result)
  return asPending('The result of when', 'true or false', result, Boolean)
}

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : [value])

/** Checks `except` or `keep`, and gives its selectors and its RegExps. Either is undefined if there are none. */
function checkSelectorsAndRegExps(
  key: string,
  value: unknown,
  xml: boolean,
): [string[]?, Matcher[]?] {
  const items = value === undefined ? [] : listOf(value)
  for (const item of items) {
    if (typeof item === 'string' || isRegExp(item)) continue
    throw argumentError(key, 'a selector, a RegExp or a list of both', item)
  }
  const selectors = items.filter((item) => !isRegExp(item))
  const regExps = items.filter(isRegExp)
  return [
    selectors.length > 0 ? checkSelectors(key, selectors, xml) : undefined,
    regExps.length > 0 ? regExps.map(regExpMatcher) : undefined,
  ]
}

const LANGUAGE_RANGE = /^(\*|[a-z]{1,8})(-(\*|[a-z\d]{1,8}))*$/i

function checkLang(lang: unknown): PreparedAction['lang'] {
  if (lang === undefined) return undefined
  const expected = "a language such as 'de' or 'pt-BR', or a list of them"
  const ranges = listOf(lang)
  if (ranges.length === 0) throw argumentError('lang', expected, lang)
  return ranges.map((range) => {
    if (typeof range === 'string' && LANGUAGE_RANGE.test(range)) return range.toLowerCase()
    throw argumentError('lang', expected, range)
  })
}

function checkOnce(once: unknown): PreparedAction['once'] {
  if (once === undefined || typeof once === 'boolean') return once
  if (typeof once === 'string' && once !== '') return once
  throw argumentError('once', "true or false, or a group's name", once)
}

/** Throws if `once` names a group that the pattern lacks. */
export function checkOnceGroup({ names }: Groups, once: PreparedAction['once']): void {
  if (typeof once !== 'string' || names.includes(once)) return
  const has = Array.isArray(names) && names.length > 0 ? names.join(', ') : 'no named groups'
  throw new TypeError(`The pattern has no group ${describeValue(once)} for once: it has ${has}`)
}

function checkAttributes(attributes: unknown, xml: boolean): PreparedAction['attributes'] {
  if (attributes === undefined || typeof attributes === 'boolean') return attributes || undefined
  if (!Array.isArray(attributes))
    throw argumentError('attributes', 'true or a list of names', attributes)
  return attributes.map((name: unknown) => {
    if (typeof name !== 'string' || !/^[^\s"'<>/=,]+$/.test(name)) {
      throw argumentError('Each of attributes', "an attribute's name", name)
    }
    const code = describeCodeAttribute(name)
    if (code) throw new TypeError(`attributes cannot name ${code}, whose value is code`)
    return xml ? name : lowerAscii(name)
  })
}

/** Gives a matcher that tells where `group` is. Throws if the pattern has no such group. */
export function matcherForGroup(matcher: Matcher, group: PreparedAction['group']): Matcher {
  if (group === undefined) return matcher
  const { count, names } = matcher.groups
  const hasGroup = typeof group === 'number' ? group <= count : names.includes(group)
  if (hasGroup && matcher.withIndices) return matcher.withIndices()
  const has = count === 0 ? 'no capture groups' : `${count} capture group${count > 1 ? 's' : ''}`
  throw new TypeError(`The pattern has no group ${describeValue(group)} to edit: it has ${has}`)
}
