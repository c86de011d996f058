import { load } from 'cheerio'
import Fibrio, { compile, type Action } from '../../../src'

const german: Action = { find: /\w+/g, replace: 'X', lang: 'de' }

it('finds German inside English inside German', () => {
  const underline = compile({ find: /\w+/g, wrap: 'u', lang: 'de' })
  expect(underline('<p lang=de>Tee <i lang=en>tea <b lang=de>Tee</b></i>')).toBe(
    '<p lang=de><u>Tee</u> <i lang=en>tea <b lang=de><u>Tee</u></b></i>',
  )
})

it.each<[Action['lang'], string, boolean]>([
  ['de', 'DE-ch', true],
  ['DE-ch', 'de-CH-1996', true],
  ['de-CH', 'de', false],
  ['de', 'den', false],
  ['zh-TW', 'zh-Hant-TW', true],
  ['de-DE', 'de-x-DE', false],
  ['*-CH', 'fr-CH', true],
  ['*', '', false],
  ['en-US', 'en_US', true],
  [['de', 'fr'], 'fr', true],
])('%j covers %j: %j', (lang, tag, isCovered) => {
  const page = (text: string): string => `<p lang="${tag}">${text}</p>`
  expect(compile({ ...german, lang })(page('a'))).toBe(page(isCovered ? 'X' : 'a'))
})

it('leaves out text of no language, and reads xml:lang', () => {
  expect(compile(german)('a<p xml:lang=de>b<i lang="">c</i>d')).toBe(
    'a<p xml:lang=de>X<i lang="">c</i>X',
  )
})

it('ends a context only where the language is left or entered', () => {
  expect(compile({ ...german, mode: 'first' })('<p lang=de>a<i lang=de-CH>b</i>')).toBe(
    '<p lang=de>X<i lang=de-CH></i>',
  )
})

it('looks above a scope and above a cheerio selection', () => {
  const html = '<div lang="de"><p>a</p></div><p>b</p>'
  const output = '<div lang="de"><p>X</p></div><p>b</p>'
  expect(compile({ ...german, within: 'p' })(html)).toBe(output)
  const $ = load(html, null, false)
  Fibrio($('p')).action(german).process()
  expect($.html()).toBe(output)
})

it('takes a value to be in the language of its element', () => {
  const html = '<p lang=de title=a><img lang=en alt=b><img alt=c></p><img lang=de alt=d>'
  expect(compile({ ...german, attributes: true })(html)).toBe(
    '<p lang=de title=X><img lang=en alt=b><img alt=X></p><img lang=de alt=X>',
  )
})

it('lets an excepted span run across another language', () => {
  const html = '<p lang=de>[a <i lang=en>b</i> c] d'
  expect(compile({ ...german, except: /\[.*\]/ })(html)).toBe('<p lang=de>[a <i lang=en>b</i> c] X')
})

it('keeps what is in the language inside a kept element that is not', () => {
  const bracket = compile({ transform: (text) => `[${text}]`, keep: 'code', lang: 'de' })
  expect(bracket('<p lang=de>a<code lang=en>b<i lang=de>c</i></code>d')).toBe(
    '<p lang=de>[a]<code lang=en>b<i lang=de>c</i></code>[d]',
  )
})

it.each([[''], ['de, fr'], [[]], [1]])('refuses %j', (lang) => {
  expect(() => compile({ ...german, lang: lang as never })).toThrow(/^lang must be a language/)
})
