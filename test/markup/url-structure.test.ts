// Values cannot change what the author of a URL fixed. The judge is the `URL` class.
import fc from 'fast-check'
import { compile, html } from '../../src'
import { acted } from '../support/actions'
import { elementsOf } from '../support/judge/elements'
import { check } from '../support/property'

const BASE = 'https://site.example/one/two/three'
const INVALID = 'about:invalid'

/** What a stencil and `html` both make of `shape`, with a value at each `§`. */
function filled(shape: string, values: string[], name = 'href', tag = 'a'): string {
  const literals = `<${tag} ${name}="${shape}"></${tag}>`.split('§')
  const markup = html(Object.assign(literals, { raw: literals }), ...values)
  const output = compile({ find: 'k', replace: () => markup })('k')
  const stencil = literals.reduce((text, literal, at) => `${text}$${at}${literal}`)
  const page = values.map((value) => `${value.replace(/[^]/g, (c) => `&#${c.charCodeAt(0)};`)}|`)
  const find = new RegExp('([^|]*)\\|'.repeat(values.length))
  const read = (source: string) => elementsOf(source).at(-1)!.attrs[0].value
  expect(read(compile({ find, wrap: stencil })(`<p>${page.join('')}`))).toBe(read(output))
  return read(output)
}

const piece = fc.constantFrom(
  ...'. . .. / // \\ %2e %2E % 2e @ : :8 ? # , ( ) a other.example https: 1x'.split(' '),
  ...['', '\t', '\n', '\r', ' ', '\f', '\x01', '。'],
)
const value = fc.string({ unit: piece, maxLength: 3 })
const three = fc.tuple(value, value, value)
const holes = (shape: string) => shape.split('§').length - 1

it.each([
  ['https://§', ['www.tea.example/shop?a=1#b'], 'https://www.tea.example/shop?a=1#b'],
  ['//§', ['tea.example/shop'], '//tea.example/shop'],
  ['https://§?ref=k', ['tea.example/shop'], 'https://tea.example/shop?ref=k'],
  ['https://§/shop', ['localhost:3000'], 'https://localhost:3000/shop'],
  ['https://§.tea.example/', ['other.example/'], 'https://other.example%2F.tea.example/'],
  ['https://tea.example§', ['/shop'], 'https://tea.example/shop'],
  ['§§', ['https://tea.example', '/shop'], 'https://tea.example/shop'],
  ['http://server§/', ['2'], 'http://server2/'],
  ['https://tea.example§', ['.other.example'], INVALID],
  ['https://tea.example§/', ['@other.example'], INVALID],
  ['https://§/§', ['', 'other.example'], INVALID],
  ['/§/§', ['', 'other.example'], '/.//other.example'],
  ['§/§', ['/', 'other.example'], '/.//other.example'],
  ['/users/§/delete', ['..'], INVALID],
  ['/users/§§/delete', ['.', '.'], INVALID],
  ['/files/§.§', ['', ''], INVALID],
  ['../§/...§', ['a..', ''], '../a../...'],
  ['/find?in=/§/', ['..'], '/find?in=/../'],
  ['§/a', ['..'], '../a'],
])('%s with %j is %s', (shape, values, expected) => {
  expect(filled(shape, values)).toBe(expected)
})

it('keeps the scheme, the host and the depth of a path', () => {
  const start = fc.constantFrom(
    '/',
    '\\',
    ' /',
    '/\t',
    './',
    '../',
    'a/',
    '//h.example/',
    'app://h/',
  )
  const part = fc.constantFrom('§', '§', '§§', '§.', '%2§', 'a', '\t§')
  const end = fc.constantFrom('', '/', ' ', '?q=§', '#§')
  const shapes = fc
    .tuple(start, fc.array(part, { minLength: 1, maxLength: 3 }), end)
    .map(([first, parts, last]) => first + parts.join('/') + last)
    .filter((shape) => holes(shape) > 0 && holes(shape) <= 3)
  const outline = (url: string) => {
    const { protocol, host, username, pathname, search, hash } = new URL(url, BASE)
    return [protocol, host, username, pathname.split('/').length, !search, hash.includes('/')]
  }
  check(
    fc.property(shapes, three, (shape, values) => {
      const url = filled(shape, values.slice(0, holes(shape)))
      if (url === INVALID) expect(shape + values.join('')).toMatch(/\.|%2/)
      else expect(outline(url)).toEqual(outline(shape.replaceAll('§', 'x')))
    }),
  )
})

it('keeps the site that the author named', () => {
  const shapes = fc
    .tuple(
      fc.constantFrom('https://', '//', 'HTTP:\\\\'),
      fc.constantFrom('', '§.', '§§.', '§@', 'u:§@'),
      fc.constantFrom('§', '§§', ':§', '§:8', '§/a', '/§', '§?a'),
    )
    .map(([scheme, before, after]) => `${scheme}${before}tea.example${after}`)
    .filter((shape) => holes(shape) <= 3)
  check(
    fc.property(shapes, three, (shape, values) => {
      const url = filled(shape, values.slice(0, holes(shape)))
      // A browser follows no URL that it cannot parse.
      fc.pre(url !== INVALID && URL.canParse(url, BASE))
      expect(new URL(url, BASE).hostname).toMatch(/(^|\.)tea\.example$/)
    }),
  )
})

describe('a list of URLs', () => {
  /** The URLs of a `srcset`, by the steps of the HTML standard. */
  function candidates(list: string): string[] {
    const urls: string[] = []
    for (let at = 0; ;) {
      while (/[\t\n\f\r ,]/.test(list.charAt(at))) at++
      if (at >= list.length) return urls
      let url = ''
      while (/[^\t\n\f\r ]/.test(list.charAt(at))) url += list[at++]
      urls.push(url.replace(/,+$/, ''))
      if (url.endsWith(',')) continue
      for (let inParens = false; at < list.length && (inParens || list[at] !== ','); at++) {
        inParens = inParens ? list[at] !== ')' : list[at] === '('
      }
    }
  }

  it.each([
    [
      '§ 1x, § 2x',
      ['/a.png', 'https://h.example/w,h/b.png'],
      '/a.png 1x, https://h.example/w,h/b.png 2x',
    ],
    ['§ 1x, § 2x', ['a b.png,', 'javascript:go()'], `a%20b.png%2C 1x, ${INVALID} 2x`],
    ['§ §x', ['', '1.5'], `${INVALID} 1.5x`],
    ['§', [''], ''],
  ])('%s with %j is %j', (shape, values, expected) => {
    expect(filled(shape, values, 'srcset', 'x-img')).toBe(expected)
  })

  it('has each URL of ping by itself', () => {
    expect(filled('§ §', ['/a /b', 'https://h.example/c'], 'ping')).toBe(
      '/a%20/b https://h.example/c',
    )
  })

  it('gains and loses no candidate', () => {
    const first = fc.constantFrom('§', '§ 1x', '/i/§ §w', '§,§ 1x', '/a.png §', '§ (§)')
    check(
      fc.property(first, fc.constantFrom(', ', ' ,\n'), three, (start, comma, values) => {
        const shape = `${start}${comma}§ 2x, /last.png 3x`
        const urls = candidates(filled(shape, values.slice(0, holes(shape)), 'srcset', 'x-img'))
        expect(urls.slice(2)).toEqual(['/last.png'])
      }),
    )
  })
})

it.each([
  ['x-icon', 'icon', 'mdi:home', 'mdi:home'],
  ['x-chart', 'data', 'a:1 b:2', 'a:1 b:2'],
  ['object', 'data', 'mdi:home', INVALID],
  ['form', 'action', 'mdi:home', INVALID],
  ['x-icon', 'icon', 'javascript:go()', INVALID],
])('in <%s %s>, %j is %j', (tag, name, text, expected) => {
  expect(filled('§', [text], name, tag)).toBe(expected)
  expect(acted(`<${tag} ${name}="k">`, { find: 'k', replace: text, attributes: [name] })).toBe(
    `<${tag} ${name}="${expected}">`,
  )
})

describe('an edit of an attribute', () => {
  it.each([
    ['href', '/en/docs', 'en', '', '/.//docs'],
    ['href', '/en', 'en', '/other.example', '/.//other.example'],
    ['href', 'https://old/docs', 'old', '', INVALID],
    ['href', '/en/docs', '/en', '//cdn.example', '//cdn.example/docs'],
    ['srcset', 'a 1x, b 2x', 'b', 'javascript:go', `a 1x, ${INVALID} 2x`],
    ['srcset', 'a 1x, app:b 2x', 'b', 'c', 'a 1x, app:c 2x'],
    ['ping', '/a b', 'b', 'ftp://h', `/a ${INVALID}`],
  ])('%s=%j with %j as %j gives %j', (name, old, find, replace, expected) => {
    expect(acted(`<a ${name}="${old}">`, { find, replace, attributes: [name] })).toBe(
      `<a ${name}="${expected}">`,
    )
  })

  it('by a transform may give a path a host', () => {
    const transform = (url: string) => `//cdn.example${url}`
    expect(acted('<a href="/a/b">', { transform, attributes: ['href'] })).toBe(
      '<a href="//cdn.example/a/b">',
    )
  })
})
