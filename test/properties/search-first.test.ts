// compile() may skip a page, and the reader may skip contexts and attributes. None of that may change
// any result.
import fc from 'fast-check'
import Fibrio, { compile, glossary, highlight, rename, terms } from '../../src'
import { checkOptions } from '../../src/api/options'
import { checkActionOrTask } from '../../src/api/task'
import { Page } from '../../src/document/page'
import { Engine } from '../../src/engine/engine'
import { Reader } from '../../src/engine/read/reader'
import { needlesOfRegExp, NeedleSearch } from '../../src/patterns/needles'
import { Folding } from '../../src/patterns/terms/folding'
import { wholeRegExpMatcher } from '../../src/patterns/whole-regexp'
import { patternOf } from '../../src/api/terms'
import { check } from '../support/property'

const list = (text) => text.split('|')

/** The ways to write each letter of "tea". */
const LETTERS = [
  list('t|T|&#116;|&#x74|\\u0074|ｔ|ﬅ'),
  list('e|E|&#x65;|&eacute;|&eacute|é|e\u0301|\\u00e9'),
  list('a|A|&#97;|å|\\u0061'),
]
/** Under some options, a word goes on through each of these. */
const INSIDE_WORDS = list(
  '&shy;|\u200b|\0|\\u00ad|\u{e0001}|<b>|</b>|<i class=no>|</i>|<a href=/a>|</a><a href=/b>|<!-- > -->' +
    '|<b title=">">|<b title=\'>\'>|<b a=b="x c="y>z">|<b a= ">">|<?x>|</>|<span class=badge>|<span lang=de>' +
    '|<rt>x</rt>|<u class=skip>x</u>|<u class=sk&#105;p>x</u>|<span role=doc-pagebreak>7</span>|<code>' +
    '|<pre>\n|<listing>&#10;|<table> \0 <tr>|<template><col>x</template>|<![CDATA[|]]>|<metadata>x</metadata>' +
    '|<img alt=tea>|<script>x</script>',
)
const AROUND_WORDS = fc.oneof(
  fc.constant(' '),
  fc.constant('<code>x</code>'),
  fc.constantFrom(...INSIDE_WORDS),
  fc.constantFrom(
    ...list('x|s|\\U0074| | |.|<|’|<p>|<br>|<code>x</code>|<code>api</code>|</body>|<frameset>'),
  ),
)
const PLACES = list(
  '%|%|%|<p>%<img alt="tea">%</p>|<p>%</p>|<p class=no>%</p>|<title>%</title>|<svg>%</svg>|<svg><![CDATA[%</svg>|<i title="%">x</i>' +
    '|<p class=no><img alt="%"></p>|<button><img alt="%"><b title="%"></button>|<!--[if mso]>%<![endif]-->' +
    '|<script type="application/ld+json">{"name":"%"}</script>|<script>%</script>',
)

/** Most choices are the plain one, so that many pages have a match which only one thing disguises. */
const mostly = (plain, others) =>
  fc.oneof({ weight: 2, arbitrary: fc.constant(plain) }, fc.constantFrom(...others))
const inside = mostly('', INSIDE_WORDS)
const [t, e, a] = LETTERS.map(([plain, ...others]) => mostly(plain, others))
const piece = fc
  .tuple(fc.constantFrom(...PLACES), AROUND_WORDS, t, inside, e, inside, a, AROUND_WORDS)
  .map(([place, ...parts]) => place.replaceAll('%', parts.join('')))
const page = fc.array(piece, { minLength: 1, maxLength: 3 }).map((pieces) => pieces.join(''))

const narrowing = fc.record(
  {
    except: fc.constantFrom('.no', ['code', '[href="/b"]'], /x/),
    lang: fc.constantFrom('de', undefined, undefined, undefined),
    within: fc.constantFrom('b, p', undefined, undefined, undefined),
  },
  { requiredKeys: [] },
)
const find = fc.constantFrom(
  'tea',
  'tea x',
  /\btea\b/gi,
  /^tea$|xxx/g,
  patternOf(wholeRegExpMatcher(/teas?/giu)),
  terms(['tea']),
  terms(['tea', 'teass'], { ignoreCase: true, ignoreDiacritics: true, wholeWord: false }),
)
const action = fc
  .tuple(find, narrowing, fc.constantFrom(undefined, true), fc.constantFrom(undefined, 1))
  .map(([find, keys, attributes, limit]) => ({ find, replace: '[$&]', ...keys, attributes, limit }))
const task = fc
  .tuple(
    fc.constantFrom(
      (keys) => rename('tea', 'coffee', keys),
      (keys) => highlight('tea', keys),
      (keys) => highlight('tea', { ...keys, wholeWord: true }),
      (keys) => glossary({ tea: '/tea', TeaAPI: '/api' }, { ...keys, once: false }),
    ),
    narrowing,
  )
  .map(([make, keys]) => make(keys))
