import type { Action } from '../../../src'
import { acted } from '../../support/actions'

const wrap = '<mark id=hit>'

it.each<[string, Action, string]>([
  ['a <b>b</b>', { wrap }, '<mark id=hit>a </mark><b><mark>b</mark></b>'],
  ['a <b>b</b>', { wrap, replace: 'c d' }, '<mark id=hit>c </mark><b><mark>d</mark></b>'],
  [
    'a <b>b</b>',
    { wrap: '<a name=n><i id="$&" class=c>' },
    '<a name=n><i id="a b" class=c>a </i></a><b><a><i class=c>b</i></a></b>',
  ],
  [
    '<p>a<i>b</i><p>c<i>d</i>',
    { find: () => [{ start: 0, end: 6 }], wrap, mode: 'whole' },
    '<p><mark id=hit>a<i>b</i></mark><p><mark>c<i>d</i></mark>',
  ],
])('only the first wrapper of a match in %s has the ID', (page, keys, expected) => {
  const action = { find: 'a b', ...keys }
  expect(acted(page, action)).toBe(expected)
  expect(acted(expected, { ...action, idempotent: true })).toBe(expected)
})
