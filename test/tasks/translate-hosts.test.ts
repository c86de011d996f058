import { Readable } from 'node:stream'
import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import { createElement } from 'react'
import * as runtime from 'react/jsx-runtime'
import { renderToStaticMarkup } from 'react-dom/server'
import forMarkdownIt from '../../src/plugins/markdown-it'
import forRehype from '../../src/plugins/rehype'
import { translate } from '../../src/tasks/translate'
import { HOSTS } from '../integration/plugins/streaming-hosts'
import { hosts, pipeline } from '../plugins/unified'
import { check } from '../support/property'
import { eachBy, inventoryOf, reverse } from '../support/translators'

const atOnce = translate(eachBy(reverse))
const later = translate(async (segments) => segments.map(reverse))

describe.each(HOSTS)('%s', (_name, host) => {
  it.each([false, true])('waits for the answers, with stream: %s', async (stream) => {
    const chunks = ['<p>a <a href=/>b', '</a><p>c', ' d'].map((chunk) => Buffer.from(chunk))
    const { get } = await host(() => ({ body: Readable.from(chunks) }), later, { stream })
    expect((await get()).text).toBe('<p><a href=/>b</a> a<p>d c')
  })
})

describe('rehype', () => {
  it.each([
    [
      'a [b *c*](/x "d e") `f` ![g h](i)',
      '<p><img src="i" alt="h g"> <code>f</code> <a href="/x" title="e d"><em>c</em> b</a> a</p>',
    ],
    ['a <B class=x>b c</B> <!--d--> <br> e', '<p>e <br> <!--d--> <B class=x>c b</B> a</p>'],
    [
      '- a **b**\n  - c d\n\n<div>e f</div>',
      '<ul>\n<li><strong>b</strong> a\n<ul>\n<li>d c</li>\n</ul>\n</li>\n</ul>\n<div>e f</div>',
    ],
  ])('moves the nodes of %j', async (markdown, html) => {
    expect(String(await pipeline().use(forRehype, later).process(markdown))).toBe(html)
  })

  it('keeps all text in its elements, whatever raw nodes open and close', () => {
    const parts =
      'a b ,c ,*d e* ,[f g](/h) ,`i` ,<b>,</b>,<span>,</span>,<br>,<!--j-->,\n\n,\n- ,<div>,</div>,![k l](m)'
    const plain = pipeline().freeze()
    const translating = pipeline().use(forRehype, atOnce).freeze()
    check(
      fc.property(fc.array(fc.constantFrom(...parts.split(','))), (list) => {
        const [before, after] = [plain, translating].map((one) => one.processSync(list.join('')))
        expect(inventoryOf(String(after))).toEqual(inventoryOf(String(before)))
      }),
    )
  })

  it('moves the components and expressions of MDX', () => {
    const options = { ...runtime, rehypePlugins: [[forRehype, atOnce]] }
    const { default: Page } = hosts.evaluateSync('a <Link to="/x">b c</Link> {1 + 1} *d*', options)
    const Link = ({ to, children }) => createElement('a', { href: to }, children)
    expect(renderToStaticMarkup(createElement(Page, { components: { Link } }))).toBe(
      '<p><em>d</em> 2 <a href="/x">c b</a> a</p>',
    )
  })
})

describe('markdown-it', () => {
  const VITEPRESS = { path: '/site/page.md', relativePath: 'page.md' }
  const markdownIt = (task) =>
    new MarkdownIt({ html: true }).use(forMarkdownIt, { actions: [task], template: true })

  it('cannot wait in render()', () => {
    expect(markdownIt(atOnce).render('a [b](/c)')).toBe('<p><a href="/c">b</a> a</p>\n')
    expect(() => markdownIt(later).render('a')).toThrow('markdown-it cannot wait')
  })

  it.each([
    [
      'a <Badge text="b" /> {{ c }} <RouterLink to="/">d e</RouterLink>',
      '<RouterLink to="/">e d</RouterLink> {{ c }} <Badge text="b" /> a',
    ],
    ['a b <i v-if="c">d e</i> <Tip v-else /> f g', 'b a <i v-if="c">e d</i> <Tip v-else /> g f'],
  ])('reads %s as Vue does', (markdown, html) => {
    expect(markdownIt(atOnce).render(markdown, VITEPRESS)).toBe(`<p>${html}</p>\n`)
  })

  it('puts no link into a component that is one', () => {
    const md = markdownIt(translate(() => ['<g1>a <g2>b</g2></g1>']))
    expect(() => md.render('<VPLink href="/">a</VPLink> [b](/c)', VITEPRESS)).toThrow(
      'inside another',
    )
  })
})
