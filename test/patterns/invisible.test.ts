import Fibrio from '../../src'
import { bracketed } from '../support/actions'

const SCOTLAND = '🏴\u{e0067}\u{e0062}\u{e0073}\u{e0063}\u{e0074}\u{e007f}'

it.each([...'\u200c\u200d\u200e\u200f\u202a\u2066\u034f\u061c\u0640\u{e0041}'])(
  '%j is stepped over, and must be there if the term spells it',
  (char) => {
    expect(bracketed(`${char}te${char}${char}a${char}`, ['tea'])).toBe(
      `${char}[te${char}${char}a]${char}`,
    )
    expect(bracketed(`tea${char}pot`, ['tea', 'pot'])).toBe(`tea${char}pot`)
    expect(bracketed(`tea te${char}a`, [`te${char}a`])).toBe(`tea [te${char}a]`)
  },
)

it('prefers the exact spelling, then the longest term', () => {
  const termsIn = (list: string[]): unknown[] =>
    Fibrio('a\u200cb ab c')
      .find(list)
      .match.map((match) => match.groups!.term)
  expect(termsIn(['ab', 'a\u200cb'])).toEqual(['a\u200cb', 'ab'])
  expect(termsIn(['a\u200cb', 'ab ab'])).toEqual(['ab ab'])
  expect(termsIn(['ab', 'a\u200cx'])).toEqual(['ab', 'ab'])
})

it('ends a Persian word at a non-joiner, and finds it whole without one', () => {
  expect(bracketed('کتاب\u200cها', ['کتاب', 'ها'])).toBe('[کتاب]\u200c[ها]')
  expect(bracketed('کتاب\u200cها', ['کتاب', 'کتابها'])).toBe('[کتاب\u200cها]')
})

it.each([
  ['👩\u200d🔬', ['👩', '🔬', '👩🔬']],
  ['❤\ufe0f\u200d🔥', ['❤', '🔥']],
  [SCOTLAND, ['🏴']],
  ['🇩🇪🇸🇪', ['🇪🇸']],
])('%s is none of %j', (emoji, others) => {
  expect(bracketed(emoji, others)).toBe(emoji)
  expect(bracketed(emoji, [emoji])).toBe(`[${emoji}]`)
})

it.each(['©\ufe0f', '❤\ufe0f', '☕\ufe0e', '葛\u{e0100}'])(
  'needs the variation selector that %j spells',
  (term) => {
    const [plain] = term
    expect(bracketed(`${plain} ${term} ${plain}`, [term])).toBe(`${plain} [${term}] ${plain}`)
    expect(bracketed(`a ${plain} b, a ${term} b`, [`a ${term} b`])).toBe(
      `a ${plain} b, [a ${term} b]`,
    )
    expect(bracketed(`${plain} ${term}`, [plain])).toBe(`[${plain}] [${term}]`)
    const { match } = Fibrio(`${plain} ${term}`).find([plain, term])
    expect(match.map(({ groups }) => groups.term)).toEqual([plain, term])
  },
)

it.each(['☕\ufe0f', '1\ufe0f\u20e3', '❤\ufe0f\u200d🔥'])(
  'finds %j without the selector, which changes nothing there',
  (term) => {
    const plain = term.replace('\ufe0f', '')
    expect(bracketed(`${plain} ${term}`, [term])).toBe(`[${plain}] [${term}]`)
  },
)

it.each(['-', '\u2010', '\u2011'])(
  'takes the hyphen %j for any other, but not for a dash',
  (hyphen) => {
    expect(bracketed('Wi-Fi Wi&hyphen;Fi Wi&#8209;Fi Wi–Fi', [`Wi${hyphen}Fi`])).toBe(
      '[Wi-Fi] [Wi\u2010Fi] [Wi\u2011Fi] Wi–Fi',
    )
  },
)
