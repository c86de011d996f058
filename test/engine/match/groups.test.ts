import { compile, html, type Action } from '../../../src'
import { acted } from '../../support/actions'

it.each<[string, string, Action, string]>([
  ['by name', 'v12', { find: /v(?<n>\d+)/g, group: 'n' }, 'v<x>12</x>'],
  ['0 is the whole match', 'v12', { find: 'v12', group: 0 }, '<x>v12</x>'],
  ['whose text also comes earlier', '1=1', { find: /1=(1)/g, group: 1 }, '1=<x>1</x>'],
  ['across tags', 'v<i>1</i>2', { find: /v(\d+)/, group: 1 }, 'v<i><x>1</x></i><x>2</x>'],
  [
    'as a whole',
    '<i>v1</i>2',
    { find: /v(\d+)/, group: 1, mode: 'whole' },
    '<i>v</i><x><i>1</i>2</x>',
  ],
  ['after references', '&lt;&#49;', { find: /<(1)/d, group: 1 }, '&lt;<x>&#49;</x>'],
  ['in a lookbehind', '5kg 6m', { find: /(?<=(\d))kg/g, group: 1 }, '<x>5</x>kg 6m'],
  ['in lookaheads that overlap', 'abc', { find: /(?=(\w\w))/g, group: 1 }, '<x>ab</x>c'],
  [
    'after an excepted span',
    '(v1) v2',
    { find: /v(\d)/g, group: 1, except: /\(.*\)/ },
    '(v1) v<x>2</x>',
  ],
])('a group is wrapped: %s', (_name, page, action, expected) => {
  expect(acted(page, { wrap: 'x', ...action })).toBe(expected)
})

it('tokens still refer to the whole match', () => {
  expect(acted('(k=v)', { find: /(k)=(v)/, group: 2, replace: "$&|$1|$`|$'" })).toBe(
    '(k=k=v|k|(|))',
  )
  expect(acted('k=v', { find: /(k)=(v)/, group: 2, wrap: '<b title="$&">' })).toBe(
    'k=<b title="k=v">v</b>',
  )
})

it("a callback gets the group's portions and the whole match", () => {
  const replace: Action['replace'] = ({ text }, mat) => html`<b title="${mat[0]}">${text}</b>`
  expect(acted('k=v', { find: /k=(v)/, group: 1, replace })).toBe('k=<b title="k=v">v</b>')
})

it('an empty group inserts', () => {
  expect(acted('5kg', { find: /\d()kg/, group: 1, replace: ' ' })).toBe('5 kg')
})

it('a group that took no part is no match', () => {
  const { run } = compile({ find: /v(\d)?/g, group: 1, replace: '#', limit: 1 })
  expect(run('v v1 v2')).toEqual({ output: 'v v# v2', changed: true, matches: 1 })
})