const options = fc.constantFrom(
  {},
  { addBdry: ':apart' },
  { addBdry: '.no', addAvoid: '.skip' },
  { addAvoid: 'rt', removeBdry: 'rt' },
  { removeAvoid: 'script, svg' },
  { preset: false },
)

/** Runs an action with no needles and no cheap roles, so that all of the page is read by the full rules. */
function editReadingEverything(html, given, options) {
  const settings = checkOptions(options)
  const checked = checkActionOrTask(given, settings)
  const [prepared] = checked.prepare(checked.matcher, 'retain')
  const matcher = Object.create(prepared.matcher!, { needles: { value: undefined } })
  const engine = new Engine(Page.load(html, false, settings.limits, undefined))
  const { reader } = engine
  reader.contexts = (view) => Reader.prototype.contexts.call(reader, view)
  engine.run({ ...prepared, matcher }, { rules: settings.sets.rules, scope: [] })
  return engine.page.html
}

function outcomeOf(edit) {
  try {
    return edit()
  } catch (error) {
    // An edit in a comment or a script may be refused.
    if ((error as { code?: string }).code !== 'RAW_TEXT') throw error
    return 'refused'
  }
}

it.each([
  ['an action', action],
  ['a task', task],
])('searching first changes nothing that %s does', (_, arbitrary) => {
  const cases = fc.array(fc.tuple(page, arbitrary, options), { minLength: 5, maxLength: 5 })
  check(
    fc.property(cases, (some) => {
      for (const [html, given, settings] of some) {
        expect(outcomeOf(() => compile(given, settings)(html))).toBe(
          outcomeOf(() => editReadingEverything(html, given, settings)),
        )
      }
    }),
  )
})

it.each([
  ['<svg><![CDATA[te]]>a</svg>', { preset: false }],
  ['te<pre>&#10;a', { preset: false }],
  ['te<table> \0 <td>a', { preset: false }],
  ['te<template><col>x</template>a', { preset: false }],
  ['te<u class=sk&#105;p>x</u>a', { addAvoid: '.skip' }],
  ['<script type=application/json>"\\u0074e\\u0061"</script>', { removeAvoid: 'script' }],
])('does not skip %j', (html, settings) => {
  expect(Fibrio(html, settings).find('tea').match).toHaveLength(1)
  expect(compile({ find: 'tea' }, settings).run(html).matches).toBe(1)
})

it.each([
  ['tea<i class=no>x</i>', '[tea]<i class=no>x</i>'],
  ['<i class=no>x</i>tea', '<i class=no>x</i>[tea]'],
])('finds a word that is whole only once %s is cut', (html, expected) => {
  expect(compile({ find: terms(['tea']), replace: '[$&]', except: '.no' })(html)).toBe(expected)
})

it('finds a term that ends at a cut, where a longer one fails by its capitals', () => {
  const link = compile(glossary({ tea: '/tea', TeaAPI: '/api' }))
  expect(link('tea<span class=math>api</span>')).toContain('href="/tea"')
})

it('allows for every character that folds to a letter or digit of ASCII', () => {
  const missed: string[] = []
  const folding = Folding.of(true, true, true)
  for (let code = 0x80; code <= 0xffff; code++) {
    const character = String.fromCharCode(code)
    const folded = String.fromCharCode(...folding.foldTerm(character))
    const letters = /[a-z\d]*$/.exec(folded)![0]
    if (letters && !new NeedleSearch([`${letters}zz`]).mayBeIn(`${character}zz`))
      missed.push(character)
  }
  expect(missed).toEqual([])
})

it.each([
  ['a string', { find: 'tea', wrap: 'b' }],
  ['rename()', rename('tea', 'coffee')],
  ['highlight()', highlight('tea')],
  ['glossary()', glossary({ tea: '/tea' })],
])('%s skips a page without the needle, even one that is too deep', (_, given) => {
  const deep = '<div title="t">te<b>n</b> &eacute; caf&#233;s té '.repeat(3)
  expect(compile(given, { limits: { depth: 1 } })(deep)).toBe(deep)
})

it.each([
  [/\bgreen tea\b/, ['green']],
  [/colou?r|Teas*/i, ['colo', 'tea']],
  [/(?:green|black) oolong/, ['oolong']],
  [/abcd{0,2}[xyz]\u0041/, ['abc']],
  [/tea|\d+/, undefined],
  [/(?!green)\p{Letter}(?<name>.)\k<name>/u, undefined],
])('the needles of %s are %j', (pattern, needles) => {
  expect(needlesOfRegExp(pattern)).toEqual(needles)
})
