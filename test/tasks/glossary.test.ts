import * as cheerio from 'cheerio'
import MarkdownIt from 'markdown-it'
import Fibrio, { compile, html } from '../../src'
import type { TermList } from '../../src/api/terms'
import markdownItPlugin from '../../src/plugins/markdown-it'
import rehypePlugin from '../../src/plugins/rehype'
import { glossary } from '../../src/tasks/glossary'
import { pipeline } from '../plugins/unified'
import { chunksOf, passed, streamed } from '../support/streams'

const TEA = { tea: '/t' }

/** Runs the task, and writes each new link as `[words]`. A second run must change nothing. */
function linked(page, entries: TermList = TEA, options?, data?) {
  const run = compile(glossary(entries, options))
  const output = run(page, data)
  expect(run(output, data)).toBe(output)
  expect(streamed(glossary(entries, options), {}, chunksOf(page, [3]))).toBe(run(page))
  return output.replace(/<a class="glossary" href="[^"]*">(.*?)<\/a>/gs, '[$1]')
}

/** Checks a page in which brackets show the expected links. */
function expectLinks(expected, entries?, options?, data?) {
  expect(linked(expected.replace(/[[\]]/g, ''), entries, options, data)).toBe(expected)
}

const hrefOf = (address, options, data, before = '') =>
  cheerio
    .load(compile(glossary({ tea: address }, options))(`${before}<p>tea`, data))('a.glossary')
    .attr('href')

describe('entries', () => {
  it.each([
    [{ tea: '/t' }, '<a class="glossary" href="/t">'],
    [new Map([['tea', { url: '/t' }]]), '<a class="glossary" href="/t">'],
    [[{ term: 'tea', value: '/t', title: 'A' }], '<a class="glossary" href="/t" title="A">'],
    [
      { tea: { url: '/t', title: '', definition: 'B' } },
      '<a class="glossary" href="/t" title="B">',
    ],
    [[{ term: 'tea', url: '', description: '"C"\n D' }], '<abbr title="&quot;C&quot; D">'],
  ])('of %j give %s', (entries, tag) => {
    const run = compile(glossary(entries))
    const output = run('tea, tea')
    expect(output).toBe(`${tag}tea</${/\w+/.exec(tag)![0]}>, tea`)
    expect(run(output)).toBe(output)
  })

  it('put one link around a mention that runs across elements', () => {
    expectLinks('[<em>green</em> tea]', { 'green tea': '/g' })
  })

  it("count the page's own abbr", () => {
    const page = '<abbr title=x>WHO</abbr> and WHO'
    expect(linked(page, { WHO: { title: 'W' } })).toBe(page)
    expect(linked(page, { WHO: { title: 'W' } }, { except: 'abbr' })).toBe(page)
  })

  it('give a match the term as listed and its address', () => {
    const task = glossary({ 'Proxy (server)': '/p' }, { base: '/d' })
    const seen: unknown[] = []
    const when = ({ groups }) => seen.push([groups.term, groups.url])
    compile(glossary({ 'Proxy (server)': '/p' }, { base: '/d', when }))('proxies')
    expect(seen).toEqual([['Proxy (server)', '/d/p']])
    expect(compile(task).run('proxies, proxy').matches).toBe(1)
  })

  it('show in JSON', () => {
    expect(JSON.stringify(glossary({ a: '/1' }))).not.toBe(JSON.stringify(glossary({ a: '/2' })))
  })

  it.each([
    [['tea'], {}, 'The entry "tea" has no address'],
    [{ tea: 3 }, {}, 'address of the entry "tea"'],
    [{ tea: { url: '/t', title: {} } }, {}, 'title of the entry "tea"'],
    [{ tea: { url: '/t', aliases: [{}] } }, {}, 'aliases of the entry "tea"'],
    [{ tea: { url: '/t', caseSensitive: 'maybe' } }, {}, 'caseSensitive of the entry "tea"'],
    [{ tea: 'javascript:x' }, {}, 'entry "tea" could run a script'],
    [{ ' ': '/t' }, {}, 'A term must be'],
    ['tea', {}, 'The terms must be'],
    [TEA, { once: 'page' }, 'once must be'],
    [TEA, { plurals: 's' }, 'plurals must be'],
    [TEA, { base: 'docs' }, 'base must be'],
    [TEA, { relative: 1 }, 'relative must be'],
    [TEA, { skip: [1] }, 'skip must be'],
    [TEA, { wrap: 1 }, 'The wrapper must be'],
    [TEA, { limit: 1 }, 'unknown key "limit"'],
  ])('%j with %j are refused', (entries, options, message) => {
    expect(() => glossary(entries as never, options as never)).toThrow(TypeError)
    expect(() => glossary(entries as never, options as never)).toThrow(message)
  })

  it('need the option schemes for an unusual scheme', () => {
    const task = glossary({ tea: 'ftp://a.example/t' })
    expect(() => compile(task)).toThrow('"tea" has the scheme "ftp"')
    expect(compile(task, { schemes: ['ftp'] })('tea')).toContain('href="ftp://a.example/t"')
  })
})

