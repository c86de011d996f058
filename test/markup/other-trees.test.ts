import { load } from 'cheerio'
import fc from 'fast-check'
import Fibrio, { html } from '../../src'
import { faultOf } from '../support/edits'
import { check } from '../support/property'

const { content } = fc.letrec<{ content: string }>((tie) => ({
  content: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('', 'a', ' b', '&lt;', '<!--c-->', '<br>', '$&', '<style>a>b{}</style>'),
    fc.tuple(tie('content'), tie('content')).map((two) => two.join('')),
    fc
      .tuple(fc.constantFrom('template', 'template', 'i'), tie('content'))
      .map(([name, inner]) => `<${name}>${inner}</${name}>`),
  ),
}))

const loaders = [
  (page: string) => load(page),
  (page: string) => load(page, null, false),
  (page: string) => load(page, { xml: { xmlMode: false } }),
]

it('cheerio writes all of a stencil, as if it had parsed it', () => {
  const pages = fc.constantFrom('tea', '<p>tea</p>', '<p>t<b>ea</b></p>')
  check(
    fc.property(content, pages, fc.constantFrom(...loaders), (inner, page, loader) => {
      const wrap = `<span><!/><template>${inner}</template></span>`
      const $ = loader(page)
      const fib = Fibrio($).mode('whole').wrap('tea', wrap)
      expect($.html()).toBe(loader(Fibrio(page).mode('whole').wrap('tea', wrap).html).html())
      fib.revert()
      expect($.html()).toBe(loader(page).html())
    }),
  )
})

it('a template in a replacement, or in a node, is whole too', () => {
  const template = '<template><i>a</i> b</template>'
  const nodes = load(template, null, false)('template')
  for (const replacement of [html`<template><i>a</i> b</template>`, nodes]) {
    const $ = load('<p>tea</p>', null, false)
    Fibrio($).replace('tea', replacement)
    expect($.html()).toBe(`<p>${template}</p>`)
  }
})

it('wrapped text does not vanish into a template', () => {
  expect(Fibrio('tea').wrap('tea', '<b><template><i>a</i></template></b>').html).toBe(
    '<b><template><i>a</i></template>tea</b>',
  )
})

it("refuses a value that cheerio would write as a tag in a stencil's noscript", () => {
  const $ = load('<p>tea</p>', null, false)
  const markup = html`<noscript>${'<img>'}</noscript>`
  expect(faultOf(() => Fibrio($).replace('tea', markup)).code).toBe('RAW_TEXT')
  expect($.html()).toBe('<p>tea</p>')
})
