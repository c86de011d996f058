// Generated actions and options. Each is an object whose values are source code, such as
// `{ find: '/tea/g' }`. That lets each build make its own terms and markup, and lets a case be printed.

const lines = (strings) => strings.raw[0].trim().split(/\s*\n\s*/)

/** In these lists, html(...) with a string stands for the template tag, to save escaping backticks. */
const withTags = (sources) =>
  sources.map((source) => source.replace(/html\("(.*?)"\)/g, 'html`$1`').replaceAll('#{', '${'))

export const STRINGS = lines`
  'tea'
  'tea'
  'green tea'
  'Acme'
  'Acme Cloud'
  'e'
  ' '`
export const REGEXPS = lines`
  /tea/g
  /(\w+)\W+(\S*[/.]\S*)?/g
  /tea/
  /\btea\b/gi
  /green\s+tea|Acme\s+Cloud/g
  /\w+/g
  /\S+\s+\S+/gu
  /[^]+/g
  /\s+/g
  /[^a-z ]/g
  /.{1,7}/gs
  /^\s*\S+|\S+$/g
  /(?=tea)|$/g
  /\b/g
  /(?<=\w)(?=[A-Z\d])|(?<=t)e/g
  /caf[eé]|&|<|"|tea(pot)?/gi`
const GROUP_REGEXPS = lines`
  /(?<value>\w+)\s+(\w+)/g
  /(?<value>green )?(tea)/gi
  /(?<value>t)(ea)|Acme/g
  /(?<=(?<value>\w) )(\w+)/g`
const TERMS = lines`
  ['tea', 'green tea', 'Acme']
  terms({ tea: { url: '/t', value: 'a drink' }, Acme: { url: '/a' }, 'شاي': {}, '👩🏽‍🚀': {}, 'caf\u00e9': {} })
  terms([...Array.from({ length: 300 }, (_, index) => 'w' + index), 'tea', 'green tea', 'the', 'Acme Cloud'], { ignoreCase: true })
  ['Acme Cloud', 'API', 'teapot', 'the', '茶']
  terms({ tea: '/tea', 'green tea': '/green', Acme: 'javascript:x', API: 'ftp://a' }, { ignoreCase: true })
  terms(['cafe', 'strasse', 'tea', "it's", 'чай', '👩'], { ignoreCase: true, ignoreDiacritics: true })
  terms(['tea', 'Acme', 'pot', 'Cloud'], { wholeWord: false })
  terms([{ term: 'tea', value: '/t' }, { term: 'teapot', value: '/t' }, { term: 'Acme', value: '/a' }])
  terms(new Map([['Acme Cloud', 'Apex Sky Pro'], ['Acme', 'Apex'], ['green tea', 'matcha']]))`
const FINDERS = lines`
  (text) => [...text.matchAll(/tea|Acme/g)].map((m) => ({ start: m.index, end: m.index + m[0].length, value: m[0] }))
  (text) => [...text.matchAll(/\S+\s+\S+/g)].map((m) => ({ start: m.index, end: m.index + m[0].length })).reverse()
  (text) => [{ start: 0, end: text.length >> 1 }, { start: text.length >> 2, end: text.length }]
  (text) => [...text.matchAll(/\b/g)].map((m) => ({ start: m.index, end: m.index }))
  (text) => [...text.matchAll(/[^]{1,23}/g)].map((m) => ({ start: m.index, end: m.index + m[0].length }))`
export const WRAPPERS = withTags(lines`
  'mark'
  'mark'
  'a'
  'tspan'
  '<abbr title="a drink">'
  '<a href="$<value>">'
  '<a href="/find?q=$&" class=hit></a>'
  '<ruby><!/><rt>$&</rt></ruby>'
  '<SPAN class=note><b></b></SPAN>'
  '<a href="{{ base }}/$&">'
  '<div>'
  '<a href="https://$&">'
  '<a href="https://tea.example$&">'
  '<a href="//$&.example/$1/$<value>#$&">'
  '<a href="$&" ping="/$& /b">'
  '<Note data-Kind="$&" hidden>'
  html("<u data-text=#{'a<b'}></u>")
  load('<ins class="new"></ins>')('ins')
  (mat) => (mat.idx % 3 === 1 ? null : 'b')
  (mat) => html("<a href='/#{mat[0]}' title='#{mat.idx}'></a>")`)
