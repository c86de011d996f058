import { load } from 'cheerio'
import fc from 'fast-check'
import Fibrio from '../../src'
import TextObserver from '../../src/compat/text-observer/observer'
import { check } from '../support/property'

const OPTIONS = { cssContent: true }

function rewritten(css: string, callback: (text: string) => string): string {
  const fib = Fibrio(`<style>${css}</style>`)
  new TextObserver(callback, fib.context, true, OPTIONS)
  return fib.html.slice('<style>'.length, -'</style>'.length)
}

function stringsIn(html: string): string[] {
  const strings: string[] = []
  new TextObserver((text) => (strings.push(text), text), load(html), true, OPTIONS)
  return strings
}

it('takes the strings of content declarations, and no others', () => {
  const html = String.raw`<style>@import "x"; /* content: "x" */
    [content="x"]::before { CONTENT /**/ : 'a' attr(x, "x") "\62 " url("x") / "c"; font-family: "x" }
    @supports (content: "x") { p { --content: "x"; content:hover "x" { content: "d" !important } } }
    q { content: " "; content: "x</style><style type=text/less>p { content: "x" }</style>`
  expect(stringsIn(html)).toEqual(['a', 'b', 'c', 'd'])
})

it('keeps the raw text of what stays', () => {
  const css = (word: string) => `p {\r\n  content : '\\201C ${word}\\\r\n \\e9' ;\r\n}`
  expect(rewritten(css('heck'), (text) => text.replace('heck', 'h*ck'))).toBe(css('h*ck'))
})

it.each([
  ['"x"', '"\'\\\n', String.raw`"\"'\\\a "`],
  ["'x'", '"\'', String.raw`'"\''`],
  ['"x"', '</style>&', String.raw`"\3c /style\3e \26 "`],
  ['"</styxe>"', 'l', String.raw`"<\/style>"`],
  [String.raw`"\e9x"`, 'a', String.raw`"\e9 a"`],
])('in %s, puts %j as %s', (before, text, after) => {
  const callback = (value: string) => value.replace('x', () => text)
  expect(rewritten(`p{content:${before}}`, callback)).toBe(`p{content:${after}}`)
})

it('passes only the new strings of a sheet that has changed', () => {
  const $ = load('<style>a{color:red;content:"x"}</style>')
  const observer = new TextObserver((text) => `${text}!`, $, true, OPTIONS)
  new TextObserver((text) => `${text}?`, $, true, OPTIONS)
  $('style').text((_index, css) => `b{content:"y"}${css.replace('red', 'blue')}`)
  $('style').append('i{content:"x"}')
  observer.flush()
  observer.flush()
  expect($('style').text()).toBe('b{content:"y!"}a{color:blue;content:"x!?"}i{content:"x!"}')
})

it('writes any result so that it reads back, and the rest of the page stays', () => {
  const text = (...units: string[]) => fc.string({ unit: fc.constantFrom(...units), maxLength: 8 })
  const shared = ['<', '/sty', 'le', '>', ' ', 'a', '1', "'", '😀', '}', ']]', '&lt;']
  const raw = text(...shared, '\\e9', '\\41 ', '\\00003c', '\\"', '\\\\', '\\\n', '\\<')
  const insert = text(...shared, '"', '\\', '\n', '\r', '\f', '\t', '</style>')
  check(
    fc.property(raw, insert, fc.nat(8), fc.nat(3), (before, added, at, removed) => {
      fc.pre(!before.includes('</style'))
      const fib = Fibrio(`<style>p{content:"z${before}";content:"end"}</style><p>text`)
      const results: string[] = []
      const callback = (value: string) => {
        const result = Array.from(value)
        if (value[0] === 'z') result.splice(at + 1, removed, added)
        results.push(result.join(''))
        return result.join('')
      }
      new TextObserver(callback, fib.context, true, OPTIONS)
      expect(stringsIn(fib.html)).toEqual(results)
    }),
  )
})
