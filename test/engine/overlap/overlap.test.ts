import Fibrio, { compile, html, type Action } from '../../../src'

/** Gives ranges from pairs of offsets. Their field `name` is `a`, `b`, `c` and so on. */
const at =
  (...pairs: number[][]) =>
  () =>
    pairs.map(([start, end], index) => ({ start, end, name: String.fromCharCode(97 + index) }))

/** By default each range gets an element of its own name, such as `<x-a>`, which is shown as `[a`. */
function wrap(page: string, pairs: number[][], keys: Action = {}): string {
  const action: Action = { find: at(...pairs), wrap: (mat) => `x-${mat.groups.name}`, ...keys }
  return compile({ ...action, overlap: true })(page)
    .replace(/<x-(.)>/g, '[$1 ')
    .replace(/<\/x-.>/g, ']')
}

const TEXT = 'one two three'
const CROSSING = [
  [0, 7],
  [4, 13],
]
const CLASSED = '<i class=$<name>>'

test('a range that crosses the end of another is split there', () => {
  expect(compile({ find: at(...CROSSING), wrap: CLASSED, overlap: true })(TEXT)).toBe(
    '<i class=a>one <i class=b>two</i></i><i class=b> three</i>',
  )
})

// prettier-ignore
test.each([
  ['the first to start is outermost', TEXT, [[4, 13], [0, 7]], '[b one [a two]][a  three]'],
  ['then the longer one', TEXT, [[0, 3], [0, 7]], '[b [a one] two] three'],
  ['identical ranges keep their order', TEXT, [[0, 3], [0, 3], [0, 3]], '[a [b [c one]]] two three'],
  ['ranges that only touch stay apart', 'abcd', [[0, 2], [2, 4]], '[a ab][b cd]'],
  ['a range is split at each end', 'abcde', [[0, 3], [1, 4], [2, 5]], '[a a[b b[c c]]][b [c d]][c e]'],
  ['an empty range splits nothing', 'abc', [[0, 3], [1, 1]], '[a abc]'],
  ['tags', 'a<b>bc</b>d', [[0, 2], [1, 4]], '[a a]<b>[a [b b]][b c]</b>[b d]'],
  ['blocks', '<p>ab</p>\n<p>cd', [[0, 5], [1, 6]], '<p>[a a[b b]]</p>\n<p>[a [b c]][b d]'],
  ['a surrogate pair', 'a😀b', [[0, 2], [2, 4]], '[a a[b 😀]][b b]'],
  ['a reference', 'a&fjlig;b', [[0, 2], [2, 4]], '[a a[b &fjlig;]][b b]'],
  ['text that takes no wrapper', 'a<table>b</table>c', [[0, 4], [3, 7]], '[a a]<table>b</table>[b c]'],
])('wrappers nest: %s', (_name, page, pairs, expected) => {
  expect(wrap(page, pairs)).toBe(expected)
})

// prettier-ignore
test.each([
  ['nested ranges', 'a<b>b</b>c<b>d</b>', [[0, 4], [1, 3]], '[a a[b <b>b</b>c]<b>d</b>]'],
  ['identical ranges', 'a<b>b</b>', [[0, 2], [0, 2]], '[a [b a<b>b</b>]]'],
  ['crossing ranges', 'a<b>b</b>cd<b>e</b>', [[0, 3], [1, 5]], '[a a[b <b>b</b>c]][b d<b>e</b>]'],
  ['an element is split', 'a<b id=x>bc</b>d', [[0, 2], [1, 4]], '[a a<b id=x>[b b]</b>][b <b>c</b>d]'],
  ['blocks', '<p>a<b>b</b><p>c', [[0, 5], [0, 2]], '<p>[a [b a<b>b</b>]]<p>[a c]'],
  ['inside wrappers of portions', 'a<b>b</b><i>c', [[0, 3], [0, 2]], '[a [b a]]<b>[a [b b]]</b><i>[a c]'],
])('the whole mode gives each part of a range one wrapper: %s', (_name, page, pairs, expected) => {
  expect(wrap(page, pairs, { mode: 'whole' })).toBe(expected)
})

test("only a range's first wrapper has the id", () => {
  expect(wrap(TEXT, CROSSING, { wrap: '<i id=$<name>>' })).toBe(
    '<i id=a>one <i id=b>two</i></i><i> three</i>',
  )
})

