import Fibrio from '../../../src'
import { found, replaced, wrapped } from '../../support/edits'

describe('a context', () => {
  it('runs across inline tags at any depth', () => {
    expect(found('<p>a<b>c<i>o</i></b><u></u>rn</p>', 'acorn')).toEqual(['acorn'])
  })

  it('ends before and after a boundary, even an empty one', () => {
    expect(found('a<p>b</p>c<div></div>d', /\w+/g)).toEqual(['a', 'b', 'c', 'd'])
  })

  it('ends at a boundary inside an inline element', () => {
    expect(found('a<b>b<div>c</div>d</b>e', /\w+/g)).toEqual(['ab', 'c', 'de'])
  })

  it('steps over a comment', () => {
    expect(wrapped('o<!-- oak -->ak', 'oak')).toBe('<x>o</x><!-- oak --><x>ak</x>')
  })

  it('steps over an avoided element that is no boundary', () => {
    expect(wrapped('o<sup>1</sup>ak', 'oak', { addAvoid: 'sup' })).toBe(
      '<x>o</x><sup>1</sup><x>ak</x>',
    )
  })

  it('holds no tag, attribute or doctype', () => {
    expect(found('<!doctype html><?html?><html class=html><b title="> html">', 'html')).toEqual([])
  })

  it('gives ^ and $ its edges, not those of a node', () => {
    expect(replaced('<p>a<b>b</b>c</p><p>d</p>', /^.|.$/g, '#')).toBe('<p>#<b>b</b>#</p><p>#</p>')
  })

  it('gives \\b its edges, not those of a node', () => {
    expect(wrapped('<p>oak</p>s<b>oak</b>', /\boak\b/g)).toBe('<p><x>oak</x></p>s<b>oak</b>')
  })

  it('lets a lookaround see across inline tags but not across blocks', () => {
    expect(wrapped('<b>#</b>1 #<p>2', /(?<=#)\d/g)).toBe('<b>#</b><x>1</x> #<p>2')
  })
})

describe('white space that a browser never shows', () => {
  it.each([
    ['around the doctype', '\n<!doctype html>\n<p>a'],
    ['straight inside html and head', '<html>\n<head>\n<meta>\n</head>\n<body>a</body></html>'],
    ['in table structure', '<table> <colgroup> <col> </colgroup> <tbody> <tr> <td>a</td> </table>'],
    ['first in pre', '<pre>\na</pre>'],
    ['first in pre, as CRLF', '<pre>\r\na</pre>'],
    ['first in textarea', '<textarea>\na</textarea>'],
  ])('is in no context %s', (_where, html) => {
    expect(replaced(html, /\s/g, '_')).toBe(html)
    expect(replaced(html, /\s/g, '_', true)).toBe(html)
  })

  it('does not include the second line break of pre, or one after a tag', () => {
    expect(replaced('<pre>\n\na</pre><pre><b>\n</b></pre>', '\n', '_')).toBe(
      '<pre>\n_a</pre><pre><b>_</b></pre>',
    )
  })

  it('does not include that in a cell or between blocks', () => {
    expect(replaced('<p>a</p> <table><tr><td> </table>', ' ', '_')).toBe(
      '<p>a</p>_<table><tr><td>_</table>',
    )
  })
})

describe('.text', () => {
  it.each([
    ['', ['']],
    ['o<b>a</b>k &amp;<!--c--> elm', ['oak & elm']],
    ['<h1>1</h1><p>2<b>3</b></p>4', ['', ['1'], '', ['23'], '4']],
    ['<ul><li>1<li>2</ul>', ['', ['', ['1'], '', ['2'], ''], '']],
    ['1<b>2<p>3</p>4</b>5', ['12', ['3'], '45']],
    ['1<script>2</script>3<br>4', ['1', [], '3', [], '4']],
  ])('nests the contexts of %p', (html, text) => {
    expect(Fibrio(html).text).toEqual(text)
  })

  it('is one string without the presets', () => {
    expect(Fibrio('<p>1</p><p>2</p>', true).text).toEqual(['12'])
  })

  it('follows edits', () => {
    expect(Fibrio('an oak').replace('oak', '<elm>').text).toEqual(['an <elm>'])
  })
})