describe('names', () => {
  it.each([
    ['Secure Sockets Layer (SSL)', '[secure sockets layer], [SSL], ssl'],
    ['SSL (Secure Sockets Layer)', '[Secure Sockets Layer] ([SSL])'],
    ['Coordinated Universal Time (UTC)', '[UTC]'],
    ['Extensible Markup Language (XML)', '[XML]'],
    ['revolutions per minute (rpm)', '[rpm]'],
    ['Kubernetes (K8s)', '[k8s]'],
    ['認証局（CA）', '[認証局]と[CA]'],
    ['Index (relation)', '[index] (relation)'],
    ['Primary key (SQL)', '[primary key], SQL'],
    ['WAL writer (process)', '[WAL writer], process'],
    ['open()', '[open()], open'],
    ['...', 'and ... so'],
  ])('of %j', (term, expected) => expectLinks(expected, { [term]: '/x' }, { once: false }))

  it.each([[['cha', 'chai']], ['cha; chai'], ['cha|chai|']])(
    'include the aliases %j',
    (aliases) => {
      expectLinks('[cha] [chai] [tea]', [{ term: 'tea', url: '/t', aliases }], { once: false })
    },
  )

  it('go to the entry that has them as its whole term', () => {
    const entries = { 'Index (relation)': '/a', Index: '/b', window: '/c', Windows: '/d' }
    expect(compile(glossary(entries))('index windows')).toMatch(/"\/b">index.*"\/d">windows/)
  })

  it('can be skipped', () => {
    const entries = { ...TEA, 'Index (relation)': '/i', 'Tea Board (TB)': '/b' }
    expectLinks('tea index TB [tea board]', entries, { skip: ['Tea', 'Index', 'TB'] })
  })
})

describe('case', () => {
  it('matters for a name with a capital inside a word', () => {
    expectLinks('those who ask the [WHO]', { WHO: '/w' })
    expectLinks('github, [GitHub], [GREEN TEA]', { GitHub: '/g', 'Green Tea': '/t' })
  })

  it('follows the field caseSensitive', () => {
    const entries = {
      Go: { url: '/g', caseSensitive: 'yes' },
      WHO: { url: '/w', caseSensitive: false },
    }
    expectLinks('go [Go] [who]', entries)
  })

  it('picks among entries that differ only by it', () => {
    const output = compile(glossary({ it: '/a', IT: '/b' }))('IT It')
    expect(output).toMatch(/"\/b">IT.*"\/a">It/)
  })

  it('lets a shorter name match where a longer one fails', () => {
    expectLinks('[tea] api', { ...TEA, 'tea API': '/a' })
    expectLinks('teax', { ...TEA, teaX: '/a' })
  })
})

