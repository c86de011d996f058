import { load } from 'cheerio'
import Fibrio, { compile, html } from '../../src'
import { acted } from '../support/actions'

it('may return a tag name, a node, an html result or null', () => {
  const choices = ['b', load('<i lang="en"></i>')('i'), html`<u title="${'<'}"></u>`, null]
  expect(acted('0123', { find: /\d/g, wrap: (mat) => choices[Number(mat[0])] })).toBe(
    '<b>0</b><i lang="en">1</i><u title="&lt;">2</u>3',
  )
})

it('runs once for a match, however many portions it has', () => {
  const wrap = jest.fn(() => 'x')
  expect(Fibrio('a<i>b</i>').wrap('ab', wrap).html).toBe('<x>a</x><i><x>b</x></i>')
  expect(wrap).toHaveBeenCalledTimes(1)
})

it('keeps a match from being replaced by returning null', () => {
  expect(acted('a a', { find: 'a', replace: 'b', wrap: (mat) => (mat.index ? 'x' : null) })).toBe(
    'a <x>b</x>',
  )
})

it('sees the data of a compiled function', () => {
  expect(compile({ find: 'a', wrap: (mat) => mat.data })('a', 'em')).toBe('<em>a</em>')
})

it.each([
  ['<b>', /string of markup.*html`/],
  ['b onclick=go()', /must be a tag name/],
  ['', /must be a tag name/],
  ['script', /cannot hold text/],
  [7, /must be a tag name/],
  [html`<b></b><i></i>`, /exactly one element/],
])('may not return %p, and then changes nothing', (choice, message) => {
  const fib = Fibrio('a a')
  expect(() => fib.wrap('a', (mat) => (mat.index ? (choice as string) : 'b'))).toThrow(message)
  expect(fib.html).toBe('a a')
})
