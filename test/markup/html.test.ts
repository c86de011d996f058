import { load } from 'cheerio'
import { html, type Markup } from '../../src'
import { acted } from '../support/actions'

const shown = (markup: Markup): string => acted('a', { find: 'a', replace: markup })

describe('a value', () => {
  it('is text, with no tokens', () => {
    expect(shown(html`<b title="${'"$&'}">${'<i>$0'}</b>`)).toBe(
      '<b title="&quot;$&amp;">&lt;i&gt;$0</b>',
    )
  })

  it('cannot finish a reference or a token that a literal starts', () => {
    expect(shown(html`$${'0'} &${'lt;'}`)).toBe('$0 &amp;lt;')
  })

  it('is markup if it is an html result, or a list of them', () => {
    const items = ['<', 2].map((item) => html`<i>${item}</i>`)
    expect(shown(html`<b>${items}${html`<br>`}</b>`)).toBe('<b><i>&lt;</i><i>2</i><br></b>')
  })

  it('gives nothing for null, undefined, false and an empty list', () => {
    expect(shown(html`<b>${null}${undefined}${false}${[]}${0}</b>`)).toBe('<b>0</b>')
  })

  it('can make an attribute optional', () => {
    const bold = (title?: string) => html`<b${title !== undefined && html` title="${title}"`}></b>`
    expect([shown(bold('"')), shown(bold())]).toEqual(['<b title="&quot;"></b>', '<b></b>'])
  })

  it('cannot pass for an html result by way of JSON', () => {
    const forged = JSON.parse(JSON.stringify(html`<b></b>`))
    expect(shown(html`${forged}`)).toBe('[object Object]')
  })

  it('cannot end a textarea', () => {
    expect(shown(html`<textarea>${'</textarea>'}</textarea>`)).toBe(
      '<textarea>&lt;/textarea&gt;</textarea>',
    )
  })

  it('may be no promise, whose rejection is then handled', () => {
    const fails = () => Promise.reject(new Error('late'))
    expect(() => html`<b>${fails()}</b>`).toThrow(/A value in html.*but got a Promise/)
    expect(() => html`<b>${[fails(), fails()]}</b>`).toThrow(/A value in html.*but got a Promise/)
  })

  it('may be no function or node', () => {
    expect(() => html`${() => 'a'}`).toThrow(/A value in html/)
    expect(() => html`${load('<b>')('b')}`).toThrow(/A value in html/)
  })
})

it('literals take tokens when given directly, and not from a callback', () => {
  const markup = html`<b>$0</b>`
  expect(shown(markup)).toBe('<b>a</b>')
  expect(acted('a', { find: 'a', replace: () => markup })).toBe('<b>$0</b>')
})

it('a replacement may have several roots, and goes into the first portion', () => {
  expect(acted('<i>a</i>b', { find: 'ab', replace: html`<b>$&</b>!<br>` })).toBe(
    '<i><b>ab</b>!<br></i>',
  )
})

it('an element left open is closed', () => {
  expect(acted('a b', { find: 'a', replace: html`<b>$&` })).toBe('<b>a</b> b')
})

it('is a wrapper, with or without a slot', () => {
  expect(acted('a', { find: 'a', wrap: html`<b title="${1}$&"></b>` })).toBe('<b title="1a">a</b>')
  expect(acted('a', { find: 'a', wrap: html`<b><!/>${'<'}</b>` })).toBe('<b>a&lt;</b>')
})

it('puts no link in a link', () => {
  expect(acted('<a>a</a>a', { find: 'a', replace: html`<a href=/k>$&</a>` })).toBe(
    '<a>a</a><a href=/k>a</a>',
  )
})

it('gives only its text where no element may go', () => {
  const action = { find: 'a', replace: html`<b>$&!</b>` }
  expect(acted('<title>a</title>', action, { preset: false })).toBe('<title>a!</title>')
})

it('is well-formed in XML', () => {
  const action = { find: 'a', replace: html`<Em k=${1}>$&&nbsp;</Em><br>` }
  expect(acted('<r>a</r>', action, { xml: true })).toBe('<r><Em k="1">a\u00a0</Em><br/></r>')
})

it('cannot be called with a string or an array', () => {
  expect(() => html('<b>' as never)).toThrow(/template tag/)
  expect(() => html(['<b>'] as never)).toThrow(/template tag/)
})
