import fc from 'fast-check'
import Fibrio from '../../src'
import { found } from '../support/edits'
import { hostileText, page, pattern } from '../support/generators'
import { check } from '../support/property'

const word = fc.string({ unit: fc.constantFrom(...'abcé1'), minLength: 1, maxLength: 6 })
const gap = fc.constantFrom(' ', ' ', ', ', '-', '. "', ' / ')
const spaced = (unit: fc.Arbitrary<string>) =>
  fc
    .array(fc.tuple(gap, unit), { minLength: 1, maxLength: 6 })
    .map((pairs) => pairs.flat().slice(1).join(''))
const marked = fc
  .tuple(spaced(word), fc.constantFrom('$', '<a>$</a>', '<b>$ </b>', '<i><u>$</u></i>'))
  .map(([text, shape]) => shape.replace('$', text))

const textOf = (html: string) => html.replace(/<.*?>/g, '')
const TAG_IN_WORD = /[\p{L}\d](<[^>]*>)+[\p{L}\d]/u

it('align puts no tag inside a word', () => {
  check(
    fc.property(spaced(marked), spaced(word), (html, text) => {
      const output = Fibrio(html).mode('align').replace(/.+/, text).html
      expect(textOf(output)).toBe(text)
      expect(output).not.toMatch(TAG_IN_WORD)
    }),
  )
})

it('a transform that changes words puts no tag inside one', () => {
  const changes = fc.array(fc.option(word), { minLength: 1 })
  check(
    fc.property(spaced(marked), changes, (html, words) => {
      // The `z` keeps a change from being one that only moves spaces.
      const transform = (text: string) =>
        text.replace(/[\p{L}\d]+/gu, (old, at) => words[at % words.length]?.concat('z') ?? old)
      const output = Fibrio(html).transform(transform).html
      expect(textOf(output)).toBe(transform(textOf(html)))
      expect(output).not.toMatch(TAG_IN_WORD)
    }),
  )
})

it('align gives the text that retain gives, in broken markup', () => {
  check(
    fc.property(page, pattern, hostileText, (html, find, text) => {
      // White space that ends up on its own in a table or after the body is in no context.
      fc.pre(!/<(table|tr|td|col|caption|\/body|\/html)/.test(html))
      const [aligned, retained] = (['align', 'retain'] as const).map((mode) =>
        found(Fibrio(html).mode(mode).replace(find, text).html, /[^]+/g),
      )
      expect(aligned).toEqual(retained)
    }),
  )
})
