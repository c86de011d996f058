import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { parse } from 'parse5'
import Fibrio, { compile } from '../../src'
import markdownItPlugin from '../../src/plugins/markdown-it'
import rehypePlugin from '../../src/plugins/rehype'
import { rename } from '../../src/tasks/rename'
import { pipeline } from '../plugins/unified'
import { hostileText } from '../support/generators'
import { check } from '../support/property'
import { chunksOf, streamed } from '../support/streams'

/** In these pages, `§` stands for a name that is renamed, and `Acme` for one that stays. */
function expectRenamed(page: string, options = {}) {
  const run = compile(rename('Acme', 'Apex'), options)
  expect(run(page.replaceAll('§', 'Acme'))).toBe(page.replaceAll('§', 'Apex'))
}

const jsonLd = (value) => `<script type="application/ld+json">${JSON.stringify(value)}</script>`

describe('what rename reaches', () => {
  it.each([
    "§'s §’s §-powered non-§ (§) §. §/Other tea--§ §(TM) §(s) §[1] §: Note:§ §の",
    '<head><title>§</title></head><h1>§</h1><noscript>§</noscript>',
    '<a href=/>§</a><a href=/b>Shop</a>',
    '<button value=Acme>§</button><input type=submit value=§><input value=Acme placeholder=§>',
    '<select><optgroup label=§><option value=Acme>§<option>§</select><textarea>§</textarea>',
    '<video title=§><track label=§>§ video</video>',
    '<svg><title>§</title><desc>§</desc><text>§</text><text>x</text><metadata>Acme</metadata></svg>',
    '<svg><text><tspan x=0>§</tspan><tspan x=0 dy=9>rocks</tspan></text><style>Acme{}</style></svg>',
    '<img alt="§ logo" src=Acme class=Acme data-name=Acme><p aria-label=§ aria-description=§>',
    '<table summary=§><tr><th abbr=§></table>',
    '<!--[if mso]><v:roundrect href="Acme"><center>§</center></v:roundrect><![endif]--><!-- Acme -->',
    '<!--[if !mso]><!-->§<!--<![endif]-->',
    '<script>"Acme"</script><script type=application/json>{"name":"Acme"}</script><style>Acme{}</style>',
    '<script type=application/ld+json>{"name": Acme }</script>',
    '<textarea><a class="x Acme">§</a></textarea>',
  ])('%s', (page) => expectRenamed(page))

  it.each(
    `description keywords author application-name apple-mobile-web-app-title og:title og:site_name
    og:image:alt twitter:title twitter:data1 twitter:app:name:iphone DC.title article:tag`.split(
      /\s+/,
    ),
  )('the meta %s', (name) => {
    expectRenamed(`<head><meta name=${name} content="§"><meta content=§ property=${name}></head>`)
  })

  it.each(
    'og:url og:image twitter:site twitter:creator generator csrf-token route-name profile:username'.split(
      ' ',
    ),
  )('not the meta %s', (name) => expectRenamed(`<meta name=${name} content="Acme">`))

  it('the prose values of JSON-LD', () => {
    expectRenamed(
      jsonLd({
        '@context': { Acme: 'Acme' },
        '@type': ['Acme'],
        '@id': 'Acme',
        name: '§',
        sku: 'Acme-1',
        productID: 'Acme',
        identifier: { value: 'Acme' },
        sameAs: ['Acme'],
        image: { url: 'Acme', caption: '"§"\n§' },
        headline: { '@value': '§', '@language': 'Acme' },
        '@graph': [{ keywords: ['§', 'https://a.example/Acme'] }],
        text: '<a class="Acme">§</a> <code>new Acme</code>',
      }),
    )
  })

  it.each([
    `<rss><channel><title>§</title><link>Acme</link><item><guid>Acme-1</guid><category>§</category><dc:creator><![CDATA[§]]></dc:creator><description>&lt;b class="Acme"&gt;§&lt;/b&gt; &lt;code&gt;Acme&lt;/code&gt;</description><content:encoded><![CDATA[<img alt="§">§ <b>Acme</b>x]]></content:encoded></item></channel></rss>`,
    `<feed><id>Acme</id><author><name>§</name><uri>Acme</uri></author><entry><category term="§"/><category term="Acme" label="§"/><content type="xhtml"><div><b>§</b> <b>Acme</b>x</div></content></entry></feed>`,
    `<rss xmlns:wp="w"><channel><item><dc:creator>Acme</dc:creator><wp:post_name>Acme</wp:post_name><wp:meta_value>Acme</wp:meta_value><category nicename="Acme">§</category></item></channel></rss>`,
    `<rdf:RDF><item><dc:subject>§</dc:subject><dc:identifier>Acme</dc:identifier></item></rdf:RDF>`,
    `<html><head><title>§</title></head><body><p>§ <b>Acme</b>x</p><script>Acme</script></body></html>`,
  ])('the XML %s', (page) => expectRenamed(page, { xml: true }))

  it('the text of a template, but not its code', () => {
    expectRenamed(`<p title="§ {{ 'Acme' }}">{{ Acme }} § {% if Acme %}§{% endif %}`, {
      template: true,
    })
  })
})

