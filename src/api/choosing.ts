// Checks the keys of an action that say which matches it is about.
import { lowerAscii } from '../document/syntax/chars'
import type { Match } from '../engine/match/match'
import type { Step } from '../engine/step'
import { codeInAttribute } from '../markup/urls'
import type { Groups, Matcher } from '../patterns/matcher'
import { regExpMatcher } from '../patterns/regexp'
import { checkCount, describe, isRegExp, synchronous, wrong } from './check'
import { checkSelectors } from './sets'

type Choosing = Omit<Step, 'matcher' | 'transform' | 'mode' | 'wrap' | 'replace'>

export function checkChoosing(action: Record<string, unknown>, xml: boolean): Choosing {
  const { within, except, when, group } = action
  if (when !== undefined && typeof when !== 'function') throw wrong('when', 'a function', when)
  const isGroup = typeof group === 'string' || (Number.isInteger(group) && (group as number) >= 0)
  if (group !== undefined && !isGroup)
    throw wrong('group', "a capture group's number or name", group)
  const excepted: unknown[] = except === undefined ? [] : Array.isArray(except) ? except : [except]
  for (const item of excepted) {
    if (typeof item === 'string' || isRegExp(item)) continue
    throw wrong('except', 'a selector, a RegExp or a list of both', item)
  }
  const selectors = excepted.filter((item) => !isRegExp(item))
  const regExps = excepted.filter(isRegExp)
  return {
    within: within === undefined ? undefined : checkSelectors('within', within, xml),
    exceptElements: selectors.length > 0 ? checkSelectors('except', selectors, xml) : undefined,
    exceptText: regExps.length > 0 ? regExps.map(regExpMatcher) : undefined,
    when: when && synchronous('when', when as (match: Match) => unknown),
    once: checkOnce(action.once),
    limit: checkCount('limit', action.limit),
    group: group === 0 ? undefined : (group as Step['group']),
    attributes: checkAttributes(action.attributes, xml),
  }
}

function checkOnce(once: unknown): Step['once'] {
  if (once === undefined || typeof once === 'boolean') return once
  if (typeof once === 'string' && once !== '') return once
  throw wrong('once', "true or false, or a group's name", once)
}

/** Throws if `once` names a group that the pattern lacks. */
export function checkOnceGroup({ names }: Groups, once: Step['once']): void {
  if (typeof once !== 'string' || names.includes(once)) return
  const has = Array.isArray(names) && names.length > 0 ? names.join(', ') : 'no named groups'
  throw new TypeError(`The pattern has no group ${describe(once)} for once: it has ${has}`)
}

function checkAttributes(attributes: unknown, xml: boolean): Step['attributes'] {
  if (attributes === undefined || typeof attributes === 'boolean') return attributes || undefined
  if (!Array.isArray(attributes)) throw wrong('attributes', 'true or a list of names', attributes)
  return attributes.map((name: unknown) => {
    if (typeof name !== 'string' || !/^[^\s"'<>/=,]+$/.test(name)) {
      throw wrong('Each of attributes', "an attribute's name", name)
    }
    const code = codeInAttribute(name)
    if (code) throw new TypeError(`attributes cannot name ${code}, whose value is code`)
    return xml ? name : lowerAscii(name)
  })
}

/** A matcher that tells where `group` is. Throws if the pattern has no such group. */
export function matcherForGroup(matcher: Matcher, group: Step['group']): Matcher {
  if (group === undefined) return matcher
  const { count, names } = matcher.groups
  const hasGroup = typeof group === 'number' ? group <= count : names.includes(group)
  if (hasGroup && matcher.withIndices) return matcher.withIndices()
  const has = count === 0 ? 'no capture groups' : `${count} capture group${count > 1 ? 's' : ''}`
  throw new TypeError(`The pattern has no group ${describe(group)} to edit: it has ${has}`)
}
