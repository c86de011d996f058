import fc from 'fast-check'
import Fibrio from '../../src'
import { found } from '../support/edits'
import { solidPattern } from '../support/generators'
import { judgedPage as page } from '../support/judge/select'
import { contextsOf, parsePage } from '../support/judge'
import { elementsOf, isWellNested, placesOf } from '../support/judge/elements'
import { textInside } from '../support/judge/tree'
import { prose } from '../support/prose'
import { check } from '../support/property'

const whole = (html: string, find: RegExp, xml = false): string =>
  Fibrio(html, { xml }).mode('whole').wrap(find, 'x-w').html

const idsOf = (html: string): string[] =>
  elementsOf(html).flatMap(({ attrs }) => attrs.map(({ value }) => value))

it('gives each match one wrapper, nests well, and repeats no id', () => {
  check(
    fc.property(prose, solidPattern, (html, find) => {
      const output = whole(html, find)
      const matches = contextsOf(parsePage(html)).flatMap((text) => text.match(find) ?? [])
      expect(elementsOf(output).filter(({ tagName }) => tagName === 'x-w')).toHaveLength(
        matches.length,
      )
      expect(textInside(parsePage(output), 'x-w')).toBe(matches.join(''))
      expect(isWellNested(output)).toBe(true)
      expect(idsOf(output)).toEqual(idsOf(html))
    }),
  )
})

it('leaves every character inside the same elements, in broken markup too', () => {
  check(
    fc.property(fc.oneof(prose, page), solidPattern, (html, find) => {
      expect(placesOf(whole(html, find), 'x-w')).toEqual(placesOf(html))
    }),
  )
})

it('wraps the same text as retain mode', () => {
  check(
    fc.property(page, solidPattern, (html, find) => {
      expect(textInside(parsePage(whole(html, find)), 'x-w')).toBe(
        textInside(parsePage(Fibrio(html).wrap(find, 'x-w').html), 'x-w'),
      )
    }),
  )
})

it('keeps the text of every context, in XML too', () => {
  check(
    fc.property(fc.oneof(prose, page), fc.boolean(), solidPattern, (html, xml, find) => {
      // In XML, white space that a wrapper leaves on its own outside the body is in no context.
      fc.pre(!xml || !/<\/?(html|head|frameset|table|tr)|<\/body/.test(html))
      const read = (source: string) => found(source, /[^]+/g, { xml })
      expect(read(whole(html, find, xml))).toEqual(read(html))
    }),
  )
})
