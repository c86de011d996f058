import Fibrio from '../../../src'
import { replaced } from '../../support/edits'

describe('a replacement string', () => {
  it('is text: <, > and & are escaped, and nothing else', () => {
    expect(replaced('oak', 'oak', `<b>&amp;"'é`)).toBe(`&lt;b&gt;&amp;amp;"'é`)
  })

  it('leaves the elements that it empties', () => {
    expect(replaced('(o<b>a</b><i>k</i>)', 'oak', '')).toBe('(<b></b><i></i>)')
  })

  it('is wrapped when the action has a wrapper too', () => {
    expect(Fibrio('o<i>ak</i>').action({ find: 'oak', replace: '[$&]', wrap: 'x' }).render()).toBe(
      '<x>[</x><i><x>oak]</x></i>',
    )
  })

  it('leaves no wrapper on an empty portion', () => {
    const edit = (replace: string) =>
      Fibrio('o<i>ak</i>').action({ find: 'oak', replace, wrap: 'x' }).render()
    expect([edit('e'), edit('')]).toEqual(['<x>e</x><i></i>', '<i></i>'])
  })
})

describe('in retain mode', () => {
  it.each([
    ['as long', '12345', '12<b>34</b>5'],
    ['longer', '1234567', '12<b>34</b>567'],
    ['shorter', '123', '12<b>3</b>'],
    ['measured before escaping', '<&>45', '&lt;&amp;<b>&gt;4</b>5'],
  ])('portions share a replacement that is %s', (_name, text, expected) => {
    expect(replaced('ac<b>or</b>n', 'acorn', text)).toBe(expected)
  })

  it('a portion is as long as its text, not its source', () => {
    expect(replaced('&eacute;<b>té</b>', 'été', 'hiver')).toBe('h<b>iver</b>')
  })

  it.each([
    ['a surrogate pair', '🌳'],
    ['a letter and its marks', 'e\u0323\u0301'],
  ])('%s is never cut', (_name, unit) => {
    expect([`${unit}<b>z</b>`, `<b>${unit}z</b>`]).toContain(
      replaced('a<b>b</b>', 'ab', `${unit}z`),
    )
  })
})

describe('in first mode', () => {
  const first = () => Fibrio('an a<b>co</b><i>rn fell</i>').mode('first').find('acorn')

  it('the first portion takes the whole replacement', () => {
    expect(first().replace('old $&').html).toBe('an old acorn<b></b><i> fell</i>')
  })

  it('one wrapper takes the whole text', () => {
    expect(first().wrap('x').html).toBe('an <x>acorn</x><b></b><i> fell</i>')
  })

  it('gathered text keeps its spelling', () => {
    expect(Fibrio('th<b>&eacute;</b>').mode('first').wrap('thé', 'x').html).toBe(
      '<x>th&eacute;</x><b></b>',
    )
  })

  it('a callback runs once, with the whole text', () => {
    const texts: string[] = []
    expect(first().replace(({ text }) => texts.push(text)).html).toBe('an 1<b></b><i> fell</i>')
    expect(texts).toEqual(['acorn'])
  })

  it('null keeps the match as it stands', () => {
    expect(first().replace(() => null).html).toBe('an a<b>co</b><i>rn fell</i>')
  })
})

describe('a callback', () => {
  it('runs for each portion, in document order', () => {
    const calls: string[] = []
    const fib = Fibrio('<div>a<b>b</b><p>c</p>d</div>').replace(/\w+/g, (portion, mat) =>
      calls.push(`${portion.text} of ${mat[0]}`),
    )
    expect(calls).toEqual(['a of ab', 'b of ab', 'c of c', 'd of d'])
    expect(fib.html).toBe('<div>1<b>2</b><p>3</p>4</div>')
  })

  it.each([
    ['markup as text', '<i>&', '&lt;i&gt;&amp;'],
    ['tokens as they are', '$0 $1 $$', '$0 $1 $$'],
    ['zero as text', 0, '0'],
    ['the empty string as a removal', '', ''],
    ['null as no change', null, 'th&eacute;'],
    ['undefined as no change', undefined, 'th&eacute;'],
  ])('gives %s', (_name, result, expected) => {
    expect(Fibrio('th&eacute;').replace(/(thé)/, () => result).html).toBe(expected)
  })

  it('can keep one portion and change another', () => {
    expect(Fibrio('o<b>ak</b>').replace('oak', ({ isEnd }) => (isEnd ? 'at' : null)).html).toBe(
      'o<b>at</b>',
    )
  })
})
