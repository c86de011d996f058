import fc from 'fast-check'
import Fibrio, { compile } from '../../../src'

const OPTIONS = { removeAvoid: 'script' }
const script = (json) => `<script type="application/ld+json">${json}</script>`
const edit = (action, json, options = {}) =>
  compile(action, { ...OPTIONS, ...options })(script(json))

it.each([
  ['a quote', 'Acme', 'Apex "Pro"', '{"name":"Acme"}', '{"name":"Apex \\"Pro\\""}'],
  ['an end tag', 'a', '</script>', '["a"]', '["\\u003c/script>"]'],
  ['escapes', 'é/', 'e', '["\\u00e0 caf\\u00e9\\/ \\n"]', '["\\u00e0 cafe \\n"]'],
  ['the letter of an escape', 'n', 'x', '["\\n n"]', '["\\n x"]'],
  ['two strings', /a.*b/, 'x', '["a","b"]', '["a","b"]'],
  ['a number', '10', '12', '{"price":10}', '{"price":12}'],
  ['a number that becomes text', '10', 'free', '{"price":10}', '{"price":"free"}'],
  ['a pattern with a key in it', '"v":1', '"v":2', '{"v":1}', '{"v":2}'],
])('handles %s', (_name, find, replace, before, after) => {
  expect(edit({ find, replace }, before)).toBe(script(after))
})

it('leaves template code alone, and escapes the text beside it', () => {
  expect(
    edit({ find: 'a', replace: '"' }, '{"x":"a {{ "a" }}","y":{{ a }}}', { template: true }),
  ).toBe(script('{"x":"\\" {{ "a" }}","y":{{ a }}}'))
})

it('reads other scripts as they are written', () => {
  expect(Fibrio('<script>a("x")</script>', OPTIONS).replace('x', '"').html).toBe(
    '<script>a(""")</script>',
  )
})

it('agrees with JSON.parse and String.prototype.replaceAll', () => {
  const text = fc.string({ unit: fc.constantFrom(...'ab"\\/\n é😀>') })
  fc.assert(
    fc.property(fc.array(text), text, (strings, replacement) => {
      const output = edit({ find: 'a', replace: () => replacement }, JSON.stringify(strings))
      expect(JSON.parse(output.slice(output.indexOf('>') + 1, -9))).toEqual(
        strings.map((one) => one.replaceAll('a', () => replacement)),
      )
    }),
    { seed: 1 },
  )
})
