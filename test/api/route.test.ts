import { routeOfPath, routeOfUrl } from '../../src/api/route'
import vite from '../../src/plugins/vite'

test.each([
  ['tea/index.html', '/tea'],
  ['tea.md', '/tea'],
  ['./tea/index.mdx', '/tea'],
  ['index.html', '/'],
  ['', '/'],
  ['reindex.html', '/reindex'],
  ['v1.2/node.js.HTM', '/v1.2/node.js'],
  ['a.html/b.txt', '/a.html/b.txt'],
  ['100%25 why?#.html', '/100%25 why?#'],
  ['the\u0301.html', '/thé'],
])('the file %j has the route %j', (path, route) => expect(routeOfPath(path)).toBe(route))

test.each([
  ['/tea/?q=1', '/tea'],
  ['/tea/index.html#a?b', '/tea'],
  ['/?next=/a.html', '/'],
  ['/th%C3%A9%20100%2525%3F.html', '/thé 100%25?'],
  ['/100%/%E9/%C3%A9', '/100%/%E9/é'],
  ['//other.example/a', '/other.example/a'],
  ['http://tea.example/a/', '/a'],
])('the URL %j has the route %j', (url, route) => expect(routeOfUrl(url)).toBe(route))

test("a page has one route in Vite's build and on its dev server", () => {
  const { handler } = vite({ transform: (_text, data) => data.route }).transformIndexHtml
  expect(handler('x', { path: '/a b/index.html' })).toBe('/a b')
  expect(handler('x', { path: '/a%20b/?x', server: {} })).toBe('/a b')
})
