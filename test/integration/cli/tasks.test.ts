import { fails, manyPages, prints, Sandbox } from './sandbox'

const RENAME = ['--rename', 'Acme', '--to', 'Apex']
const GLOSSARY = ['--glossary', 'g.csv']
const CSV = { 'g.csv': 'term,url\ntea,/terms/tea.html\nmilk,/milk\nsugar,/sugar\n' }
const link = (href: string, text = 'tea') => `<a class="glossary" href="${href}">${text}</a>`

describe('flags that make no sense', () => {
  test.concurrent.each([
    [['--rename', 'Acme'], /--rename needs --to/],
    [['--rename', 'Acme', '--to', ''], /--to needs a name/],
    [['--find', 'a', '--to', 'b'], /--to needs --rename/],
    [[...RENAME, '--base', '/docs'], /--base needs --glossary/],
    [[...RENAME, '--wrap', 'b'], /--wrap cannot go with --rename/],
    [[...RENAME, '--remove-avoid', 'pre'], /--remove-avoid cannot go with --rename/],
    [[...RENAME, '--report'], /--report needs --glossary or --terms/],
    [[...RENAME, '--config', 'c.mjs'], /'--config <file>' cannot be used with .*--rename/],
    [[...RENAME, ...GLOSSARY], /--rename cannot go with --glossary.*once for each/],
    [[...GLOSSARY, '-i'], /--ignore-case cannot go with --glossary.*--terms/],
    [[...GLOSSARY, '--relative'], /--relative needs files/],
    [[...GLOSSARY, '--report', '--list'], /'--report' cannot be used with option '--list'/],
    [['--terms', 'g.csv', '--report', '--write', '.'], /nothing to do/],
  ])('%j', async (args, message) => {
    expect(await new Sandbox(CSV).run(args)).toEqual(fails(message))
  })
})

describe('sources in other languages', () => {
  const SOURCES = { 'docs/_config.yml': 'a: Acme', 'docs/a.md': 'Acme tea', 'docs/b.md': 'Acme' }

  test.concurrent.each([
    [[...RENAME, 'docs/a.md'], /^fibrio: docs.a.md: it is Markdown, but --rename .*rehype.*\n$/],
    [[...GLOSSARY, '--write', 'docs/*.md'], /^fibrio: docs.a.md: it and 1 more are Markdown.*\n$/],
    [[...GLOSSARY, '--write', 'docs'], /^fibrio: docs: it holds Markdown and no page.*rehype/],
    [[...RENAME, '--out-dir', 'out', 'docs'], /^fibrio: docs: it holds Markdown and no page/],
  ])('%j is refused', async (args, message) => {
    const site = new Sandbox({ ...CSV, ...SOURCES })
    expect(await site.run(args)).toEqual(fails(message))
    expect(site.files()).toEqual({ ...CSV, ...SOURCES })
  })

  test.concurrent('without a task, the note is given once, with workers too', async () => {
    const names = Object.keys(manyPages(70, () => '')).map((name) => name.replace('html', 'md'))
    const site = new Sandbox(Object.fromEntries(names.map((name) => [name, 'a'])))
    const { stderr } = await site.run(['--find', 'a', '--list', '-j', '2', 'site/*.md'])
    expect(stderr.match(/\S+ this is Markdown/g)).toEqual(['site/000.md: this is Markdown'])
  })
})

