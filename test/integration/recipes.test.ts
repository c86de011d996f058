// Tries the recipes, as docs/recipes.md has them, and the tasks on the pages that they could damage.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import katex from 'katex'
import { examplesIn, ROOT, runExample } from '../support/examples'

const sections = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8').split(/^## /m).slice(1)
const recipes = new Map(
  sections.map((section) => [section.split(/\r?\n/)[0], examplesIn(section)[0].code]),
)

/** What a recipe or task does, a page, and the result if that is not the same page. */
type Case = [behaviour: string, page: string, result?: string]

/** `call` is an expression that edits `input`, after `code` has run. A second run has to change nothing. */
function itEdits(code: string, call: string, cases: Case[]): void {
  it.each(cases.map(([behaviour, page, result = page]) => ({ behaviour, page, result })))(
    '$behaviour',
    async ({ page, result }) => {
      const claims = [page, result].map(
        (input) => `attempt(${JSON.stringify(input)}) // => ${JSON.stringify(result)}`,
      )
      const program = [code, `const attempt = (input) => ${call}`, ...claims].join('\n')
      await expect(runExample(program)).resolves.toBeUndefined()
    },
  )
}

/** Runs the recipe's default export, as the command or a plugin would. */
function describeRecipe(title: string, cases: Case[], data?: object): void {
  const call = `compile(exports.default.actions)(input, ${JSON.stringify(data)})`
  describe(`the recipe "${title}"`, () => itEdits(recipes.get(title)!, call, cases))
}

/** `task` is an expression that makes a task, and `setup` declares what it needs. */
function describeTask(task: string, cases: Case[], setup = ''): void {
  const code = `import { autolink, compile, glossary, highlight, redact, rename, typography } from 'fibrio-ts'`
  describe(`the task ${task}`, () => itEdits(`${code}\n${setup}`, `compile(${task})(input)`, cases))
}

const configs = [...recipes].filter(([, code]) => code.includes('export default'))

it.each(configs)('the recipe "%s" is a config for any page', async (_title, code) => {
  const run = `await compile(exports.default.actions).async('<p>a', { route: '/', path: 'index.html' })`
  const program = `${code}\n${run} // => { output: '<p>a', changed: false, matches: 0 }`
  await expect(runExample(program)).resolves.toBeUndefined()
})

describeTask(`glossary({ pot: '/pot' })`, [
  ['leaves TeX alone', '<main>$pot$ $ pot $ $$pot$$ \\(pot\\) \\[pot\\] \\begin{a}pot\\end{a}'],
  ['leaves a formula of several lines alone', '<main><p>$$a<br>pot<br>b$$'],
  ['leaves formulas with a class alone', '<main><i class=math>pot</i> <i class=katex>pot</i>'],
  [
    'takes no prices for TeX',
    '<main>$5 a pot, $6',
    '<main>$5 a <a class="glossary" href="/pot">pot</a>, $6',
  ],
  [
    'spends no link on hidden text',
    '<main><i style="display: none">pot</i> <i class=sr-only>pot</i> pot',
    '<main><i style="display: none">pot</i> <i class=sr-only>pot</i> <a class="glossary" href="/pot">pot</a>',
  ],
  [
    'finds a term before a footnote mark',
    '<main>pot<sup><a href=#n>1</a></sup>',
    '<main><a class="glossary" href="/pot">pot</a><sup><a href=#n>1</a></sup>',
  ],
])

describeTask(`highlight('THE (hot < $1 緑茶を')`, [
  [
    'takes signs literally',
    '<p>Th&eacute; (hot) &lt; $1',
    '<p><mark>Th&eacute;</mark> <mark>(hot</mark>) <mark>&lt;</mark> <mark>$1</mark>',
  ],
  [
    'steps over ruby readings',
    '<ruby>緑<rt>りょく</rt>茶<rt>ちゃ</rt></ruby>を飲む',
    '<ruby><mark>緑</mark><rt>りょく</rt><mark>茶</mark><rt>ちゃ</rt></ruby><mark>を</mark>飲む',
  ],
])

describeTask(`highlight('tea \\u200d \\u0301 \\u0640')`, [
  ['drops invisible words from the query', 'Teapot', '<mark>Tea</mark>pot'],
  ['makes no word of two links', '<a href=a>Note</a><a href=b>About</a>'],
])

