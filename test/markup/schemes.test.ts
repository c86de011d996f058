import Fibrio, { compile, html, type Action, type Options } from '../../src'
import { acted } from '../support/actions'

const find = /\S+/g
const FTP = { schemes: ['ftp'] }

describe('the option schemes', () => {
  const ways: [string, string, Action, (url: string) => string][] = [
    ['a token', 'ftp:a', { find, wrap: '<a href="$&">' }, (url) => `<a href="${url}">ftp:a</a>`],
    [
      "a wrap callback's value",
      'ftp:a',
      { find, wrap: (mat) => html`<a href="${mat[0]}"></a>` },
      (url) => `<a href="${url}">ftp:a</a>`,
    ],
    [
      "a replace callback's value in a list of URLs",
      'ftp:a',
      { find, replace: (_, mat) => html`<img srcset="${mat[0]} 2x">` },
      (url) => `<img srcset="${url} 2x">`,
    ],
    [
      'an edit of a URL',
      '<a href="http:a"></a>',
      { find: 'http', replace: 'ftp', attributes: ['href'] },
      (url) => `<a href="${url}"></a>`,
    ],
    [
      'a transform of a list of URLs',
      '<a ping="http:a"></a>',
      { transform: (text) => text.replace('http', 'ftp'), attributes: ['ping'] },
      (url) => `<a ping="${url}"></a>`,
    ],
  ]

  it.each(ways)('holds for %s, and only where it is given', (_, page, action, result) => {
    const options = [undefined, FTP, { schemes: ['sms'] }, FTP, undefined]
    expect(options.map((own) => acted(page, action, own))).toEqual(
      options.map((own) => result(own === FTP ? 'ftp:a' : 'about:invalid')),
    )
  })

  it('does not stick to an html result that two actions share', () => {
    const action = { find, replace: html`<img src="$&">` }
    const [allowing, plain] = [compile(action, FTP), compile(action)]
    expect([allowing('ftp:a'), plain('ftp:a')]).toEqual([
      '<img src="ftp:a">',
      '<img src="about:invalid">',
    ])
  })

  it.each([[['FTP']], [['ftp:']], [['ftp://']], ['ftp']])('takes %j for ftp', (schemes) => {
    const action = { find, replace: html`<img src="$&">` }
    expect(acted('Ftp:a https:b ftps:c javascript:d', action, { schemes })).toBe(
      '<img src="Ftp:a"> <img src="https:b"> <img src="about:invalid"> <img src="about:invalid">',
    )
  })

  it.each(['javascript', 'JavaScript:', 'VBSCRIPT', 'data', 'Data://'])('refuses %j', (name) => {
    expect(() => Fibrio('', { schemes: ['ftp', name] })).toThrow(/^schemes cannot allow/)
  })

  it.each([[' javascript'], ['java\tscript'], ['data\n'], ['*'], [''], [1], [null], [['ftp']]])(
    'takes %j for no name',
    (name) => {
      expect(() => compile([], { schemes: [name] } as Options)).toThrow(
        /^Each of schemes must be the name of a URL scheme/,
      )
    },
  )
})
