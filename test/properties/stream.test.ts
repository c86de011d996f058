import fc from 'fast-check'
import iconv from 'iconv-lite'
import Fibrio, { compile } from '../../src'
import { anyAction, anyOptions, apartBlocks, apartSelector, blocks } from '../support/any-action'
import { input } from '../support/generators'
import { check } from '../support/property'
import { chunksOf, outcomeOf, passed, streamed } from '../support/streams'

const sizes = fc.oneof(
  fc.constant([1]),
  fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 }),
)
const page = fc.oneof(input, fc.record({ html: blocks, xml: fc.constantFrom(false, false, true) }))
const actions = fc.array(anyAction, { minLength: 1, maxLength: 3 })

/** The finder never works in parts, so it is the judge. */
function expectSameAsWhole(source: string | Buffer, list, options, lengths: number[]) {
  const whole = outcomeOf(() => {
    const finder = Fibrio(source, options).action(list).process()
    return typeof source === 'string' ? finder.html : finder.bytes
  })
  const cut = outcomeOf(() => streamed(list, options, chunksOf(source, lengths)))
  // Of two faults, a stream meets the earlier one first.
  if (whole instanceof Error) expect(cut).toBeInstanceOf(Error)
  else expect(cut).toEqual(whole)
}

describe('however the input is cut, a stream gives what a whole run gives', () => {
  test('for tag soup and lists of actions', () => {
    check(
      fc.property(page, actions, anyOptions, sizes, ({ html, xml }, list, options, lengths) =>
        expectSameAsWhole(html, list, { ...options, xml }, lengths),
      ),
    )
  })

  test('for elements that are :apart, and reach across a cut', () => {
    const place = fc.constantFrom('within', 'except', 'addAvoid', 'addBdry')
    const setUp = fc
      .tuple(actions, anyOptions, place, apartSelector)
      .map(([list, options, key, selector]) =>
        key.startsWith('add')
          ? { list, options: { ...options, [key]: selector } }
          : { list: list.map((action) => ({ ...action, [key]: selector })), options },
      )
    check(
      fc.property(apartBlocks, setUp, sizes, (html, { list, options }, lengths) =>
        expectSameAsWhole(html, list, options, lengths),
      ),
    )
  })

  test('for the HTML in a feed', () => {
    const feed = blocks.map((html) => {
      const escaped = html.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
      const items = [`<![CDATA[${html.replaceAll(']]>', '')}]]>`, escaped].map(
        (text) => `<item><title>a b</title><description>${text}</description></item>`,
      )
      return `<rss><channel>${items.join('')}</channel></rss>`
    })
    const options = anyOptions.map((others) => ({ ...others, xml: true }))
    check(fc.property(feed, actions, options, sizes, expectSameAsWhole))
  })

  test('for templates', () => {
    const code = fc.constantFrom(
      ...`{{ }} {{a}} {% %} {# #} <% %> <? ?> <?php <?xml " ' \\ { } {%raw%} {%endraw%} {{!-- --}} /* */`.split(
        ' ',
      ),
      '---\n',
      '<a title="',
      '<p ',
    )
    const template = fc
      .array(
        fc.oneof(
          code,
          blocks.map((text) => text.slice(0, 12).toWellFormed()),
        ),
        { maxLength: 20, size: 'max' },
      )
      .map((pieces) => pieces.join(''))
    const syntax = fc.constantFrom(true, true, true, /\{.*?\}/)
    check(
      fc.property(
        template,
        actions,
        anyOptions,
        syntax,
        sizes,
        (html, list, options, template, lengths) =>
          expectSameAsWhole(html, list, { ...options, template }, lengths),
      ),
    )
  })

  test('for bytes in any encoding, with invalid ones among them', () => {
    const encoding = fc.constantFrom(
      'utf-8',
      'utf-16le',
      'windows-1252',
      'shift_jis',
      'gb18030',
      'big5',
    )
    const invalid = fc.array(fc.tuple(fc.nat(), fc.integer({ min: 0x80, max: 0xff })), {
      maxLength: 2,
    })
    check(
      fc.property(
        blocks,
        encoding,
        invalid,
        actions,
        anyOptions,
        sizes,
        (html, name, strays, list, options, lengths) => {
          const head = `<p>a</p><meta charset=${name}>`
          const bytes = iconv.encode(head + html, name, { addBOM: name === 'utf-16le' })
          const room = bytes.length - head.length
          for (const [at, byte] of room > 0 ? strays : []) bytes[head.length + (at % room)] = byte
          expectSameAsWhole(bytes, list, options, lengths)
        },
      ),
    )
  })
})

describe(':apart', () => {
  const wrapTea = { find: /\btea\b/g, wrap: 'i' }
  const line = '<p>a<span class=ml-2>b<br>tea</span>pot\n'

  test.each([
    [{ except: ':apart' }, {}, false],
    [{ within: ':apart' }, {}, true],
    [{}, { addBdry: ':apart' }, true],
    [{}, { addAvoid: ':apart' }, false],
  ])('holds after a cut inside its element, with %j and %j', (keys, options, isWrapped) => {
    const action = { ...wrapTea, ...keys }
    const expected = isWrapped ? line.replace('tea', '<i>tea</i>') : line
    expect(streamed(action, options, chunksOf(line, [1]))).toBe(expected)
    // A long page is cut by `compile()` too.
    expect(compile(action, options)(line.repeat(2000)) === expected.repeat(2000)).toBe(true)
  })

  test('as a boundary lets a stream flow inside inline elements', () => {
    const chunks = ['<html><body>a<my-app><span class=ml-2>b<p>tea</p>', '<p>pot</p>']
    expect(passed(wrapTea, { addBdry: ':apart' }, chunks)[0]).toContain('<i>tea</i>')
  })
})
