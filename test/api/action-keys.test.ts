import Fibrio, { terms } from '../../src'
import { acted, expectRefused } from '../support/actions'

it.each([
  [{ within: 7 }, /within must be/],
  [{ within: 'p[' }, /not a valid CSS selector/],
  [{ except: [null] }, /except must be a selector, a RegExp/],
  [{ except: '{{ a }}' }, /not a valid CSS selector/],
  [{ when: true }, /when must be a function/],
  [{ once: 1 }, /once must be true or false/],
  [{ limit: -1 }, /limit must be a whole number/],
  [{ limit: 1.5 }, /limit must be a whole number/],
  [{ limit: '2' }, /limit must be a whole number/],
  [{ group: -1 }, /group must be/],
  [{ group: 2 }, /no group 2.*1 capture group/],
  [{ group: 'year' }, /no group "year"/],
  [{ find: 'a', group: 1 }, /no group 1.*no capture groups/],
  [{ find: terms(['a']), group: 'value' }, /no group "value"/],
  [{ mode: 'all' }, /'whole'/],
  [{ attributes: 'alt' }, /true or a list of names/],
  [{ attributes: ['alt, title'] }, /an attribute's name/],
  [{ attributes: ['onClick'] }, /event handler/],
  [{ attributes: ['style'] }, /style/],
  [{ attributes: ['srcdoc'] }, /srcdoc/],
  [{ replace: undefined, wrap: 'b', attributes: true }, /"attributes" needs "replace"/],
])('%p is refused', (keys, message) => {
  expectRefused({ find: /(a)/g, replace: 'b', ...keys }, message)
})

it.each(
  Object.entries({
    find: 'a',
    wrap: 'b',
    replace: '',
    mode: 'first',
    when: Boolean,
    once: true,
    limit: 0,
    group: 1,
  }),
)('transform cannot go with %s', (key, value) => {
  expectRefused({ transform: String, [key]: value }, new RegExp(`cannot go with "${key}"`))
})

it('transform must be a function', () => {
  expectRefused({ transform: 'upper' }, /transform must be a function/)
  expect(() => Fibrio('a').transform(undefined as never)).toThrow(TypeError)
})

it('keys that are undefined or switched off are no keys', () => {
  const action = { find: 'a', wrap: 'b', once: false, attributes: false, limit: undefined }
  expect(acted('aa', action)).toBe('<b>a</b><b>a</b>')
})

it('the finder refuses to narrow an action that edits nothing', () => {
  expect(() => Fibrio('a').action({ find: 'a', once: true })).toThrow(/"once" has no effect/)
})

it('a missing group is reported when a later pattern lacks it', () => {
  const fib = Fibrio('a').action({ wrap: 'b', group: 1 }).find('a')
  expect(() => fib.process()).toThrow(/no group 1/)
})
