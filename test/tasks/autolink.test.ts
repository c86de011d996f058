import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import Fibrio, { compile } from '../../src'
import markdownPlugin from '../../src/plugins/markdown-it'
import rehypePlugin from '../../src/plugins/rehype'
import { autolink } from '../../src/tasks/autolink'
import { pipeline } from '../plugins/unified'
import { check } from '../support/property'
import { chunksOf, streamed } from '../support/streams'

const ISSUES = { patterns: [[/#(\d+)/g, '/issues/$1']] } as const
/** Shows each new link as ⟦text⟧. */
const shown = (page, options?, taskOptions?) =>
  compile(autolink(taskOptions), options)(page).replace(/<a href="[^"]*">(.*?)<\/a>/g, '⟦$1⟧')
const expectLinks = (marked, options?, taskOptions?) =>
  expect(shown(marked.replace(/[⟦⟧]/g, ''), options, taskOptions)).toBe(marked)

describe('autolink', () => {
  it.each([
    'See ⟦https://a.example/x⟧.',
    '⟦https://w.example/Tea–road⟧ or ⟦https://a.example/x⟧—no',
    '(⟦https://w.example/Tea_(drink)⟧), [⟦www.a.example/x⟧] ⟦http://a.example/x⟧(see it)',
    '"⟦https://a.example/?a=1&amp;b[0]=2#c⟧", \'⟦www.a.example⟧\' «⟦https://a.example/é⟧»',
    "&lt;⟦bob.o'hara+x@mail.a.example⟧&gt;, ⟦mailto:bob@a.example?subject=Hi⟧!",
    '⟦http://localhost:4000⟧, ⟦http://[::1]:80/a⟧ ⟦https://u:p@10.0.0.1/⟧? ⟦HTTP://A.EXAMPLE⟧?',
    '⟦https://a.example/x⟧,⟦https://b.example⟧ ⟦https://c.example/20/https://d.example⟧',
    '⟦https://пример.рф/чай⟧, ⟦иван@пример.рф⟧ ⟦www.müller.de⟧ ⟦https://a.example/شاي⟧، و',
    '詳細は⟦https://a.example/x⟧を参照。⟦https://w.example/wiki/緑茶⟧、⟦https://a.example/⟧で確認',
    '⟦www.a.com⟧と⟦www.b.com⟧（⟦https://例え.テスト/お茶⟧）連絡は⟦bob@a.jp⟧まで',
    '请看⟦https://a.example⟧，或：⟦用户@例子.广告⟧。⟦https://a.example/x⟧에서',
    '⟦https://a.example⟧--or ⟦https://xn--e1afmkfd.xn--p1ai⟧ or...⟦bob@a.example⟧',
    '⟦https://a.example/?$top=1&amp;$skip=2⟧',
    '[⟦https://a.example/x⟧|Label] ⟦https://a.example/?a|b⟧ ⟦c@d.example⟧.⟦https://a.example⟧',
    '⟦https://<b>a</b>.example/<wbr>x⟧',
    '⟦https://a.example/x⟧<sup>1</sup> ⟦www.a.example/x⟧² ⟦www.a.example⟧<a href=#n>2</a>',
    'Mail<span style="display:block">⟦bob@a.example⟧</span>now',
    '⟦https://a.example/x⟧<span class=badge>new</span>',
    'setup.py a.example www.conf https:// https://www. mailto: @bob @bob@a.example',
    'icon@2x.png tool@1.2.3 git@a.example:b/c.git root@localhost /var/mail/bob@a.example',
    'ftp://www.a.example/bob@a.example git+https://a.example javascript://a.example/%0Aalert(1)',
    '<code>https://a.example</code><pre>www.a.example</pre> $\\href{https://a.example}{x}$',
    '<a href=/x>https://a.example</a> https://a.example/<var>name</var>',
  ])('gives %s', (marked) => expectLinks(marked))

  it('writes the target of each kind of address', () => {
    expect(compile(autolink())('www.a.example/a\u00adb?c&amp;d bob@a.example')).toBe(
      '<a href="https://www.a.example/ab?c&amp;d">www.a.example/a\u00adb?c&amp;d</a> <a href="mailto:bob@a.example">bob@a.example</a>',
    )
  })

  it.each([
    '<rss><item><guid>https://a.example</guid><description><![CDATA[⟦www.a.example⟧]]></description></item></rss>',
    '<feed xmlns="http://www.w3.org/2005/Atom"><id>https://a.example</id><summary>#1</summary><content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">⟦#1⟧</div></content></feed>',
    '<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9"><loc>https://a.example</loc></urlset>',
  ])('links only the HTML in %s', (marked) => expectLinks(marked, { xml: true }, ISSUES))

  it('obeys schemes', () => {
    const schemes = ['ftp', 'sms', 'file']
    expectLinks('⟦ftp://a.example/x⟧ ⟦sms:+1555⟧ ⟦file:///a/b⟧. irc://a.example', { schemes })
  })

  it.each([
    'https://a.example/{{ id }} https://a.example.{{ tld }} {{ user }}.b@a.example',
    'https://{{ host }}/?to=https://a.example',
    '{{ a }} ⟦https://a.example⟧ {{ "www.b.example" }}(⟦www.a.example⟧){{ b }}',
  ])('gives %s in a template', (marked) => expectLinks(marked, { template: true }))

  it('takes within, except, lang and when, and never links a part of an address', () => {
    expectLinks('www.a.example<p>⟦www.a.example⟧</p>', {}, { within: 'p' })
    expectLinks('https://a.example/secret ⟦www.a.example⟧', {}, { except: /secret/ })
    expectLinks('www.a.example <i lang=de>⟦www.a.example⟧</i>', {}, { lang: 'de' })
    const when = (mat) => mat.groups.href.startsWith('mailto:')
    expectLinks('www.a.example ⟦b@a.example⟧', {}, { when })
  })

  it("adds the caller's links in prose, outside addresses", () => {
    expectLinks('⟦#1⟧ <code>#2</code> ⟦https://a.example/#3⟧ ftp://a.example/#4 $a#5$', {}, ISSUES)
    const link = (pattern, href, page) => compile(autolink({ patterns: [[pattern, href]] }))(page)
    expect(link(/T\S+/, '/?a="&copy&q=$&', 'T&amp;1 T2')).toBe(
      '<a href="/?a=&quot;&amp;copy&amp;q=T%261">T&amp;1</a> <a href="/?a=&quot;&amp;copy&amp;q=T2">T2</a>',
    )
    expect(link(/go (\S+)/g, '$1', 'go javascript:x')).toBe('go javascript:x')
  })

  it.each([
    [{ pattern: [] }, '"pattern"'],
    [{ patterns: /a/ }, 'patterns must'],
    [{ patterns: [/a/, '/a'] }, 'patterns[0] must'],
    [{ patterns: [['a', '/a']] }, 'patterns[0][0]'],
    [{ patterns: [[/a/, 'javascript:$&']] }, 'patterns[0][1]'],
  ])('refuses %j', (options, message) => expect(() => autolink(options as never)).toThrow(message))

  it('runs in a finder, in XML and under the Markdown plugins', () => {
    const linked =
      '<p><a href="/issues/1">#1</a> <a href="https://a.example">https://a.example</a></p>'
    const text = '#1 https://a.example'
    const task = autolink(ISSUES)
    expect(Fibrio(`<p>${text}</p>`, { xml: true }).action(task).process().html).toBe(linked)
    expect(new MarkdownIt().use(markdownPlugin, task).render(text).trim()).toBe(linked)
    expect(String(pipeline().use(rehypePlugin, task).processSync(text)).trim()).toBe(linked)
  })

  it('changes nothing twice, streams as it runs whole, and adds only links', () => {
    const pieces =
      `https://a.example www.b.example c@d.example ftp:// / #1 ( ) . , " &lt;i&gt; &amp; 茶
      <p> </p> <b> </b> <br> <code> </code> <sup>1</sup> {{x}}`.split(/\s+/)
    const pages = fc.array(fc.constantFrom(...pieces, ' ', ' ', ' '), { maxLength: 14 })
    const task = autolink(ISSUES)
    const run = compile(task, { template: true })
    check(
      fc.property(pages, (parts) => {
        const page = parts.join('')
        const once = run(page)
        expect(run(once)).toBe(once)
        expect(streamed(task, { template: true }, chunksOf(page, [3, 7]))).toBe(once)
        expect(once.replace(/<a href="[^"<>]*">|<\/a>|<\/?b>/g, '')).toBe(
          page.replace(/<\/?b>/g, ''),
        )
      }),
    )
  })
})
