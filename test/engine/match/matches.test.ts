import Fibrio from '../../../src'
import { found, replaced, wrapped } from '../../support/edits'

describe('a pattern', () => {
  it('that is a string finds every literal occurrence', () => {
    expect(wrapped('(a.b) axb (a.b)<p>(A.B) (a.b)', '(a.b)')).toBe(
      '<x>(a.b)</x> axb <x>(a.b)</x><p>(A.B) <x>(a.b)</x>',
    )
  })

  it('finds no overlapping occurrences', () => {
    expect(wrapped('aaaaa', 'aa')).toBe('<x>aa</x><x>aa</x>a')
  })

  it('with g finds all, and without it the first in the page', () => {
    expect(found('<p>x<p>1 2<p>3', /\d/g)).toEqual(['1', '2', '3'])
    expect(found('<p>x<p>1 2<p>3', /\d/)).toEqual(['1'])
  })

  it('keeps its other flags', () => {
    expect(found('Oak\nELM', /^[a-z]+$/gim)).toEqual(['Oak', 'ELM'])
    expect(found('a\n🌳', /a../su)).toEqual(['a\n🌳'])
    expect(found('aab a<p>a', /a/gy)).toEqual(['a', 'a', 'a'])
  })

  it('has its lastIndex neither read nor changed', () => {
    const pattern = /a/g
    pattern.lastIndex = 2
    expect(wrapped('a a', pattern)).toBe('<x>a</x> <x>a</x>')
    expect(pattern.lastIndex).toBe(2)
  })

  it('may be used by the callback too', () => {
    const pattern = /a/g
    expect(Fibrio('a a<p>a').replace(pattern, () => 'a'.replace(pattern, 'b')).html).toBe('b b<p>b')
  })

  it('never meets what its own action inserted', () => {
    expect(replaced('a<b>a</b><p>a', 'a', 'aa')).toBe('aa<b>aa</b><p>aa')
    expect(Fibrio('a a').wrap('a', '<q>a:</q>').html).toBe('<q>a:a</q> <q>a:a</q>')
  })
})

describe('a match', () => {
  const page = '<p>at 9:<b>30</b>, 10:15</p><p>or 7</p>'
  const matches = () => Fibrio(page).find(/(?<hour>\d+)(?::(\d+))?/g).match

  it('is an array of its text and its groups, in one flat list', () => {
    expect(matches().every((mat) => Array.isArray(mat))).toBe(true)
    expect(matches().map((mat) => [...mat])).toEqual([
      ['9:30', '9', '30'],
      ['10:15', '10', '15'],
      ['7', '7', undefined],
    ])
  })

  it('has named groups', () => {
    expect(matches().map((mat) => mat.groups?.hour)).toEqual(['9', '10', '7'])
  })

  it('has its number as idx and index', () => {
    expect(matches().map((mat) => mat.idx)).toEqual([0, 1, 2])
    expect(matches().map((mat) => mat.index)).toEqual([0, 1, 2])
  })

  it('has its context as input, and its place there', () => {
    expect(matches().map((mat) => [mat.input, mat.startIdx, mat.endIdx])).toEqual([
      ['at 9:30, 10:15', 3, 7],
      ['at 9:30, 10:15', 9, 14],
      ['or 7', 3, 4],
    ])
  })

  it('has its portions', () => {
    expect(matches().map((mat) => mat.portions.map(({ text }) => text))).toEqual([
      ['9:', '30'],
      ['10:15'],
      ['7'],
    ])
  })
})

describe('the location of a match', () => {
  const locations = (fib: ReturnType<typeof Fibrio>) =>
    fib.find('oak').match.map(({ location }) => location && `${location.line}:${location.column}`)

  it('counts lines and columns from 1', () => {
    expect(Fibrio('oak').find('oak').match[0].location).toEqual({ line: 1, column: 1 })
    expect(locations(Fibrio('<p>oak\n\n  <b>o</b>ak'))).toEqual(['1:4', '3:6'])
  })

  it('counts the source of entities, and CRLF as one line break', () => {
    expect(locations(Fibrio('&amp; oak\r\n&eacute;\r\n &#111;ak'))).toEqual(['1:7', '3:2'])
  })

  it('stays in the loaded source after edits', () => {
    const fib = Fibrio('a &lt; oak oak').replace('a ', 'one\ntwo ').wrap(/oak/, 'b')
    expect(locations(fib)).toEqual(['1:8', '1:12'])
  })

  it('is undefined in inserted text', () => {
    expect(locations(Fibrio('elm oak').replace('elm', 'oak'))).toEqual([undefined, '1:5'])
  })

  it('is known to a callback', () => {
    expect(Fibrio('a a\na').replace('a', (_portion, mat) => mat.location?.column).html).toBe(
      '1 3\n1',
    )
  })

  it('can be read after the text was replaced', () => {
    const fib = Fibrio('<p>an oak').find('oak')
    const [mat] = fib.match
    fib.replace('elm')
    expect(mat.location).toEqual({ line: 1, column: 7 })
  })
})
