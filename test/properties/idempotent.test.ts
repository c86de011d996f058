// "A second run changes nothing", for all keys and options in combination. The generators leave out
// only what the manual names under "Running twice", and each says which limit it stands for.
import fc from 'fast-check'
import { compile, html, terms, type Action, type Options } from '../../src'
import { page, solidPattern } from '../support/generators'
import { check } from '../support/property'

const sometimes = <Value>(...values: Value[]) =>
  fc.oneof(fc.constant(undefined), fc.constant(undefined), fc.constantFrom(...values))

const rangesOf = (pattern: RegExp) => (text: string) =>
  Array.from(text.matchAll(pattern), ({ 0: found, index }) => ({
    start: index,
    end: index + found.length,
  }))

const piece = fc.constantFrom(
  ...[
    'tea',
    'tea',
    ' tea ',
    'te',
    'a',
    ' ',
    '\n',
    'pot',
    'hot ',
    '茶',
    'お茶です',
    '[tea]',
    '&amp;',
  ],
  ...['<br>', '<img alt="tea pot">', '<!--c-->', '{{ tea }}', '<wbr>'],
)
const tags = ['p', 'b', 'i lang=de', 'a href=/tea', 'span title=tea', 'kbd', 'p lang=de', 'pre']
const { prose } = fc.letrec<{ prose: string; element: string }>((tie) => ({
  prose: fc
    .array(fc.oneof({ maxDepth: 3 }, piece, piece, tie('element')), { maxLength: 6 })
    .map((pieces) => pieces.join('')),
  element: fc
    .tuple(fc.constantFrom(...tags), tie('prose'))
    .map(([tag, content]) => `<${tag}>${content}</${tag.split(' ')[0]}>`),
}))

const options = fc.record<Options>({
  xml: sometimes(true),
  template: sometimes(true),
  preset: sometimes(false),
  addAvoid: sometimes('kbd'),
  removeAvoid: sometimes('img'),
  removeBdry: sometimes('br'),
  schemes: sometimes('tea'),
  addBdry: sometimes('i', ':apart'),
})

const wrapper = fc.constantFrom<Action['wrap']>(
  'x-w',
  '<mark id=hit>',
  '<a href="/$&">',
  '<u title="$&"><s><!/></s></u>',
  '<u title="tea time">',
  (mat) => html`<q title=${mat[0]}></q>`,
)

const otherKeys = {
  mode: fc.constantFrom(...(['retain', 'first', 'whole', 'align'] as const)),
  within: sometimes('p', 'body'),
  except: sometimes<Action['except']>('kbd', /\[.*?\]/g),
  lang: sometimes('de'),
  when: sometimes<Action['when']>((mat) => mat[0] !== '茶'),
  once: sometimes(true),
  limit: sometimes(1, 3),
}

const wordPattern = fc.oneof(
  fc.record({
    find: fc.constantFrom<Action['find']>('tea', '茶', /tea|茶/g, /tea/, terms(['tea', '茶'])),
    attributes: sometimes<Action['attributes']>(true, ['title', 'href']),
  }),
  fc.record({ find: fc.constant(/(t)ea/g), group: fc.constantFrom(0, 1) }),
  fc.record({ find: fc.constantFrom(rangesOf(/tea/g), rangesOf(/茶/g)) }),
)

function expectStable(input: string, keys: Action, given?: Options): void {
  const run = compile({ ...keys, idempotent: true }, given)
  const output = run(input)
  expect(run(output)).toBe(output)
}

it('a second run of a wrapper changes nothing in tag soup', () => {
  const keys = fc.record({
    ...otherKeys,
    find: solidPattern,
    wrap: fc.oneof(wrapper, fc.constant('b')),
  })
  check(fc.property(page, keys, (input, action) => expectStable(input, action)))
})

it('a second run of a wrapper changes nothing', () => {
  const keys = fc.record({ ...otherKeys, wrap: wrapper })
  check(
    fc.property(prose, wordPattern, keys, options, (input, pattern, action, given) => {
      // `attributes` needs `replace`.
      expectStable(`<body>${input}`, { ...pattern, ...action, attributes: undefined }, given)
    }),
  )
})

it('a second run of a replacement that contains its match changes nothing in tag soup', () => {
  const replace = fc.constantFrom('a x', 'xa', '(a) b', 'aa')
  check(
    fc.property(page, replace, otherKeys.mode, (input, replace, mode) => {
      expectStable(input, { find: 'a', replace, mode })
    }),
  )
})

it('a second run of a replacement changes nothing', () => {
  const replace = fc.constantFrom<Action['replace']>(
    'hot $&',
    '緑$&',
    '($&)',
    '$& x',
    'coffee',
    html`<em title="$&">hot $&</em>`,
    html`<a href="/x">$&!</a>`,
    html`$&<wbr>`,
    ({ text }) => text.toUpperCase(),
  )
  const keys = fc.record({
    ...otherKeys,
    replace,
    wrap: fc.option(wrapper, { nil: undefined, freq: 2 }),
  })
  check(
    fc.property(prose, wordPattern, keys, options, (input, pattern, action, given) => {
      const all: Action = { ...pattern, ...action }
      // With `group`, the text around the edit is part of the pattern, so the edit ends the match.
      const removesMatch =
        all.replace === 'coffee' || typeof all.replace === 'function' || all.group === 1
      const takesSome = all.once || all.limit || String(all.find) === '/tea/'
      // A match that is gone cannot be counted, so the second run would take the next one.
      fc.pre(!(removesMatch && takesSome))
      expectStable(`<body>${input}`, all, given)
    }),
  )
})

it('a second run of an insertion changes nothing', () => {
  const link = html`<a href=#>§</a>`
  const keys = fc.record({
    ...otherKeys,
    find: fc.constantFrom<Action['find']>(/^/g, /$/g, /(?=tea)/g, rangesOf(/^|$/g)),
    replace: fc.constantFrom<Action['replace']>('!', html`<wbr>`, html`<em>!</em>`, link),
    wrap: sometimes('x-w'),
  })
  check(
    fc.property(prose, keys, options, (input, action, given) => {
      // A link that is inserted next to another is `:apart`, and so is behind a boundary.
      fc.pre(action.replace !== link || given.addBdry !== ':apart')
      expectStable(`<body>${input}`, action, given)
    }),
  )
})
