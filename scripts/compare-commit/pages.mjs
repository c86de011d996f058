// Generated pages. They draw on few words, so that the generated patterns find something.
import iconv from 'iconv-lite'

const split = (text) => text.trim().split(/\s*\|\s*/)

const COMMON_WORDS = split('tea | tea | green tea | Acme | Acme Cloud | the | teapot | Tea | API')
const OTHER_WORDS = split(`
  hot | very very | and | of the | is | it's | café | CAFÉ | cafe\u0301 | Straße | 20km | 80 °C | 3 of 8 | 1st
  | "green tea" | 'tea' | "the Acme API," she said. | wait... | a -- b | (c) | 1990-1999 | tea, | tea. | Tea!
  | [tea] | well-known | e.g. | colour | https://tea.example/Acme?a=1 | tea@acme.example | $1 | $& | a < b | R&D
  | 緑茶 | 茶を飲む | 中文API文档 | чай | شاي | 😀 | 👩🏽‍🚀 | 𝒳 | te\u00ada | t\u200bea | “tea” | it’s`)
const REFERENCES = split(`
  &amp; | &lt; | &gt; | &quot;tea&quot; | caf&eacute; | t&#101;a | &#x74;ea | green&nbsp;tea | &copy | &notit; | &amp
  | &#128512; | &fjlig; | &NotEqualTilde; | &unknown; | &#0; | &#150; | &lt;b&gt; | &am | &#39; | te&shy;a`)
const SPACES = [...'            ', '\n', '\n  ', '  ', '\t', '\u00a0', '']
const INLINE_TAGS = split(`
  b | i | em | strong | span | u | code | code | kbd | a href="/tea" | a href=/Acme title="Acme tea" | small
  | span class="note" | i id=first | B | mark | abbr | q | sub | span lang=de | i lang="en" | b lang="" | x-tea
  | span translate="no" | span style="white-space: pre" | label | nobr | font color=red`)
const BLOCK_TAGS = split(`
  p | p | p | p | div | h1 | h2 | blockquote | pre | P CLASS=note | p lang=de | p lang="de-CH" | div lang=en
  | p xml:lang="fr" | p title='the "Acme" tea' | div style="display:flex" | figcaption | p lang=zh-Hant-TW`)
const SECTION_TAGS = split(
  'main | article | nav | section lang="de" | div class="note" | footer | form',
)

/** Each `%` in the following lists stands for some prose. */
const INLINE_SHAPES = split(`
  <br> | <br/> | <wbr> | <!-- tea --> | <img src="/Acme/tea.png" alt="green tea... by Acme"> | <img alt=tea>
  | <input type=button value="Acme tea"> | <input placeholder='the tea' value=tea> | <button title="tea">%</button>
  | <a href="https://tea.example/en/Acme" aria-label="Acme &amp; tea">%</a> | <a href="/tea/docs" onclick="tea()">%</a>
  | <img srcset="tea.png 1x, Acme.png 2x" title="it's tea"> | <ruby>%<rt>tea</rt></ruby> | <code></code>
  | <code>.git</code> | (<code>c</code>) | "<code>it's "tea"</code>" | <svg><text>%</text><title>tea</title></svg>
  | <math><mi>tea</mi></math> | <select><option label=tea>%</select> | <textarea>tea &lt; Acme</textarea>
  | <picture><source srcset=tea.png><img alt=Acme></picture> | <mark>tea</mark> | <abbr title="a drink">tea</abbr>`)
const APART_SHAPES = split(`
  tea<sup><a href="#n1">1</a></sup> | Acme<sup>TM</sup> | Acme<a href="#n2"><sup>2</sup></a> | 1<sup>st</sup>
  | tea<span class="badge">New</span> | Acme<span class="nav__count">3</span> | <span class="sr-only">the</span>tea
  | <a href=/a>Acme</a><a href=/b>Cloud</a> | <a href=/a>tea</a><a href=/a>pot</a> | tea<small>Green</small>
  | tea<span style="display:block">pot</span> | <span style="display:flex"><b>tea</b><b>pot</b></span>
  | tea<span class="ml-2">pot</span> | tea<i style="margin-left:4px">pot</i> | <label>tea</label>pot
  | <span class="line">tea</span><span class="line">pot</span> | <span class="lineno">12</span>tea
  | <span><span class=a>Acme</span><span class=b>Cloud</span></span> | tea<time>2020</time> | <code>API</code>s
  | <span class="dropcap">T</span>ea | <span class="grid"><i>green</i><i>tea</i></span> | tea<span class=tag>s</span>`)
