import { load } from 'cheerio'
import type { Element } from 'domhandler'
import fc from 'fast-check'
import Fibrio, { compile } from '../../src'
import { translate } from '../../src/tasks/translate'
import { input } from '../support/generators'
import { markupOf } from '../support/judge'
import { check } from '../support/property'
import { chunksOf, streamed } from '../support/streams'
import { eachBy, inventoryOf, reverse } from '../support/translators'

const joined = (parts: string[], maxLength: number) =>
  fc.array(fc.constantFrom(...parts), { maxLength, size: 'max' }).map((list) => list.join(''))

/** Inline elements that are often unclosed or misnested, among blocks and objects. */
const inlineSoup = joined(
  `one ,two ,x, y z,é,&amp;,<a href=1>,<a href=2 title="t u">,</a>,</a>,<b>,</b>,<i>,</i>,<span>,</span>,<p>,</p>,<div>,</div>,<li>,<br>,<img alt="v w">,<!--c-->,<code>,</code>,<code>c</code>,<b>d e</b>,<a href=3>f g</a>,<button>,</button>,<nobr>,<ruby>,<rt>,</ruby>,<span translate=no>,<svg><text>h i</text></svg>,<table><tr><td>,</table>`.split(
    ',',
  ),
  14,
).map((body) => `<!doctype html><body>${body}`)

it('segments are well-formed XML, and answers that repeat them keep every byte', () => {
  const controls = joined(['', '\x01', '\ud800', '\uffff', ']]>', '&#1;', '&#xb;', 'a'], 4)
  check(
    fc.property(input, controls, ({ html, xml }, extra) => {
      const page = extra + html
      const fn = (segments: string[]) => {
        for (const segment of segments) {
          const text = segment.replace(/<\/?g\d+>|<x\d+\/>|&(?:amp|lt|gt);/g, '')
          expect(text).toMatch(/^[\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]+$/u)
          expect(text).not.toMatch(/[<>&]/)
          // A parser that had to mend the nesting would write something else.
          const $ = load(segment, { xml: { decodeEntities: false } })
          expect($.xml()).toBe(segment.replace(/<(g\d+)><\/\1>/g, '<$1/>'))
        }
        return segments
      }
      expect(compile(translate(fn), { xml })(page)).toBe(page)
    }),
  )
})

it('reversing keeps each character and each element in the elements that it was in', () => {
  const task = translate(eachBy(reverse))
  const run = compile(task)
  check(
    fc.property(
      inlineSoup,
      fc.array(fc.integer({ min: 1, max: 9 }), { minLength: 1 }),
      (page, lengths) => {
        const output = run(page)
        expect(inventoryOf(output)).toEqual(inventoryOf(page))
        expect(streamed(task, {}, chunksOf(page, lengths))).toBe(output)
        const finder = Fibrio(page).action(task).process()
        expect(finder.html).toBe(output)
        expect(finder.revert().html).toBe(page)
      },
    ),
  )
})

it('a hostile answer is refused or is text, and no element is lost or added', () => {
  const noise = joined(['<g1>', '</g1>', '<x1/>', '<x2/>', '<script>', '</a>', '<!--', '&', '"'], 2)
  const startTags = (html: string) =>
    markupOf(html)
      .flatMap((tag) => /^<[a-z]+|^<!--/.exec(tag) ?? [])
      .sort()
  const elementsOf = (html: string) =>
    load(html)('*')
      .toArray()
      .map((one) => (one as Element).name)
      .sort()
  check(
    fc.property(inlineSoup, noise, fc.array(fc.nat(), { minLength: 1 }), (page, added, swaps) => {
      const shuffle = (segment: string) => {
        const parts = [...segment.match(/<[^>]+>|[^<]+/g)!, added]
        for (const swap of swaps.slice(0, 2)) parts.push(...parts.splice(swap % parts.length, 1))
        return parts.join('')
      }
      const onMismatch = (error) => expect(error.code).toBe('PLACEHOLDERS')
      const output = compile(translate(eachBy(shuffle), { onMismatch }))(page)
      expect(startTags(output)).toEqual(startTags(page))
      expect(elementsOf(output)).toEqual(elementsOf(page))
      expect(load(output)('a a').length).toBeLessThanOrEqual(load(page)('a a').length)
    }),
  )
})