describe('plurals', () => {
  const entries = { API: '/a', Proxy: '/p', class: '/c', plan: '/n', A: '/x' }

  it('are English', () => {
    expectLinks('APIS [APIs] [proxies] [classes] planes as [plans]', entries)
    expectLinks('<p lang=fr>plans <i lang=en-GB>[APIs]</i> [plan]', entries)
  })

  it('can be turned off, or have other endings', () => {
    expectLinks('plans [plan]', entries, { plurals: false })
    expectLinks('<p lang=de>Tassens [Tassen]', { Tasse: '/t' }, { plurals: ['n', 'en'] })
  })
})

describe('words', () => {
  const entries = { type: '/1', self: '/2', C: '/3', Don: '/4', t: '/5', API: '/6', 'v 3': '/7' }

  it.each([
    "Content-type self-service C++ C# Don't Don’t O'Don",
    '--type .API $type self::x type() C&D type=1 API/2 v 3.1 <code>x</code>-type',
    "[Don]'s [API]’s '[type]' ([C]) [self]--and",
    "l'[API] qu’[Don] dell'[type] and--[self]",
  ])('%s', (expected) => expectLinks(expected, entries))

  it('are not in addresses, code or formulas', () => {
    expectLinks('www.tea.example, iced-tea, <code>tea</code> $x_{tea}$ [tea]')
  })
})

describe('where', () => {
  it.each([
    '<h2>tea</h2>',
    '<p class=admonition-title>tea</p>',
    '<div role=heading>tea</div>',
    '<b class=title_NhXp>tea</b><div class=refnamediv>tea</div>',
    '<table><tr><th>tea</table>',
    '<a href=/x>Their tea</a>',
    '<a name=x>tea</a>',
    '<button>tea</button><label>tea</label><details><summary>tea</summary></details>',
    '<div role=tab>tea</div><span class=guilabel>tea</span>',
    '<dl class=function><dt>tea</dl><p class=func_signature>tea</p>',
    '<p hidden>tea</p><i aria-hidden=true>tea</i> <i style="display: none">tea</i>',
    '<p class=sr-only>tea</p><dialog>tea</dialog>',
  ])('not in %s', (markup) => expectLinks(`${markup}<p>[tea]`))

  it.each([
    'nav',
    'header',
    'footer',
    'div role=navigation',
    'div role=contentinfo',
    'div id=toc',
    'div id=TableOfContents',
    'div class=sidebar',
    'div class="x md-sidebar--primary"',
    'div class=breadcrumbs',
    'div class=navheader',
    'div class=navfooter',
    'div class=indexdiv',
    'div class=footer',
  ])('neither text nor links count in <%s>', (tag) => {
    expectLinks(`<${tag}>tea <a href=/t>x</a></${tag.split(' ')[0]}><p>[tea]`)
  })

  it.each([
    '<article><header>',
    '<article><footer>',
    '<body class=sidebar>',
    '<div class=has-sidebar>',
    '<div class=stock>',
    '<div class=sidebar><main>',
    '<section id=navigation>',
    '<div class="hidden md:block">',
    '<main hidden></main>',
    '<template><main></main></template>',
  ])('after %s', (markup) => expectLinks(`${markup}[tea]`))

  it('only in main, however late it comes', () => {
    expectLinks('<p>tea <a href=/t>x</a></p><main>[tea]</main><p>tea', TEA, { once: false })
    expectLinks(`${'<p>tea <a href=/t>x</a>'.repeat(4000)}<div role=main>[tea]</div>`)
  })

  it('lets a stream flow once main has begun, and after it has ended', () => {
    const chunks = ['<p>a</p>', '<main><p>b</p>', '</main><p>c</p><p>d</p>', '<p>tea</p><p>e</p>']
    const parts = passed(glossary(TEA), {}, chunks)
    expect(parts[0]).toBe('')
    expect(parts[1]).toContain('<main>')
    expect(parts[3]).toContain('<p>tea')
  })

  it('in what within names', () => {
    expectLinks('<main>tea</main><div class=sidebar>[tea]</div>', TEA, { within: '.sidebar' })
    expectLinks('<nav><p>tea</nav><a href=/t>x</a><p>[tea]', TEA, { within: 'p' })
  })

  it('obeys except, lang and when', () => {
    expectLinks('<i>tea <a href=/t>x</a></i> "tea" [tea]', TEA, { except: ['i', /".*"/] })
    expectLinks('<a href=/t>x</a> tea', TEA, { except: 'a' })
    expectLinks('tea <i lang=en>[tea]</i>', TEA, { lang: 'en' })
    expectLinks('tea [Tea]', TEA, { when: (mat) => mat[0] === 'Tea' })
  })
})