const TEMPLATE_SHAPES = split(`
  {{ tea }} | {{ "tea" > 1 }} | {{{ Acme }}} | {% if tea %}%{% endif %} | {# tea #} | <%= tea %> | [[ tea ]]
  | <?php echo "<b>tea</b>"; ?> | {% raw %}{{ tea }}{% endraw %} | {% comment %}tea{% endcomment %} | { | {{ | }}
  | <a href="{{ tea }}" title="tea {{ "Acme" }} tea">%</a> | <b {% if a > b %}class=tea{% endif %}>%</b> | te{{ x }}a`)
const BLOCK_SHAPES = split(`
  <ul>\n<li>%</li>\n<li>%</li>\n</ul> | <ol><li>%<li>%</ol> | <dl><dt>%<dd>%</dl> | <p>% | % | <hr>
  | <table>\n<tr><td>%</td> <th>%</th></tr>\n</table> | <table>%<tr><td>%</table> | <pre>\n%\n\n  %</pre>
  | <script>let tea = "<b>Acme</b>"</script> | <style>.tea::after { content: "tea" }</style> | <noscript>%</noscript>
  | <template>%</template> | <x-card><template shadowrootmode="open">%<slot></slot></template>%</x-card>
  | <details><summary>%</summary>%</details> | <div contenteditable>%</div> | <a href=/card><div>%</div>%</a>`)
const SOUP = split(`
  <b> | </b> | <i> | </i> | <p> | </p> | <a href=x> | </a> | <div> | </div> | <table> | <tr> | <td> | </table> | <li>
  | </br> | < | </ | > | & | <!-- | --> | <!> | <![CDATA[tea]]> | <?tea?> | <svg> | </svg> | <foreignObject> | <span/>
  | <select> | <b title="tea | <a b=c d = 'tea' title> | </body> | <html lang=de> | <title> | </title> | \0 | <h1> | </h2>
  | <frameset> | <head> | <body class=a> | <template> | </template> | <col> | <caption> | <tbody> | </tr> | <form>
  | </form> | <noscript> | <button> | <option> | <math> | <dd> | <rt> | <xmp> | <script><!--<script> | </script> | \r`)
const XML_SHAPES = split(
  '<![CDATA[green tea <b> ]]> | <a id="n1"/> | <?tea Acme?> | <Note>%</Note> | ]] | <script/>',
)

const ENCODINGS = split(`
  utf-8 | utf-8 | windows-1252 | iso-8859-1 | iso-8859-2 | koi8-r | shift_jis | euc-jp | gbk | big5 | euc-kr
  | gb18030 | iso-2022-jp | macintosh | utf-16le | utf-16be`)

const element = (tag, content) => `<${tag}>${content}</${tag.split(' ')[0]}>`

function word(random) {
  if (random.chance(0.55)) return random.pick(COMMON_WORDS)
  return random.pick(random.chance(0.8) ? OTHER_WORDS : REFERENCES)
}

function fill(random, shape, extras, depth) {
  return shape.replace(/(?<![{<])%(?![}>])/g, () => prose(random, extras, depth + 1))
}

function phrase(random, extras, depth) {
  if (depth > 2 || random.chance(0.5)) return word(random)
  if (random.chance(0.35)) return fill(random, random.pick(extras), extras, depth + 1)
  const tag = random.pick(INLINE_TAGS)
  if (random.chance(0.5)) return element(tag, prose(random, extras, depth + 1))

  // The tag cuts a word or a phrase in two, as in `<b>green t</b>ea`.
  const characters = [...word(random)]
  const cut = random.integer(1, characters.length)
  const head = characters.slice(0, cut).join('')
  const tail = characters.slice(cut).join('')
  return random.chance(0.5) ? element(tag, head) + tail : head + element(tag, tail)
}

function prose(random, extras, depth = 0) {
  const phrases = random.several(1, depth ? 2 : 8, () => phrase(random, extras, depth))
  return phrases.reduce((text, next) => text + random.pick(SPACES) + next)
}

function block(random, extras) {
  if (random.chance(0.15)) {
    const blocks = random.several(1, 2, () => block(random, extras))
    return element(random.pick(SECTION_TAGS), blocks.join('\n'))
  }
  if (random.chance(0.25)) return fill(random, random.pick(BLOCK_SHAPES), extras, 0)
  return element(random.pick(BLOCK_TAGS), prose(random, extras))
}

