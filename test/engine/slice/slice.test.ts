import { load } from 'cheerio'
import Fibrio from '../../../src'

const dots = { ellipsis: '…' }
const words = { words: true }

/** Slices from the first `from` of the plain text to the end of the last `to`. */
function between(finder, from, to, options = {}) {
  const { plain } = finder
  return finder.slice(plain.indexOf(from), plain.lastIndexOf(to) + to.length, options)
}

describe('slice', () => {
  test.each([
    ['<p>A &amp; B <b>and</b> C<ul><li>one</ul>', 0, 5, dots, '<p>A &amp; B…</p>'],
    ['<p>one <a href=/x>two three</a> four', 6, 18, words, '<p><a href=/x>three</a> four</p>'],
    ['<ol><li>a<li>b<li>c</ol>', 6, undefined, {}, '<ol start="3"><li>c</li></ol>'],
    ['<p>abcdef', -4, -1, dots, '<p>…cde…</p>'],
    ['<p>abcdef', 4, 2, dots, ''],
    ['<p>abcdef', NaN, 2.9, {}, '<p>ab</p>'],
    ['<p>abcdef', -99, 99, dots, '<p>abcdef</p>'],
    ['', 0, 5, dots, ''],
    ['<p>a<p>b', 1, 3, dots, ''],
    ['<p>a<p>b', 1, 4, {}, '<p>b</p>'],
    ['<p>a<p>b', 0, 3, dots, '<p>a…</p>'],
    ['<p>a \n b   c', 0, 3, {}, '<p>a \n b</p>'],
    ['a😀b', 0, 2, {}, 'a'],
    ['a😀b', 2, 4, {}, '😀b'],
    ['ae<b>\u0301</b>', 0, 2, {}, 'a'],
    ['🇩🇪🇫🇷', 0, 6, {}, '🇩🇪'],
    ['a&fjlig;b', 0, 2, {}, 'a'],
    ['a&fjlig;b', 2, 4, {}, '&fjlig;b'],
    ["one, two don't (three)", 1, 18, words, "two don't"],
    ["one don't", 0, 7, words, 'one'],
    ['今日は天気です', 0, 4, words, '今日は'],
    ['<pre>a\n\nb</pre>', 1, 4, {}, '<pre>\n\n\nb</pre>'],
    ['<pre>\r\n\r\nab</pre>', 0, 2, {}, '<pre>\r\n\r\na</pre>'],
    ['a < b', 0, 3, { ellipsis: 'i>' }, 'a &lt;i&gt;'],
    ['a & b', 0, 3, { ellipsis: 'lt;' }, 'a &amp;lt;'],
    ['a < b', 0, 3, {}, 'a &lt;'],
    ['a &amp b', 0, 3, {}, 'a &amp;'],
    ['ab', 0, 1, { ellipsis: '<i>' }, 'a&lt;i&gt;'],
  ])('%j from %d to %d', (html, start, end, options, expected) => {
    expect(Fibrio(html).slice(start, end, options)).toBe(expected)
  })

  // Each slice goes from the X to the Y.
  test.each([
    ['<html><title>t</title><body class=a><P >X Y</P ></body>', '<P >X Y</P >'],
    ['<img><p>X<br><img src=a>Y<img></p><ul><li></ul>', '<p>X<br><img src=a>Y</p>'],
    ['X<picture><source><img></picture>Y', 'X<picture><source><img></picture>Y'],
    ['X<script>1</script> <!--c--><style>a{}</style>Y', 'X Y'],
    ['X<script>1</script>Y', 'X Y'],
    ['X<svg><style>a{}</style><!--c--><g/></svg>Y', 'X<svg><g/></svg>Y'],
    ['X<button><script>1</script>b</button><base href=/>Y', 'X<button>b</button>Y'],
    ['X<<!---->b>&</i>lt;Y', 'X&lt;b>&amp;lt;Y'],
    ['<div id=a>w<p id=b>X<i id=c>Y z', '<div><p id=b>X<i id=c>Y</i></p></div>'],
    ['<p><b id=a class=b>X<p>Y', '<p><b id=a class=b>X</b></p><p><b class=b>Y</b></p>'],
    ['<b>w<i>X</b>Y</i>', '<b><i>X</i></b><i>Y</i>'],
    ['<h1>X</h2></div></p></br>Y', '<h1>X</h1><p></p><br>Y'],
    [
      '<table><tr><td>w<td>X<tr><td>Y<td>z',
      '<table><tr><td>X</td></tr><tr><td>Y</td></tr></table>',
    ],
    ['<tr><td>X<td>Y', '<table><tr><td>X</td><td>Y</td></tr></table>'],
    ['<ol start=5><li>w<li>XY', '<ol start=6><li>XY</li></ol>'],
    ['<ol><li value=7>w<ol><li>v</ol><li>XY', '<ol start="8"><li>XY</li></ol>'],
    ['<ol reversed><li>XY<li>z<li>z', '<ol reversed start="3"><li>XY</li></ol>'],
    ['<ol reversed><li>w<li>XY', '<ol reversed><li>XY</li></ol>'],
    ['<ol><li>XY<li>z', '<ol><li>XY</li></ol>'],
  ])('%j', (html, expected) => {
    expect(between(Fibrio(html), 'X', 'Y')).toBe(expected)
  })

  test('keeps the ellipsis out of a ruby reading', () => {
    const finder = Fibrio('<ruby>X<rt>Y</rt></ruby>z')
    expect(between(finder, 'X', 'Y', dots)).toBe('<ruby>X<rt>Y</rt></ruby>…')
  })

  test('takes what is below the scope', () => {
    const html = '<main><p>a<p>b</main><table><tr><td>c<td>d</table><i>e</i>x<i>f</i>'
    const within = (selector) => Fibrio(html).qsa(selector).slice(0)
    expect(within('main')).toBe('<p>a</p><p>b</p>')
    expect(within('p')).toBe('<p>a</p><p>b</p>')
    expect(within('i')).toBe('<i>e</i> <i>f</i>')
    expect(within('tr')).toBe('<table><tr><td>c</td><td>d</td></tr></table>')
    expect(within('td')).toBe('<table><tr><td>c</td><td>d</td></tr></table>')
    expect(Fibrio(html).qsa('p').slice(3)).toBe('b')
  })

  test('ends elements whose text is read by choice', () => {
    const read = (html) => Fibrio(html).removeAvoid().slice(0, 3, { ellipsis: '<' })
    expect(read('<plaintext><b>c')).toBe('<pre>&lt;b&gt;</pre>&lt;')
    expect(read('<xmp><b>c')).toBe('<xmp><b></xmp>&lt;')
    expect(read('<svg><text>abcd')).toBe('<svg><text>abc&lt;</text></svg>')
  })

  test('leaves out template code, and makes none', () => {
    const finder = Fibrio('<p>X {% if a %}b{<!---->{ Y{% endif %} z', { template: true })
    const html = between(finder, 'X', 'Y')
    expect(html).not.toMatch(/\{[{%]/)
    expect(Fibrio(html).plain).toBe('X b{{ Y')
  })

  test('cuts XML', () => {
    const finder = Fibrio('<?xml?><D id="a">wX<e/>&own;<![CDATA[<Yz]]></D>', { xml: true })
    expect(between(finder, 'X', 'Y', dots)).toBe('<D>…X<e/>&own;<![CDATA[<Y]]>…</D>')
    expect(between(finder, 'X', 'ow')).toBe('<D>X</D>')
  })

  test('cuts the HTML in a feed', () => {
    const feed = '<rss><item><description>&lt;p>X&lt;br>Y z</description></item></rss>'
    const finder = Fibrio(feed, { xml: true })
    expect(between(finder, 'X', 'Y')).toBe(
      '<rss><item><description>&lt;p&gt;X&lt;br&gt;Y&lt;/p&gt;</description></item></rss>',
    )
    expect(between(finder.qsa('description'), 'X', 'Y')).toBe('<p>X<br>Y</p>')
  })

  test('follows edits, reverts and changes through cheerio', () => {
    const finder = Fibrio('<p>green tea')
    expect(finder.slice(6)).toBe('<p>tea</p>')
    expect(finder.wrap('tea', 'mark').slice(6, 8)).toBe('<p><mark>te</mark></p>')
    expect(finder.replace('green', 'red').slice(0, 5)).toBe('<p>red <mark>t</mark></p>')
    expect(finder.revert('all').slice(0, 5)).toBe('<p>green</p>')
    finder.context.find('p').text('a < b')
    expect(finder.slice(0, 4)).toBe('<p>a &lt; </p>')
  })

  test('cuts a tree from cheerio, and leaves it as it was', () => {
    const $ = load('<ol id=a><li>w<li>X<noscript><style></style></noscript><br>Yz</ol>')
    const before = $.html()
    expect(between(Fibrio($), 'X', 'Y')).toBe(
      '<ol start="2"><li>X<noscript></noscript><br>Y</li></ol>',
    )
    expect($.html()).toBe(before)
  })

  test('cuts a page that is too deep for recursion', () => {
    const finder = Fibrio(`${'<span>'.repeat(20000)}ab`, { limits: { depth: Infinity } })
    expect(finder.slice(1)).toBe(`${'<span>'.repeat(20000)}b${'</span>'.repeat(20000)}`)
  })

  test('names a bad argument', () => {
    const finder = Fibrio('a')
    expect(() => finder.slice('1' as never)).toThrow('The start must be a number')
    expect(() => finder.slice(0, words as never)).toThrow('The end must be a number')
    expect(() => finder.slice(0, 1, { word: true } as never)).toThrow('unknown key "word"')
    expect(() => finder.slice(0, 1, { ellipsis: true } as never)).toThrow('must be a string')
  })
})