describe('what rename leaves', () => {
  it.each(
    `Acmes Acme_config Acme::Site Site::Acme Acme.Client site.Acme Acme() Acme(config) Acme(1) $Acme
    \${Acme} --Acme --with-Acme Acme\\Site #Acme @Acme name=Acme Acme:build \`Acme\` &lt;Acme&gt;
    https://a.example/Acme Acme.example Acme@a.example /opt/Acme Acme.zip \\(Acme\\) <code>Acme</code>
    <pre>Acme</pre> <math><mi>Acme</mi></math> <b>Acme</b>::Site`.split(/\s+/),
  )('%s', (page) => expectRenamed(`§ ${page} §`))

  it('a part of a katakana word', () => {
    expect(compile(rename('ログ', '記録'))('プログラムのログ')).toBe('プログラムの記録')
  })
})

describe('names', () => {
  it.each([
    [{ Acme: 'Apex' }, 'Acme ACME acme aCme', 'Apex APEX acme aCme'],
    [{ kettle: 'boiler' }, 'Kettle on. KETTLE kettle', 'Boiler on. BOILER boiler'],
    [{ 'green tea': 'black coffee' }, 'Green Tea, Green tea', 'Black Coffee, Black coffee'],
    [{ phone: 'iPhone' }, 'Phone PHONE', 'iPhone IPHONE'],
    [{ GIMP: 'Krita' }, 'GIMP Gimp', 'Krita Gimp'],
    [{ Acme: 'Apex', ACME: 'Top', acme: 'low' }, 'Acme ACME acme', 'Apex Top low'],
    [{ 'Acme Cloud': 'Sky', acme: 'apex' }, 'Acme Cloud, Acme cloud', 'Sky, Apex cloud'],
    [{ Github: 'GitHub' }, 'Github GITHUB', 'GitHub GITHUB'],
    [{ Acme: '$& $1' }, 'Acme', '$&amp; $1'],
    [{ 'Acme Cloud': 'Apexian Sky' }, 'Acme <a>Cloud</a>', 'Apexian <a>Sky</a>'],
    [{ Acme: 'Acme Labs' }, 'Acme, ACME, ACME Labs', 'Acme Labs, ACME LABS, ACME Labs'],
    [{ Acme: 'Acme Labs' }, 'Acme <b>Labs</b>, Acme Labsx', 'Acme <b>Labs</b>, Acme Labs Labsx'],
    [{ tea: 'green tea' }, 'Tea, Green Tea', 'Green tea, Green Tea'],
    [{ Acme: 'Apex Pot', Pot: 'Pan' }, 'Acme, Pot', 'Apex Pot, Pan'],
    [{ 緑茶: '緑茶 Pro' }, '緑茶2', '緑茶 Pro2'],
  ])('%j renames %j, and only once', (map, page, expected) => {
    const run = compile(rename(map))
    expect(run(page)).toBe(expected)
    expect(run.run(expected).matches).toBe(0)
  })

  it('finds a name whose references a generator has left undecoded', () => {
    const run = compile(rename({ "Let's Go": 'Apex', 'B&B': 'R&R' }))
    expect(run('<meta name=description content="Let&amp;rsquo;s Go">')).toContain('"Apex"')
    expect(run(jsonLd({ name: 'B&amp;B, B&B' }))).toBe(jsonLd({ name: 'R&amp;R, R&R' }))
  })

  it('renames each word once in a swap and in a chain', () => {
    expect(compile(rename({ Tea: 'Milk', Milk: 'Tea' }))('Tea, Milk')).toBe('Milk, Tea')
    expect(compile(rename({ One: 'Two', Two: 'Three' }))('One, Two')).toBe('Two, Three')
    const longer = rename({ Acme: 'Acme Pro', 'Acme Pro': 'Acme Max' })
    expect(compile(longer)('Acme, Acme Pro')).toBe('Acme Pro, Acme Max')
  })

  it('takes a Map or records, and gives `when` the name as it was listed', () => {
    expect(compile(rename(new Map([['Acme', 'Apex']])))('Acme')).toBe('Apex')
    const when = jest.fn((mat) => mat.groups.since > 1)
    const task = rename([{ term: 'Acme', value: 'Apex', since: 2 }], { when })
    expect(compile(task)('ACME')).toBe('APEX')
    expect(when.mock.calls[0][0].groups).toEqual({ term: 'Acme', value: 'Apex', since: 2 })
  })

  it.each([
    [['Acme'], 'The new name for "Acme"'],
    [['Acme', ' '], 'The new name for "Acme"'],
    [['', 'Apex'], 'An old name'],
    [[/Acme/, 'Apex'], 'The first argument of rename()'],
    [[['Acme']], 'The new name for "Acme"'],
    [[{ Acme: null }], 'The new name for "Acme"'],
    [[['A', 'B'].map((value) => ({ term: 'Acme', value }))], '"Acme" has two new names'],
    [[{ Acme: 'Apex' }, 'Apex'], 'The options object of rename()'],
    [['Acme', 'Apex', { once: true }], '"once"'],
  ])('refuses %j', (args, message) => {
    const make = () => Reflect.apply(rename, undefined, args)
    expect(make).toThrow(TypeError)
    expect(make).toThrow(message)
  })
})