export const REPLACEMENTS = withTags(lines`
  'coffee'
  'Apex'
  'Apex Sky Pro'
  'Acme Cloud'
  'hot green tea'
  ''
  ' '
  '[$&]'
  '$& $&'
  '$2 $1 $$'
  '$<value>'
  "$'"
  '<b>&amp;"é茶😀'
  'a\nb'
  'amp;'
  '{{ x }}'
  '{'
  'javascript:'
  '</script>'
  html("<sub>$&</sub>")
  html("<a href='/x'>new</a> text<br>")
  html.raw('<b><i>1</b>2</p>')
  html.raw('<!-- a --><svg><g/></svg><template>b</template><![CDATA[c')
  html("<img srcset='$&.png 1x, /b/$& 2x' alt=$&>")
  (portion) => html("<span>#{[html.raw('<i>1'), portion.text, null]}</span>")
  load('<ins>new</ins>')('ins')
  ({ text }) => text.toUpperCase()
  ({ text }) => text.split(' ').reverse().join(' ')
  (portion, mat) => (mat.idx % 2 ? null : portion.idx + ':' + mat[0])
  (portion) => html("<s>#{portion.text}</s>")`)
export const TRANSFORMS = lines`
  (text) => text.replace(/(^|[\s(])"/g, '$1“').replaceAll('"', '”').replaceAll("'", '’').replaceAll('...', '…')
  (text) => text.replaceAll(' -- ', '—').replaceAll('(c)', '©').replace(/ +([.,!])/g, '$1').replace(/(\w) (tea)/g, '$1\u00a0$2')
  (text) => text.replace(/[a-z]/g, (letter) => String.fromCharCode(letter.charCodeAt(0) + 975))
  (text) => text.slice(text.length >> 2) + ' and more'.repeat(text.length >> 5)
  (text) => text.replace(/\s*([.,!?:])\s*/g, '$1 ').replace(/\((.*?)\)/g, '( $1 )')
  (text) => text.toUpperCase()
  (text) => text.replace(/\b\w/g, (letter) => letter.toUpperCase())
  (text) => text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase()
  (text) => text.replaceAll('Acme Cloud', 'Apex').replaceAll('green tea', 'strong black coffee').replaceAll('tea', 'chai')
  (text) => text.replace(/\b(\w+) \1\b/g, '$1').replace(/\b(the|Acme) /g, '')
  (text) => text.replace(/(\w\w)(?=\w)/g, '$1\u00ad')
  (text) => text.replace(/(\p{sc=Han})(\w)|(\d)(km)/gu, '$1$3 $2$4').replace(/\s+/g, ' ').trim()
  (text) => text.replace(/(\w+) (\w+)/g, '$2 $1')
  (text) => text.replace(/(\w) (\w)/g, '$1$2')
  (text) => text.replace(/(\w+) (tea|Acme|the)\b/g, '$1$2s')
  (text) => text.split(' ').reverse().join(' ')
  (text) => '<{{ ' + text + ' }}&'
  (text) => (text.includes('tea') ? '' : text)`
export const SCOPES = lines`
  'p'
  'p, div, li, h1, h2, blockquote, pre'
  'main, article, p'
  'body, .note, [lang]'
  'b, i, a, em, span, code'
  ':not(nav) > p, td, div'
  'p:has(b), p:contains(tea), div'
  'p:first, h1 + *, :last-child'
  'p ~ p, :nth-child(odd)'
  '> *'
  '+ p, ~ div, :scope > p, p:eq(1)'
  ':apart, p'`
export const SELECTORS = lines`
  'code'
  'code, pre, kbd'
  'a'
  'h1, h2, nav'
  '.note, [translate=no]'
  'b, i'
  'p > em, li:first-child'
  'span:has(b), i:last-child'
  ':apart'
  'img, br, button'
  '[lang|=de]'`
const SPANS = lines`
  /\[.*?\]/g
  /green tea/
  /https?:\S+|\S+@\S+/g
  /"[^"]*"/g
  /Cloud|pot/
  /^\S+|a\s/g`
const CONDITIONS = lines`
  (mat) => mat.idx % 2 === 0
  (mat) => mat.portions.length > 1 || mat.idx < 2
  (mat) => mat.input[mat.endIdx] !== ','
  (mat) => mat.portions[0]?.node.parent?.name !== 'b'
  () => true`
