import * as cheerio from 'cheerio'
import type { Element } from 'domhandler'
import fc from 'fast-check'
import { compile } from '../../src'
import { glossary } from '../../src/tasks/glossary'
import { hostileText } from '../support/generators'
import { check } from '../support/property'
import { chunksOf, streamed } from '../support/streams'

const ENTRIES = {
  tea: '/g#tea',
  'green tea': '/g#green',
  'Tea Board (TB)': { url: '/b', title: 'The tea board' },
  pot: { title: 'For tea' },
  緑茶: '/g#green',
  cup: '/here',
}
const DATA = { route: '/here' }

const WORDS = [
  'tea',
  'tea ',
  ' teas',
  'green ',
  ' Board',
  'TB ',
  ' pot ',
  '緑茶',
  'cup',
  ' ',
  '-',
  "'s",
]
const INLINE = ['b', 'code', 'a href=/g#tea', 'a href=/x', 'abbr', 'span hidden', 'i lang=fr']
const BLOCKS = ['div', 'main', 'nav', 'article', 'footer', 'div class=toc', 'main hidden']

const element = (tags: string[], content: fc.Arbitrary<string>) =>
  fc
    .tuple(fc.constantFrom(...tags), content)
    .map(([tag, inner]) => `<${tag}>${inner}</${tag.split(' ')[0]}>`)
const some = (...kinds: fc.Arbitrary<string>[]) =>
  fc.array(fc.oneof(...kinds), { minLength: 1, maxLength: 5 }).map((parts) => parts.join(''))

const words = some(fc.constantFrom(...WORDS))
const line = some(words, element(INLINE, words))
const paragraphs = some(element(['p', 'p', 'p', 'h2'], line))
const page = some(paragraphs, element(BLOCKS, some(paragraphs, element(BLOCKS, paragraphs))))
const options = fc.record({
  once: fc.constantFrom(true, false, 'section' as const),
  within: fc.constantFrom(undefined, undefined, 'div'),
  wrap: fc.constantFrom(undefined, undefined, '<span data-term="$<term>">'),
})

describe('glossary', () => {
  it('changes nothing in a second run', () => {
    check(
      fc.property(page, options, (html, given) => {
        const run = compile(glossary(ENTRIES, given))
        const output = run(html, DATA)
        expect(run(output, DATA)).toBe(output)
      }),
    )
  })

  it('gives the same in a stream as in a whole run', () => {
    const lengths = fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1 })
    check(
      fc.property(page, options, lengths, (html, given, sizes) => {
        const task = glossary(ENTRIES, given)
        expect(streamed(task, {}, chunksOf(html, sizes))).toBe(compile(task)(html))
      }),
    )
  })

  it('keeps the text, and links each address once and only in the content', () => {
    check(
      fc.property(page, (html) => {
        const $ = cheerio.load(compile(glossary(ENTRIES))(html, DATA))
        const addresses = $('a.glossary')
          .toArray()
          .map(({ attribs }) => attribs.href)
        expect($.text()).toBe(cheerio.load(html).text())
        expect(addresses).toEqual([...new Set(addresses)])
        expect(addresses).not.toContain('/here')
        expect($(':is(h2, code, [hidden]) a.glossary').length).toBe(0)
      }),
    )
  })

  it('never makes markup of an entry', () => {
    check(
      fc.property(hostileText, hostileText, fc.boolean(), (path, title, xml) => {
        const term = `<b>"x"&y`
        const task = glossary([{ term, url: `/${path}.`, title: `.${title}` }])
        const output = compile(task, { xml })('<p>&lt;b>"x"&amp;y</p>')
        const $ = cheerio.load(output, null, false)
        const elements = $('*').toArray() as Element[]
        expect(elements.map(({ name }) => name)).toEqual(['p', 'a'])
        expect(Object.keys(elements[1].attribs)).toEqual(['class', 'href', 'title'])
        expect($.text()).toBe(term)
      }),
    )
  })
})
