import fc from 'fast-check'
import Fibrio, { compile } from '../../src'
import { input } from '../support/generators'
import { dumpTree, parsePage } from '../support/judge'
import { judgedPage } from '../support/judge/select'
import { walk } from '../support/judge/tree'
import { check } from '../support/property'

const WRAP = '<x-w n=$<n>>'
const withoutWrappers = (html: string) => html.replace(/<x-w n=\d+>|<\/x-w>/g, '')

/** Each range is a start and a length, which are fitted to the text. */
const spans = fc.array(fc.tuple(fc.nat(30), fc.nat(14)), { minLength: 2, maxLength: 7 })
const finding = (list: number[][]) => (text: string) =>
  list.map(([offset, length], n) => {
    const start = offset % (text.length + 1)
    return { start, end: Math.min(text.length, start + length), n }
  })

/** Well-nested markup, in which the `whole` mode can take in and split elements. */
const { content: nested } = fc.letrec<{ content: string; node: string }>((tie) => ({
  content: fc.array(tie('node'), { minLength: 1, maxLength: 4 }).map((nodes) => nodes.join('')),
  node: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom('ab', 'c d', ' ', '&amp;', '😀', '<br>', '<img>', '<!--c-->'),
    fc
      .tuple(fc.constantFrom('b', 'i', 'span', 'span', 'div'), tie('content'))
      .map(([name, content]) => `<${name}>${content}</${name}>`),
  ),
}))
const wellNested = nested.map((content) => `<body>${content}`)
const page = fc.oneof(judgedPage, wellNested)
const mode = fc.constantFrom('retain' as const, 'whole' as const)

/** Gives each character that parse5 reads, with the ranges and the other elements around it. */
function charactersOf(html: string) {
  const characters: { text: string; ranges: number[]; elements: string }[] = []
  const ranges: number[] = []
  const elements: string[] = []
  walk(parsePage(html), {
    enter: ({ tagName, attrs }) =>
      tagName === 'x-w' ? ranges.push(Number(attrs[0].value)) : elements.push(tagName),
    leave: ({ tagName }) => (tagName === 'x-w' ? ranges : elements).pop(),
    text({ value }) {
      for (const text of value)
        characters.push({ text, ranges: [...ranges], elements: `${elements}` })
    },
  })
  return characters
}

it("without the wrappers, the output has the page's bytes and tree", () => {
  check(
    fc.property(page, spans, (html, list) => {
      const output = compile({ find: finding(list), wrap: WRAP, overlap: true })(html)
      expect(withoutWrappers(output)).toBe(html)
      expect(dumpTree(parsePage(output), ['x-w'])).toEqual(dumpTree(parsePage(html)))
    }),
  )
})

it('each range wraps the characters that it would wrap alone', () => {
  check(
    fc.property(page, spans, (html, list) => {
      const find = finding(list)
      const all = charactersOf(compile({ find, wrap: WRAP, overlap: true })(html))
      list.forEach((_, n) => {
        const alone = compile({ find: (text) => [find(text)[n]], wrap: WRAP })(html)
        expect(all.map(({ ranges }) => ranges.includes(n))).toEqual(
          charactersOf(alone).map(({ ranges }) => ranges.includes(n)),
        )
      })
    }),
  )
})

it('the wrappers of each range read as that range, in order, and text keeps its elements', () => {
  const withoutPairs = wellNested.map((html) => html.replaceAll('😀', 'e'))
  check(
    fc.property(withoutPairs, spans, mode, (html, list, mode) => {
      const { plain } = Fibrio(html)
      const ranges = finding(list)(plain).sort((a, b) => a.start - b.start || b.end - a.end)
      const expected = [...plain].flatMap((text, at) => {
        const around = ranges.filter(({ start, end }) => start <= at && at < end)
        return text.trim() ? [[text, around.map(({ n }) => n)]] : []
      })
      const output = compile({ find: finding(list), wrap: WRAP, overlap: true, mode })(html)
      const characters = charactersOf(output)
      expect(
        characters.filter(({ text }) => text.trim()).map(({ text, ranges }) => [text, ranges]),
      ).toEqual(expected)
      expect(characters.map((one) => ({ ...one, ranges: [] }))).toEqual(charactersOf(html))
    }),
  )
})

it('ranges that do not overlap are wrapped as they are without the key', () => {
  check(
    fc.property(page, spans, mode, (html, list, mode) => {
      const find = (text: string) =>
        finding(list)(text).filter(({ start, end }, index, all) =>
          all.slice(0, index).every((other) => other.end < start || end < other.start),
        )
      const action = { find, wrap: '<a id=n$<n>>', mode }
      expect(compile({ ...action, overlap: true })(html)).toBe(compile(action)(html))
    }),
  )
})

it('no link is in another', () => {
  const withLink = fc.tuple(nested, fc.constantFrom('', '<a>x</a>', '<a></a>'), nested)
  check(
    fc.property(withLink, spans, mode, (parts, list, mode) => {
      const wrap = ({ groups }) => (groups.n % 3 ? 'a' : 'u')
      const output = compile({ find: finding(list), wrap, overlap: true, mode })(parts.join(''))
      expect(output.match(/<\/?a>/g)?.join('') ?? '').toMatch(/^(<a><\/a>)*$/)
    }),
  )
})

it('a second idempotent run changes nothing', () => {
  check(
    fc.property(wellNested, spans, mode, (html, list, mode) => {
      const run = compile({
        find: finding(list),
        wrap: WRAP,
        overlap: true,
        idempotent: true,
        mode,
      })
      const once = run(html)
      expect(run(once)).toBe(once)
    }),
  )
})

it('revert gives back the page', () => {
  const anyInput = fc.oneof(input, fc.record({ html: wellNested, xml: fc.boolean() }))
  check(
    fc.property(anyInput, spans, mode, ({ html, xml }, list, mode) => {
      const action = { find: finding(list), wrap: 'u', overlap: true, mode }
      const fib = Fibrio(html, { xml }).action(action)
      expect(fib.render()).toBe(compile(action, { xml })(html))
      expect(fib.revert().html).toBe(html)
    }),
  )
})