describe('as a task', () => {
  it('takes within, except and lang', () => {
    const task = rename('A', 'B', { within: 'main', except: ['q', /A 1/], lang: 'en' })
    expect(compile(task)('A<main lang=en>A <q>A</q> A 1 <i lang=fr title=A>A</i></main>')).toBe(
      'A<main lang=en>B <q>A</q> A 1 <i lang=fr title=A>A</i></main>',
    )
  })

  it('is one level of a finder', () => {
    const page = `<p title=Acme>Acme${jsonLd({ name: 'Acme' })}<!--[if mso]>Acme<![endif]-->`
    const finder = Fibrio(page).action(rename('Acme', 'Apex')).process()
    expect(finder.html).toBe(page.replaceAll('Acme', 'Apex'))
    expect(finder.revert().html).toBe(page)
  })

  it('runs under the Markdown plugins', () => {
    const task = rename('Acme', 'Apex')
    const markdown = 'Acme `Acme` ![Acme](Acme.png "Acme")'
    const expected = '<p>Apex <code>Acme</code> <img src="Acme.png" alt="Apex" title="Apex"></p>'
    expect(String(pipeline().use(rehypePlugin, task).processSync(markdown))).toBe(expected)
    expect(new MarkdownIt().use(markdownItPlugin, task).render(markdown).trim()).toBe(expected)
  })

  it('shows its names in JSON', () => {
    expect(JSON.stringify(rename('A', 'B'))).not.toBe(JSON.stringify(rename('A', 'C')))
  })
})

describe('properties', () => {
  const pieces = [
    ...'Acme|Acme|ACME|Labs|pot|Pot| | | |.|-|::|/|<b>|</b>|<p>|<br>|<a href=/>|</a>'.split('|'),
    '<code>Acme</code>',
    '<title>Acme</title>',
    '<img alt=Acme>',
    '<meta name=description content="Acme pot">',
    '<select><option>Acme</select>',
    '<svg><text>Acme</text></svg>',
    '<!--[if mso]><p>Acme</p><![endif]-->',
    jsonLd({ name: 'Acme' }),
  ]
  const page = fc.array(fc.constantFrom(...pieces), { maxLength: 20 }).map((all) => all.join(''))
  const task = fc
    .constantFrom<Record<string, string>>(
      { Acme: 'Apex' },
      { Acme: 'Acme Labs' },
      { Acme: 'Big Pot', pot: 'tea pot' },
    )
    .map((map) => rename(map))

  it('a second run changes nothing', () => {
    check(
      fc.property(page, task, (html, action) => {
        const once = compile(action)(html)
        expect(compile(action)(once)).toBe(once)
      }),
    )
  })

  it('a stream equals a whole run', () => {
    check(
      fc.property(page, task, fc.integer({ min: 1, max: 30 }), (html, action, length) => {
        expect(streamed(action, {}, chunksOf(html, [length]))).toBe(compile(action)(html))
      }),
    )
  })

  it('no new name becomes markup', () => {
    const name = hostileText.filter((text) => text.trim() !== '')
    check(
      fc.property(page, name, (html, to) => {
        const output = compile(rename('Acme', to))(html)
        expect(namesIn(output)).toEqual(namesIn(html))
      }),
    )
  })
})

/** Gives the elements, attribute names and comments that parse5 finds, and checks that JSON is valid. */
function namesIn(html: string): string[] {
  const visit = (node): string[] => {
    if (node.nodeName === 'script') JSON.parse(node.childNodes[0].value)
    const own = [node.nodeName, ...(node.attrs ?? []).map(({ name }) => name)]
    return node.nodeName === '#text' ? [] : [...own, ...(node.childNodes ?? []).flatMap(visit)]
  }
  return visit(parse(html))
}
