// A term's path is joined to the base in a stencil. The judge of where a URL leads is the `URL` class.
import fc from 'fast-check'
import { compile, html, terms } from '../../src'
import { acted } from '../support/actions'
import { elementsOf } from '../support/judge/elements'
import { check } from '../support/property'

const PATH = '/glossary/#api'
const INVALID = 'about:invalid'
const firstAttribute = (page: string) => elementsOf(page).at(-1)!.attrs[0].value

/** What a value, a field and a value in `html` all make of `shape`, where they stand at `§`. */
function filled(shape: string, value: string, name = 'href'): string {
  const literals = `<a ${name}="${shape}"></a>`.split('§')
  const markup = (url: string) =>
    html(Object.assign([...literals], { raw: literals }), ...literals.slice(1).fill(url))
  const [output, ...others] = [
    { find: terms({ API: value }), wrap: literals.join('$<value>') },
    { find: terms([{ term: 'API', url: value }]), wrap: literals.join('$<url>') },
    { find: terms({ API: value }), wrap: (mat) => markup(mat.groups.value) },
    { find: terms({ API: { url: value } }), replace: (_, mat) => markup(mat.groups.url) },
  ].map((action) => firstAttribute(acted('API', action)))
  expect(others).toEqual([output, output, output])
  return output
}

it.each([
  ['/docs§', PATH, '/docs/glossary/#api'],
  ['/docs/§', PATH, '/docs/glossary/#api'],
  ['/§', PATH, PATH],
  ['../§', PATH, '../glossary/#api'],
  ['..§', PATH, '../glossary/#api'],
  ['docs§', '/a?b=/c&d=%20#e', 'docs/a?b=/c&d=%20#e'],
  ['https://tea.example§', PATH, 'https://tea.example/glossary/#api'],
  ['https://tea.example/§', PATH, 'https://tea.example/glossary/#api'],
  ['//tea.example/docs§', PATH, '//tea.example/docs/glossary/#api'],
  ['https://tea.example§/', '/a/b/', 'https://tea.example/a/b/'],
  ['https://tea.example§.html', '/a/b', 'https://tea.example/a/b.html'],
  ['/docs§/edit', '/a/', '/docs/a/edit'],
  ['/docs§', '/green tea', '/docs/green%20tea'],
  ['/docs§', '/a?up=/../', '/docs/a?up=/../'],
  ['/docs§', '/../admin', INVALID],
  ['/docs§', '/a/%2E%2e', INVALID],
  ['/docs§', '/a\\..\\..', '/docs/a%5C..%5C..'],
  ['/§', '//other.example', '/%2F%2Fother.example'],
  ['/§', '/\\other.example', '/%2F%5Cother.example'],
  ['/§', '/\t/other.example', '/%2F%09%2Fother.example'],
  ['/§/other.example', '/', '/.//other.example'],
  ['/docs/§', 'a/b', '/docs/a%2Fb'],
  ['/go?to=§', PATH, '/go?to=%2Fglossary%2F%23api'],
  ['/go#§', '/a', '/go#%2Fa'],
  ['/docs§§', '/a?b', '/docs/a?b%2Fa%3Fb'],
  ['mailto:§', '/a?b', 'mailto:%2Fa%3Fb'],
  ['https:/§', '/other.example', 'https:/%2Fother.example'],
  ['https://www§.tea.example/', '/a', 'https://www%2Fa.tea.example/'],
])('%s with %j is %s', (shape, value, expected) => {
  expect(filled(shape, value)).toBe(expected)
})

it('joins each URL of a list, and adds none', () => {
  expect(filled('/1x§ 1x, /2x/§ 2x', '/a b, c.png,', 'srcset')).toBe(
    '/1x/a%20b,%20c.png%2C 1x, /2x/a%20b,%20c.png%2C 2x',
  )
})

it.each(['{{ base }}', '{{ a ? b : c }}', '<?= $base ?>', '<%= base %>'])(
  'joins a path to %s',
  (base) => {
    const action = { find: terms({ API: PATH }), wrap: `<a href="${base}$<value>">` }
    expect(acted('API', action, { template: true })).toBe(`<a href="${base}${PATH}">API</a>`)
  },
)

it.each([
  ['', PATH],
  ['/', PATH],
  ['/docs/', `/docs${PATH}`],
  ['https://tea.example/docs', `https://tea.example/docs${PATH}`],
  ['/go?to=', `/go?to=${encodeURIComponent(PATH)}`],
])('joins a path to the base %j that is a value', (base, expected) => {
  const wrap = html`<a href="${base}$<value>"></a>`
  expect(firstAttribute(acted('API', { find: terms({ API: PATH }), wrap }))).toBe(expected)
})

it.each([
  [/(?<value>.+)/, '<a href="/docs/$<value>">'],
  [(text) => [{ start: 0, end: 4, value: text }], '<a href="/docs/$<value>">'],
  [terms({ '/a/b': '/a/b' }), '<a href="/docs/$&">'],
  [terms({ '/a/b': '/a/b' }), '<a href="/docs/$<term>">'],
  [terms({ '/a/b': '/a/b' }), (mat) => html`<a href="/docs/${mat[0]}"></a>`],
])('encodes text from the page (%#)', (find, wrap) => {
  expect(firstAttribute(compile({ find, wrap })('/a/b'))).toBe('/docs/%2Fa%2Fb')
})

it('never leaves the base', () => {
  const unit = fc.constantFrom(...'/ / \\ . .. %2e ? # : @ a other.example \t \n'.split(' '), ' ')
  const base = fc.constantFrom('/', '/docs', '/docs/', '../', '..', 'https://tea.example/docs/')
  const page = 'https://site.example/one/two/three'
  check(
    fc.property(base, fc.string({ unit, maxLength: 5 }), (start, rest) => {
      const url = filled(`${start}§`, `/${rest}`)
      if (url === INVALID) expect(rest).toMatch(/\.|%2e/)
      else if (start === '..' && url.startsWith('..%2F')) expect(rest).toMatch(/^\s*[/\\]/)
      else expect(new URL(url, page).href.startsWith(new URL(start, page).href)).toBe(true)
    }),
  )
})
