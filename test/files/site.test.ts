import { join } from 'node:path'
import fc from 'fast-check'
import { readTerms } from '../../src/files'
import { firstSentence } from '../../src/files/site/definition'
import { parseTermsFile, readTermsFile } from '../../src/files/terms-file'
import { check } from '../support/property'
import { tempFolder } from '../support/temp-folder'

function read(html: string | Buffer, name = 'g.html') {
  const notes: string[] = []
  const options = { root: '.', onNote: (note: string) => notes.push(note) }
  return { entries: parseTermsFile(Buffer.from(html), name, options), notes }
}

const entry = (term: string, id: string, title: string) => ({ term, url: `/g.html#${id}`, title })
const TEA = entry('Tea', 't', 'A drink.')
const POT = entry('Pot', 'p', 'A vessel.')
const LIST = '<dl><dt id=t>Tea<dd>A drink.<dt id=p>Pot<dd>A vessel.</dl>'
const HEADINGS = '<h3 id=t>Tea</h3><p>A drink. Hot.<h3 id=p>Pot</h3>A <b>vessel</b>.'

test.each([
  ['ids on the terms', LIST],
  [
    'ids inside',
    '<dl><dt><a id=i class=indexterm></a><a name=t></a>Tea<dd>A drink.<dt><dfn id=p>Pot</dfn>:<dd>A vessel.</dl>',
  ],
  [
    'anchors before',
    '<a id=t></a><dl><dt>Tea<dd>A drink.\n<a id=p></a>\n<dt>Pot<dd>A vessel.</dl>',
  ],
  [
    'wrappers',
    '<dl id=all><div id=t><dt>Tea<dd>A drink.</div><div id=p><dt>Pot<dd>A vessel.</div></dl>',
  ],
  [
    'permalinks',
    LIST.replace('Tea', 'Tea<a href=#t>¶</a>').replace('Pot', '<a href=#p>#</a> Pot ¶'),
  ],
  [
    'navigation',
    `<nav><dl><dt id=n>Home<dd>Start.</dl></nav>${LIST}<footer><dl><dt id=f>Mail<dd>Us.</dl></footer>`,
  ],
  ['a list outside main', `<dl><dt id=n>Home<dd>Start.</dl><main>${LIST}</main>`],
  ['lists under letters', `<dl><dt id=A>A<dd>${LIST}</dl>`],
  ['a list inside a definition', LIST.replace('drink.', 'drink.<dl><dt>green<dd>Raw.</dl>')],
  ['a nested entry', '<dl><dt id=t>Tea<dd>A drink.<dl><dt id=p>Pot<dd>A vessel.</dl></dl>'],
  [
    'a hidden definition after a figure',
    LIST.replace('<dd>', '<dd hidden><div class=figure>Figure 1.</div>'),
  ],
  [
    'headings',
    `<h1 id=g>Words</h1><p>All.<h2 id=a>A</h2><p>Top${HEADINGS}<h3 id=s>See also</h3><p>More.`,
  ],
  ['headings in a group', `<h2 id=k>Kitchen</h2><p>These words.${HEADINGS}`],
  ['headings and a small list', `${HEADINGS}<dl><dt>Updated<dd>May</dl>`],
  [
    'sections',
    '<section id=t><h2>Tea</h2><p>A drink.<h3 id=u>Use</h3>Sip.</section><section id=p><h2>Pot</h2><p>A vessel.<h3 id=v>Use</h3>Fill.</section>',
  ],
  ['dfn elements', '<p><dfn id=t>Tea</dfn>: A drink.<p id=p><dfn>Pot</dfn> – A vessel.'],
])('a page with %s', (_name, html) => {
  expect(read(html)).toEqual({ entries: [TEA, POT], notes: [] })
})

test('several terms for one definition are aliases', () => {
  const { entries } = read('<dl><dt>Tea<dt id=t>Chai<dt>Cha<dd>A drink.<dd>A meal.</dl>')
  expect(entries).toEqual([{ ...TEA, aliases: ['Chai', 'Cha'] }])
})

test('terms that look like signs, letters or parts of a layout stay', () => {
  const names = ['C#', 'C', '>>>', 'Menu', 'Sidebar']
  const html = names.map((name) => `<h2 id="${name.toLowerCase()}">${name}</h2><p>Text.`).join('')
  expect(read(html).entries).toMatchObject(names.map((term) => ({ term })))
  const section = '<section id=sidebar><h2>Sidebar</h2><p>A column.</section>'
  expect(read(section).entries).toEqual([entry('Sidebar', 'sidebar', 'A column.')])
})

test('a term with no id takes that of the entry that it refers to, or else gets a note', () => {
  const more =
    '<dt>Cha<dd>See <a href="g.html#t">Tea</a>.\n<dt>Cup<dd>It holds some <a href=#t>tea</a>.'
  expect(read(LIST.replace('</dl>', more))).toEqual({
    entries: [
      TEA,
      POT,
      entry('Cha', 't', 'See Tea.'),
      { term: 'Cup', url: '/g.html', title: 'It holds some tea.' },
    ],
    notes: ['line 2: a term has no id, so its address is the top of the page'],
  })
})

