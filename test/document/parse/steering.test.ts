// Places where text, or a wrapper around it, decides how a browser reads what follows.
import Fibrio from '../../../src'
import { expectFaithfulWrap, found, replaced, wrapped } from '../../support/edits'

describe('a </ at the very end', () => {
  it('is left out of a wrapper, whose end tag would make markup of it', () => {
    expect(wrapped('<p>oak </', /.+/)).toBe('<p><x>oak </x></')
  })

  it('is still found and replaced', () => {
    expect(replaced('<p>oak</', 'k</', 'r')).toBe('<p>oar')
  })
})

describe('text before a frameset', () => {
  it('stays if it is what makes a browser ignore the frameset', () => {
    const page = '<html>oak<frameset><xmp><frame src=a></xmp>oak'
    expect(replaced(page, 'oak', '')).toBe('<html>oak<frameset><xmp><frame src=a></xmp>')
  })

  it('is edited if a tag before it has ruled the frameset out', () => {
    expect(replaced('<body>oak<frameset>', 'oak', '')).toBe('<body><frameset>')
  })

  it('stays blank if the frameset counts', () => {
    expect(replaced('<html><i> </i><frameset>', ' ', '_')).toBe('<html><i> </i><frameset>')
  })

  it('does not rule it out with a NUL, but does in CDATA', () => {
    expect(found('<html>\0<frameset>oak', 'oak')).toEqual([])
    expect(found('<html><svg><![CDATA[a]]></svg><frameset>oak', 'oak')).toEqual(['oak'])
  })
})

describe('in a template', () => {
  const open = '<div><template shadowrootmode=open>'

  it.each(['<tr>', '<col>', '</p>', '</br>'])('no wrapper comes before a first %s', (tag) => {
    expect(wrapped(`${open}oak${tag}`, 'oak')).toBe(`${open}oak${tag}`)
    expect(replaced(`${open}oak${tag}`, 'oak', 'elm')).toBe(`${open}elm${tag}`)
  })

  it('cells count only if a part of a table comes first', () => {
    expect(found(`${open}<i></i>o<td>ak`, /\w+/g)).toEqual(['oak'])
    expect(found(`${open}<td></td><i>o<td>ak`, /\w+/g)).toEqual(['o', 'ak'])
  })

  it('all after a first col is ignored, raw text too', () => {
    expect(found(`${open}<col>elm<xmp></template>oak`, /\w+/g)).toEqual(['oak'])
  })
})

describe('straight in a table', () => {
  it('white space is not text, though a NUL is in it', () => {
    expect(found('<table> \0 <tr>', /\s/g)).toEqual([])
  })

  it('white space after a col is not text', () => {
    expect(found('<table><col> oak', /.+/g)).toEqual(['oak'])
  })

  it('text that reopens formatting is replaced but not wrapped', () => {
    const start = '<p><i>a</p><table> '
    expect(wrapped(`${start}oak`, 'oak')).toBe(`${start}oak`)
    expect(replaced(`${start}oak`, 'oak', 'elm')).toBe(`${start}elm`)
  })
})

it('puts no wrapper between the elements of a head that has no tags', () => {
  expect(wrapped('<link> <link> a b', ' ')).toBe('<link> <link> a<x> </x>b')
})

it('drops the first line break of a pre after a </> too', () => {
  expect(wrapped('<pre></>\na', /[^]/g)).toBe('<pre></>\n<x>a</x>')
  expect(replaced('<pre></>a\nb', 'a', '')).toBe('<pre></>\n\nb')
})

it('adds no end tag to a form that ended inside its child', () => {
  expectFaithfulWrap('<form><div>one</form></div>two', /\w+/g)
})

it.each(['<!-->', '<!--->', '<!-- a --!>'])('finds text after </body> and %s', (comment) => {
  expect(found(`<body></body>${comment}oak<!-- b -->`, 'oak')).toEqual(['oak'])
})

it('keeps each unknown XML entity that a replacement repeats in order', () => {
  const fib = Fibrio('<p>&a; &b; &a; &c;</p>', { xml: true }).replace(/.+/, '&a;&a;&c;&d;')
  expect(fib.html).toBe('<p>&a;&a;&c;&amp;d;</p>')
})
