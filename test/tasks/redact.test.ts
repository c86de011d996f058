import { load } from 'cheerio'
import Fibrio, { compile } from '../../src'
import fibrio from '../../src/plugins/rehype'
import { redact } from '../../src/tasks/redact'
import { pipeline } from '../plugins/unified'
import { outcomeOf } from '../support/streams'

const R = '[redacted]'
const raw = String.raw

/** In each row, `«` and `»` mark what becomes the replacement. */
function expectMarked(task, marked, options = {}) {
  const run = compile(task, options)
  const result = marked.replace(/«[^»]*»/g, R)
  expect(run(marked.replace(/[«»]/g, ''))).toBe(result)
  expect(run(result)).toBe(result)
}

describe('redact', () => {
  it.each([
    '«JO  doe», <code>«Jo Doe»</code><p hidden>«Jo&nbsp;D&#111;e»',
    '<title>«Jo Doe»</title><textarea>«Jo Doe»</textarea><select><option>«Jo Doe»</select>',
    '<template><p title="«Jo Doe»">«Jo Doe»</template><noscript>«Jo Doe»</noscript>',
    '<svg><text>«Jo Doe»</text></svg><iframe>«Jo Doe»</iframe>',
    '«J&shy;o D\u200boe»',
    '<a href="/a%20b?q=«Jo%20Doe»&amp;r=«jo+doe»&s=«Jo%2520Doe»&t=«Jo%2BDoe»">',
    `<a onclick="hi('«Jo Doe»')" style="content:'«Jo\\20 Doe»'" data-x='«Jo Doe»'>`,
    `<a href="javascript:hi('«Jo%20Doe»')"><img src="data:image/svg+xml,%3Ctext%3E«Jo Doe»">`,
    '<meta http-equiv=refresh content="0;url=/«Jo+Doe»"><script src="/«Jo+Doe».js"></script>',
    '<iframe srcdoc="&lt;p>«Jo&amp;#32;Doe»"></iframe>',
    '<!-- «Jo Doe» --><!--[if mso]><td title="«Jo&#32;Doe»"><![endif]--><!-- <«Jo Doe»> -->',
    raw`<script>hi("«J\x6f\u0020Doe»", '\n«Jo\tDoe»') // «Jo Doe»</script>`,
    raw`<script type=application/json>{"«Jo Doe»":"\u00e9«J\u006f Doe»","a":"\"«Jo\\nDoe»\""}</script>`,
    '<style>/* «Jo Doe» */</style>',
  ])('reaches %j', (marked) => expectMarked(redact('Jo Doe'), marked))

  it.each([
    ['Jo <b>Doe</b>', `${R}<b></b>`],
    ['a Jo<br>Doe b', `a ${R}<br> b`],
    ['Jo D<br>\noe', `${R}<br>`],
    ['<a href=a>Jo</a><a href=b>Doe</a>', `<a href=a>${R}</a><a href=b></a>`],
    ['Jo <!-- a -->D<script>b</script>oe', `${R}<!-- a --><script>b</script>`],
    ['<ruby>Jo <rt>Jo Doe</rt></ruby>Doe', `<ruby>${R}<rt>${R}</rt></ruby>`],
    ['<!-- Jo <b>Doe</b> -->', `<!-- ${R}<b></b> -->`],
    ['<p data-tip="<b>Jo</b> Doe">', `<p data-tip="<b>${R}&lt;/b&gt;">`],
    ['<p>Jo<p>Doe', '<p>Jo<p>Doe'],
  ])('reads across the tags of %j', (page, result) => {
    expect(compile(redact('Jo Doe'))(page)).toBe(result)
    expect(compile(redact(/Jo Doe/))(page)).toBe(result)
  })

  it('takes a list, and makes one match of those that overlap', () => {
    expectMarked(redact(['Jo', 'Jo Doe', /Doe \d+/y, /x*/]), '«Jo Doe 12», «jo», «Doe 3»')
    expectMarked(redact('+49 30 12'), '<a href="?n=«%2B49+30+12»">«+49 30 12»</a>')
    expectMarked(redact(raw`HQ\nick`), raw`«HQ\nick» <a href="/«HQ%5Cnick»">`)
    expectMarked(redact("Zoë O'Neil"), '«Zoe\u0308 O’Neil»')
  })

  it('reads the HTML in a feed', () => {
    const feed = (html) => `<rss><item><description>${html}</description></item></rss>`
    const marked = '&lt;a title="«Jo&amp;#32;Doe»"&gt;<![CDATA[«Jo Doe»<!-- «Jo Doe» -->]]>'
    expectMarked(redact('Jo Doe'), feed(marked), { xml: true })
    const excepted = feed('&lt;code>Jo Doe&lt;/code> «Jo Doe»')
    expectMarked(redact('Jo Doe', { except: 'code' }), excepted, { xml: true })
  })

  it('keeps JSON and the strings of a script valid', () => {
    expect(
      compile(redact('555'))(`<p data-a='{"n":15556}'><script type=text/json>[555]</script>`),
    ).toBe(`<p data-a='{"n":"${R}"}'><script type=text/json>["${R}"]</script>`)
    expectMarked(redact('nick'), raw`<script type=text/json>["a«\nick»"]</script>C:\«nick»`)
    expectMarked(redact(/key=\S+/), `<script>go("«key=1»","«key=2»");end()</script>`)
    expectMarked(redact(/key=\S+/), `<p data-a='["«key=1»",{"a":"«key=2»"}]'>`)
  })

  it('encodes the replacement for its place', () => {
    const replace = `"'</script>--> $& é`
    const $ = load(
      compile(redact('Doe', { replace }))(
        `<p onclick="'Doe'" data-a='["Doe"]'>Doe<a href="/?q=Doe&r=%2544oe"></a><!-- <Doe> --></p><script>"Doe"</script>`,
      ),
    )
    const query = new URL($('a').attr('href')!, 'https://tea.example').searchParams
    expect([
      $('p').text(),
      eval($('p').attr('onclick')!),
      JSON.parse($('p').attr('data-a')!)[0],
      query.get('q'),
      decodeURIComponent(query.get('r')!),
      JSON.parse($('script').text()),
    ]).toEqual(Array(6).fill(replace))
  })

  it('leaves its own replacement alone', () => {
    expectMarked(redact('red'), '«red» <a href="/«r%65d»" title="«Red»"><!-- «red» -->')
  })

  it.each([
    ['<p>\n<x-secret>', 'secret', {}],
    ['\n<!doctype secret>', 'secret', {}],
    ['secret\n<p data-secret>', 'secret', {}],
    ['\n<p id=a id=secr&#101;t>', 'secret', {}],
    ['secret\n{{ secret }}', 'secret', {}],
    ['\n<p title="{{ secret }}">', 'secret', { when: () => true }],
    ['\n<!-- {{ secret }} -->', 'secret', { except: /tea/ }],
    ['<p>\nsecrett</p>', 'secret', { replace: 'secre' }],
    [`\n<p data-a='{"secret":1}'>`, /"secret":1/, {}],
  ])('refuses %j, and names the line but not the secret', (page, find, options) => {
    const error = outcomeOf(() => compile(redact(find, options), { template: true })(page))
    expect(error).toMatchObject({ code: 'RAW_TEXT', message: expect.stringContaining('line 2') })
    expect((error as Error).message).not.toMatch(/secre/)
  })

  it.each([
    [{ within: 'main' }, {}, 'Doe<x-doe></x-doe><main>«Doe»</main>'],
    [{ except: '.k' }, {}, '<p class=k data-doe title=Doe>Doe<!-- Doe --></p>«Doe»'],
    [{ except: /Doe Ltd/ }, {}, '<p title="Doe Ltd, «Doe»">Doe <b>Ltd</b> «Doe»'],
    [{ lang: 'de' }, {}, '<p title=Doe>Doe<i lang=de>«Doe»</i>'],
    [{ when: (mat) => mat.attribute !== 'href' }, {}, '<a href=Doe>«Doe»</a>'],
    [{ when: (mat) => mat[0] !== 'doe' }, {}, '<x-doe><a href=/d%6fe>«Doe»</a>'],
    [{}, { addAvoid: 'pre' }, '<pre data-doe>Doe</pre>«Doe»'],
  ])('does not mind what the caller leaves out: %j %j', (own, options, marked) => {
    expectMarked(redact('Doe', own), marked, options)
  })

  it('asks `when` once about each match, and waits for it', async () => {
    const when = jest.fn(async (mat) => mat.index > 0)
    expect((await compile(redact('a', { when })).async('a a')).output).toBe(`a ${R}`)
    expect(when).toHaveBeenCalledTimes(2)
  })

  it('works in a finder, as one level, and on a cheerio tree', () => {
    const page = '<p title="Doe">D<br>oe<!--Doe--></p>'
    const result = `<p title="${R}">${R}<br><!--${R}--></p>`
    const finder = Fibrio(page).action(redact('Doe')).process()
    expect(finder.html).toBe(result)
    expect(finder.revert().html).toBe(page)
    const $ = load(page, null, false)
    expect(Fibrio($).action(redact('Doe')).process().html).toBe(result)
    expect($.html()).toBe(result)
  })

  it('works under rehype, and refuses the nodes that the plugin cannot edit', () => {
    const processor = pipeline().use(fibrio, [redact('Jo Doe')])
    expect(String(processor.processSync('Jo  \nDoe [a](/Jo%20Doe) `Jo Doe`'))).toBe(
      `<p>${R}<br> <a href="/${R}">a</a> <code>${R}</code></p>`,
    )
    expect(() => processor.processSync('a\n\n<!-- Jo Doe -->')).toThrow(/line 3/)
    const tree = { type: 'root' as const, children: [{ type: 'comment', value: 'Jo Doe' }] }
    expect(() => fibrio([redact('Jo Doe')])(tree, '')).toThrow(/cannot remove/)
  })

  it.each([
    [[undefined], /pattern of redact/],
    [[['a', ' ']], /Item 1/],
    [[[]], /nothing to find/],
    [['a', { replace: 1 }], /replace must be a string/],
    [['a', { wrap: 'b' }], /unknown key "wrap"/],
  ])('refuses the arguments %j', (args, message) => {
    expect(() => redact(...(args as [string]))).toThrow(message)
  })
})

