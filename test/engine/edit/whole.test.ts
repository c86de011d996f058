import { load } from 'cheerio'
import Fibrio, { type Action, type Options } from '../../../src'
import { acted } from '../../support/actions'

const whole = (page: string, keys?: Action, options?: Options): string =>
  acted(page, { find: 'ab', wrap: 'x', mode: 'whole', ...keys }, options)

it.each([
  ['text in one node', '<i>1ab2</i>', '<i>1<x>ab</x>2</i>'],
  ['covered elements', '<i>a</i><u>b</u>', '<x><i>a</i><u>b</u></x>'],
  ['an element cut at the start', '<i>1a</i>b', '<i>1</i><x><i>a</i>b</x>'],
  ['an element cut at the end', 'a<i>b2</i>', '<x>a<i>b</i></x><i>2</i>'],
  ['nested elements', '<i>1<u>2a</u></i>b', '<i>1<u>2</u></i><x><i><u>a</u></i>b</x>'],
  ['the inside of the nearest common element', '<s><i>a</i>b</s>', '<s><x><i>a</i>b</x></s>'],
  ['comments and empty elements', 'a<!--c--><wbr><i></i>b', '<x>a<!--c--><wbr><i></i>b</x>'],
  ['two matches that share an element', 'a<i>b-a</i>b', '<x>a<i>b</i></x><i>-</i><x><i>a</i>b</x>'],
  ['two matches that touch', 'a<i>ba</i>b', '<x>a<i>b</i></x><x><i>a</i>b</x>'],
  ['spelling', "<I Class='k'>1&#97;</I >b", "<I Class='k'>1</I ><x><I Class='k'>&#97;</I >b</x>"],
])('one wrapper holds %s', (_name, page, expected) => {
  expect(whole(page)).toBe(expected)
})

it.each([
  ['<i id=k lang=en>1a</i>b', '<i id=k lang=en>1</i><x><i lang=en>a</i>b</x>'],
  ['a<i ID="k">b2</i>', '<x>a<i ID="k">b</i></x><i>2</i>'],
  ['a<i id=k id=l>b-a</i>b', '<x>a<i id=k id=l>b</i></x><i>-</i><x><i>a</i>b</x>'],
])('the id stays on the first part of %s', (page, expected) => {
  expect(whole(page)).toBe(expected)
})

it('the match goes into the slot of a stencil', () => {
  expect(whole('<i>a</i>b', { wrap: '<ruby><!/><rt>$&</rt></ruby>' })).toBe(
    '<ruby><i>a</i>b<rt>ab</rt></ruby>',
  )
})

it('acts as first with replace', () => {
  expect(whole('<i>a</i>b', { replace: 'cde' })).toBe('<i><x>cde</x></i>')
})

it("may be the finder's mode", () => {
  expect(Fibrio('<i>a</i>b').mode('whole').wrap('ab', 'x').html).toBe('<x><i>a</i>b</x>')
})

it.each(['<a href=/k>1a</a>b', 'a<a id=k></a>b', 'a<i><a href=/k>b</a></i>'])(
  'puts no link around the one in %s',
  (page) => {
    expect(whole(page, { wrap: '<a href=/ab>' })).toBe(page)
  },
)

it.each<[string, string, Options, string]>([
  ['a block', 'a<p>b</p>', { preset: false }, '<x>a</x><p><x>b</x></p>'],
  ['an unclosed element', 'a<i>b', {}, '<x>a</x><i><x>b</x>'],
  ['a reopened element', '<u><i>a</u>b</i>', {}, '<u><i><x>a</x></u><x>b</x></i>'],
  ['a stray end tag of its name', 'a</x>b', {}, '<x>a</x></x><x>b</x>'],
  ['CDATA', '<r>a<![CDATA[b]]></r>', { xml: true }, '<r><x>a</x><![CDATA[b]]></r>'],
])('wraps each portion where the match runs into %s', (_name, page, options, expected) => {
  expect(whole(page, {}, options)).toBe(expected)
})

it('splits XML elements', () => {
  expect(whole('<r><Em id="k">1a</Em><pb/>b</r>', {}, { xml: true })).toBe(
    '<r><Em id="k">1</Em><x><Em>a</Em><pb/>b</x></r>',
  )
})

it('later actions see the split page, and each level reverts', () => {
  const page = '<i>1a</i>b<u>c2</u>'
  const fib = Fibrio(page).mode('whole').wrap('ab', 'x')
  const first = fib.html
  expect(fib.wrap('bc', 'y').html).toBe('<i>1</i><x><i>a</i></x><y><x>b</x><u>c</u></y><u>2</u>')
  expect([fib.revert().html, fib.revert().html]).toEqual([first, page])
})

it('edits a cheerio tree in place, and gives its nodes back', () => {
  const $ = load('<p><i id="k">1a</i>b</p>', null, false)
  const italic = $('i')[0]
  const fib = Fibrio($).mode('whole').wrap('ab', 'x')
  expect($.html()).toBe('<p><i id="k">1</i><x><i>a</i>b</x></p>')
  fib.revert()
  expect($.html()).toBe('<p><i id="k">1a</i>b</p>')
  expect($('i')[0]).toBe(italic)
})

describe('an element whose text is all covered', () => {
  const action: Action = { find: 'ab', wrap: 'u', mode: 'whole' }

  it.each([
    'a<ruby>b<rt>bee</rt></ruby>',
    'a<a href=/><!--[-->b<!--]--></a>',
    '<x-a><template shadowrootmode=open><slot></slot></template>a</x-a>b',
  ])('is not split in %s', (page) => {
    expect(acted(page, action)).toBe(`<u>${page}</u>`)
  })
})

it('leaves the name of a split anchor on its first part', () => {
  expect(acted('<a name=n xml:id=i>-a</a>b', { find: 'ab', wrap: 'u', mode: 'whole' })).toBe(
    '<a name=n xml:id=i>-</a><u><a>a</a>b</u>',
  )
})

it('wraps each portion where a misnested end tag of a form stands in the match', () => {
  expect(acted('<form>a<i></form>b c</i>', { find: 'ab', wrap: 'u', mode: 'whole' })).toBe(
    '<form><u>a</u><i></form><u>b</u> c</i>',
  )
})

it('takes no processing instruction into a wrapper', () => {
  const page = '<?start name="a">green<?end> tea'
  expect(Fibrio(page).mode('whole').wrap('green tea', 'b').html).toBe(
    '<?start name="a"><b>green</b><?end><b> tea</b>',
  )
  const $ = require('cheerio').load('<p><i><?start>green</i> tea<?end></p>', null, false)
  Fibrio($('p')).mode('whole').wrap('green tea', 'b')
  expect($('b').html()).toBe('<i>green</i> tea')
})
