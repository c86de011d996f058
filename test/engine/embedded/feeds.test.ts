import { load } from 'cheerio'
import fc from 'fast-check'
import Fibrio, { compile, html } from '../../../src'
import { chunksOf, streamed } from '../../support/streams'

const XML = { xml: true }
const RENAME = { find: 'Acme', replace: 'Apex & Co' }
const INNER = '<a href="/Acme" class=Acme>Acme</a><!-- Acme --><code>Acme</code>'
const escape = (text) =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;')
const cdata = (text) => `<![CDATA[${text}]]>`
const item = (content) =>
  `<rss><channel><item><description>${content}</description></item></channel></rss>`

describe.each([
  ['in CDATA', cdata],
  ['written with references', escape],
])('HTML %s', (_name, encode) => {
  it.each([
    ['<item><description>', '</description></item>'],
    ['<channel><description>', '</description></channel>'],
    ['<item><content:encoded>', '</content:encoded></item>'],
    ['<entry><content type="html">', '</content></entry>'],
    ['<entry><summary type="html">', '</summary></entry>'],
  ])('is read as HTML in %s', (start, end) => {
    expect(compile({ ...RENAME, except: 'code' }, XML)(start + encode(INNER) + end)).toBe(
      start + encode(INNER.replace('>Acme</a>', '>Apex &amp; Co</a>')) + end,
    )
  })

  it('takes wrappers, attribute edits and function patterns', () => {
    const run = (action, inner) => compile(action, XML)(item(encode(inner)))
    expect(run({ find: 'a b', wrap: 'u', mode: 'whole' }, '<i>x a</i> b')).toBe(
      item(encode('<i>x </i><u><i>a</i> b</u>')),
    )
    expect(run({ find: 'a', replace: 'b c', attributes: true }, '<img alt=a src=a>')).toBe(
      item(encode('<img alt="b c" src=a>')),
    )
    expect(run({ find: () => [{ start: 0, end: 1 }], wrap: 'u' }, '<p>ab')).toBe(
      item(encode('<p><u>a</u>b')),
    )
    expect(run({ find: 'a', wrap: 'u', within: 'h2' }, '<h2>a</h2>a')).toBe(
      item(encode('<h2><u>a</u></h2>a')),
    )
  })

  it('is one level, which a finder can revert', () => {
    const page = item(encode(INNER))
    const finder = Fibrio(page, XML).replace('Acme', 'A').wrap('A', 'b')
    expect(finder.plain).toBe('AA')
    expect(finder.revert().html).toBe(Fibrio(page, XML).replace('Acme', 'A').html)
    expect(finder.revert().html).toBe(page)
  })

  it('is left as it was when a callback throws', () => {
    const finder = Fibrio(item(encode(INNER)), XML)
    const fail = () => {
      throw new Error('no')
    }
    expect(() => finder.replace('Acme', fail)).toThrow('no')
    expect(finder.context.find('description').text()).toBe(INNER)
  })

  it('reads back, by another parser, as the edit of that HTML alone', () => {
    const piece = fc.constantFrom(
      'a',
      ' ',
      'b',
      '<i>',
      '</i>',
      '<p>',
      '&amp;',
      '"',
      ']]',
      '<br>',
      'é',
    )
    const action = fc.constantFrom(
      { find: 'a', replace: ']]>' },
      { find: /a ?b/g, wrap: 'u', mode: 'whole' },
      { find: ' ', replace: '' },
      { find: 'b', replace: html`<b>$&</b>` },
      { transform: (text) => text.toUpperCase() },
    )
    fc.assert(
      fc.property(
        fc.array(piece, { minLength: 1 }),
        action,
        fc.nat(9),
        (pieces, action, length) => {
          const inner = pieces.join('')
          const page = item(encode(inner))
          const output = compile(action, XML)(page)
          expect(load(output, XML)('description').text()).toBe(compile(action)(inner))
          expect(streamed(action, XML, chunksOf(page, [length + 1]))).toBe(output)
        },
      ),
      { seed: 1, numRuns: 200 },
    )
  })
})

it('keeps the references that an edit does not touch', () => {
  expect(compile(RENAME, XML)(item('&#60;p>&quot;Acme&#34; it&#39;s'))).toBe(
    item('&#60;p>&quot;Apex &amp;amp; Co&#34; it&#39;s'),
  )
})

it('gives the line and column in the feed', () => {
  const [match] = Fibrio(item('\n&lt;p&gt;Acme'), XML).find('Acme').match
  expect(match.location).toEqual({ line: 2, column: 10 })
})

it('leaves other XML as text', () => {
  const page = '<project><description>a &lt;b&gt; Acme</description></project>'
  expect(compile(RENAME, XML)(page)).toBe(page.replace('Acme', 'Apex &amp; Co'))
})

it('edits a feed that cheerio has parsed', () => {
  const $ = load(item(cdata(INNER)), XML)
  Fibrio($).replace('Acme', 'X')
  expect($('description').text()).toBe(INNER.replaceAll('>Acme<', '>X<'))
})
