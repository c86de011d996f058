import Fibrio, { compile, type Action } from '../../../src'
import { acted } from '../../support/actions'

const upper = (text: string): string => text.toUpperCase()

function seen(page: string, keys?: Action): string[] {
  const texts: string[] = []
  compile({ transform: (text) => (texts.push(text), text), ...keys })(page)
  return texts
}

describe('a transform gets', () => {
  it('each decoded context that is not blank', () => {
    expect(seen('<p>a<i>&amp;</i>b</p> \n<p> c<br>d<script>e</script>')).toEqual(['a&b', ' c', 'd'])
  })

  it('only what within and except leave', () => {
    expect(seen('a<p>b{c}d<code>e</code>f', { within: 'p', except: ['code', /{.}/] })).toEqual([
      'b',
      'd',
      'f',
    ])
  })

  it('attribute values when asked', () => {
    expect(acted('<img alt="a b" src=c>d', { transform: upper, attributes: true })).toBe(
      '<img alt="A B" src=c>D',
    )
  })

  it('the data of a compiled function, whose matches are the contexts changed', () => {
    const { run } = compile({ transform: (text, data) => text.replaceAll('?', data) })
    expect(run('<p>? ?<p>a<p>?', '!')).toEqual({
      output: '<p>! !<p>a<p>!',
      changed: true,
      matches: 2,
    })
  })
})

it.each([
  ['spelling', 'caf&eacute;&#33; <I>x</I>', 'café! y', 'caf&eacute;&#33; <I>y</I>'],
  ['a change of case', 'ab<i>cd</i>e', 'ABCDE', 'AB<i>CD</i>E'],
  ['a letter that becomes two', '<i>fuß</i>ball', 'FUSSBALL', '<i>FUSS</i>BALL'],
  ['a letter that is decomposed', '<i>é</i>t', 'e\u0301t', '<i>e\u0301</i>t'],
  ['a cipher', 'ab<i>cd</i>e', 'nopqr', 'no<i>pq</i>r'],
  ['an insertion between elements', '<i>木</i><a>oak</a>', '木 oak', '<i>木</i> <a>oak</a>'],
  ['an insertion before a link', '木<a>oak</a>木', '木 oak 木', '木 <a>oak</a> 木'],
  ['shorter punctuation', 'a...<a>b</a>---c', 'a…b—c', 'a…<a>b</a>—c'],
  ['spaces that come and go', 'a  <a>木</a>b', 'a 木 b', 'a <a>木</a> b'],
  ['spaces that go and come', '<a>木</a>b  c', '木 b c', '<a>木</a> b c'],
  ['more spaces than letters', '<a>b</a>    c', '    bc', '<a>    b</a>c'],
  ['a word removed before a like one', 'cat <a>car</a>', 'car', '<a>car</a>'],
  ['words removed before a like one', 'a big tin <a>tiger</a>!', 'a tiger?', 'a <a>tiger</a>?'],
  ['a word removed after a like one', 'x <a>car</a> far', 'y car', 'y <a>car</a>'],
  ['a word added before a like one', 'a <a>car</a>', 'a cat car', 'a cat <a>car</a>'],
  ['a letter removed before its capital', 'a<a>A</a>', 'A', '<a>A</a>'],
  ['emoji that share a surrogate', '🌲<i>🌳</i>', '🌳', '<i>🌳</i>'],
  ['the removal of everything', 'a<i>b</i>', '', '<i></i>'],
  ['markup and tokens, as text', 'a', '<b>$&', '&lt;b&gt;$&amp;'],
])('the result is aligned through %s', (_name, page, result, expected) => {
  expect(acted(page, { transform: () => result })).toBe(expected)
})

describe('in a long context', () => {
  const words = Array.from({ length: 3000 }, (_, index) => `w${index.toString(36)}`)
  const pageOf = (edit: (word: string) => string, gap: string): string =>
    words.map((word) => `<a>${edit(word)}</a>`).join(gap)
  const page = pageOf(String, ' ')

  it('every word stays in its link when each gap changes', () => {
    expect(acted(page, { transform: (text) => text.replaceAll(' ', ' -- ') })).toBe(
      pageOf(String, ' -- '),
    )
  })

  it('every word stays in its link when each gap gets letters', () => {
    expect(acted(page, { transform: (text) => text.replaceAll(' ', ' и ') })).toBe(
      pageOf(String, ' и '),
    )
  })

  it('every word stays in its link when each letter changes', () => {
    expect(acted(page, { transform: upper })).toBe(pageOf(upper, ' '))
  })

  it('the words after a long removal stay in their links', () => {
    const output = acted(`${'Ж'.repeat(5000)}${page}`, { transform: (t) => upper(t.slice(5000)) })
    expect(output).toBe(pageOf(upper, ' '))
  })
})

describe('.transform()', () => {
  it('runs the queue first, needs no pattern and leaves the one set', () => {
    const fib = Fibrio('a').action({ find: /a/i, replace: 'ab' }).transform(upper)
    expect([fib.html, fib.match.length, fib.revert().html]).toEqual(['AB', 1, 'ab'])
  })

  it('is one level even if nothing changes', () => {
    expect(Fibrio('a').transform(upper).transform(upper).revert().html).toBe('A')
  })

  it("is not affected by the finder's mode", () => {
    expect(Fibrio('a<i>b</i>').mode('first').transform(upper).html).toBe('A<i>B</i>')
  })

  it.each([[undefined], [7], [Promise.resolve('')]])('refuses the result %p', (result) => {
    const fib = Fibrio('<p>a<p>b')
    expect(() => fib.transform((text) => (text === 'a' ? 'A' : (result as never)))).toThrow(
      /result must be a string/,
    )
    expect(fib.html).toBe('<p>a<p>b')
  })
})

it.each([
  ['car', 'vehicle'],
  ['red', 'crimson'],
  ['catalog', 'catalogue'],
  ['do', 'undone'],
])('keeps a word in its link when %s becomes %s', (from, to) => {
  const transform = (text: string): string => text.replace(from, to)
  expect(acted(`my <a>${from}</a> is`, { transform })).toBe(`my <a>${to}</a> is`)
})