test('a page is decoded as it declares, and invalid bytes in an entry are refused', () => {
  const page = (charset: string) =>
    Buffer.from(`<meta charset=${charset}>\n<dl><dt id=t>\x92\x83<dd>Tea</dl>`, 'latin1')
  expect(read(page('shift_jis')).entries).toEqual([entry('茶', 't', 'Tea')])
  expect(() => read(page('utf-8'))).toThrow('line 2: an entry is not valid')
})

test.each([
  '<p>Nothing',
  '<!doctype html><title>G</title><h2>No id</h2>',
  '<nav><dl><dt id=a>A<dd>B</dl></nav>',
])('%s has no entries', (html) => expect(() => read(html)).toThrow('it has no entries'))

test.each([[['tea', 'green tea']], [['<p>', '<div>', '<dl>']], [['a < b', '<b>bold</b>']]])(
  'a file named .html with the lines %j is a list of terms',
  (lines) => expect(read(lines.join('\n')).entries).toEqual(lines),
)

test('any term and id come back as they were, through a URL parser', () => {
  const escape = (text: string) => text.replace(/[&<"]/g, (sign) => `&#${sign.charCodeAt(0)};`)
  const word = fc.string({ unit: fc.constantFrom(...'aé茶<>&"%?/😀'), minLength: 1 })
  check(
    fc.property(word, word, word, (term, id, name) => {
      const file = `${name.replaceAll('/', '#')} x.html`
      const { entries } = read(`<dl><dt id="${escape(id)}">${escape(term)}<dd>Text</dl>`, file)
      const [record] = entries as { term: string; url: string }[]
      const { pathname, hash } = new URL(record.url, 'https://tea.example')
      expect([record.term, decodeURIComponent(pathname), decodeURIComponent(hash)]).toEqual([
        term,
        `/${file}`,
        `#${id}`,
      ])
    }),
  )
})

test.each([
  'A drink, e.g. Assam, i.e. Indian tea.| It is hot.',
  'New in 3.11.2 and v. 4.| It is fast.',
  'Cups, pots, etc. for tea.| More.',
  'Cups, pots, etc.| More.',
  'Made by Robert W. Floyd in the U.S. Navy.| More.',
  'Written in C.| It is fast.',
  'A tool (see below. Or above) for tea.| More.',
  'It is called “tea.”| More.',
  'A hash.| git uses it.',
  'Ein Getränk, z. B. Assam.| Es ist heiß.',
  '1. A drink.| 2. A meal.',
  'バージョン1.2の飲み物です。|熱いです。',
  '「お茶。」と呼ぶ飲み物。|熱い。',
  'No full stop|',
])('the first sentence of %s', (text) => {
  expect(firstSentence(text.replace('|', ''))).toBe(text.split('|')[0])
})

describe('a folder', () => {
  const page = (term: string) =>
    `<header><h1>Site</h1></header><article><h1>${term}</h1><time>May</time><p>Updated May 4, 2024<h2>Meaning</h2><p>About ${term}. More.</article>`

  test('has an entry for each page but its index', () => {
    const root = tempFolder({
      'g/index.html': page('Glossary'),
      'g/page/2/index.html': page('Glossary'),
      'g/green tea/index.html': page('Green tea'),
      'g/pot.html': page('Pot'),
      'g/old.html': '<meta http-equiv=refresh content="0; pot.html">',
      'g/feed.xml': '<h1>Feed</h1>',
    })
    const onNote = jest.fn()
    expect(readTermsFile(join(root, 'g'), { root, onNote })).toEqual([
      { term: 'Green tea', url: '/g/green%20tea/', title: 'About Green tea.' },
      { term: 'Pot', url: '/g/pot.html', title: 'About Pot.' },
    ])
    expect(onNote.mock.calls).toEqual([['old.html has no <h1>, so it is skipped']])
  })

  test('with only an index is read as that page', () => {
    const root = tempFolder({ 'g/index.html': LIST })
    expect(readTerms(join(root, 'g'), { root })).toMatchObject([{ url: '/g/#t' }, { url: '/g/#p' }])
  })

  test('with no pages is an error', () => {
    expect(() => readTerms(tempFolder({ 'a.txt': 'tea' }))).toThrow('it has no entries')
  })
})

describe('the root', () => {
  test.each([
    ['x/g.html', [], '/g.html#t'],
    ['x/g/index.html', [], '/g/#t'],
    ['x/docs/g/index.html', ['x/index.html'], '/docs/g/#t'],
    ['x/fr/g.html', ['x/index.html', 'x/fr/index.html'], '/fr/g.html#t'],
    ['x/dist/docs/g.html', ['x/index.html'], '/docs/g.html#t'],
    ['public/index.html', [], '/#t'],
  ])('of %s beside %j is guessed, with a note', (path, others, url) => {
    const folder = tempFolder(Object.fromEntries([path, ...others].map((name) => [name, LIST])))
    const onNote = jest.fn()
    expect(readTerms(join(folder, path), { onNote })[0].url).toBe(url)
    expect(onNote.mock.calls).toEqual([[expect.stringContaining('addresses count from')]])
  })

  test('must exist, and hold the page', () => {
    const folder = tempFolder({ 'g.html': LIST, 'site/index.html': '' })
    const readFrom = (root: string) => () =>
      readTerms(join(folder, 'g.html'), { root: join(folder, root) })
    expect(readFrom('site')).toThrow("not inside the site's root")
    expect(readFrom('none')).toThrow('does not exist')
  })
})