export const MODES = ["'retain'", "'align'", "'align'", "'first'", "'whole'", "'whole'"]
const LANGUAGES = ["'de'", "'en'", "['de', 'en']", "['de-CH', 'fr', 'zh-TW', 'en']", "'*'"]
const ATTRIBUTES = [
  'true',
  'true',
  "['href', 'src', 'srcset']",
  "['title', 'alt', 'content', 'value']",
]

/** Keys that are refused when the action is checked, and callbacks that fail while it runs. */
const MISTAKES = [
  ...["'br'", "'<b></b><i></i>'", `'<b onclick="$&">'`, '5', "() => '<b>'"].map((wrap) => ({
    wrap,
  })),
  ...['5', '[""]', '() => [{ start: -1, end: 1 }]', '() => 5'].map((find) => ({ find })),
  ...["'p['", "'> p'", '5'].map((except) => ({ except })),
  ...['() => 5', '(text) => text'].map((transform) => ({ transform })),
  { replace: "(portion, mat) => { if (mat.idx === 1) throw new Error('failed'); return 'x' }" },
  { replace: '() => ({})' },
  { when: "() => { throw new RangeError('failed') }" },
  { mode: "'all'" },
  { limit: '-1' },
  { group: '9' },
  { once: '5' },
  { lang: "''" },
  { keep: "'code'" },
  { attributes: "['onclick']" },
  { warp: "'b'" },
]

const OPTIONS = [
  [0.2, 'addBdry', ["':apart'", "':apart'", "':apart'", ...SELECTORS]],
  [0.08, 'removeBdry', ["':apart'", "'br'", "'p, li, div'", "'img, button, td'"]],
  [0.12, 'addAvoid', SELECTORS],
  [
    0.12,
    'removeAvoid',
    ["'head, title, button'", "'script, style'", "'svg, math, select, option, textarea, template'"],
  ],
  [0.05, 'preset', ['false']],
  [0.05, 'schemes', ["['ftp']"]],
  [0.03, 'template', ['true']],
  [0.02, 'limits', ['{ depth: 4 }', '{ size: 400 }']],
  [0.005, 'encoding', ["'unknown'", "'cp437'", "'iso-2022-jp'"]],
]

function exclusion(random) {
  const one = () => random.pick(random.chance(0.5) ? SELECTORS : SPANS)
  return random.chance(0.6) ? one() : `[${random.several(2, 3, one).join(', ')}]`
}

export function generatePattern(random) {
  return random.pick(random.pick([STRINGS, REGEXPS, REGEXPS, GROUP_REGEXPS, TERMS, TERMS, FINDERS]))
}

export function generateAction(random) {
  const action = {}
  const maybe = (probability, key, sources) => {
    if (random.chance(probability)) action[key] = random.pick(sources)
  }

  if (random.chance(0.25)) {
    action.transform = random.pick(TRANSFORMS)
    maybe(0.5, 'keep', [exclusion(random)])
    maybe(0.25, 'attributes', ATTRIBUTES)
  } else {
    action.find = generatePattern(random)
    maybe(0.6, 'replace', REPLACEMENTS)
    maybe(action.replace ? 0.25 : 0.93, 'wrap', WRAPPERS)
    maybe(0.6, 'mode', MODES)
    maybe(0.15, 'when', CONDITIONS)
    maybe(0.15, 'once', action.find.includes('value') ? ['true', "'value'"] : ['true'])
    maybe(0.12, 'limit', ['1', '2', '5'])
    if (action.wrap || action.replace) maybe(0.25, 'idempotent', ['true'])
    if (GROUP_REGEXPS.includes(action.find)) maybe(0.6, 'group', ['1', '2', "'value'"])
    if (action.replace && !FINDERS.includes(action.find)) maybe(0.25, 'attributes', ATTRIBUTES)
  }
  maybe(0.15, 'within', SCOPES)
  maybe(0.3, 'except', [exclusion(random)])
  maybe(0.12, 'lang', LANGUAGES)
  return random.chance(0.02) ? { ...action, ...random.pick(MISTAKES) } : action
}

export function generateActions(random) {
  return random.several(1, random.pick([1, 2, 4]), () => generateAction(random))
}

export function generateOptions(random) {
  const chosen = OPTIONS.filter(([probability]) => random.chance(probability))
  return Object.fromEntries(chosen.map(([, key, sources]) => [key, random.pick(sources)]))
}

/** Writes an action or a set of options as an object literal. */
export function toSource(object) {
  const entries = Object.entries(object).map(([key, source]) => `${key}: ${source}`)
  return `{ ${entries.join(', ')} }`
}
