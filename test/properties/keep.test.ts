import { load } from 'cheerio'
import fc from 'fast-check'
import { compile } from '../../src'
import { hostileText, pattern } from '../support/generators'
import { check } from '../support/property'

type Transform = (text: string) => string

const text = fc
  .array(fc.constantFrom('a', 'tea', 'ß', '茶', '😀', ' ', '"', '.', '-', '&amp;', '&eacute;'))
  .map((parts) => parts.join(''))

const { line } = fc.letrec<{ line: string; node: string }>((tie) => ({
  line: fc.array(tie('node'), { maxLength: 4 }).map((nodes) => nodes.join('')),
  node: fc.oneof(
    { maxDepth: 3 },
    text,
    fc.constantFrom('<br>', '<img alt="tea">', '<img>', '<!--c-->'),
    fc
      .tuple(fc.constantFrom('code', 'code', 'b', 'i', 'div'), tie('line'))
      .map(([name, inner]) => `<${name}>${inner}</${name}>`),
  ),
}))

const transform: fc.Arbitrary<Transform> = fc.oneof(
  fc.constantFrom<Transform[]>(
    (text) => `[${text.toUpperCase()}]`,
    (text) => [...text].reverse().join(''),
    (text) => [...text].join(' '),
    () => '',
  ),
  fc.tuple(pattern, hostileText).map(
    ([find, put]): Transform =>
      (text) =>
        text.replace(find, () => put),
  ),
)

function keptIn(html: string, selector: string): string[] {
  const $ = load(html, { sourceCodeLocationInfo: true }, false)
  return $(selector)
    .toArray()
    .map(({ sourceCodeLocation: at }) => html.slice(at!.startOffset, at!.endOffset))
}

it('never changes a byte of what it keeps', () => {
  const keep = fc.constantFrom('code', 'code, img, br', 'div, b')
  const except = fc.constantFrom(undefined, 'i', /e/)
  check(
    fc.property(line, transform, keep, except, (html, transform, keep, except) => {
      const output = compile({ transform, keep, except, attributes: true })(html)
      expect(keptIn(output, keep)).toEqual(keptIn(html, keep))
    }),
  )
})

it('does to the rest what it does with the kept elements left out, if it goes letter by letter', () => {
  const byLetter = fc.constantFrom<Transform[]>(
    (text) => text.toUpperCase(),
    (text) => text.replaceAll('"', '”').replaceAll(' ', '\u00a0'),
  )
  check(
    fc.property(line, byLetter, (html, transform) => {
      const kept = compile({ transform, keep: 'code' })(`<p>x${html}`)
      const text = (output: string): string => load(output).text().replace(/\s/g, ' ')
      expect(text(kept)).toBe(text(compile({ transform, except: 'code' })(`<p>x${html}`)))
    }),
  )
})
