import { html, terms } from '../../src'
import { acted } from '../support/actions'

/** The URL that a stencil and `html` both make, with `value` at each `%`. */
function url(shape: string, value: string, name = 'href'): string {
  const literals = `<a ${name}="${shape}"></a>`.split('%')
  const markup = html(Object.assign(literals, { raw: literals }), ...literals.slice(1).fill(value))
  const output = acted('k', { find: terms({ k: value }), wrap: literals.join('$<value>') })
  expect(acted('k', { find: 'k', wrap: () => markup })).toBe(output)
  return /"(.*)"/s.exec(output)![1]
}

it.each([
  ['/u/%', 'a/b?c#d e', '/u/a%2Fb%3Fc%23d%20e'],
  ['?a=1&amp;q=%', 'é&b=2', '?a=1&amp;q=%C3%A9%26b%3D2'],
  ['mailto:%', 'a@b.example', 'mailto:a@b.example'],
  ['/%', '//elsewhere.example', '/%2F%2Felsewhere.example'],
  ['#%', '100%', '#100%25'],
  ['#%', '\ud800', '#%EF%BF%BD'],
  ['%#%', '/a', '/a#%2Fa'],
  ['app://open/%', 'a:b', 'app://open/a%3Ab'],
])('in %s the later value %j is a component', (shape, value, expected) => {
  expect(url(shape, value)).toBe(expected)
})

it('a slash in a value that is no path of a term does not make a host', () => {
  const wrap = () => html`<a href="/${'/elsewhere.example'}"></a>`
  expect(acted('k', { find: 'k', wrap })).toBe('<a href="/%2Felsewhere.example">k</a>')
})

it.each([
  'https://a.example/b?c#d',
  'HTTP://a.example',
  'mailto:a@b.example',
  'tel:+1',
  '//a.example',
  '../a:b',
  '#a',
  '',
])('a value may be the URL %j', (value) => {
  expect(url('%', value)).toBe(value)
})

it.each([
  ['%', 'javascript:go()'],
  ['%', ' \x01JaVa\tScRiPt\n:go()'],
  ['%', 'data:text/html,k'],
  ['%', 'ftp://a.example'],
  [' %', 'vbscript:go'],
  ['%:go()', 'javascript'],
  ['java%:go()', 'script'],
  ['%javascript:go()', ''],
])('%j with %j is invalid', (shape, value) => {
  expect(url(shape, value)).toBe('about:invalid')
})

it.each(['HREF', 'src', 'action', 'formaction', 'data', 'poster', 'xlink:href'])(
  '%s is a URL attribute',
  (name) => {
    expect(url('%', 'javascript:go()', name)).toBe('about:invalid')
  },
)

it('other attributes take any text', () => {
  expect(url('see %', 'javascript:a b', 'title')).toBe('see javascript:a b')
})