describe('--glossary', () => {
  const SITE = {
    'site/terms/index.html': '<dl><dt id=tea>tea<dd>A drink. It is hot.</dl>',
    'site/a/b.html': '<nav>tea</nav><p>Teas and tea',
  }
  const linked = (href: string) =>
    new RegExp(`^<nav>tea</nav><p><a class="glossary" href="${href}" title="A drink.">Teas</a> and`)

  test.concurrent(
    "a site's own glossary counts from the folder given, or from --root",
    async () => {
      const site = new Sandbox(SITE)
      const own = ['--glossary', 'site/terms/index.html']
      const { stdout } = await site.run([...own, '--root', 'site', 'site/a/b.html'])
      expect(stdout).toMatch(linked('/terms/(index.html)?#tea'))
      expect(await site.run([...own, 'site/a/b.html'])).toEqual(fails(/--root/))
      expect(await site.run([...own, '--write', 'site'])).toEqual(prints(''))
      expect(site.files()).toEqual({ ...SITE, 'site/a/b.html': stdout })
      expect(await site.run([...own, '--check', 'site'])).toEqual(prints(''))
    },
  )

  test.concurrent('a folder with a page for each entry is a glossary', async () => {
    const site = new Sandbox({ ...SITE, 'site/g/tea.html': '<h1>Tea</h1><p>A drink.' })
    await site.run(['--glossary', 'site/g', '--write', 'site'])
    expect(site.files('site')['a/b.html']).toMatch(linked('/g/tea.html'))
  })

  test.concurrent('--base, --except and --lang reach the task', async () => {
    const input = '<p lang=de>tea<p lang=en><i>tea</i> tea'
    const args = [...GLOSSARY, '--base', '/docs', '--except', 'i', '--lang', 'en']
    expect(await new Sandbox(CSV).run(args, { input })).toEqual(
      prints(`<p lang=de>tea<p lang=en><i>tea</i> ${link('/docs/terms/tea.html')}`),
    )
  })

  test.concurrent('--relative names the index page of a glossary, for file://', async () => {
    const sandbox = new Sandbox({
      'site/terms/index.html': '<dl><dt id=tea>tea<dd>A drink</dl>',
      'site/a.html': '<p>tea',
    })
    await sandbox.run(['--glossary', 'site/terms/index.html', '--relative', '--write', 'site'])
    expect(sandbox.files()['site/a.html']).toContain('href="terms/index.html#tea"')
  })

  test.concurrent('--relative counts from the file, in workers too', async () => {
    const site = new Sandbox({ ...CSV, ...manyPages(40, () => 'tea'), 'site/a/index.html': 'tea' })
    const args = [...GLOSSARY, '--relative', '-j', '2', '--out-dir', 'out', 'site']
    expect(await site.run(args)).toEqual(prints(''))
    expect(site.files('out')).toMatchObject({
      '039.html': link('terms/tea.html'),
      'a/index.html': link('../terms/tea.html'),
    })
  })

  test.concurrent('a --within that is on no page gets a note', async () => {
    const { stderr } = await new Sandbox(CSV).run([...GLOSSARY, '--within', '.x'], { input: 'tea' })
    expect(stderr).toMatch(/^fibrio: --within: .x matched no element on any page\n/)
  })
})

describe('--report', () => {
  const SITE = { ...CSV, 'site/a.html': 'milk, tea, milk', 'site/b/index.html': 'milk' }

  test.concurrent('alone, it writes nothing', async () => {
    const site = new Sandbox(SITE)
    expect(await site.run(['--terms', 'g.csv', '--report', 'site'])).toEqual(
      prints('milk: 2 pages, 3 matches\ntea: 1 page, 1 match\n1 term has no match:\n  sugar\n'),
    )
    const { stdout } = await site.run([...GLOSSARY, '--report', 'site'])
    expect(stdout).toMatch(/^milk: 2 pages, 2 matches\n/)
    expect(site.files()).toEqual(SITE)
  })

  test.concurrent('with --json it gives the pages, also beside --write', async () => {
    const site = new Sandbox(SITE)
    const { stdout } = await site.run([...GLOSSARY, '--report', '--json', '--write', 'site'])
    const a = { path: 'site/a.html', route: '/a', matches: 1 }
    const b = { path: 'site/b/index.html', route: '/b', matches: 1 }
    expect(stdout.match(/.+/g)!.map((line) => JSON.parse(line))).toEqual([
      { term: 'milk', matches: 2, pages: [a, b] },
      { term: 'tea', matches: 1, pages: [a] },
      { term: 'sugar', matches: 0, pages: [] },
    ])
    expect(site.files('site')['b/index.html']).toBe(link('/milk', 'milk'))
  })

  test.concurrent('the counts of workers add up', async () => {
    const site = new Sandbox({ ...CSV, ...manyPages(70, () => 'Teas') })
    const { stdout } = await site.run([...GLOSSARY, '--report', '-j', '2', 'site'])
    expect(stdout).toMatch(/^tea: 70 pages, 70 matches\n2 terms have no match/)
  })
})

