import Fibrio from '../../src'

describe('a scope', () => {
  const page = 'a<nav><p>a</p>a</nav><p>a</p>'

  it.each(['qsa', 'filter', 'query', '$'] as const)('is set by .%s()', (method) => {
    expect(Fibrio(page)[method]('p').replace('a', 'b').html).toBe('a<nav><p>b</p>a</nav><p>b</p>')
  })

  it('narrows with each call', () => {
    expect(Fibrio(page).qsa('nav').qsa('p').replace('a', 'b').html).toBe(
      'a<nav><p>b</p>a</nav><p>a</p>',
    )
  })

  it('narrows to descendants, not to the hits themselves', () => {
    expect(Fibrio(page).qsa('p').qsa('p').replace('a', 'b').html).toBe(page)
  })

  it('lasts over several actions', () => {
    expect(Fibrio('a<p>a').qsa('p').replace('a', 'aa').wrap('aa', 'b').wrap('a', 'i').html).toBe(
      'a<p><b><i>a</i><i>a</i></b>',
    )
  })

  it('goes all the way back to the root at .end()', () => {
    expect(Fibrio(page).qsa('nav').qsa('p').end().replace('a', 'b').html).toBe(
      'b<nav><p>b</p>b</nav><p>b</p>',
    )
  })

  it('is resolved anew at each use', () => {
    const fib = Fibrio('a b').action({ find: 'a', wrap: 'mark' }).qsa('mark')
    expect(fib.find(/\w/g).match).toHaveLength(0)
    expect(fib.replace('c').html).toBe('<mark>c</mark> b')
    expect(fib.revert('all').match).toHaveLength(0)
  })

  it('edits text under nested hits once', () => {
    expect(Fibrio('<div>a<div>a</div>a</div>').qsa('div').replace('a', 'aa').html).toBe(
      '<div>aa<div>aa</div>aa</div>',
    )
  })

  it('makes each hit a boundary, nested ones too', () => {
    const fib = Fibrio('<i>a</i><i>b<i>c</i>d</i>').qsa('i').find(/\w+/g)
    expect(fib.match.map((mat) => mat[0])).toEqual(['a', 'b', 'c', 'd'])
  })

  it('keeps document order, whatever the order of the selectors', () => {
    const fib = Fibrio('<h1>a</h1><p>b</p>').qsa('p, h1').find(/\w/g)
    expect(fib.match.map((mat) => mat[0])).toEqual(['a', 'b'])
  })

  it('leaves avoided text avoided: in a hit, as a hit and above a hit', () => {
    const html = '<i><button>a</button></i><button class=k>a</button><button><i>a</i></button>'
    expect(Fibrio(html).qsa('i, .k').replace('a', 'b').html).toBe(html)
  })

  it('edits nothing without hits', () => {
    const fib = Fibrio(page).qsa('aside').replace('a', 'b')
    expect([fib.html, fib.text, fib.match]).toEqual([page, [], []])
  })

  it('gives a RegExp without g one match over all hits', () => {
    expect(Fibrio(page).qsa('p').replace(/a/, 'b').html).toBe('a<nav><p>b</p>a</nav><p>a</p>')
  })

  it('gives .text one array per hit', () => {
    expect(Fibrio('x<div>a<p>b</p></div><div>c</div>').qsa('div').text).toEqual([
      ['a', ['b'], ''],
      ['c'],
    ])
  })

  it('sees a link above the hit', () => {
    const html = '<a href=/k><i>oak</i></a>'
    expect(Fibrio(html).qsa('i').wrap('oak', '<a href="/oak">').html).toBe(html)
  })
})
