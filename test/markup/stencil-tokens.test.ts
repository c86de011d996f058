import { load } from 'cheerio'
import Fibrio, { terms } from '../../src'
import { acted } from '../support/actions'

it.each([
  ['<b title="$1-$<n>">', '<b title="k-7">k7</b>'],
  ['<b title=$&>', '<b title=k7>k7</b>'],
  [`<b title='$'|$\`'>`, `<b title='|'>k7</b>`],
  ['<b>$2:<!/>:$0</b>', '<b>7:k7:k7</b>'],
  ['<b title="$$1 $9">', '<b title="$1 $9">k7</b>'],
  ["<B Class='&eacute;' title=$1>", "<B Class='&eacute;' title=k>k7</B>"],
])('the stencil %s takes tokens', (wrap, expected) => {
  expect(acted('k7', { find: /(k)(?<n>\d)/, wrap })).toBe(expected)
})

it('each portion gets the values of the whole match', () => {
  expect(acted('a<i>b</i>', { find: 'ab', wrap: '<x title="$&">' })).toBe(
    '<x title="ab">a</x><i><x title="ab">b</x></i>',
  )
})

it.each([
  ['<b title="$<value>">', `<b title="&quot;' k=&lt;i&gt;&amp;$1">a</b>`],
  ["<b title='$<value>'>", `<b title='"&#39; k=&lt;i&gt;&amp;$1'>a</b>`],
  ['<b title=$<value>>', `<b title="&quot;' k=&lt;i&gt;&amp;$1">a</b>`],
  ['<b>$<value></b>', `<b>"' k=&lt;i&gt;&amp;$1a</b>`],
])('a value stays text in %s', (wrap, expected) => {
  expect(acted('a', { find: terms({ a: `"' k=<i>&$1` }), wrap })).toBe(expected)
})

it('an empty value does not take in the next attribute', () => {
  expect(acted('a', { find: /a(b)?/, wrap: '<b title=$1 lang=en>' })).toBe(
    '<b title="" lang=en>a</b>',
  )
})

it('tokens follow a pattern that is set later', () => {
  const fib = Fibrio('a1').action({ wrap: '<b title="$1">' })
  expect(fib.find(/a(\d)/).render()).toBe('<b title="1">a1</b>')
})

it('a node takes no tokens', () => {
  expect(acted('a', { find: 'a', wrap: load('<b title="$0"></b>')('b') })).toBe(
    '<b title="$0">a</b>',
  )
})
