import { load } from 'cheerio'
import Fibrio, { compile, type Action } from '../../../src'

type Transform = (text: string) => string

const smartquotes: Transform = require('smartquotes').string
const upper: Transform = (text) => text.toUpperCase()
const bracket: Transform = (text) => `[${text}]`
const swap =
  (from: RegExp, to: string): Transform =>
  (text) =>
    text.replace(from, to)

const run = (html: string, transform: Transform, more: Action = {}): string =>
  compile({ transform, keep: 'code', ...more })(html)

function seen(html: string, action: Action): string[] {
  const texts: string[] = []
  compile({ ...action, transform: (text) => (texts.push(text), text) })(html)
  return texts
}

describe('what the function sees', () => {
  it.each<[string, Action, string[]]>([
    ['a <code>b</code> c', { keep: 'code' }, ['a b c']],
    ['a<img alt=Tea>b<img>c<br>d', { keep: 'img, br' }, ['aTeab\ufffcc\nd']],
    ['a<code></code>b<script>x</script>', { keep: 'code, script' }, ['a\ufffcb\ufffc']],
    ['a <button>OK</button> <svg><path/></svg>', { keep: 'button, svg' }, ['a OK \ufffc']],
    ['a <code>b<br>c<img>d</code> e', { keep: 'code' }, ['a b\ncd e']],
    ['a <div><p>b</p><p>c</p></div> d', { keep: 'div' }, ['a b\nc d']],
    ['a<code>b</code>c', { keep: 'code', except: 'code' }, ['a', 'c']],
    ['a<code>b<i>c</i>d</code>e', { keep: 'code', except: 'i' }, ['ab', 'de']],
    ['a<code>bcd</code>e', { keep: 'code', except: /c/ }, ['ab', 'de']],
  ])('%s with %j', (html, action, texts) => expect(seen(html, action)).toEqual(texts))
})

