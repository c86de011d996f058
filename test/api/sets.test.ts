import Fibrio from '../../src'

type Finder = ReturnType<typeof Fibrio>
const words = (fib: Finder) => fib.find(/\w+/g).match.map((mat) => mat[0])

describe('the avoid set', () => {
  it('leaves out an element with all it holds', () => {
    const fib = Fibrio('<p class=raw>a <b>a</b></p><p>a</p>').addAvoid('p.raw')
    expect(fib.wrap('a', 'x').html).toBe('<p class=raw>a <b>a</b></p><p><x>a</x></p>')
  })

  it('takes combinators, attributes and pseudo-classes', () => {
    const fib = Fibrio('<ul><li>a<li lang=fr>b<li><i>c</i><li>d</ul><p><i>e</i>')
    expect(words(fib.addAvoid('li:first-child, [lang|=fr], li > i'))).toEqual(['d', 'e'])
  })

  it('reads a tag name in any case', () => {
    expect(words(Fibrio('<Q>a</Q> <kbd>b</kbd> c').addAvoid('q, KBD'))).toEqual(['c'])
  })

  it('removes only the selectors named', () => {
    const fib = Fibrio('<q>a</q> <i>b</i> <u>c</u>').addAvoid('q,i , u')
    expect(words(fib.removeAvoid(' u, q'))).toEqual(['a', 'c'])
  })

  it('holds a selector once, however often it was added', () => {
    expect(words(Fibrio('<q>a</q>').addAvoid('q').addAvoid('q').removeAvoid('q'))).toEqual(['a'])
  })

  it('ignores the removal of a selector it lacks', () => {
    expect(words(Fibrio('<button>a</button>b').removeAvoid('.none'))).toEqual(['b'])
  })

  it('splits a list at top-level commas only', () => {
    const fib = Fibrio('<q>a</q> <i>b</i> <u title="1,2">c</u> d')
    fib.addAvoid(':is(q, i), [title="1,2"]')
    expect(words(fib.removeAvoid('q, i'))).toEqual(['d'])
    expect(words(fib.removeAvoid(':is(q, i)'))).toEqual(['a', 'b', 'd'])
  })

  it('is emptied, preset included, by removeAvoid()', () => {
    const fib = Fibrio('<button>a</button><q>b</q>').addAvoid('q')
    expect(words(fib.removeAvoid())).toEqual(['a', 'b'])
  })
})

describe('the boundary set', () => {
  it('gives an element a context of its own', () => {
    expect(words(Fibrio('a<i class=k>b</i>c<i>d</i>').addBdry('.k'))).toEqual(['a', 'b', 'cd'])
  })

  it('removes only the selectors named', () => {
    expect(words(Fibrio('a<br>b<hr>c').removeBdry('br'))).toEqual(['ab', 'c'])
  })

  it('is emptied by removeBdry(), which leaves the avoid set alone', () => {
    const fib = Fibrio('<p>a</p><q>b</q><button>no</button>c').addBdry('q')
    expect(words(fib.removeBdry())).toEqual(['abc'])
  })
})

it('keeps the sets of one finder from the next and from the preset', () => {
  const preset = JSON.stringify(Fibrio.preset)
  Fibrio().removeAvoid().removeBdry('p').addAvoid('q').addBdry('i')
  expect(words(Fibrio('<button>a</button><p>b</p><q>c</q><i>d</i>'))).toEqual(['b', 'cd'])
  expect(JSON.stringify(Fibrio.preset)).toBe(preset)
})