describe('the first mention', () => {
  it('is counted by address', () => {
    expectLinks('[cha], tea', { tea: '/t', cha: '/t' })
    expectLinks('[cha], [tea]', { tea: '/g#t', cha: '/g#c' })
    expectLinks('<a href=/api>interface</a> (API)', { API: '/api' })
    expectLinks('[tea] <a href=/t>x</a>')
  })

  it.each([
    '<a href=../g.html#t>x</a>',
    '<a href=/g/index.html#t><code>x</code></a>',
    '<base href=/><a href=g.html#t>x</a>',
    '<link rel=canonical href=https://a.example/x/y><a href=https://a.example/g#t>x</a>',
  ])('may be %s', (markup) => {
    expectLinks(`${markup} tea`, { tea: '/g.html#t' }, {}, { sitePath: '/x/index.html' })
  })

  it('is not a link that only looks alike', () => {
    const page = '<a href=g.html#t>x</a> <a href=//b.example/g.html#t>y</a> [tea]'
    expectLinks(page, { tea: '/g.html#t' }, {}, { route: '/x', path: 'site/x/index.html' })
  })

  it('is not one that cannot take a link', () => {
    expectLinks('green <a id=x></a>tea, [green tea]', { 'green tea': '/g' })
  })

  it('can be that of each section', () => {
    const page = '[tea] tea<h2>A</h2>[tea] tea<h3>B</h3><a href=/t>x</a> tea'
    expectLinks(page, TEA, { once: 'section' })
  })
})

describe('addresses', () => {
  it.each(['/thé', '/th%C3%A9/', '/thé/index.html#a', '/thé.html?a', './', '../thé/#a'])(
    'such as %s do not link a page to itself',
    (address) => {
      const data = { route: '/thé', path: 'site/thé/index.html' }
      expect(hrefOf(address, {}, data)).toBeUndefined()
      expect(hrefOf(address, { base: '/docs' }, data)).toBeUndefined()
      expect(hrefOf(address, { base: '/docs' }, { url: '/docs/th%C3%A9/' })).toBeUndefined()
    },
  )

  it('are compared with the canonical link and the query', () => {
    const canonical = '<link rel=canonical href=https://a.example/t/>'
    expect(hrefOf('https://a.example/t', {}, {}, canonical)).toBeUndefined()
    expect(hrefOf('https://b.example/t', {}, { route: '/t' })).toBe('https://b.example/t')
    expect(hrefOf('/w?p=1', {}, { route: '/w', url: '/w?p=2' })).toBe('/w?p=1')
    expect(hrefOf('#tea', {}, { route: '/t' })).toBe('#tea')
  })

  it.each([
    ['/p', '/docs', '/docs/p'],
    ['/p', 'https://a.example/docs/', 'https://a.example/docs/p'],
    ['p', '/docs', 'p'],
    ['//a.example/p', '/docs', '//a.example/p'],
  ])('%s with the base %s is %s', (address, base, expected) => {
    expect(hrefOf(address, { base }, {})).toBe(expected)
  })

  it.each([
    ['/g.html#t', { sitePath: '/tea.html' }, 'g.html#t'],
    ['/g.html#t', { sitePath: '/tea/index.html' }, '../g.html#t'],
    ['/g.html#t', { route: '/tea', path: 'site\\tea\\index.html' }, '../g.html#t'],
    ['/g.html#t', { route: '/tea', url: '/tea/?a=/b' }, '../g.html#t'],
    ['/é/g.html', { route: '/é/b/c' }, '../g.html'],
    ['/a/#t', { route: '/a/b' }, './#t'],
    ['/a:b', { route: '/c' }, './a:b'],
    ['https://a.example/', { route: '/a/b' }, 'https://a.example/'],
  ])('%s is relative on %j', (address, data, expected) => {
    expect(hrefOf(address, { relative: true }, data)).toBe(expected)
    expect(hrefOf(address, { relative: true, base: '/docs' }, data)).toBe(expected)
  })

  it('are relative to a base element', () => {
    expect(hrefOf('/g', { relative: true }, { route: '/a/b/c' }, '<base href=../>')).toBe('../g')
  })

  it('cannot be relative if the place of the page is not known', () => {
    expect(() => hrefOf('/g', { relative: true }, undefined)).toThrow("the page's place")
  })
})