/** Gives a page as a string, with the options that it needs, as source code by key. */
export function generatePage(random) {
  const kind = random.pick(['prose', 'prose', 'apart', 'apart', 'soup', 'template', 'xml'])
  const shapes = { apart: APART_SHAPES, soup: SOUP, template: TEMPLATE_SHAPES, xml: XML_SHAPES }
  const extras = [
    ...(shapes[kind] ?? []),
    ...random.several(6, 6, () => random.pick(INLINE_SHAPES)),
  ]
  let page = random.several(2, 5, () => block(random, extras)).join(random.pick(['', '\n']))
  if (kind === 'soup') page = page.replace(/<\/\w+>/g, (tag) => (random.chance(0.2) ? '' : tag))
  if (random.chance(0.4)) {
    const head = '<head><title>Acme tea</title><meta name=description content="the tea"></head>'
    const lang = random.pick(['en', 'de'])
    page = `<!DOCTYPE html>\n<html lang="${lang}">${head}\n<body>${page}</body></html>\n`
  }

  const options = {}
  if (kind === 'xml') {
    options.xml = 'true'
    if (random.chance(0.5)) page = `<?xml version="1.0"?>\n${page}`
  }
  if (kind === 'template') {
    options.template = random.pick([
      'true',
      'true',
      'true',
      String.raw`[/\[\[.*?\]\]/s, true]`,
      '/{{.*?}}/',
    ])
    if (random.chance(0.2)) page = `---\ntitle: tea\n---\n${page}`
  }
  if (random.chance(0.12)) page = page.replaceAll('\n', '\r\n')
  return { page, options }
}

/** Turns a generated page into bytes. The encoding is declared in one of the usual ways, or not at all. */
export function encodePage(random, { page, options }) {
  const encoding = random.pick(ENCODINGS)
  const declaration = encoding.startsWith('utf-16')
    ? 'mark'
    : random.pick(['page', 'page', 'option', 'none'])
  let prefix = ''
  if (declaration === 'mark' || (encoding === 'utf-8' && random.chance(0.3))) prefix = '\ufeff'
  if (declaration === 'page') {
    prefix += options.xml
      ? `<?xml version="1.0" encoding="${encoding}"?>`
      : `<meta charset="${encoding}">`
  }
  // iconv-lite cannot write ISO-2022-JP, so such a page is ASCII with one kanji at its end.
  const bytes =
    encoding === 'iso-2022-jp'
      ? iconv.encode(`${prefix}${page}\x1b$BCc\x1b(B`, 'ascii')
      : iconv.encode(prefix + page, encoding)
  if (random.chance(0.15)) bytes[random.integer(0, bytes.length - 1)] = random.integer(0x80, 0xff)
  if (declaration !== 'option') return { page: bytes, options }
  return { page: bytes, options: { ...options, encoding: `'${encoding}'` } }
}

/** Gives one paragraph of some thousand characters, which is too long to be aligned by a single diff. */
export function generateLongParagraph(random) {
  const inline = () =>
    random.chance(0.3) ? element(random.pick(INLINE_TAGS), word(random)) : word(random)
  const sentence = () => `${random.several(3, 12, inline).join(' ')} w${random.integer(0, 999)}.`
  return element('p', random.several(20, 150, sentence).join(' '))
}

/** Gives MDX with components and expressions. */
export function generateMdx(random) {
  const marks = split(`
    % | % | *%* | **te**a | {tea} | <Note title="Acme tea" n={1}>%</Note> | <Link to="/tea">%</Link> | <b>%</b>
    | <Button>%</Button> | <span className="badge" lang="de">%</span> | <img alt="green tea" {...rest} />`)
  const inline = () => random.pick(marks).replaceAll('%', () => random.pick(COMMON_WORDS))
  const blocks = split('the % | the % | # % | <Note>\n\nthe %\n\n</Note> | export const tea = 1')
  const line = () => random.several(2, 6, inline).join(' ')
  return random.several(2, 4, () => random.pick(blocks).replaceAll('%', line)).join('\n\n')
}

/** Gives Markdown with emphasis, links, code and raw HTML. */
export function generateMarkdown(random) {
  const marks = split(
    '% | % | % | *%* | **%** | `%` | [%](/tea "Acme tea") | ![%](tea.png) | **te**a | %\\\n%',
  )
  const inline = () => {
    if (random.chance(0.15)) return phrase(random, APART_SHAPES, 1)
    return random.pick(marks).replaceAll('%', () => word(random))
  }
  const blocks = split(
    '% | % | # % | > % | - %\n- % | ```\n%\n``` | <div lang="de">\n\n%\n\n</div> | %\n%',
  )
  const line = () => random.several(2, 6, inline).join(' ')
  return random.several(2, 4, () => random.pick(blocks).replaceAll('%', line)).join('\n\n')
}