describe('links', () => {
  const LINK = '<a href=/$<name>>'

  test('a range that touches an earlier link gets none, and splits nothing', () => {
    const pairs = [...CROSSING, [8, 13]]
    expect(wrap(TEXT, pairs, { wrap: LINK })).toBe('<a href=/a>one two</a> <a href=/c>three</a>')
  })

  test("a range that touches the page's link gets none", () => {
    expect(wrap('<a>one</a> two three', CROSSING, { wrap: LINK })).toBe(
      '<a>one</a> <a href=/b>two three</a>',
    )
  })

  test('go inside and around other wrappers', () => {
    const linking = (name: string): Action => ({
      wrap: (mat) => (mat.groups.name === name ? 'a' : 'i'),
    })
    expect(wrap(TEXT, CROSSING, linking('a'))).toBe('<a>one <i>two</i></a><i> three</i>')
    expect(wrap(TEXT, CROSSING, linking('b'))).toBe('<i>one <a>two</a></i><a> three</a>')
  })

  test('that stand beside the text keep no other range out', () => {
    const pairs = [CROSSING[0], [0, 3]]
    expect(wrap(TEXT, pairs, { wrap: '<i><!/><a>*</a></i>' })).toBe(
      '<i><i>one<a>*</a></i> two<a>*</a></i> three',
    )
  })
})

describe('other keys', () => {
  const pairs = [...CROSSING, [4, 7]]

  test.each<[Action, string]>([
    [{ when: (mat) => mat.groups.name !== 'a' }, 'one [b [c two] three]'],
    [{ limit: 2 }, '[a one [b two]][b  three]'],
    [{ except: /one/ }, 'one [b [c two] three]'],
    [{ wrap: (mat) => (mat.index === 0 ? undefined : 'x-w') }, 'one [w [w two] three]'],
  ])('choose among the ranges: %p', (keys, expected) => {
    expect(wrap(TEXT, pairs, keys)).toBe(expected)
  })

  test('once takes the first range of each text', () => {
    expect(wrap(TEXT, [...pairs, [4, 7]], { once: true })).toBe('[a one [b [c two]]][b  three]')
  })

  test('lang drops the ranges that reach into another language', () => {
    expect(wrap('<p lang=en><b lang=de>one</b> two three', pairs, { lang: 'en' })).toBe(
      '<p lang=en><b lang=de>one</b> [b [c two] three]',
    )
  })

  test.each(['retain', 'whole'] as const)('idempotent adds only what is missing: %s', (mode) => {
    const keys = { wrap: '<i id=$<name> class=$<name>>', idempotent: true, mode }
    const once = wrap('one <b>two</b> three', pairs, keys)
    expect(wrap(once, pairs, keys)).toBe(once)
    expect(wrap(wrap('one <b>two</b> three', CROSSING, keys), pairs, keys)).toBe(once)
  })
})

test('callbacks may wait, and end in any order', async () => {
  const { output, matches } = await compile({
    find: async () => at(...CROSSING)(),
    when: async () => true,
    wrap: async ({ index, groups }) => {
      if (index === 0) await new Promise((resolve) => setTimeout(resolve))
      return html`<i class=${groups.name}></i>`
    },
    overlap: true,
  }).async(TEXT)
  expect(output).toBe(wrap(TEXT, CROSSING, { wrap: CLASSED }))
  expect(matches).toBe(2)
})

test('10,000 ranges nest, are read by the next action, and are reverted', () => {
  const count = 10_000
  const page = 'a'.repeat(2 * count)
  const find = () =>
    Array.from({ length: count }, (_, start) => ({ start, end: 2 * count - start }))
  const fib = Fibrio(page).action({ find, wrap: 'u', overlap: true })
  expect(fib.render() === '<u>a'.repeat(count) + 'a</u>'.repeat(count)).toBe(true)
  expect(fib.plain).toBe(page)
  expect(fib.revert().html).toBe(page)
})

test.each<[object, RegExp]>([
  [{ find: 'a', wrap: 'i' }, /needs a function as the pattern/],
  [{ find: /a/g, wrap: 'i' }, /needs a function as the pattern/],
  [{ find: at() }, /needs "wrap"/],
  [{ find: at(), replace: '' }, /cannot go with "replace"/],
  [{ find: at(), wrap: 'i', replace: '' }, /cannot go with "replace"/],
  [{ transform: String }, /cannot go with "transform"/],
  [{ find: at(), wrap: 'i', mode: 'first' }, /cannot go with the mode 'first'/],
  [{ find: at(), wrap: 'i', overlap: 1 }, /overlap must be true or false/],
])('overlap is refused with %p', (keys, message) => {
  const call = () => compile({ overlap: true, ...keys })
  expect(call).toThrow(TypeError)
  expect(call).toThrow(message)
})