describe('changes in kept text are dropped', () => {
  it.each<[string, Transform, string]>([
    ['Run <code>ls</code> now', (t) => t.trim().toUpperCase(), 'RUN <code>ls</code> NOW'],
    ['a <code>maß</code>s <code>ß</code>s', upper, 'A <code>maß</code>S <code>ß</code>S'],
    ['cat <code>cat</code> cat', swap(/cat/g, 'tiger'), 'tiger <code>cat</code> tiger'],
    ['a <code>cat</code> b', swap(/cat/g, 'big tiger'), 'a <code>cat</code> b'],
    ['<code>cat</code>s', swap(/cat/g, 'tiger'), '<code>cat</code>s'],
    ['a <code>secret</code>.', swap(/secret/, '[redacted]'), 'a <code>secret</code>.'],
    ['… <code>a…</code> b', swap(/…/g, '...'), '... <code>a…</code> b'],
    ['a <code>b</code> c', () => '', '<code>b</code>'],
    ['a <code>b</code> c', () => 'gone', 'gone<code>b</code>'],
    ['a,b <code>,c</code>', swap(/ ?,/g, ', '), 'a, b <code>,c</code>'],
    ['(c) (<code>c</code>)', swap(/\(c\)/g, '©'), '© (<code>c</code>)'],
    ['a b <code>c d</code> e', swap(/ /g, ''), 'ab<code>c d</code>e'],
    ['a . the <code>.git</code>', swap(/ \./g, '.'), 'a. the <code>.git</code>'],
    ['<code>f(</code> is ( a', swap(/\( /g, '('), '<code>f(</code> is (a'],
    ['<code>a...</code>. b...', swap(/\.{3}/g, '…'), '<code>a...</code>. b…'],
    ['<code>a,</code>, b,, c', swap(/,+/g, ','), '<code>a,</code>, b, c'],
    ['<code>?</code>, b?c', swap(/\?/g, '? '), '<code>?</code>, b? c'],
    ['<code>a,</code>, b', swap(/,/g, ''), '<code>a,</code> b'],
    ['<code>f()</code> , a', swap(/ ,/g, ','), '<code>f()</code>, a'],
  ])('%s', (html, transform, output) => expect(run(html, transform)).toBe(output))

  it('keeps the spans of a RegExp, across tags and across what is excepted', () => {
    const keep = /\{.*?\}/
    expect(run('a {b <i>c} d</i> {e}', upper, { keep })).toBe('A {b <i>c} D</i> {e}')
    expect(run('a {b <i>c</i> d} e', upper, { keep, except: 'i' })).toBe('A {b <i>c</i> d} E')
    expect(run('{a}{b}', swap(/\{.\}/g, '($&)'), { keep })).toBe('({a})({b})')
  })

  it('keeps the values of kept elements, and spans in other values', () => {
    const html = '<a title="a {b}">c</a><code title=d><img alt=e></code>'
    expect(run(html, upper, { keep: ['code', /\{.\}/], attributes: true })).toBe(
      '<a title="A {b}">C</a><code title=d><img alt=e></code>',
    )
  })

  it('keeps a scope that is in a kept element', () => {
    expect(run('<b>a</b><code><b>c</b></code>', upper, { within: 'b' })).toBe(
      '<b>A</b><code><b>c</b></code>',
    )
  })

  it('counts no context whose changes were all dropped', () => {
    const { matches } = compile({ transform: upper, keep: 'code' }).run('<p><code>a</code><p>b')
    expect(matches).toBe(1)
  })
})

describe('insertions go outside', () => {
  it.each<[string, Transform, string]>([
    ['<p><code>a</code></p>', bracket, '<p>[<code>a</code>]</p>'],
    ['<code><code>[a]</code></code>', bracket, '[<code><code>[a]</code></code>]'],
    ['<code>a</code>', (t) => bracket(upper(t)), '[<code>a</code>]'],
    ['<code>a</code><code>b</code>', swap(/ab/, 'a b'), '<code>a</code> <code>b</code>'],
    ['x<a><code>a</code></a>y', swap(/a/, ' a '), 'x <a><code>a</code></a> y'],
    ['用<code>(c)</code>法', swap(/\(c\)/, ' © '), '用 <code>(c)</code> 法'],
    ['<p>a <code>b</p>', bracket, '<p>[a <code>b</p>'],
  ])('%s', (html, transform, output) => expect(run(html, transform)).toBe(output))

  it('goes beside elements with no text', () => {
    expect(run('<img><br><img>', bracket, { keep: 'img, br' })).toBe('[<img><br><img>]')
  })

  it('goes neither between cells nor beside what is excepted in a kept element', () => {
    const table = '<table><tr><td>a</td></tr></table>'
    expect(run(table, bracket, { keep: 'td' })).toBe(table)
    expect(run('<code>a<i>b</i>c</code>', bracket, { except: 'i' })).toBe(
      '[<code>a<i>b</i>c</code>]',
    )
  })

  it('works in a finder, is reverted, and works on a cheerio tree', () => {
    const action = { transform: bracket, keep: 'code' }
    const finder = Fibrio('<p><code>a</code></p>').action(action).process()
    expect(finder.html).toBe('<p>[<code>a</code>]</p>')
    expect(finder.revert().html).toBe('<p><code>a</code></p>')
    const $ = load('<p><code>a</code></p>', null, false)
    Fibrio($('p')).action(action).process()
    expect($.html()).toBe('<p>[<code>a</code>]</p>')
  })
})

describe('with real tools', () => {
  it('lets smartquotes curl the quotes around code', () => {
    expect(run(`Say "<code>it's</code>" now`, smartquotes)).toBe(`Say “<code>it's</code>” now`)
  })

  it('lets pangu put its spaces around code', () => {
    const pangu = require('pangu')
    const space: Transform = (text) => pangu.spacingText(text)
    expect(run('调用<code>f</code>方法', space)).toBe('调用 <code>f</code> 方法')
  })

  it('lets typograf glue no word to code', () => {
    const Typograf = require('typograf')
    const typograf = new Typograf({ locale: ['en-US'] })
    const html = 'Take "<code>a - b...</code>" from the <code>!important</code> rule...'
    expect(run(html, (text) => typograf.execute(text)).replaceAll('\u00a0', ' ')).toBe(
      'Take “<code>a - b...</code>” from the <code>!important</code> rule…',
    )
  })
})

it('refuses keep without a transform, or of the wrong type', () => {
  expect(() => compile({ find: 'a', wrap: 'b', keep: 'code' })).toThrow('"keep" needs "transform"')
  expect(() => compile({ transform: upper, keep: 1 as never })).toThrow(/^keep must be a selector/)
})

it.each([
  ['doubles (<code>"</code>)', 'doubles (<code>"</code>)'],
  ['voici (<code>«</code>mot)', 'voici (<code>«</code>mot)'],
  ['voici "<code>mot</code>"', 'voici «\u202f<code>mot</code>\u202f»'],
  ['voici "<code>.mot()</code>"', 'voici «\u202f<code>.mot()</code>\u202f»'],
])('takes only the spaces that typograf adds for French prose, in %s', (html, expected) => {
  const Typograf = require('typograf')
  const typograf = new Typograf({ locale: ['fr'] })
  expect(run(html, (text) => typograf.execute(text))).toBe(expected)
})
