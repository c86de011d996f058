import Fibrio, { compile, html } from '../../../src'
import { chunksOf, streamed } from '../../support/streams'

const TEA = '<h1>Tea</h1>\n<p>Hot\n  &amp; <b>gre</b>en<br>cup'
const at =
  (...pairs: number[][]) =>
  () =>
    pairs.map(([start, end]) => ({ start, end }))
const all = (text: string) => [{ start: 0, end: text.length }]
const each = (regExp: RegExp) => (text: string) =>
  [...text.matchAll(regExp)].map(({ index, 0: own }) => ({ start: index, end: index + own.length }))
const edit = (page: string, action, options?) => compile(action, options)(page)

describe('the function', () => {
  test('is called once for a page, with the plain text and the data', () => {
    const find = jest.fn(() => [])
    const long = '<p>a</p>'.repeat(10_000)
    compile({ find, wrap: 'b' })(long, 7)
    streamed({ find, wrap: 'b' }, undefined, chunksOf(TEA, [5]))
    expect(find.mock.calls).toEqual([
      [Array(10_000).fill('a').join('\n\n'), 7],
      ['Tea\n\nHot & green\ncup', undefined],
    ])
  })

  test('may give any iterable, even one object over and over', () => {
    function* find() {
      const range = { start: 0, end: 1 }
      yield range
      yield Object.assign(range, { start: 2, end: 3 })
    }
    expect(edit('a b', { find, wrap: 'i' })).toBe('<i>a</i> <i>b</i>')
  })

  test('may wait under async, and only there', async () => {
    const compiled = compile({ find: async (text) => all(text), wrap: 'i' })
    expect((await compiled.async('a')).output).toBe('<i>a</i>')
    expect(() => compiled('a')).toThrow(/The pattern's result must be.*\.async\(/)
  })

  test.each([
    [{ start: 0, end: 4 }, '{ start: 0, end: 4 } is outside the text, whose length is 3'],
    [{ start: -1, end: 1 }, '{ start: -1, end: 1 } is outside'],
    [{ start: 2, end: 1 }, '{ start: 2, end: 1 } ends before it starts'],
    [{ start: 0.5, end: 1 }, '{ start: 0.5, end: 1 } must have whole numbers'],
    [{ start: '0', end: 1 }, '{ start: "0", end: 1 } must have whole numbers'],
    [{ index: 0, offset: 1 }, '{ start: undefined, end: undefined } must have whole numbers'],
  ])('%j is a RangeError that shows it', (range, message) => {
    const attempt = () => edit('abc', { find: () => [range], wrap: 'i' })
    expect(attempt).toThrow(RangeError)
    expect(attempt).toThrow(message)
  })

  test.each([[undefined], ['ab'], [{ start: 0, end: 1 }], [[null]], [[[0, 1]]]])(
    'the result %j is a TypeError',
    (result) => expect(() => edit('abc', { find: () => result, wrap: 'i' })).toThrow(TypeError),
  )

  test('a list of promises and an async generator are named as the cause', async () => {
    const run = (find) => compile({ find, wrap: 'i' }).async('ab')
    await expect(run(() => [1, 2].map(() => Promise.reject(new Error('late'))))).rejects.toThrow(
      'A range must be an object with a start and an end, but got a Promise',
    )
    await expect(run(async function* () {})).rejects.toThrow('but got an AsyncGenerator')
  })

  test('does not go with attributes or group', () => {
    expect(() => compile({ find: all, replace: '', attributes: true })).toThrow('"attributes"')
    expect(() => compile({ find: all, replace: '', group: 1 })).toThrow('no group 1')
  })
})

describe('a match', () => {
  test('has the plain text as its input, portions in each block, and a place in the source', () => {
    const [match] = Fibrio(TEA).find(() => [{ start: 1, end: 14, kind: 'x' }], true)
    expect([...match]).toEqual(['ea\n\nHot & gre'])
    expect(match).toMatchObject({ input: Fibrio(TEA).plain, startIdx: 1, endIdx: 14 })
    expect(match.groups).toEqual({ kind: 'x' })
    expect(match.location).toMatchObject({ line: 1, column: 6 })
    expect(match.portions.map(({ text, idxInMat, isEnd }) => [text, idxInMat, isEnd])).toEqual([
      ['ea', 0, false],
      ['Hot\n  & ', 4, false],
      ['gre', 10, true],
    ])
  })

  test("has the getters of a range's class as fields", () => {
    class Finding {
      start = 0
      end = 1
      get label() {
        return `to ${this.end}`
      }
    }
    expect(edit('a', { find: () => [new Finding()], replace: '$<label>' })).toBe('to 1')
  })

  test('has the fields as tokens, escaped like any value', () => {
    const find = () => [
      { start: 0, end: 1, why: '"<b>' },
      { start: 2, end: 3 },
    ]
    expect(edit('a b', { find, wrap: '<mark title="$<why>">' })).toBe(
      '<mark title="&quot;&lt;b&gt;">a</mark> <mark title="">b</mark>',
    )
    const deep = () => [{ start: 0, end: 1, why: {} }]
    expect(() => edit('a', { find: deep, replace: '$<why>' })).toThrow(
      '$<why> would print [object Object] for the range of "a"',
    )
  })
})

describe('which ranges count', () => {
  test('of those that overlap the leftmost, then the longest, in any order', () => {
    const find = at([5, 6], [2, 5], [0, 1], [0, 3], [0, 3], [3, 4])
    expect(compile({ find, wrap: 'i' }).run('abcdef')).toMatchObject({
      output: '<i>abc</i><i>d</i>e<i>f</i>',
      matches: 3,
    })
  })

  test('one of separators alone is no match', () => {
    expect(compile({ find: at([1, 3]), replace: 'x' }).run('<p>a<p>b').matches).toBe(0)
  })

  test('when, once and limit choose as with any pattern', () => {
    const find = (text) => each(/\w/g)(text).map((own, at) => ({ ...own, half: at >> 1 }))
    const page = 'a b c d e f g'
    expect(edit(page, { find, wrap: 'i', once: 'half', limit: 2, when: (m) => m[0] > 'a' })).toBe(
      'a <i>b</i> <i>c</i> d e f g',
    )
  })

  test('within narrows the text', () => {
    expect(edit('<h1>a</h1><p>b<p>c', { find: at([0, 1]), within: 'p', wrap: 'i' })).toBe(
      '<h1>a</h1><p><i>b</i><p>c',
    )
  })

  test.each([
    ['<code>cd</code>', { except: 'code' }],
    ['<code>cd</code>', { except: /cd/ }],
    ['<code lang=de>cd</code>', { lang: 'en' }],
  ])('%s with %p leaves the text as it is, and drops the ranges that touch it', (code, keys) => {
    const page = `<p lang=en>ab${code}ef`
    const find = jest.fn(at([0, 3], [0, 2], [3, 5], [4, 6]))
    expect(edit(page, { find, wrap: 'i', ...keys })).toBe(`<p lang=en><i>ab</i>${code}<i>ef</i>`)
    expect(find.mock.calls).toEqual([['abcdef', undefined]])
    expect(edit(page, { find: at([2, 2], [3, 3], [4, 4]), replace: '|', ...keys })).toBe(
      `<p lang=en>ab|${code}|ef`,
    )
  })

  test('nothing is inserted into an excepted element that fills its block', () => {
    const page = '<p>a<h1>b</h1><p>c'
    expect(edit(page, { find: each(/(?:)/g), replace: '|', except: 'h1' })).toBe(
      '<p>|a|<h1>b</h1><p>||c|',
    )
  })
})

describe('wrapping', () => {
  test('a range that crosses blocks has portions in each, and none between', () => {
    expect(Fibrio(TEA).wrap(at([1, 8]), 'u').html).toBe(
      '<h1>T<u>ea</u></h1>\n<p><u>Hot</u>\n  &amp; <b>gre</b>en<br>cup',
    )
    expect(edit('<p>\n a\n</p>\n<p>\n b\n</p>', { find: all, wrap: 'u' })).toBe(
      '<p>\n <u>a</u>\n</p>\n<p>\n <u>b</u>\n</p>',
    )
  })

  test('whole gives one wrapper for each block', () => {
    expect(edit(TEA, { find: all, wrap: 'u', mode: 'whole' })).toBe(
      '<h1><u>Tea</u></h1>\n<p><u>Hot\n  &amp; <b>gre</b>en<br>cup</u>',
    )
  })

  test.each([
    ['a<i>b</i><button>x</button>c', {}, '<u>a<i>b</i></u><button>x</button><u>c</u>'],
    ['a{% if %}b', { template: true }, '<u>a</u>{% if %}<u>b</u>'],
  ])('whole holds nothing that it should not in %s', (page, options, output) => {
    expect(edit(page, { find: all, wrap: 'u', mode: 'whole' }, options)).toBe(output)
  })

  test('whole stays inside each hit of the scope', () => {
    expect(edit('<i>a</i>x<i>b</i>', { find: all, wrap: 'u', mode: 'whole', within: 'i' })).toBe(
      '<i><u>a</u></i>x<i><u>b</u></i>',
    )
  })

  test('first moves no text out of its context', () => {
    expect(edit('<p>a<i>b</i><p>c', { find: all, wrap: 'u', mode: 'first' })).toBe(
      '<p><u>ab</u><i></i><p><u>c</u>',
    )
  })

  test('a range that touches a link anywhere gets no link', () => {
    const page = '<p>a<p><a href=x>b</a>'
    expect(edit(page, { find: all, wrap: '<a href="y">' })).toBe(page)
  })

  test('a wrapper takes in the rest of a character', () => {
    expect(edit('a😀b', { find: at([0, 2], [2, 4]), wrap: 'i' })).toBe('<i>a😀</i><i>b</i>')
  })

  test('idempotent wraps nothing twice', () => {
    const action = { find: each(/a/g), wrap: 'u', except: 'u', once: true, idempotent: true }
    expect(edit(edit('a a', action), action)).toBe('<u>a</u> a')
  })

  test('later actions see the edit, and revert undoes it', () => {
    const finder = Fibrio(TEA)
      .wrap('x', 'i')
      .wrap('y', 'i')
      .replace(at([0, 3]), 'Pot')
    expect(finder.wrap('Pot', 'u').html).toBe(TEA.replace('Tea', '<u>Pot</u>'))
    expect(finder.revert('all').html).toBe(TEA)
  })
})

describe('replacing', () => {
  test.each([
    ['$&', TEA],
    ['[$&]', '<h1>[Tea</h1>\n<p>Hot\n  &amp; <b>gre</b>en<br>cup]'],
    ['', '<h1></h1>\n<p><b></b><br>'],
    ['Tee\n\nHeiß\nTasse', '<h1>Tee</h1>\n<p>Heiß<b></b><br>Tasse'],
    ['12345678', '<h1>123</h1>\n<p>45678<b></b><br>'],
    [html`<i>x</i>`, '<h1><i>x</i></h1>\n<p><b></b><br>'],
  ])(
    '%j is shared among blocks, and the separators that it repeats go into none',
    (replace, output) => {
      expect(edit(TEA, { find: all, replace })).toBe(output)
    },
  )

  test('portions take their length as it shows', () => {
    expect(edit('a\n   b<i>c</i>', { find: all, replace: 'x yz' })).toBe('x y<i>z</i>')
  })

  test('align keeps words in their elements', () => {
    const action = { find: all, replace: 'the big cat\n\nsat', mode: 'align' }
    expect(edit('<p>a <b>cat</b><p>sits', action)).toBe('<p>the big <b>cat</b><p>sat')
  })

  test('a callback gets each portion, or in the mode first the whole range', () => {
    const replace = ({ text }) => `(${text})`
    expect(edit('<p>a<p>b', { find: all, replace })).toBe('<p>(a)<p>(b)')
    expect(edit('<p>a<p>b', { find: all, replace, mode: 'first' })).toBe('<p>(a\n\nb)<p>')
  })

  test('a space that is replaced takes the white space that had collapsed into it', () => {
    expect(edit('a <i> </i> b', { find: at([1, 2]), replace: '-' })).toBe('a-<i></i>b')
  })

  test('an empty range inserts, also at the edges of other ranges and of blocks', () => {
    const find = at([0, 1], [0, 0], [1, 1], [3, 3], [4, 4])
    expect(edit('<p> a </p><p> b ', { find, replace: '[$&]' })).toBe('<p> [][a][] </p><p> []b[] ')
  })

  test('insertions at one place keep their order', () => {
    const find = () => [1, 2].map((n) => ({ start: 1, end: 1, n }))
    expect(edit('<i>a</i><b>b</b>', { find, replace: '$<n>' })).toBe('<i>a</i>12<b>b</b>')
  })
})

describe('the edges of a replaced range', () => {
  test.each([
    ['<h1>a</h1><p>b', at([0, 2]), '[$&]', '<h1>[a]</h1><p>b'],
    ['<p>a<p>b', at([1, 4]), '[$&]', '<p>a<p>[b]'],
    ['<pre>a<br>b</pre>', at([0, 2], [2, 3]), '[$&]', '<pre>[a]<br>[b]</pre>'],
    ['<p>a<p>b<p>c<p>d', at([1, 9]), '[$&]', '<p>a<p>[b<p>c]<p>d'],
    ['a<img>b<img>c', at([1, 4]), 'x$&y', 'a<img>x b y<img>c'],
    ['a<img>b', at([0, 2]), 'x y', 'x y<img>b'],
  ])('in %s, a separator is written only to keep words apart', (page, find, replace, output) => {
    expect(edit(page, { find, replace })).toBe(output)
    expect(edit(page, { find, replace, mode: 'align' })).toBe(output)
  })

  test.each([
    [[[1, 1]], '🍵[]ab'],
    [[[1, 3]], '[🍵a]b'],
    [[[0, 1]], '[🍵]ab'],
    [
      [
        [0, 1],
        [1, 3],
      ],
      '[🍵][a]b',
    ],
    [
      [
        [0, 1],
        [1, 2],
      ],
      '[🍵]ab',
    ],
    [
      [
        [1, 1],
        [1, 3],
      ],
      '🍵[][a]b',
    ],
  ])('%j parts no surrogate pair', (pairs, output) => {
    expect(edit('🍵ab', { find: at(...pairs), replace: '[$&]' })).toBe(output)
  })
})
