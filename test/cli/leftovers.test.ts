import { isFeed } from '../../src/cli/files/content'
import { LeftoverCounter } from '../../src/cli/leftovers/count'

const count = (page: string, from = 'Acme', to = 'Apex', isXml = false) =>
  new LeftoverCounter(from, to).inPage(page, isXml)

test.each([
  ['<p>Acmeville, acme', { text: 2 }],
  ['<pre><code>a</code> Acme</pre> acme', { code: 1, text: 1 }],
  ['<a href="Acme" title="a > acme" class=acme>', { address: 1, attribute: 2 }],
  ['<meta content="https://acme.example/"> me@acme.example.', { address: 2 }],
  ['<script src=acme.js>"<code>Acme"</script>acme', { address: 1, script: 1, text: 1 }],
  ['<style>.acme{}</style><b onclick="acme()">', { script: 2 }],
  ['<!-- <code> Acme --> acme <acme-logo>', { comment: 1, text: 1, attribute: 1 }],
  ['<a title="acme', { attribute: 1 }],
])('the leftovers in %s are %j', (page, expected) => {
  expect(count(page)).toEqual(expected)
})

test('the HTML in a feed has code and addresses too', () => {
  const feed =
    '<d>&lt;code&gt;Acme&lt;/code&gt; &lt;a href=&quot;acme&quot;&gt;</d><![CDATA[<tt>Acme</tt>]]>'
  expect(count(feed, 'Acme', 'Apex', true)).toEqual({ code: 2, address: 1 })
})

test.each([
  ["Let's Go", 'Let’s Go', 1],
  ["Let's Go", 'Let&rsquo;s&nbsp;Go, Let&#39;s\n  Go, Let&amp;#x2019;s Go', 3],
  ["Let's Go", 'Let\\u2019s Go, let%27s%20go', 2],
  ["Let's Go", 'Let&amp;s Go', 0],
  ['Café', 'CAF&Eacute; caf\\u00E9 Caf%C3%A9 Cafe\u0301 Caf&egrave;', 4],
  ['パパ', '&lt;パパ &lt;&gt;', 1],
  ['R&D (a+)', 'R&D (a+), R&amp;D (a+), R&amp;amp;D (a+), R&D aa', 3],
])('%s is found in %j', (name, text, expected) => {
  expect(count(`<code>${text}`, name).code ?? 0).toBe(expected)
})

test.each([
  ['Acme Labs', 'Acme Labs, ACME LABS, <b>Acme</b>\n<i>Labs</i>, Acme&nbsp;Labs', {}],
  ['Acme Labs', '&lt;b&gt;Acme&lt;/b&gt; Labs', {}],
  ['Acme Labs', '<a href=/acme>Acme</a> <a href=/acme>Labs</a>', { address: 2 }],
  ['Acme & Co', 'Acme &amp; Co, acme', { text: 1 }],
  ['Acme X', '<code>Acme XML</code> Acme X', { code: 1 }],
  ['New Acme', 'New Acme, "\\nNew Acme", renew acme', { text: 1 }],
  ['AcMe', 'AcMe ACME <code>Acme</code>', { code: 1 }],
])('the new name %s is no leftover in %j', (to, page, expected) => {
  expect(count(page, 'Acme', to)).toEqual(expected)
})

test('whatever the markup, each place that a plain search finds is counted once', () => {
  const parts = ['acme', 'ACME', '<', '>', '"', "'", '=', ' ', '<a ', '<code>', '<!--', '-->']
  parts.push('<script>', '</script>', '&lt;', '&', '/', '<![CDATA[')
  let seed = 1
  const pick = () => parts[(seed = (seed * 48271) % 2147483647) % parts.length]
  for (let trial = 0; trial < 500; trial++) {
    const page = Array.from({ length: 25 }, pick).join('')
    const counts = Object.values(count(page, 'Acme', 'Apex', trial % 2 === 0))
    expect([page, counts.reduce((a, b) => a + b, 0)]).toEqual([
      page,
      page.split(/acme/i).length - 1,
    ])
  }
})

test.each([
  ['<rss version="2.0">', true],
  ['\ufeff<?xml version="1.0"?>\n<?xml-stylesheet href="a"?><!-- <a> -->\n<feed>', true],
  ['<!DOCTYPE rss [<!ENTITY a "b">]><rss>', true],
  ['<atom:feed xmlns:atom="http://www.w3.org/2005/Atom">', true],
  ['<rdf:RDF xmlns="http://purl.org/rss/1.0/">', true],
  ['<rdf:RDF xmlns="http://xmlns.com/foaf/0.1/">', false],
  ['<?xml version="1.0"?><urlset><!-- <rss> -->', false],
  ['<feedback>', false],
  ['Write <rss> first', false],
])('%j is a feed: %s', (text, expected) => {
  expect(isFeed(Buffer.from(text))).toBe(expected)
  expect(isFeed(Buffer.from(text.replace(/^\ufeff?/, '\ufeff'), 'utf16le'))).toBe(expected)
})
