import { compile, html, terms, type Action } from '../../../src'
import { acted, expectRefused } from '../../support/actions'

const rename = { find: 'Acme', replace: 'Acme Cloud' }

it.each<[string, Action, string, string]>([
  ['once', { find: 'API', wrap: 'abbr', once: true }, 'API API', '<abbr>API</abbr> API'],
  ['limit', { find: 'a', wrap: 'b', limit: 2 }, '<b>a</b> a a', '<b>a</b> <b>a</b> a'],
  [
    'once, and wrappers that except leaves out',
    { find: 'a', wrap: '<a href="/$&">', except: 'a, nav', once: true },
    '<nav><a href=/a>a</a></nav><a href=/x>a</a> a a',
    '<nav><a href=/a>a</a></nav><a href=/x>a</a> <a href="/a">a</a> a',
  ],
  [
    'a wrapper that is avoided',
    { find: 'a', wrap: 'button', limit: 1 },
    'a a',
    '<button>a</button> a',
  ],
  ['a wrapper further out', { find: 'a', wrap: 'b' }, '<b>x <i>a</i></b>', '<b>x <i>a</i></b>'],
  ['a match that is half wrapped', { find: 'ac', wrap: 'b' }, '<b>a</b>c', '<b>a</b><b>c</b>'],
  ['first', { find: 'ac', wrap: 'b', mode: 'first' }, 'a<i>c</i>', '<b>ac</b><i></i>'],
  ['whole', { find: 'ac', wrap: 'b', mode: 'whole' }, 'a<i>c</i>', '<b>a<i>c</i></b>'],
  [
    'tokens',
    { find: 'a', wrap: '<i title="$&">' },
    '<i title=x>a</i>',
    '<i title=x><i title="a">a</i></i>',
  ],
  ['a nested stencil', { find: 'a', wrap: '<b><i>' }, '<b>a</b>', '<b><b><i>a</i></b></b>'],
  [
    'a stencil whose own text matches',
    { find: /tea\w*/g, wrap: '<span title="$&"><!/><small> (teas)</small></span>' },
    'tea',
    '<span title="tea">tea<small> (teas)</small></span>',
  ],
  [
    'a wrap callback',
    { find: /\w/g, wrap: (mat) => (mat.idx ? 'i' : 'b') },
    'a c',
    '<b>a</b> <i>c</i>',
  ],
  ['wrap with replace', { ...rename, wrap: 'b' }, 'Acme', '<b>Acme Cloud</b>'],
  [
    'a wrapper for text that is right',
    { find: /acme/gi, replace: 'Acme', wrap: 'b' },
    'acme Acme',
    '<b>Acme</b> <b>Acme</b>',
  ],
  ['a group', { find: /(\d+) g/g, group: 1, wrap: 'b' }, '5 g', '<b>5</b> g'],
  ['text after the match', rename, 'Acme Cloud, Acme', 'Acme Cloud, Acme Cloud'],
  ['text around the match', { find: /\d/g, replace: '[$&]' }, '[1] 2', '[1] [2]'],
  ['text across tags and lines', rename, '<b>Acme</b>\n  Cloud', '<b>Acme</b>\n  Cloud'],
  ['a match inside a word', rename, 'Acmes', 'Acme Clouds'],
  [
    'a longer word that only starts like the replacement',
    { ...rename, find: terms(['Acme']) },
    'Acme Cloudflare',
    'Acme Cloud Cloudflare',
  ],
  ['a change of white space', { find: /5\sg/g, replace: '5 g' }, '5\ng', '5 g'],
  ['an insertion', { find: /$/g, replace: '!' }, '<p>a<p>b!', '<p>a!<p>b!'],
  ['a value', { ...rename, attributes: true }, '<img alt="Acme">', '<img alt="Acme Cloud">'],
  ['markup', { find: 'a', replace: html`<b>$&</b>` }, 'a <b>a</b>', '<b>a</b> <b>a</b>'],
  [
    'a function that finds a part of a word',
    {
      find: (text) => [{ start: text.indexOf('茶'), end: text.indexOf('茶') + 1 }],
      replace: '緑$&',
    },
    'お茶です',
    'お緑茶です',
  ],
  [
    'the values that the wrapper writes',
    { find: 'tea', replace: 'hot $&', wrap: '<span title="$&">', attributes: true },
    'tea <span title="tea">cup</span>',
    '<span title="tea">hot tea</span> <span title="hot tea">cup</span>',
  ],
  [
    'a wrapped element with no text',
    { find: /^/g, replace: html`<wbr>`, wrap: 'b' },
    'a',
    '<b><wbr></b>a',
  ],
  ['markup with no text', { find: 'a', replace: html`$&<wbr>` }, 'a', 'a<wbr>'],
])('a second run changes nothing, with %s', (_name, keys, page, expected) => {
  const action = { ...keys, idempotent: true }
  expect(acted(page, action)).toBe(expected)
  expect(acted(expected, action)).toBe(expected)
})

it('counts the matches that it leaves alone', () => {
  expect(compile({ ...rename, idempotent: true }).run('Acme Cloud')).toEqual({
    output: 'Acme Cloud',
    changed: false,
    matches: 1,
  })
})

it('is refused with a transform, and if it is no boolean', () => {
  expectRefused({ transform: String, idempotent: true }, /cannot go with "idempotent"/)
  expectRefused({ ...rename, idempotent: 'yes' }, /idempotent must be true or false/)
})

describe.each([
  ['an empty match', /(?<=a)/g],
  ['an empty range', () => [{ start: 1, end: 1 }]],
])('an element that %s inserts', (_, find) => {
  const insert = compile({ find, replace: html`<wbr>`, idempotent: true })

  it.each([
    ['a<b><i>b</i></b>', 'a<wbr><b><i>b</i></b>'],
    ['<b>a</b><i>b</i>', '<b>a</b><wbr><i>b</i>'],
    ['a<!--c--><b>b</b>', 'a<wbr><!--c--><b>b</b>'],
    ['<b>a<!--c--></b>', '<b>a<!--c--></b><wbr>'],
    ['ab<wbr>c', 'a<wbr>b<wbr>c'],
    ['<wbr>a<p><wbr>b', '<wbr>a<wbr><p><wbr>b'],
  ])('is put into %s just once', (page, output) => {
    expect([insert(page), insert(output)]).toEqual([output, output])
  })
})
