import Fibrio, { html as markup, type Action } from '../../../src'
import { acted } from '../../support/actions'

const link = (html: string, wrapper = '<a href=/oak>') => Fibrio(html).wrap('oak', wrapper).html

describe('a link as wrapper', () => {
  it.each([
    ['in a link', '<a href=/k>an oak</a>'],
    ['deep in a link', '<a href=/k><div><b>oak</b></div></a>'],
    ['that starts in a link', '<a href=/k>o</a>ak'],
    ['that ends in a link', 'oa<a href=/k>k</a>'],
    ['that runs through a link', 'o<a href=/k>a</a>k'],
    ['in an anchor without href', '<a id=k>oak</a>'],
  ])('leaves a match %s alone', (_name, html) => {
    expect(link(`${html} oak`)).toBe(`${html} <a href=/oak>oak</a>`)
  })

  it('counts when it is inside the stencil', () => {
    expect(link('<a href=/k>oak</a>', '<b><a href=/oak></a></b>')).toBe('<a href=/k>oak</a>')
    expect(link('<a href=/k>oak</a>', '<b><!/><a href=/oak>?</a></b>')).toBe('<a href=/k>oak</a>')
  })

  it('does not replace the match that it leaves alone', () => {
    const fib = Fibrio('<a href=/k>oak</a> oak').action({ find: 'oak', wrap: 'a', replace: 'elm' })
    expect(fib.render()).toBe('<a href=/k>oak</a> <a>elm</a>')
  })

  it('changes nothing the second time', () => {
    const once = '<a href=/oak>o</a><b><a href=/oak>ak</a></b>'
    expect([link('o<b>ak</b>'), link(once)]).toEqual([once, once])
  })
})

it('puts any other wrapper inside a link', () => {
  expect(link('<a href=/k>oak</a>', 'abbr')).toBe('<a href=/k><abbr>oak</abbr></a>')
})

describe('markup that holds a link', () => {
  const replace = markup`<a href=/n><b>hidden</b></a>`

  it.each<[string, Action, string]>([
    ['<a href=/o>secret</a>', { replace }, '<a href=/o>hidden</a>'],
    ['<a href=/o>secret</a>', { replace: () => replace }, '<a href=/o>hidden</a>'],
    ['se<a href=/o>cret</a>', { replace }, 'hi<a href=/o>dden</a>'],
    ['secret', { replace, wrap: '<a href=/w>' }, '<a href=/w>hidden</a>'],
    ['<a>secret</a>', { find: /(?=cret)/, replace }, '<a>sehiddencret</a>'],
    ['se<a>cret</a>', { replace: markup`<a href=/n>$&</a>`, mode: 'first' }, 'se<a>cret</a>'],
  ])('gives its text where it would nest, in %s', (page, keys, expected) => {
    expect(acted(page, { find: 'secret', ...keys })).toBe(expected)
  })
})
