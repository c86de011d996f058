import fc from 'fast-check'
import iconv from 'iconv-lite'
import Fibrio, { html, terms } from '../../src'
import { action, input, pattern, replacement, soup } from '../support/generators'
import { check } from '../support/property'
import { chunksOf, outcomeOf, streamed } from '../support/streams'

const sizes = fc.oneof(
  fc.constant([1]),
  fc.array(fc.integer({ min: 1, max: 30 }), { minLength: 1 }),
)
const blocks = fc
  .array(
    fc.oneof(
      soup.map((text) => text.slice(0, 20).toWellFormed()),
      fc.constantFrom(
        ...`<p> </p> <div> </div> <li> <br> <b> </b> <a> </a> <span> </span> <i\ttitle=a> <p\tlang=de>
          <div\tclass=a> <p\ttitle=ab> <h1> </h1> <pre> <script>a</script> <table><td> </table> <!--a-->
          <a\thref=1> <sup> <code> </code> <img\talt=a> </body> <svg> <!doctype\thtml>`.split(
          /[ \n]+/,
        ),
      ),
      fc.constantFrom('a', 'ab', 'a b', ' ', '\n', '\r\n'),
    ),
    { maxLength: 30, size: 'max' },
  )
  .map((pieces) => pieces.join(''))
const page = fc.oneof(input, fc.record({ html: blocks, xml: fc.constantFrom(false, false, true) }))

const selector = fc.constantFrom(
  ...`p,b,.a,div p,div > *,p + p,h1 ~ *,b + *,x-w + *,:first-child,:nth-child(2),li:last-child,p:has(b),
    p:empty,:has(b),p:not(:first-child),[title=a] *,[title=a] + *,:apart,p:first,:root,b p,p:contains(a)`
    .split(',')
    .map((one) => one.trim()),
)
const narrowing = fc
  .record(
    {
      within: selector,
      except: fc.oneof(selector, fc.constant([/b/g, 'i'])),
      once: fc.constant(true),
      limit: fc.constant(3),
      lang: fc.constant('de'),
      idempotent: fc.constant(true),
      when: fc.constant(
        ({ idx, location }) => (idx + (location?.line ?? 0) + (location?.column ?? 0)) % 3 > 0,
      ),
    },
    { requiredKeys: [] },
  )
  .chain((all) =>
    fc
      .subarray(Object.entries(all), { maxLength: Math.min(2, Object.keys(all).length) })
      .map(Object.fromEntries),
  )
const find = fc.oneof(pattern, fc.constantFrom(/a/, terms(['a', 'a b', 'ab'])))
const attributes = fc.constantFrom(false, true, ['title', 'class', 'lang'])
const edit = fc.oneof(
  action,
  fc.record({ find, wrap: fc.constantFrom('x-w', '<a href=#>'), mode: fc.constant('whole') }),
  fc.record({ find, replace: replacement, attributes, mode: fc.constantFrom('retain', 'align') }),
  fc.record({ find, replace: fc.constantFrom('', '\n', '€中', html`<p>$&</p>`) }),
)
const transform = fc.record(
  {
    transform: fc.constantFrom(
      (text) => `[${text.toUpperCase()}]`,
      (text) => text.trim(),
    ),
    keep: fc.oneof(selector, fc.constantFrom('code', 'br', /b/g)),
    attributes,
  },
  { requiredKeys: ['transform'] },
)
const actions = fc.array(
  fc.oneof(
    { arbitrary: fc.tuple(edit, narrowing).map(([one, keys]) => ({ ...one, ...keys })), weight: 4 },
    transform,
  ),
  { minLength: 1, maxLength: 3 },
)
const sets = fc.constantFrom(
  {},
  {},
  {},
  { preset: false, addBdry: 'b, .a' },
  { addAvoid: 'span' },
  { addBdry: ':apart' },
  { addBdry: 'p + *', removeBdry: 'div' },
  { removeAvoid: 'script, svg, title, template, textarea, select' },
)

/** The finder never works in stretches, so it is the judge. */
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
      fc.property(page, actions, sets, sizes, ({ html, xml }, list, options, lengths) =>
        expectSameAsWhole(html, list, { ...options, xml }, lengths),
      ),
    )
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
      fc.property(template, actions, syntax, sizes, (html, list, template, lengths) =>
        expectSameAsWhole(html, list, { template }, lengths),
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
        sizes,
        (html, name, strays, list, lengths) => {
          const head = `<p>a</p><meta charset=${name}>`
          const bytes = iconv.encode(head + html, name, { addBOM: name === 'utf-16le' })
          const room = bytes.length - head.length
          for (const [at, byte] of room > 0 ? strays : []) bytes[head.length + (at % room)] = byte
          expectSameAsWhole(bytes, list, {}, lengths)
        },
      ),
    )
  })
})
