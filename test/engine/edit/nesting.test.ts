// A wrapper does not come between a parent and the children that it is made of.
import fc from 'fast-check'
import Fibrio from '../../../src'
import { acted } from '../../support/actions'
import { elementsOf } from '../../support/judge/elements'
import { check } from '../../support/property'

const children = (page: string, parent: string): string[][] =>
  elementsOf(page)
    .filter(({ tagName }) => tagName === parent)
    .map(({ childNodes }) => childNodes.flatMap((node) => ('tagName' in node ? node.tagName : [])))

describe('white space', () => {
  it.each([
    '<ul><li>a</li>\n<li>b</li></ul>',
    '<dl>\n<dt>a</dt> <!--c--> <script></script> <dd>b</dd>\n</dl>',
    '<p>a</p>\n<hr>\n',
    '<ul> </ul>',
    '<picture> <source> <img> </picture>',
  ])('gets no wrapper in %j', (page) => {
    for (const mode of ['retain', 'first', 'whole'] as const) {
      expect(acted(page, { find: /\s+/g, wrap: 'x', mode })).toBe(page)
    }
  })

  it.each([
    '<b>a</b> <i>b</i>',
    '<p>a</p><b>a</b> <i>b</i><p>b</p>',
    '<p>a<b> </b>b</p>',
    '<p><img> <img></p>',
    '<pre><div>a</div> <div>b</div></pre>',
  ])('is wrapped in %j', (page) => {
    expect(acted(page, { find: ' ', wrap: 'x' })).toBe(page.replace(' ', '<x> </x>'))
  })

  it('is still replaced, and what takes its place is wrapped', () => {
    const page = '<p>a</p> <p>b</p>'
    expect(acted(page, { find: ' ', replace: '' })).toBe('<p>a</p><p>b</p>')
    expect(acted(page, { find: ' ', replace: '-', wrap: 'x' })).toBe('<p>a</p><x>-</x><p>b</p>')
  })

  it('leaves a list with only items, with or without the presets', () => {
    const part = fc.constantFrom(' ', '\n', '&#32;', '<!--c-->', '<li>a b</li>', '<li> a</li>')
    check(
      fc.property(fc.array(part), fc.boolean(), (parts, preset) => {
        const page = `<ul>${parts.join('')}</ul>`
        const output = acted(page, { find: /\s+/g, wrap: 'x' }, { preset })
        expect(children(output, 'ul')).toEqual(children(page, 'ul'))
        expect(children(output, 'li')).toEqual(children(page, 'li').map(() => ['x']))
      }),
    )
  })
})

describe('a whole match', () => {
  const whole = (page: string, find: string): string =>
    Fibrio(page, { preset: false }).addAvoid('rt, rp, template').mode('whole').wrap(find, 'x').html

  it.each([
    ['<ruby>a<rt>1</rt>b<rt>2</rt></ruby>', '<ruby><x>a</x><rt>1</rt><x>b</x><rt>2</rt></ruby>'],
    ['<ruby><rb>a</rb><rb>b</rb></ruby>', '<ruby><rb><x>a</x></rb><rb><x>b</x></rb></ruby>'],
    ['<ruby>-a<rt>1</rt></ruby>b', '<ruby>-<x>a</x><rt>1</rt></ruby><x>b</x>'],
    ['<ruby>a<rt>1</rt></ruby>b', '<x><ruby>a<rt>1</rt></ruby>b</x>'],
    ['<x-y>a<i slot=s></i>b</x-y>', '<x-y><x>a</x><i slot=s></i><x>b</x></x-y>'],
    ['<picture>a<img>b</picture>', '<picture><x>a</x><img><x>b</x></picture>'],
  ])('in %s gives %s', (page, expected) => {
    expect(whole(page, 'ab')).toBe(expected)
  })

  it('leaves each ruby with its own readings', () => {
    const base = fc.constantFrom('a', 'b', 'ab', '<i>ba</i>', '<rb>a</rb>')
    const reading = fc.constantFrom('<rt>1</rt>', '<rp>(</rp><rt>1</rt><rp>)</rp>')
    const ruby = fc
      .array(fc.tuple(base, reading), { minLength: 1, maxLength: 3 })
      .map((pairs) => `<ruby>${pairs.flat().join('')}</ruby>`)
    const pages = fc.array(fc.oneof(ruby, fc.constantFrom('a', 'b')), { maxLength: 4 })
    const readings = (page: string) =>
      children(page, 'ruby').map((names) => names.filter((name) => name.startsWith('r')))
    check(
      fc.property(pages, fc.constantFrom('ab', 'ba', 'aa', 'aba'), (parts, find) => {
        expect(readings(whole(parts.join(''), find))).toEqual(readings(parts.join('')))
      }),
    )
  })
})
