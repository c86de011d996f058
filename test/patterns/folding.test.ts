import { terms } from '../../src'
import { acted, bracketed } from '../support/actions'

type Options = Parameters<typeof terms>[1]

const reads = (page: string, term: string, options?: Options): boolean =>
  acted(page, { find: terms([term], options), wrap: 'x', mode: 'whole' }) === `<x>${page}</x>`

describe('a term equals', () => {
  it.each([
    ['a line break', 'red\r\n\t oak', 'red oak'],
    ['a no-break space', 'red&nbsp;oak', 'red oak'],
    ['other spaces', 'red\u202f\u3000oak', 'red oak'],
    ['spaces on both sides of a tag', 'red <i> oak</i>', 'red oak'],
    ['a space, whatever it has there', 'red oak', ' red\u00a0\noak '],
    ['a word with soft hyphens', 'syc&shy;a&shy;more', 'sycamore'],
    ['a word without its soft hyphens', 'sycamore', 'syca\u00admore'],
    ['a word with zero-width characters', 'o\u200ba\u2060k', 'oak'],
    ['a word with <wbr>', 'syca<wbr>more', 'sycamore'],
    ['spaces around a zero-width one', 'red \u200b oak', 'red oak'],
    ['a curly apostrophe', 'o&rsquo;clock', "o'clock"],
    ['a straight apostrophe', "o'clock", 'o’clock'],
    ['its decomposed form', 'e\u0301rable', 'érable'],
    ['its composed form', '&eacute;rable', 'e\u0301rable'],
    ['its marks in another order', 'e\u0302\u0323', 'ệ'],
    ['a mark in another element', 'e<i>\u0301</i>', 'é'],
    ['decomposed Hangul', '나무'.normalize('NFD'), '나무'],
    ['decomposed kana', 'ブナ'.normalize('NFD'), 'ブナ'],
    ['astral characters', '𠮷🌳', '𠮷🌳'],
  ])('%s', (_name, page, term) => {
    expect(reads(page, term)).toBe(true)
  })
})

it.each([
  ['another case', 'Oak', 'oak'],
  ['a letter with an accent', 'e\u0301', 'e'],
  ['words with nothing between', 'red\u200boak', 'red oak'],
  ['words on two lines', 'red<br>oak', 'red oak'],
])('a term does not equal %s', (_name, page, term) => {
  expect(bracketed(page, terms([term], { wholeWord: false }))).toBe(page)
})

it('a match takes in no space or invisible character at its ends', () => {
  expect(bracketed(' \u00adoak\u200b ', ['oak'])).toBe(' \u00ad[oak]\u200b ')
})

describe('ignoreCase', () => {
  it.each([
    ['ÉRABLE', 'érable'],
    ['ДУБ', 'дуб'],
    ['STRASSE', 'Straße'],
    ['Straße', 'STRASSE'],
    ['ΔΡΥΣ', 'δρυς'],
    ['İzmir', 'izmir'],
    ['𐐀', '𐐨'],
  ])('reads %s as %s', (page, term) => {
    expect(reads(page, term, { ignoreCase: true })).toBe(true)
  })

  it('keeps its place after letters whose case changes their length', () => {
    expect(bracketed('İİ ßß oak.', terms(['OAK'], { ignoreCase: true }))).toBe('İİ ßß [oak].')
  })

  it('still minds accents', () => {
    expect(reads('ÉRABLE', 'erable', { ignoreCase: true })).toBe(false)
  })
})

describe('ignoreDiacritics', () => {
  it.each([
    ['chêne', 'chene', true],
    ['chene', 'chêne', true],
    ['cafe\u0301', 'cafe', true],
    ['Việt', 'Viet', true],
    ['Łódź', 'Lodz', true],
    ['שָׁלוֹם', 'שלום', true],
    ['Chêne', 'chene', false],
    ['ブナ', 'フナ', false],
  ])('reads %s as %s: %p', (page, term, expected) => {
    expect(reads(page, term, { ignoreDiacritics: true })).toBe(expected)
  })
})

it('takes no emoji out of a longer one', () => {
  expect(bracketed('👍 👍🏽 👩‍👧', ['👍', '👩'])).toBe('[👍] 👍🏽 👩‍👧')
})
