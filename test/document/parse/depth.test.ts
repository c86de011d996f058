import { load } from 'cheerio/slim'
import Fibrio, { compile } from '../../../src'

const LIMIT = 20000

describe.each([
  ['closed inline elements', '<span>'.repeat(LIMIT - 2), '</span>'.repeat(LIMIT - 2), false],
  ['unclosed blocks', '<div>'.repeat(LIMIT - 2), '', false],
  ['formatting elements', '<b>'.repeat(LIMIT - 2), '</b>'.repeat(LIMIT - 2), false],
  ['tables', '<table><td>'.repeat(LIMIT / 2 - 1), '', false],
  ['XML', '<e>'.repeat(LIMIT - 2), '</e>'.repeat(LIMIT - 2), true],
])('at the depth limit, in %s', (_name, opening, closing, xml) => {
  const around = (inner: string) => `<main>${opening}<q class="k">${inner}</q>${closing}</main>`
  const page = around('oak')
  // A failed comparison of whole strings would print a diff of all the tags.
  const innerOf = (html: string) => html.replace(opening, '').replace(closing, '')
  const expectInner = (html: string, inner: string) =>
    expect(innerOf(html)).toBe(`<main><q class="k">${inner}</q></main>`)

  it('text is read and located', () => {
    const fib = Fibrio(page, { xml }).find('oak')
    expect(fib.match.map(({ location }) => location?.column)).toEqual([page.indexOf('oak') + 1])
    expect(fib.text.length).toBeGreaterThan(0)
  })

  it('actions run and are reverted, with the context read', () => {
    const fib = Fibrio(page, { xml }).wrap('oak', '<a href="/"></a>')
    expect(fib.context).toHaveLength(1)
    fib.mode('first').replace('ak', 'ne').replace(/$/g, '!')
    expect(innerOf(fib.html)).toBe('<main><q class="k"><a href="/">one</a></q>!</main>')
    expectInner(fib.revert(3).html, 'oak')
  })

  it('a compiled action runs', () => {
    expectInner(compile({ find: 'oak', replace: 'elm' }, { xml })(page), 'elm')
  })

  it.each(['.k', 'main q', 'main:has(.k)', 'q:not(nav *)', 'main:contains(oak)', 'main > *'])(
    'the selector %s narrows and avoids',
    (selector) => {
      expectInner(Fibrio(page, { xml }).qsa(selector).replace('oak', 'elm').html, 'elm')
      expectInner(Fibrio(page, { xml, addAvoid: selector }).replace('oak', 'elm').html, 'oak')
    },
  )
})

describe('as deep as the limit', () => {
  const [opening, closing] = ['<i>'.repeat(LIMIT), '</i>'.repeat(LIMIT)]

  it('a match runs through every level', () => {
    const page = '<i>a'.repeat(LIMIT)
    const fib = Fibrio(page).wrap(/a+/, 'x')
    expect(fib.html === '<i><x>a</x>'.repeat(LIMIT)).toBe(true)
    expect(fib.revert().html === page).toBe(true)
  })

  it('an empty match climbs to the common ancestor', () => {
    const output = Fibrio(`a${opening}b${closing}c`).replace(/(?<=b)/, '-').html
    expect(output === `a${opening}b${closing}-c`).toBe(true)
  })

  it('a cheerio tree is edited in place', () => {
    const fib = Fibrio(load(`${opening}oak${closing}`).root()).wrap('oak', 'x')
    expect(fib.html === `${opening}<x>oak</x>${closing}`).toBe(true)
    expect(fib.revert().html === `${opening}oak${closing}`).toBe(true)
  })

  it('a stencil is copied', () => {
    const output = Fibrio('oak').wrap('oak', opening + closing).html
    expect(output === `${opening}oak${closing}`).toBe(true)
  })
})
