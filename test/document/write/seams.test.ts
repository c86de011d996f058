import Fibrio from '../../../src'
import { expectFaithfulReplace, replaced, wrapped } from '../../support/edits'
import { contextsOf, parsePage } from '../../support/judge'

const read = (html: string) => contextsOf(parsePage(html))

describe('removing the _ makes nothing new', () => {
  it.each([
    ['a start tag', '<p><_img src=a>'],
    ['an end tag', '<p><_/p>a'],
    ['a comment', '<p><_!-- a -->'],
    ['a processing instruction', '<p><_?a>'],
    ['a tag, over several matches', '<p><___b>'],
    ['a named reference', '<p>&l_t;'],
    ['a named reference, after the &', '<p>&_copy;'],
    ['a named reference, over several matches', '<p>&_c_o_p_y;'],
    ['a reference without a semicolon', '<p>&cop_y right'],
    ['a longer reference', '<p>&not_in;'],
    ['a long reference', '<p>&CounterClockwiseContourIntegra_l;'],
    ['a semicolon into part of a reference', '<p>&amp_;'],
    ['a decimal reference', '<p>&_#60;'],
    ['a hexadecimal reference', '<p>&#x_3c;'],
    ['another number', '<p>&#65_1;'],
    ['another hexadecimal number', '<p>&#x41_b'],
    ['another number, after many zeros', `<p>&#${'0'.repeat(60)}65_1`],
    ['one line break out of two', '<p>a\r_\nb'],
    ['a first line break in pre', '<pre>_\na</pre>'],
    ['a first CRLF in pre', '<pre>_\r\na</pre>'],
    ['a first line break, as a reference, in pre', '<pre>_&#10;a</pre>'],
    ['a first line break in listing', '<listing>_\na</listing>'],
    ['a second line break in pre', '<pre>\n_\na</pre>'],
  ])('not %s', (_name, html) => {
    expectFaithfulReplace(html, '_', '')
  })
})

describe('inserted text makes nothing new with its neighbours', () => {
  it.each([
    ['<p><_>', 'script'],
    ['<p><_', '/p'],
    ['<p>&_;', 'lt'],
    ['<p>&l_', 't;'],
    ['<p>_lt;', '&'],
    ['<p>_b>', '<'],
    ['<p>&#65_', '1'],
    ['<p>&amp_', ';'],
    ['<p>a\r_', '\nb'],
    ['<pre>_</pre>', '\na'],
    ['<pre>_</pre>\r\n', '\na'],
  ])('in %p with %p', (html, text) => {
    expectFaithfulReplace(html, '_', text)
  })

  it('when an empty match inserts it', () => {
    expectFaithfulReplace('<p>1 < 2', /(?<=<)/g, 'b')
    expectFaithfulReplace('<pre>a</pre>', /^/g, '\n')
  })
})

describe('a seam is mended', () => {
  it('by respelling one character', () => {
    expect(replaced('&eacute; < b> < &eacute;', / (?=b)/, '')).toBe('&eacute; &lt;b> < &eacute;')
  })

  it('only where there is a danger', () => {
    expect(replaced('1 <_ 2 &_ 3 &z_z; &amp;_lt;', '_', '')).toBe('1 < 2 & 3 &zz; &amp;lt;')
    expect(wrapped('<_b> &l_t; <pre>_\n', '_')).toBe('<<x>_</x>b> &l<x>_</x>t; <pre><x>_</x>\n')
  })

  it('when it takes two actions to open, and is unmended by a revert', () => {
    const fib = Fibrio('<12b>').replace('1', '').replace('2', '')
    expect(fib.html).toBe('&lt;b>')
    expect(fib.revert().html).toBe('<2b>')
  })

  it('when first mode gathers text from several nodes', () => {
    const gather = (html: string) => Fibrio(html).mode('first').wrap(/.+/, 'x').html
    expect(read(gather('<<i>b></i>'))).toEqual(['<b>'])
    expect(read(gather('&l<i>t;</i>'))).toEqual(['&lt;'])
  })

  it('between wrapped text and the text of a stencil', () => {
    expect(read(Fibrio('1 < 2').wrap('<', '<x><!/>b></x>').html)).toEqual(['1 <b> 2'])
    expect(read(Fibrio('lt;').wrap('lt;', '<x>&<!/></x>').html)).toEqual(['&lt;'])
  })

  it('when the wrapper is a pre', () => {
    expect(read(Fibrio('a\nb').wrap('\nb', 'pre').html)).toEqual(['a', '\nb'])
  })

  it('in a textarea or title, so that it ends where it did', () => {
    expect(replaced('<title><_/title></title>', '_', '', true)).toBe('<title>&lt;/title></title>')
    expect(replaced('<textarea>_\na</textarea>', '_', '', true)).toBe('<textarea>\n\na</textarea>')
    expect(read(replaced('<textarea></text_area>a</textarea>b', '_', '', true))).toEqual(['b'])
  })
})