describe('redact.emails', () => {
  it.each([
    "(«o'neil+tea@mail.tea.example»). «zoë@münchen.example», «почта@чай.рф» «用户@例子.广告»",
    'お問い合わせは«shop@tea.example»まで «shop@tea.example»으로',
    '<a href="mailto:«shop%40tea.example»?body=Hi%20«jo@tea.example»%0A">«shop&#64;tea.example»</a>',
    '<a>«shop@tea.example»</a><a>Imprint</a>',
    '<a href=a>Mail</a><a href=b>«shop@tea.example»</a><a href=c>Imprint</a>',
    'Mail<br>«shop@tea.example»<br>Imprint',
    raw`<script>a("\u003c«shop@tea.example»\n«jo@tea.example»")</script>`,
    '<!-- Jo <«jo@tea.example»> -->',
    '<img src=logo@2x.png srcset="a@1.5x.min.webp 2x"> tea@1.2.3 /tea@1.2.3.min.js @tea.example',
  ])('%j', (marked) => expectMarked(redact(redact.emails), marked))

  it('takes no more lines than it needs', () => {
    const run = compile(redact(redact.emails))
    expect(run('Mail<br>shop@<br>tea.example<br>Imprint')).toBe(`Mail<br>${R}<br><br>Imprint`)
  })

  it('keeps the neighbouring fields of XML', () => {
    const marked = '<user><name>Jo</name><email>«jo@tea.example»</email><city>Bonn</city></user>'
    expectMarked(redact(redact.emails), marked, { xml: true })
  })

  it('is a RegExp like any other', () => {
    expect('a jo%40tea.example b'.match(redact.emails)).toEqual(['jo%40tea.example'])
  })
})
