import Fibrio from '../../../src'
import { acted } from '../../support/actions'
import { replaced, wrapped } from '../../support/edits'

describe('an empty match', () => {
  it.each([/(?:)/g, /\b/g, /^/g, /$/g, /a*/g, /(?:)/, /(?=b)|b/g])(
    'of %p inserts where String.prototype.replace does',
    (pattern) => {
      expect(replaced('baa cb', pattern, '-')).toBe('baa cb'.replace(pattern, '-'))
    },
  )

  it('steps over a whole code point under the u flag', () => {
    expect(replaced('🌳🌲', /(?:)/gu, '-')).toBe('-🌳-🌲-')
  })

  it('inserts at the edges of each context', () => {
    expect(replaced('<p>a</p><p>b</p>', /^|$/g, '|')).toBe('<p>|a|</p><p>|b|</p>')
  })

  it('inserts nothing in a blank context', () => {
    expect(replaced('<p></p>\n<p> </p><p>a</p>', /^/g, '-')).toBe('<p></p>\n<p> </p><p>-a</p>')
  })

  it.each([
    ['<b>5</b>kg', '<b>5</b> kg'],
    ['5<b>kg</b>', '5 <b>kg</b>'],
    ['<b>5</b><i>kg</i>', '<b>5</b> <i>kg</i>'],
    ['<u><b><s>5</s></b><i><s>kg</s></i></u>', '<u><b><s>5</s></b> <i><s>kg</s></i></u>'],
  ])('between the nodes of %s goes into their nearest common ancestor', (html, expected) => {
    const fib = Fibrio(html).replace(/(?<=\d)(?=kg)/g, ' ')
    expect(fib.html).toBe(expected)
    expect(fib.revert().html).toBe(html)
  })

  it('keeps its order among other matches', () => {
    expect(replaced('<b>a</b><i>c</i>', /a|(?=c)/g, '[$&]')).toBe('<b>[a]</b>[]<i>c</i>')
  })

  it('keeps the entities on both sides', () => {
    expect(replaced('&lt;&gt;', /(?=>)/g, '-')).toBe('&lt;-&gt;')
  })

  it('gets no wrapper of its own', () => {
    expect(wrapped('oak', /\b/g)).toBe('oak')
  })

  it('has what it inserts wrapped', () => {
    expect(Fibrio('5kg').action({ find: /(?=k)/g, replace: ' ', wrap: 'x' }).render()).toBe(
      '5<x> </x>kg',
    )
  })

  it('calls a callback once, with an empty portion', () => {
    const fib = Fibrio('<b>5</b>kg').replace(
      /(?=k)/g,
      ({ text }, mat) => `(${text}${mat.startIdx})`,
    )
    expect(fib.html).toBe('<b>5</b>(1)kg')
  })
})

describe('an insertion at the edge of a context', () => {
  const ends = (text: string) => [0, text.length].map((start) => ({ start, end: start }))

  it.each([
    ['<p><a href=x>a</a> b', '<p>|<a href=x>a</a> b|'],
    ['<p>a <a href=x><b>b</b></a></p>', '<p>|a <a href=x><b>b</b></a>|</p>'],
    ['<p><a><i></i>a</a></p>', '<p>|<a><i></i>a</a>|</p>'],
    ['<br><a>a</a><br>', '<br>|<a>a</a>|<br>'],
    ['<a><img>a</a>', '<a><img>|a|</a>'],
    ['<a><p>a</p></a>', '<a><p>|a|</p></a>'],
    ['<p><a>a', '<p>|<a>a|'],
    ['<x-y>a</x-y>', '<x-y>|a|</x-y>'],
  ])('goes outside the inline elements of %s', (page, expected) => {
    expect(acted(page, { find: /^|$/g, replace: '|' })).toBe(expected)
    expect(acted(page, { find: ends, replace: '|' })).toBe(expected)
    expect(acted(page, { transform: (text) => `|${text}|` })).toBe(expected)
  })

  it.each([[/^|$/g], [ends]])('stays in the scope, with %p', (find) => {
    expect(acted('<p><a><b>a</b></a> b', { find, replace: '|', within: 'a' })).toBe(
      '<p><a>|<b>a</b>|</a> b',
    )
  })

  it('stays with the word that a transform makes longer', () => {
    expect(acted('<a>do</a>', { transform: (text) => `un${text}ne` })).toBe('<a>undone</a>')
  })
})

it('inserts inside an element that also holds a boundary, as a stream has to', () => {
  expect(Fibrio('<b><br>a</b>').transform((text) => `[${text}]`).html).toBe('<b><br>[a]</b>')
})
