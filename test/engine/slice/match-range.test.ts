import { load } from 'cheerio'
import Fibrio, { compile, highlight } from '../../../src'

const rangesOf = (matches) => matches.map(({ range }) => range && [range.start, range.end])

/** Gives an action that adds each match's range to `seen`, as a callback reads it. */
function noting(seen, keys) {
  const when = (match) => seen.push(...rangesOf([match])) > 0
  return { wrap: 'u', when, ...keys }
}

describe('mat.range', () => {
  test('counts in the plain text', () => {
    const finder = Fibrio('<h1> tea </h1>\n<p>a  &amp;\n t<b>ea</b>')
    expect(rangesOf(finder.find('tea').match)).toEqual([
      [0, 3],
      [9, 12],
    ])
    expect(rangesOf(finder.qsa('p').match)).toEqual([[4, 7]])
    expect(rangesOf(finder.find(/&\s+t/).match)).toEqual([[2, 5]])
  })

  test.each([
    [{ find: 'tea', within: 'p' }, [[7, 10]]],
    [{ find: /a (t)ea/, group: 1 }, [[5, 10]]],
    [{ find: () => [{ start: 2, end: 5 }], within: 'p' }, [[7, 10]]],
    [{ find: () => [{ start: 1, end: 4 }] }, [[1, 4]]],
    [{ find: 'pot', attributes: true, wrap: undefined, replace: 'x' }, [undefined]],
  ])('is right in a callback of %j', (keys, expected) => {
    const seen = []
    Fibrio('<h1 title=pot>tea</h1><p>a tea').action(noting(seen, keys)).process()
    expect(seen).toEqual(expected)
  })

  test.each([
    ['a string', (html) => html],
    ['a tree from cheerio', (html) => load(html)],
  ])('follows later edits of %s', (_, toInput) => {
    const finder = Fibrio(toInput('<p>one tea, two tea'))
    const { match } = finder.find('tea')
    finder.wrap('mark')
    expect(rangesOf(match)).toEqual([
      [4, 7],
      [13, 16],
    ])
    finder.replace('one', 'eleven')
    expect(rangesOf(match)).toEqual([
      [7, 10],
      [16, 19],
    ])
    finder.replace('tea', 'rum')
    expect(rangesOf(match)).toEqual([undefined, undefined])
    finder.revert('all')
    expect(rangesOf(match)).toEqual([
      [4, 7],
      [13, 16],
    ])
  })

  test('outlives the revert of an edit before it', () => {
    const finder = Fibrio('one tea').replace('one', 'eleven')
    const { match } = finder.find('tea')
    finder.revert()
    expect(rangesOf(match)).toEqual([[4, 7]])
  })

  test('spans a ruby reading that a task has stepped over', () => {
    const matches = []
    const task = highlight('漢字', { when: (match) => matches.push(match as never) > 0 })
    const finder = Fibrio('<ruby>漢<rt>kan</rt></ruby>字').action(task).process()
    expect(rangesOf(matches)).toEqual([[0, finder.plain.length]])
  })

  test('is undefined without a finder', () => {
    const seen = []
    compile(noting(seen, { find: 'tea' }))('a tea')
    expect(seen).toEqual([undefined])
  })

  test('shares one rendering with the plain text and the slices', () => {
    const finder = Fibrio('<p>tea'.repeat(20))
    const { match } = finder.find('tea')
    // Each rendering reads the `style` of the element around a text, and nothing else here does.
    const prototype = Object.getPrototypeOf(Fibrio('<p>').qsa('p').context[0])
    const original = Object.getOwnPropertyDescriptor(prototype, 'attribs')!
    let reads = 0
    const get = function (this: unknown) {
      reads++
      return original.get!.call(this)
    }
    Object.defineProperty(prototype, 'attribs', { ...original, get })
    try {
      expect(finder.plain).toHaveLength(98)
      const readsOfOne = reads
      expect(readsOfOne).toBeGreaterThan(0)
      for (const { range } of match) {
        expect(finder.slice(range!.start, range!.end)).toBe('<p>tea</p>')
      }
      expect(reads).toBe(readsOfOne)
    } finally {
      Object.defineProperty(prototype, 'attribs', original)
    }
  })
})
