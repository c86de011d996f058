import fc from 'fast-check'
import { compile } from '../../src'
import { NO_EDGE, type WordGaps } from '../../src/patterns/matcher'
import { Folding } from '../../src/patterns/terms/folding'
import { TermsMatcher } from '../../src/patterns/terms/matcher'
import { highlight } from '../../src/tasks/highlight'
import { graphemeAround } from '../../src/tasks/highlight/graphemes'
import { hostileText, page } from '../support/generators'
import { check } from '../support/property'
import { chunksOf, streamed } from '../support/streams'

const joined = (unit: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(unit, { maxLength, size: 'max' }).map((parts) => parts.join(''))

const ascii = fc.constantFrom(...'aesk SK-\'"]\\^1\n\t', 'zzzzzz', 'z '.repeat(14))
const other = fc.constantFrom(
  ...'éßſ\u212aａﬆ’–ｶﾞガ中कषे्นำ한ᄒ\u1161😀👨🏽🇺🇸\u0600\u0301\u00a0\u00ad\u200c\u200d\ufe0f\u20e3\ud83d',
)
const character = fc.oneof({ arbitrary: ascii, weight: 3 }, other)

it('finds the same with jumps as it does by reading each character', () => {
  const options = fc.record({
    ignoreCase: fc.boolean(),
    ignoreDiacritics: fc.boolean(),
    wholeWord: fc.boolean(),
    loose: fc.boolean(),
  })
  // The lists are both shorter and longer than the longest that gets a RegExp.
  const list = fc.array(joined(character, 6), { minLength: 1, maxLength: 30, size: 'max' })
  const pieces = fc.array(fc.oneof(character, fc.nat()), { maxLength: 40, size: 'max' })
  const edges = fc.uniqueArray(fc.integer({ min: 1, max: 80 }), { maxLength: 20, size: 'max' })
  check(
    fc.property(list, pieces, edges, options, (words, parts, offsets, given) => {
      const folding = Folding.of(given.ignoreCase, given.ignoreDiacritics, given.loose)
      const entries = words.filter((word) => folding.foldTerm(word).length > 0).map((one) => [one])
      // A number stands for a term in some form, so that there is much to find.
      const formOf = (word, number) =>
        [word, word.toUpperCase(), word.normalize('NFD'), [...word].join('\u00ad')][number % 4]
      const text = parts
        .map((part) =>
          typeof part === 'number' ? formOf(words[part % words.length], part >> 4) : part,
        )
        .join('')
      const sorted = offsets.filter((edge) => edge < text.length).sort((a, b) => a - b)
      const gaps: WordGaps = {
        nextEdge: (from) => sorted.find((edge) => edge >= from) ?? NO_EDGE,
        has: (from, to) => sorted.some((edge) => edge >= from && edge <= to && edge % 3 > 0),
      }
      const findAll = (jumps: boolean) => {
        const matcher = new TermsMatcher(entries, { ...given, jumps })
        const matches: unknown[] = []
        let found = matcher.find(text, 0, gaps)
        while (found) {
          matches.push([found.index, found[0], found.groups!.term])
          found = matcher.find(text, found.index + found[0].length, gaps)
        }
        return matches
      }
      expect(findAll(true)).toEqual(findAll(false))
    }),
  )
})

describe('Intl.Segmenter agrees', () => {
  const segmentsOf = (text: string) => [...new Intl.Segmenter().segment(text)]
  const run = fc.tuple(other, fc.nat(40)).map(([one, count]) => one.repeat(count))
  const text = joined(fc.oneof({ arbitrary: other, weight: 8 }, ascii, run), 30)

  it('with the grapheme around each offset', () => {
    check(
      fc.property(text, fc.nat(), (input, number) => {
        const offset = number % (input.length + 1)
        const around = segmentsOf(input).find(
          ({ index, segment }) => index < offset && offset < index + segment.length,
        )
        expect(graphemeAround(input, offset, 0)).toEqual(
          around ? [around.index, around.index + around.segment.length] : [offset, offset],
        )
      }),
    )
  })

  it('that each mark takes whole graphemes', () => {
    check(
      fc.property(text, fc.array(character), (input, query) => {
        const edges = [...segmentsOf(input).map(({ index }) => index), input.length]
        const parts = compile(highlight(query))(input).split(/<\/?mark>/)
        expect(parts.join('')).toBe(input)
        let offset = 0
        for (const part of parts) expect(edges).toContain((offset += part.length))
      }),
    )
  })
})

describe('highlight', () => {
  const word = fc.constantFrom(
    'a',
    'b',
    'ab',
    'ba',
    'aba',
    'Ab',
    '1',
    'é',
    '-',
    ' ',
    '"',
    '$',
    '$$',
  )
  const tag = fc.constantFrom(
    ...['<b>', '</b>', '<a href=/1>', '<a href=/2>', '</a>', '<span class=badge>', '<span>'],
    ...['</span>', '<code>', '</code>', '<p>', '<br>', '<rt>a</rt>', '<span class=math>'],
  )
  const html = fc.oneof(joined(fc.oneof(word, word, tag), 24), page)
  const query = joined(fc.oneof(word, fc.constant(' ')), 8)
  const options = fc.record({
    wholeWord: fc.boolean(),
    wrap: fc.constantFrom('mark', '<span class="badge">', '<b title="$<term>"><u></u></b>'),
  })

  it('changes nothing in a second run', () => {
    check(
      fc.property(html, query, options, (input, words, given) => {
        const run = compile(highlight(words, given))
        const once = run(input)
        expect(run(once)).toBe(once)
      }),
    )
  })

  it('gives a stream what it gives a whole page', () => {
    const lengths = fc.array(fc.integer({ min: 1, max: 12 }), { minLength: 1 })
    check(
      fc.property(html, query, options, lengths, (input, words, given, sizes) => {
        const task = highlight(() => words, given)
        const whole = compile(highlight(words, given))(input)
        expect(streamed(task, {}, chunksOf(input, sizes))).toBe(whole)
      }),
    )
  })

  it('makes no markup of a query', () => {
    check(
      fc.property(hostileText, (typed) => {
        const input = `<p>${typed.replaceAll('&', '&amp;').replaceAll('<', '&lt;')}`
        const output = compile(highlight([typed], { wrap: '<mark title="$<term>">' }))(input)
        const withoutMarks = output.replace(/<mark title="[^"]*">|<\/mark>/g, '')
        expect(withoutMarks).toBe(input)
      }),
    )
  })
})
