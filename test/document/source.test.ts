import Fibrio from '../../src'
import { expectFaithfulWrap, found, replaced, wrapped } from '../support/edits'

describe('bytes outside an edit', () => {
  it.each([
    ['case and quotes', `<DIV Class=a ID='b'  hidden title = "c" ></Div >`],
    ['repeated attributes', '<i a=1 a=2></i a=3>'],
    ['self-closing tags', '<br/><hr /><img src=a/>'],
    ['odd comments', '<!----><!--><!--a--!><!b><?c?></ ></>'],
    ['CDATA in HTML', '<![CDATA[a]]>'],
    ['references', '&eacute;&#233;&#xE9;&amp &nope; &#0;'],
    ['bare signs', '1 < 2 > 0 & "3"'],
    ['line ends', '\r\n\r\n\r\t\f'],
    ['a null and a lone surrogate', '\0\ud800'],
    ['end tags without a start', '</b></p></br></div>'],
    ['names of object properties', '<constructor __proto__=a toString></constructor>'],
  ])('are kept: %s', (_name, html) => {
    expect(Fibrio(html).html).toBe(html)
    expect(wrapped(`oak ${html} oak`, 'oak')).toBe(`<x>oak</x> ${html} <x>oak</x>`)
  })

  it.each(['<', '</', '<b', '<b title="oak', '</b ', '<!-- oak', '<!doc', '&am', '<script>oak'])(
    'are kept when the page breaks off at %p',
    (end) => {
      expect(wrapped(`oak ${end}`, 'oak')).toBe(`<x>oak</x> ${end}`)
    },
  )

  it('include a byte-order mark, which is not text', () => {
    expect(wrapped('\uFEFF<!DOCTYPE html>oak', /^./g)).toBe('\uFEFF<!DOCTYPE html><x>o</x>ak')
  })
})

describe('text after a tag', () => {
  it.each(['<b>a</b\n>', '<b>a</b   >', '<b\n>', '<b>a</b title=">">', '<br\n/>'])(
    'starts after the > of %p',
    (tag) => {
      expect(wrapped(`${tag}oak`, 'oak')).toBe(`${tag}<x>oak</x>`)
      expect(replaced(`${tag}oak`, 'oak', '')).toBe(tag)
    },
  )
})

describe('a character reference', () => {
  it.each([
    ['&eacute;', 'é'],
    ['&eacute', 'é'],
    ['&#233;', 'é'],
    ['&#Xe9', 'é'],
    ['&#x1F333;', '🌳'],
    ['&#150;', '–'],
    ['&nbsp;', '\u00a0'],
    ['&amp;lt;', '&lt;'],
    ['&nope;', '&nope;'],
  ])('%s is found as %p and wrapped as written', (source, text) => {
    expect(wrapped(`(${source})`, text)).toBe(`(<x>${source}</x>)`)
  })

  it('cannot be found by its name', () => {
    expect(found('&amp; &copy;', /amp|copy|;/g)).toEqual([])
  })

  it('ends where a browser ends it', () => {
    expect(wrapped('&copyleft;', 'left')).toBe('&copy<x>left</x>;')
  })

  it('keeps its spelling through several actions', () => {
    const fib = Fibrio('&lt;a&#98;c&gt; d').wrap('<abc', 'i').wrap('b', 'u').replace('d', 'e')
    expect(fib.html).toBe('<i>&lt;a<u>&#98;</u>c</i>&gt; e')
  })

  it('keeps the half that a replacement does not touch', () => {
    expect(replaced('&fjlig;ord', 'f', 'F')).toBe('Fjord')
  })

  it('survives a wrap of every character', () => {
    expectFaithfulWrap('<p>&amp&#38;&ampx &notin; &notit; &#x; & &; &#1234567890;', /./gu)
  })
})

describe('line ends', () => {
  it('are read as \\n', () => {
    expect(Fibrio('a\r\nb\rc\n\r\nd').text).toEqual(['a\nb\nc\n\nd'])
  })

  it('are written back as they were', () => {
    expect(wrapped('a\r\nb\rc\r\n', 'a\nb\nc')).toBe('<x>a\r\nb\rc</x>\r\n')
  })

  it('are wrapped and removed whole', () => {
    expect(wrapped('a\r\nb', '\n')).toBe('a<x>\r\n</x>b')
    expect(replaced('a\r\nb', '\n', '')).toBe('ab')
  })

  it('follow the page when they are new', () => {
    expect(replaced('a b\r\n', ' ', '\n')).toBe('a\r\nb\r\n')
    expect(replaced('a b\n', ' ', '\n')).toBe('a\nb\n')
  })

  it('do not include a carriage return written as a reference', () => {
    expect(Fibrio('a&#13;\nb').text).toEqual(['a\r\nb'])
  })
})
