import fc from 'fast-check'
import Fibrio from '../../src'
import { found } from '../support/edits'
import { hostileText, pattern } from '../support/generators'
import { judgedPage as page } from '../support/judge/select'
import { contextsOf, markupOf, parsePage } from '../support/judge'
import { placesOf } from '../support/judge/elements'
import { prose } from '../support/prose'
import { check } from '../support/property'

type Transform = (text: string) => string

const transform: fc.Arbitrary<Transform> = fc.oneof(
  fc.constantFrom<Transform[]>(
    (text) => text.toUpperCase(),
    (text) => text.normalize('NFD'),
    (text) => [...text].reverse().join(''),
    (text) => text + text,
  ),
  fc.tuple(pattern, hostileText).map(
    ([find, put]): Transform =>
      (text) =>
        text.replace(find, () => put),
  ),
)

const applied = (contexts: string[], f: Transform): string[] =>
  contexts.map((text) => (/[^\t\n\f\r ]/.test(text) ? f(text) : text)).filter(Boolean)

it('leaves exactly f(text) in each context, as parse5 reads it', () => {
  check(
    fc.property(prose, transform, (html, f) => {
      const output = Fibrio(html).transform(f).html
      expect(contextsOf(parsePage(output))).toEqual(applied(contextsOf(parsePage(html)), f))
    }),
  )
})

it('leaves exactly f(text) and the same tags in broken markup', () => {
  check(
    fc.property(page, transform, (html, f) => {
      // White space that ends up on its own in a table or after the body is in no context.
      fc.pre(!/<(table|tr|td|col|caption|\/body|\/html)/.test(html))
      const output = Fibrio(html).transform(f).html
      expect(found(output, /[^]+/g)).toEqual(applied(found(html, /[^]+/g), f))
      expect(markupOf(output)).toEqual(markupOf(html))
    }),
  )
})

it('leaves exactly f(text) in a context too long for one diff', () => {
  check(
    fc.property(prose, transform, (html, f) => {
      const long = `x${html.replace(/<\/?p>/g, '').repeat(30)}`
      const output = Fibrio(long).transform(f).html
      expect(found(output, /[^]+/g)).toEqual(applied(found(long, /[^]+/g), f))
    }),
  )
})

it('keeps each letter in its elements when only what is between letters changes', () => {
  const filler = fc.string({ unit: fc.constantFrom(...' \u00a0“"-.…'), maxLength: 4 })
  const lettersOf = (html: string) => placesOf(html).filter(([char]) => /\p{L}/u.test(char))
  check(
    fc.property(prose, fc.array(filler, { minLength: 1 }), (html, fillers) => {
      const output = Fibrio(html).transform((text) =>
        text.replace(/\P{L}*/gu, (_, at) => fillers[at % fillers.length]),
      ).html
      expect(lettersOf(output)).toEqual(lettersOf(html))
    }),
  )
})

it('keeps each letter in its elements when other letters change', () => {
  const othersOf = (html: string) => placesOf(html).filter(([char]) => /[b中𝒳]/u.test(char))
  check(
    fc.property(prose, fc.constantFrom('', 'z', 'zzz'), (html, put) => {
      const output = Fibrio(html).transform((text) => text.replace(/a/gi, put)).html
      expect(othersOf(output)).toEqual(othersOf(html))
    }),
  )
})