describe('--rename', () => {
  const rss = (name: string) =>
    `<rss><channel><title>${name}</title><link>https://acme.example/</link><item><description>&lt;b&gt;${name}&lt;/b&gt;</description></item></channel></rss>`
  const siteOf = (name: string) => ({
    'index.html': `<title>${name}</title><p class=acme>${name} <code>Acme</code> Acmes<!-- acme --><script>acme()</script>`,
    'feed/index.html': rss(name),
    news: rss(name),
    'logo.png': '\0PNG Acme',
    'search.json': '["Acme", "acme"]',
    'sitemap.xml': '<urlset><title>Acme</title></urlset>',
  })
  const inFolder = (files: object) =>
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`site/${name}`, text]))

  test.concurrent('it edits feeds by their content, and says where the name remains', async () => {
    const site = new Sandbox(inFolder(siteOf('Acme')))
    const { status, stderr } = await site.run([...RENAME, '--write', 'site'])
    expect([status, site.files('site')]).toEqual([0, siteOf('Apex')])
    expect(stderr.split('\n')).toEqual([
      'fibrio: --rename: "Acme" remains 11 times in 6 files:',
      '  1 in other text (longer words, other letter case, what was left out): site/index.html (1)',
      '  1 in code: site/index.html (1)',
      '  2 in addresses: site/feed/index.html (1), site/news (1)',
      '  1 in scripts and styles: site/index.html (1)',
      '  1 in other attributes and markup: site/index.html (1)',
      '  1 in comments: site/index.html (1)',
      '  3 in other text files: site/search.json (2), site/sitemap.xml (1)',
      '  1 in binary files: site/logo.png (1)',
      '3 files read, 3 changed, 6 matches, TIME',
      '',
    ])
    expect((await site.shell('grep -raoi acme site | wc -l')).stdout.trim()).toBe('11')
  })

  test.concurrent('with --out-dir and workers, the new name is no leftover', async () => {
    const site = new Sandbox({ ...inFolder(siteOf('Acme')), ...manyPages(40, () => 'Acme') })
    const args = ['--rename', 'Acme', '--to', 'Acme Labs', '-j', '2', '--out-dir', 'out', 'site']
    const { stderr } = await site.run(args)
    expect(site.files('out')).toMatchObject({ ...siteOf('Acme Labs'), '039.html': 'Acme Labs' })
    expect(stderr).toMatch(/remains 11 times in 6 files:[^]* out.search.json \(2\)/)
  })

  test.concurrent('what --ignore leaves alone is counted', async () => {
    const site = new Sandbox({ 'site/a.html': 'Acme', 'site/old/a.html': 'Acme' })
    const { status, stdout, stderr } = await site.run([
      ...RENAME,
      '--ignore=old',
      '--check',
      'site',
    ])
    expect([status, stdout]).toEqual([1, 'site/a.html\n'])
    expect(stderr).toMatch(/would remain 1 time in 1 file:\n.*site.old.a.html/)
  })

  test.concurrent('it takes standard input, and no config that lies about', async () => {
    const site = new Sandbox({ 'fibrio.config.json': '{}' })
    const { stdout, stderr } = await site.run(RENAME, { input: 'Acme' })
    expect(stdout).toBe('Apex')
    expect(stderr).toMatch(/^fibrio: --rename: "Acme" remains in none of these files\n/)
  })
})

describe('tasks in a config', () => {
  const run = (actions: string, ...args: string[]) => {
    const config = `import { autolink, glossary, rename } from 'fibrio-ts'
      export default { actions: ${actions} }`
    const site = new Sandbox({ 'c.mjs': config, 'site/a/b.html': 'Acme tea' })
    return site.run(['--config', 'c.mjs', ...args, 'site'])
  }
  const BOTH = "[glossary({ tea: '/t.html' }, { relative: true }), rename('Acme', 'Apex')]"

  test.concurrent('they count as edits, with every kind of output', async () => {
    expect(await run(BOTH)).toEqual(prints(`Apex ${link('../t.html')}`))
    expect(await run(BOTH, '--check')).toEqual(prints('site/a/b.html\n', 1))
    expect((await run(BOTH, '--diff')).stdout).toContain(`+ Apex ${link('../t.html')}`)
    expect(await run(BOTH, '--list')).toEqual(
      prints('site/a/b.html:1:1: Acme\nsite/a/b.html:1:6: tea\n'),
    )
  })

  test.concurrent('a run that changes nothing notes only a within that is on no page', async () => {
    const actions = "[autolink({ within: '.a' }), rename('x', 'y', { within: '.b' }), autolink()]"
    const { status, stderr } = await run(actions, '--check')
    expect([status, ...stderr.split('\n').slice(0, -2)]).toEqual([
      0,
      'fibrio: c.mjs: within: .a matched no element on any page',
      'fibrio: c.mjs: within: .b matched no element on any page',
    ])
  })
})

describe('translate in a config', () => {
  const run = (answer: string, ...args: string[]) => {
    const config = `import { translate } from 'fibrio-ts'
      export default { actions: [translate(async () => ['${answer}'])] }`
    const site = new Sandbox({ 'c.mjs': config, 'a.html': '\ngreen <b>tea</b>' })
    return site.run(['--config', 'c.mjs', ...args, 'a.html'])
  }

  test.concurrent('it waits for the answers, with every kind of output', async () => {
    const answer = '<g1>té</g1> verde'
    expect(await run(answer)).toEqual(prints('\n<b>té</b> verde'))
    expect(await run(answer, '--check')).toEqual(prints('a.html\n', 1))
    expect((await run(answer, '--diff')).stdout).toContain('+ <b>té</b> verde')
    expect((await run(answer, '--list')).stdout).toMatch(/^a\.html:2:1\b.*green/)
  })

  test.concurrent('a wrong answer fails its page', async () => {
    const { status, stdout, stderr } = await run('té verde')
    expect([status, stdout]).toEqual([2, ''])
    expect(stderr).toContain('on line 2, <g1> is missing')
  })
})