describeTask('autolink()', [
  ['makes no link of code or of a link', '<code>a.com/b</code> <a href=x>a.com/b</a>'],
  ['links no script', 'javascript:alert(1) ftp://a.example/b'],
  [
    'ends an address at its block',
    '<li>shop@tea.com<li>next',
    '<li><a href="mailto:shop@tea.com">shop@tea.com</a><li>next',
  ],
  [
    'takes brackets in pairs',
    '(See https://tea.example/<b>pot</b>_(clay).)',
    '(See <a href="https://tea.example/pot_(clay)">https://tea.example/<b>pot</b>_(clay)</a>.)',
  ],
  [
    'stops at a footnote mark',
    'https://tea.example/a<sup><a href=#n>1</a></sup>',
    '<a href="https://tea.example/a">https://tea.example/a</a><sup><a href=#n>1</a></sup>',
  ],
  [
    'takes a whole query',
    'http://a.example/чай?a[]=1&amp;b=2, ok',
    '<a href="http://a.example/чай?a[]=1&amp;b=2">http://a.example/чай?a[]=1&amp;b=2</a>, ok',
  ],
  [
    'stops at Chinese text',
    '见http://a.example获取',
    '见<a href="http://a.example">http://a.example</a>获取',
  ],
])

describeTask(String.raw`autolink({ patterns: [[/#(\d+)/g, '/t/$1'], [/@(ops)\b/g, '/u/$1']] })`, [
  [
    'links no unknown name and no part of a URL',
    '@media https://a.example/?q=#1',
    '@media <a href="https://a.example/?q=#1">https://a.example/?q=#1</a>',
  ],
  [
    'links names and numbers outside code',
    '@ops see #<b>12</b>, not <code>#333</code>',
    '<a href="/u/ops">@ops</a> see <a href="/t/12">#<b>12</b></a>, not <code>#333</code>',
  ],
])

describeTask(`rename({ Acme: 'Acme Labs', 'Acme Cloud': 'Apexian Cloud' })`, [
  [
    'keeps each word in its element',
    'Acme <a href=/c>Cloud</a> is by Acme',
    'Apexian <a href=/c>Cloud</a> is by Acme Labs',
  ],
  ['leaves addresses and files alone', 'www.Acme.example help@Acme.example Acme.zip'],
  [
    'finds a name in a minified menu',
    '<a href=/>Acme</a><a href=/d>Docs</a>',
    '<a href=/>Acme Labs</a><a href=/d>Docs</a>',
  ],
  [
    'finds a name that touches an address in a minified menu',
    '<a href=/>Acme</a><a href=/m>help@tea.example</a>',
    '<a href=/>Acme Labs</a><a href=/m>help@tea.example</a>',
  ],
])

describeTask(`rename('Brewer', 'Kettle')`, [
  [
    'reaches a button and its image',
    '<button class=Brewer><img src=Brewer.png alt=Brewer> Get Brewer</button>',
    '<button class=Brewer><img src=Brewer.png alt=Kettle> Get Kettle</button>',
  ],
  [
    'tells prose from URLs in meta',
    '<meta property=og:title content=Brewer><meta property=og:url content=/Brewer>',
    '<meta property=og:title content=Kettle><meta property=og:url content=/Brewer>',
  ],
  [
    'reaches both branches of a condition, and no other comment',
    '<p><!--[if mso]></td><td>Brewer<![endif]--><!--[if !mso]><!-->Brewer<!--<![endif]--><!--Brewer-->',
    '<p><!--[if mso]></td><td>Kettle<![endif]--><!--[if !mso]><!-->Kettle<!--<![endif]--><!--Brewer-->',
  ],
  [
    'adds no end tag to a minified page',
    '<ul><li>a<li title=Brewer>b</ul><p>c<!--[if mso]>Brewer<![endif]--><p>d',
    '<ul><li>a<li title=Kettle>b</ul><p>c<!--[if mso]>Kettle<![endif]--><p>d',
  ],
])

describeTask(
  'typography((text) => typograf.execute(text))',
  [
    ['curls the quotes around code', 'Run "<code>ls</code>" now', 'Run “<code>ls</code>” now'],
    ['leaves TeX and code blocks alone', `$f'x$ \\(\\text{"a"}\\)<pre>"a"</pre>`],
  ],
  `import Typograf from 'typograf'
const enableRule = ['common/punctuation/quote', 'common/punctuation/apostrophe']
const typograf = new Typograf({ locale: 'en-US', disableRule: '*', enableRule })`,
)

