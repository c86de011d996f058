// Tries the recipes, as docs/recipes.md has them, on the pages that they could damage.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import katex from 'katex'
import { examplesIn, ROOT, runExample } from '../support/examples'

const recipes = examplesIn(readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8'))

/** What a recipe does, a page, and the result if that is not the same page. */
type Case = [behaviour: string, page: string, result?: string]

/** `call` is an expression that runs a recipe's function on `input`. A second run has to change nothing. */
function describeRecipe(call: string, cases: Case[]): void {
  const name = call.slice(0, call.indexOf('('))
  const declaration = new RegExp(`^(const|function) ${name}\\b`, 'm')
  describe(`the recipe ${name}`, () => {
    it.each(cases.map(([behaviour, page, result = page]) => ({ behaviour, page, result })))(
      '$behaviour',
      async ({ page, result }) => {
        const { code } = recipes.find((recipe) => declaration.test(recipe.code))!
        const claims = [page, result].map(
          (input) => `attempt(${JSON.stringify(input)}) // => ${JSON.stringify(result)}`,
        )
        const program = [code, `const attempt = (input) => ${call}`, ...claims].join('\n')
        await expect(runExample(program)).resolves.toBeUndefined()
      },
    )
  })
}

describeRecipe('link(input)', [
  ['leaves TeX alone', '<main>$pot$ $ pot $ $$pot$$ \\(pot\\) \\[pot\\] \\begin{a}pot\\end{a}'],
  ['leaves a formula of several lines alone', '<main><p>$$a<br>pot<br>b$$'],
  ['leaves formulas with a class alone', '<main><i class=math>pot</i> <i class=katex>pot</i>'],
  ['takes no prices for TeX', '<main>$5 a pot, $6', '<main>$5 a <a href="/pot">pot</a>, $6'],
  [
    'spends no link on hidden text',
    '<main><i style="display: none">pot</i> <i class=sr-only>pot</i> pot',
    '<main><i style="display: none">pot</i> <i class=sr-only>pot</i> <a href="/pot">pot</a>',
  ],
  [
    'finds a term before a footnote mark',
    '<main>pot<sup><a href=#n>1</a></sup>',
    '<main><a href="/pot">pot</a><sup><a href=#n>1</a></sup>',
  ],
])

describeRecipe(`highlight(input, 'tea \\u200d \\u0301 \\u0640')`, [
  ['drops invisible words from the query', 'Teapot', '<mark>Tea</mark>pot'],
  ['makes no word of two links', '<a href=a>Note</a><a href=b>About</a>'],
])

describeRecipe('linkUrls(input)', [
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

describeRecipe('autolink(input)', [
  ['links no unknown name and no part of a URL', '@media https://a.example/?q=#1'],
])

describeRecipe('rename(input)', [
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

describeRecipe('renameAll(input)', [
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

describeRecipe('polish(input)', [
  ['curls the quotes around code', 'Run "<code>ls</code>" now', 'Run “<code>ls</code>” now'],
  ['leaves TeX and code blocks alone', `$f'x$ \\(\\text{"a"}\\)<pre>"a"</pre>`],
])

describeRecipe('hyphenate(input)', [
  ['hyphenates across tags', '<p lang=en>won<b>derful</b>', '<p lang=en>won\xad<b>der\xadful</b>'],
  ['leaves code, URLs and TeX alone', '<p lang=en><tt>kettle</tt> http://a/kettle $\\operator$'],
  ['leaves other languages alone', 'wonderful <i lang=fr>merveilleux</i>'],
])

describeRecipe('redact(input)', [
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

describeRecipe('formulas(input)', [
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

describeRecipe('linkFound(input)', [
  ['makes no link of code or of a link', '<code>a.com/b</code> <a href=x>a.com/b</a>'],
  ['links no script', 'javascript:alert(1) ftp://a.example/b'],
  [
    'ends an address at its block',
    '<li>shop@tea.com<li>next',
    '<li><a href="mailto:shop@tea.com">shop@tea.com</a><li>next',
  ],
])

describeRecipe('phrases(input)', [
  [
    'breaks only headings',
    '<h2>お湯を注ぐ</h2><p>お湯を注ぐ',
    '<h2>お湯を<wbr>注ぐ</h2><p>お湯を注ぐ',
  ],
])

describeRecipe('lint(input)', [
  ['passes over code', '<p>Tea is <code>very</code> hot.'],
  [
    'counts past entities and line breaks',
    '<p>&lt;a&gt;\n    is very hot',
    '<p>&lt;a&gt;\n    is <mark title="&quot;very&quot; is a weasel word and can weaken meaning">very</mark> hot',
  ],
])

describeRecipe(`restore(input, { prefix: 'hot ', exact: 'tea', suffix: '' })`, [
  ['goes by the surroundings', 'tea, hot tea', 'tea, hot <mark>tea</mark>'],
  ['takes a quote that stands once', 'iced tea', 'iced <mark>tea</mark>'],
  ['does not guess between two', 'iced tea, green tea'],
  ['finds none that is gone', 'milk'],
])