describe("the caller's wrapper", () => {
  const entries = { tea: { url: '/t', kind: 'drink' } }

  it.each([
    ['<a href="$<url>" class="$<kind>">', '<a href="../t" class="drink">tea</a>'],
    ['<a href="/find/$<term>">', '<a href="/find/tea">tea</a>'],
    ['<span data-to="$<url>">', '<span data-to="../t">tea</span>'],
    ['dfn', '<dfn>tea</dfn>'],
    [(mat) => html`<a href="/find/${mat.groups.kind}"></a>`, '<a href="/find/drink">tea</a>'],
  ])('%s is added once', (wrap, expected) => {
    const run = compile(glossary(entries, { wrap, relative: true }))
    const data = { route: '/a/b' }
    expect(run('tea, tea', data)).toBe(`${expected}, tea`)
    expect(run(`${expected}, tea`, data)).toBe(`${expected}, tea`)
  })

  it('needs no address', () => {
    expect(compile(glossary(['tea'], { wrap: 'b' }))('tea tea')).toBe('<b>tea</b> tea')
  })
})

describe('hosts', () => {
  const link = '<a class="glossary" href="/t">tea</a>'

  it('a finder', () => {
    const finder = Fibrio('<p>tea tea').action(glossary(TEA)).process()
    expect([finder.html, finder.revert().html]).toEqual([`<p>${link} tea`, '<p>tea tea'])
  })

  it('XML and templates', () => {
    expect(compile(glossary(TEA), { xml: true })('<p><a id="x"/>tea</p>')).toContain(link)
    expect(compile(glossary(TEA), { template: true })('{{ tea }} tea')).toBe(`{{ tea }} ${link}`)
  })

  it('markdown-it', () => {
    const md = new MarkdownIt().use(markdownItPlugin(glossary(TEA)))
    expect(md.render('# tea\n`tea` tea')).toContain(`</code> ${link}`)
    expect(md.render('tea', { path: 't.md' })).toBe('<p>tea</p>\n')
  })

  it('rehype', () => {
    const render = (file) => String(pipeline().use(rehypePlugin, glossary(TEA)).processSync(file))
    expect(render('# tea\n`tea` tea tea')).toContain(`</code> ${link} tea`)
    expect(render('[x](/t) tea')).not.toContain(link)
    expect(render({ value: 'tea', path: 't.md' })).toBe('<p>tea</p>')
  })

  it('a feed, where only the HTML gets links', () => {
    const feed = (content) =>
      `<rss><item><category>tea</category><description><![CDATA[${content}]]></description></item></rss>`
    expect(compile(glossary(TEA), { xml: true })(feed('tea'))).toBe(feed(link))
  })

  it('a when that waits', async () => {
    const task = glossary(TEA, { once: 'section', when: async () => true })
    const { output } = await compile(task).async('tea tea<h2>x</h2>tea')
    expect(output).toBe(`${link} tea<h2>x</h2>${link}`)
  })
})
