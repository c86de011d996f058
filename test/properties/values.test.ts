// No page text, term or value can add an element, an attribute or a script URL.
import fc from 'fast-check'
import Fibrio, { compile, html, terms, type Action } from '../../src'
import { hostileText } from '../support/generators'
import { contextsOf, parsePage } from '../support/judge'
import { elementsOf, shapeOf } from '../support/judge/elements'
import { check } from '../support/property'

const urlPiece = fc.constantFrom(
  ...'javascript: JAVA script : data: text/html, &colon; https: // # % ` zqhole0z'.split(' '),
  ...['\t', '\n', ' ', '\x01', ' onclick=', '" k="', "' k='"],
)
const value = fc.string({ unit: fc.oneof(urlPiece, urlPiece, hostileText), maxLength: 4 })
const quote = fc.constantFrom('"', "'", '')

const escaped = (text: string): string =>
  text.replace(/[^a-z]/giu, (char) => `&#${char.codePointAt(0)};`)

const attribute = (page: string, wanted: string): string | undefined =>
  elementsOf(page)
    .flatMap(({ attrs }) => attrs)
    .find(({ name }) => name === wanted)?.value

function expectSafeLink(page: string): void {
  const href = attribute(page, 'href')!
  const base = 'https://site.example/'
  // A browser follows no URL that it cannot parse.
  if (href === 'about:invalid' || !URL.canParse(href, base)) return
  expect(['http:', 'https:', 'mailto:', 'tel:']).toContain(new URL(href, base).protocol)
}

it('in a stencil or in html, whichever way the value comes', () => {
  const href = fc.constantFrom('%', '%%', '/%', '%:%', 'java%', '%script:go')
  check(
    fc.property(value, href, quote, (text, url, q) => {
      fc.pre(/[^\s]/.test(text))
      const literals = `<a href=${q}${url}${q} title=${q}%${q}>%|<!/></a>`.split('%')
      const markup = html(
        Object.assign(literals, { raw: literals }),
        ...literals.slice(1).fill(text),
      )
      const cases: [string, Action][] = [
        [escaped(text), { find: /[^]+/, wrap: literals.join('$&') }],
        [escaped(text), { find: terms([text]), wrap: literals.join('$<term>') }],
        ['k', { find: terms({ k: text }), wrap: literals.join('$<value>') }],
        ['k', { find: 'k', wrap: () => markup }],
        ['k', { find: 'k', replace: markup }],
      ]
      for (const [page, action] of cases) {
        const output = compile(action)(`<p>${page}`)
        expect(shapeOf(output)).toEqual(shapeOf('<p><a href title>'))
        expect(attribute(output, 'title')).toBe(text)
        expect(contextsOf(parsePage(output))[0]).toContain(`${text}|`)
        expectSafeLink(output)
      }
    }),
  )
})

it("in the page's own attributes, by replace or by transform", () => {
  const spelling = fc.string({
    unit: fc.constantFrom(...'k & &amp &lt; # ; java script: é /'.split(' ')),
    maxLength: 4,
  })
  check(
    fc.property(spelling, spelling, quote, value, (before, after, q, text) => {
      const old = `${q}${before}k${after}${q}`
      const page = `<a href=${old} title=${old} lang=en>`
      fc.pre(!/^[a-z]+:/.test(attribute(page, 'href')!))
      const transform = (was: string) => was.replaceAll('k', () => text)
      for (const action of [{ find: 'k', replace: () => text }, { transform }]) {
        const fib = Fibrio(page).action({ ...action, attributes: ['href', 'title'] })
        const output = fib.render()
        expect(shapeOf(output)).toEqual(shapeOf(page))
        expect(attribute(output, 'title')).toBe(transform(attribute(page, 'title')!))
        expectSafeLink(output)
      }
    }),
  )
})
