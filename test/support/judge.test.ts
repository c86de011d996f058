import {
  contextsOf,
  dumpElements,
  dumpTree,
  judgeRemoval,
  judgeReplace,
  judgeWrap,
  markupOf,
  parsePage,
  type Wrap,
} from './judge'

const tree = (html: string, wrappers?: string[]) => dumpTree(parsePage(html), wrappers).join('')
const contexts = (html: string) => contextsOf(parsePage(html))

describe('the dump of a tree', () => {
  test('sets wrappers aside and joins their text, in template content too', () => {
    expect(tree('<p id=a>a<w>b</w>c<!--d--><template><w>e</w>f</template><svg/>', ['w'])).toBe(
      '<html><head></head><body><p id="a">"abc"<!--d--><template>"ef"</template>' +
        '<svg svg></svg></p></body></html>',
    )
  })

  test.each([
    ['text', 'a', 'b'],
    ['nesting', '<b></b><i></i>', '<b><i></i></b>'],
    ['attributes', '<p id=a>', '<p id=b>'],
    ['comments', '<!--a-->', '<!--b-->'],
    ['doctypes', '<!doctype html>', '<!doctype html system "a">'],
    ['template content', '<template>a</template>', '<template>b</template>'],
  ])('shows a change of %s', (_, a, b) => {
    expect(tree(a)).not.toBe(tree(b))
  })

  test('can leave out all but the elements', () => {
    expect(dumpElements(parsePage('<p id=a>b<!--c--><i>d')).join('')).toBe(
      '<html><head></head><body><p id="a"><i></i></p></body></html>',
    )
  })

  test('reaches any depth', () => {
    expect(dumpTree(parsePage('<span>'.repeat(30_000)))).toHaveLength(60_006)
  })
})

describe('contexts', () => {
  test.each([
    ['join across inline tags and comments', 'a<b>b</b><!--x-->c&amp;', ['abc&']],
    ['end at boundaries', 'a<p>b<br>c</p>d', ['a', 'b', 'c', 'd']],
    ['leave out avoided elements', '<title>x</title>a<button><p>x</button>b', ['a', 'b']],
    ['leave out a template', 'a<template>x</template>', ['a']],
    ['take in a shadow root', '<p><template shadowrootmode=open>a</template>', ['a']],
    ['read noscript as markup', 'a<noscript><b>b</b></noscript>', ['a', 'b']],
    ['leave out white space that is never shown', '<head></head> <table> <tr> <td>a', ['a']],
    ['leave out a byte-order mark', '\uFEFF<title>x</title>a', ['a']],
  ])('%s', (_, html, expected) => {
    expect(contexts(html)).toEqual(expected)
  })
})

describe('the markup of a page', () => {
  test('includes what the parser ignores, and no raw text', () => {
    expect(markupOf('<!DOCTYPE x>a</x ></><!--b--><xmp><i></xmp><td>c<a href="d')).toEqual([
      ...['<!DOCTYPE x>', '</x >', '</>', '<!--b-->'],
      ...['<xmp>', '</xmp>', '<td>', '<a href="d'],
    ])
  })
})

describe('the verdict on a wrap', () => {
  const input = '<P>a<b>b</b> &amp; ab<textarea>ab</textarea>'
  const good: Wrap = {
    pattern: /ab/g,
    wrapper: 'w',
    output: '<P><w>a</w><b><w>b</w></b> &amp; <w>ab</w><textarea>ab</textarea>',
    matches: 2,
    reverted: input,
  }

  test('finds no fault in a right one', () => {
    expect(judgeWrap(input, good)).toEqual({ expectedMatches: 2, faults: {} })
  })

  test.each<[string, Partial<Wrap>, string]>([
    ['a respelled tag', { output: good.output.replace('<P>', '<p>') }, 'bytes'],
    ['a respelled reference', { output: good.output.replace('&amp;', '&#38;') }, 'bytes'],
    ['a wrapper shown as text', { output: good.output.replace('a>ab', 'a><w>ab</w>') }, 'tree'],
    ['a missed match', { matches: 1 }, 'count'],
    ['an output with no wrappers', { output: input }, 'wrapped'],
    ['a revert that leaves something', { reverted: `${input} ` }, 'revert'],
  ])('faults %s', (_, change, check) => {
    expect(Object.keys(judgeWrap(input, { ...good, ...change }).faults)).toEqual([check])
  })

  test('shows where the output went wrong', () => {
    const wrap = { ...good, output: '<w>ab</w>\n', matches: 1, reverted: 'ab\r' }
    expect(judgeWrap('ab\r', wrap).faults).toEqual({ bytes: 'expected "ab\\r", got "ab\\n"' })
  })

  test.each([
    ['a.', 2],
    [/a./g, 3],
    [/a./, 1],
    [/^/g, 2],
  ])('counts the matches of %p as %i', (pattern, count) => {
    const page = '<p>a.ab</p> <p>a.'
    expect(judgeWrap(page, { ...good, pattern }).expectedMatches).toBe(count)
  })

  test('refuses an input that already has the wrapper', () => {
    expect(() => judgeWrap('<W id=a>', good)).toThrow('The input already uses <w>')
  })
})