describeRecipe('Hyphenate by language', [
  ['hyphenates across tags', '<p lang=en>won<b>derful</b>', '<p lang=en>won\xad<b>der\xadful</b>'],
  ['leaves code, URLs and TeX alone', '<p lang=en><tt>kettle</tt> http://a/kettle $\\operator$'],
  ['leaves other languages alone', 'wonderful <i lang=fr>merveilleux</i>'],
])

describeTask('redact(redact.emails)', [
  [
    'stops at the link beside an address',
    '<a href=x>shop@tea.example</a><a href=y>Imprint</a>',
    '<a href=x>[redacted]</a><a href=y>Imprint</a>',
  ],
  [
    'leaves no part of a name',
    "müller@bücher.example, 'o'neil@tea.example', sh&shy;op@tea.ex&shy;ample",
    "[redacted], '[redacted]', [redacted]",
  ],
  ['leaves images and versions alone', '<link href=icon@2x.png><a href=/vue@3.4.1/a.js>Vue</a>'],
  [
    'reaches the title and buttons',
    '<title>a@tea.example</title><button>a@tea.example</button>',
    '<title>[redacted]</title><button>[redacted]</button>',
  ],
])

const tex = (formula: string, displayMode = false): string =>
  katex.renderToString(formula, { displayMode, throwOnError: false })

describeRecipe('Render formulas', [
  [
    'renders a block and a formula in a line',
    '$$\na\n$$ $b$.',
    `${tex('\na\n', true)} ${tex('b')}.`,
  ],
  ['reads a formula across tags', '$a<b>b</b>$', `${tex('ab')}<b></b>`],
  ['keeps a tag in a formula text', '$\\text{&lt;img>}$', tex('\\text{<img>}')],
  ['shows a mistake', '$\\frac{a$', tex('\\frac{a')],
  [
    'leaves prices, variables and code alone',
    '$5 or $6, $5-$6, $A/$B "$C" or "$" ${D}.${E} <code>$a$</code>',
  ],
])

describeRecipe('Break lines between words', [
  [
    'breaks only headings',
    '<h2>お湯を注ぐ</h2><p>お湯を注ぐ',
    '<h2>お湯を<wbr>注ぐ</h2><p>お湯を注ぐ',
  ],
])

describeRecipe("Show a linter's findings", [
  ['passes over code', '<p>Tea is <code>very</code> hot.'],
  [
    'counts past entities and line breaks',
    '<p>&lt;a&gt;\n    is very hot',
    '<p>&lt;a&gt;\n    is <mark title="&quot;very&quot; is a weasel word and can weaken meaning">very</mark> hot',
  ],
])

describeRecipe(
  'Find a stored quote again',
  [
    ['goes by the surroundings', 'tea, hot tea', 'tea, hot <mark>tea</mark>'],
    ['takes a quote that stands once', 'iced tea', 'iced <mark>tea</mark>'],
    ['does not guess between two', 'iced tea, green tea'],
    ['finds none that is gone', 'milk'],
  ],
  { quote: { prefix: 'hot ', exact: 'tea', suffix: '' } },
)

describeRecipe(
  'Merge a mail',
  [
    [
      'joins what an editor has split',
      '{<span lang=en>{&nbsp;na</span><!--x-->me }}!',
      '&lt;Jo&gt; $&amp;<span lang=en></span><!--x-->!',
    ],
    ['leaves a placeholder with no value', '<b>{{ci</b>ty}} {{constructor}}'],
    ['writes a zero', '{{count}}', '0'],
  ],
  { name: '<Jo> $&', count: 0 },
)

it('one server highlights the words of each request', async () => {
  const program = `${recipes.get("Highlight each visitor's words")}
import Fastify from 'fastify'
import fibrio from 'fibrio-ts/fastify'
const app = Fastify().register(fibrio, exports.default)
app.get('/', (request, reply) => reply.type('text/html').send('<p>Green tea?'))
const bodyOf = async (url) => (await app.inject(url)).body
await bodyOf('/?q=green') // => '<p><mark>Green</mark> tea?'
await bodyOf('/?a=1&q=tea?+%3Cb%3E') // => '<p>Green <mark>tea?</mark>'
await bodyOf('/') // => '<p>Green tea?'`
  await expect(runExample(program)).resolves.toBeUndefined()
})