const RIGHT = { markup: 'kept', elements: 'same', text: 'expected' }

describe('the verdict on a replace', () => {
  const input = '<P>a x</y><p>x<style>x</style>'
  test.each([
    ['passes a right one', '<P>a &lt;i></y><p>&lt;i><style>x</style>', {}],
    ['sees a respelled tag', '<p>a &lt;i></y><p>&lt;i><style>x</style>', { markup: 'changed' }],
    ['sees a lost stray tag', '<P>a &lt;i><p>&lt;i><style>x</style>', { markup: 'changed' }],
    ['sees a match left alone', '<P>a x</y><p>&lt;i><style>x</style>', { text: 'partial' }],
    ['sees other text changed', '<P>b &lt;i></y><p>&lt;i><style>x</style>', { text: 'wrong' }],
    ['sees text in another context', '<P>a </y><p>&lt;i>&lt;i><style>x</style>', { text: 'wrong' }],
    ['sees avoided text changed', '<P>a &lt;i></y><p>&lt;i><style></style>', { text: 'wrong' }],
    [
      'sees text that became an element',
      '<P>a <i></y><p><i><style>x</style>',
      { markup: 'changed', elements: 'changed', text: 'wrong' },
    ],
  ])('%s', (_, output, faults) => {
    const verdict = judgeReplace(input, { pattern: 'x', replacement: '<i>', output })
    expect(verdict).toEqual({ ...RIGHT, ...faults })
  })

  test('takes the expected text from a function', () => {
    const replacement = (match: RegExpExecArray) => `(${match[0]})`
    expect(judgeReplace('a b', { pattern: /\w/g, replacement, output: '(a) (b)' })).toEqual(RIGHT)
  })

  test('knows that a short replacement can empty a re-opened element', () => {
    const edit = { pattern: 'ab', replacement: 'c', output: '<i><b>c</i>' }
    expect(judgeReplace('<i><b>a</i>b', edit)).toEqual({ ...RIGHT, elements: 'unavoidable' })
  })

  test('knows that white space inserted before the body is dropped', () => {
    const edit = { pattern: /^|$/g, replacement: ' ', output: ' a ' }
    expect(judgeReplace('a', edit)).toEqual({ ...RIGHT, text: 'unavoidable' })
  })
})

describe('the verdict on a removal', () => {
  const remove = (input: string, output: string) => judgeRemoval(input, { pattern: /X/g, output })

  test.each([
    ['an emptied element', '<p>a<b>X</b>', '<p>a<b></b>'],
    ['a seam that was kept from making a tag', '<p>&lt;Xi>', '<p>&lt;i>'],
    ['a line break that was kept first in a pre', '<pre>X\na', '<pre>\n\na'],
  ])('passes %s', (_, input, output) => {
    expect(remove(input, output)).toEqual(RIGHT)
  })

  test.each([
    ['a reference', '<p>&amXp;', '<p>&amp;'],
    ['a vanished line break', '<pre>X\na', '<pre>\na'],
  ])('faults a seam that makes %s', (_, input, output) => {
    expect(remove(input, output)).toEqual({ ...RIGHT, text: 'wrong' })
  })

  test.each([
    ['a formatting element is no longer re-opened', '<p><b>a<p>X', 'unavoidable', 'expected'],
    ['a script moves to the head', 'X<script>a</script>', 'unavoidable', 'unavoidable'],
    ['a frameset takes over', 'X<frameset>', 'unavoidable', 'unavoidable'],
    ['white space before the body is dropped', 'X a', 'same', 'unavoidable'],
    ['white space stays in a table', '<table>X <tr>', 'same', 'unavoidable'],
  ])('calls it unavoidable when %s', (_, input, elements, text) => {
    expect(remove(input, input.replace('X', ''))).toEqual({ markup: 'kept', elements, text })
  })

  test('excuses nothing when more than the match is gone', () => {
    expect(remove('<p><b>a<p>Xc', '<p><b>a<p>')).toEqual({
      markup: 'kept',
      elements: 'changed',
      text: 'wrong',
    })
  })
})
