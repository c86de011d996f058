import { load } from 'cheerio'
import katex from 'katex'
import Fibrio, { compile, html, type Markup, type Options } from '../../src'
import { acted } from '../support/actions'

const { raw } = html
const shown = (markup: Markup, options?: Options): string =>
  acted('@', { find: '@', replace: markup }, options)

describe('html.raw', () => {
  it.each([
    `<B CLASS=a  id='b' hidden>&copy;&#x41;&nbsp;></b >`,
    '$& $$ $0 $1 <i title="$&">$`</i>',
    '<br/><img src=a /><!--a--!><!--><?pi a?>',
    '<svg viewBox="0 0 1 1"><path d="M0 0" /><style><![CDATA[a>b]]></style></svg>',
    '<math><mi>x</mi><mspace/></math>',
    '<pre>\n\na\r\nb</pre><textarea>\n<b></textarea>',
    '<a href="javascript:a()" onclick="b()">c</a><script>1<2</script>',
    ' <table> <tr><td>a</td></tr> </table> ',
    'zqhole0z',
    '',
  ])('keeps the spelling of %j', (markup) => {
    expect(shown(raw(markup))).toBe(markup)
    expect(shown(html`<div>${raw(markup)}$&</div>`)).toBe(`<div>${markup}@</div>`)
    expect(acted('@', { find: '@', replace: () => raw(markup) })).toBe(markup)
  })

  it.each([
    ['<b><I a=b>c', '<b><I a=b>c</I></b>'],
    ['<span/>a', '<span>a</span>'],
    ['<ul><li>a<li>b', '<ul><li>a</li><li>b</li></ul>'],
    ['a</div></p></br></body></html></>b', 'ab'],
    ['<h1>a</h2>', '<h1>a</h1>'],
    ['<b x=1><i y=2>a</b>b', '<b x=1><i y=2>a</i></b><i y=2>b</i>'],
    ['<b>a<p>b</b>c', '<b>a</b><p><b>b</b>c</p>'],
    ['a<!-- b', 'a<!-- b-->'],
    ['a<b title="c', 'a'],
    ['a</', 'a&lt;/'],
    ['<</i>b &am</i>p;', '&lt;b &amp;amp;'],
    ['<script>a<b', '<script>a<b</script>'],
    ['<title>a</title ', '<title>a</title>'],
    ['<svg><g><![CDATA[a', '<svg><g><![CDATA[a]]></g></svg>'],
    ['<![CDATA[a>', '<!--[CDATA[a-->'],
    ['<form><object></form><form>a', '<form><object>a</object></form>'],
    ['<table><form><tr><td>a', '<table><form></form><tr><td>a</td></tr></table>'],
    ['<!doctype html><html><head><title>a</title></head><body x=y>b', '<title>a</title>b'],
  ])('makes %j complete in itself', (markup, closed) => {
    expect(acted('<div>@z</div>', { find: '@', replace: raw(markup) })).toBe(
      `<div>${closed}z</div>`,
    )
    expect(shown(html`<div>${raw(markup)}${'z'}</div>`)).toBe(`<div>${closed}z</div>`)
  })

  it('spells no tag or reference with the text after it', () => {
    expect(shown(html`${raw('<')}${'b'} ${raw('&am')}p;`)).toBe('&lt;b &amp;amp;')
  })

  it.each(['<plaintext>', '<script><!--<script>'])('refuses %j, which nothing can end', (open) => {
    expect(() => shown(raw(open))).toThrow(/which nothing can end/)
  })

  it.each([[undefined], [null], [1], [['<b>']], [html`<b></b>`]])(
    'refuses the value %j',
    (value) => {
      expect(() => raw(value as never)).toThrow(/^The markup of html.raw\(\) must be a string/)
    },
  )

  it('is a wrapper, or a part of one', () => {
    const wrapped = (wrap: Markup) => acted('a', { find: 'a', wrap })
    expect(wrapped(raw('<b title=$&><i>'))).toBe('<b title=$&><i>a</i></b>')
    expect(wrapped(raw('<b><!/><i></i>'))).toBe('<b>a<i></i></b>')
    expect(wrapped(html`<b title="$&">${raw('<svg><path/>')}</b>`)).toBe(
      '<b title="a"><svg><path/></svg>a</b>',
    )
    expect(() => wrapped(raw('<b></b><i>'))).toThrow('"<b></b><i>" must be exactly one element')
  })

  it('gives only its text where no element may go, and puts no link in a link', () => {
    const action = { find: '@', replace: raw('<a>&lt;b'), attributes: true }
    expect(acted('<textarea title=@>@</textarea><a>@</a>', action, { preset: false })).toBe(
      '<textarea title=&lt;b>&lt;b</textarea><a>&lt;b</a>',
    )
  })

  it('is searched by later actions, but not by its own', () => {
    const actions = [
      { find: 'a', replace: raw("<I class='k'>a&amp;b") },
      { find: '&bc', wrap: 'u', within: 'p' },
      { find: 'a', replace: 'z', within: '.k' },
    ]
    expect(compile(actions)('<p>ac')).toBe("<p><I class='k'>z<u>&amp;b</u></I><u>c</u>")
  })

  it("goes into a caller's tree", () => {
    const $ = load('<p>@!</p>', null, false)
    Fibrio($('p')).replace('@', raw('<b>a<!--c--></p>')).render()
    expect($.html()).toBe('<p><b>a<!--c--></b>!</p>')
  })
})

describe('html.raw in a template', () => {
  it('is closed item by item in an array', () => {
    expect(shown(html`<p>${['<b>a', '</p><i>b'].map(raw)}${'<'}</p>`)).toBe(
      '<p><b>a</b><i>b</i>&lt;</p>',
    )
  })

  it('is read as SVG, MathML or rows where it stands in those', () => {
    expect(shown(html`<svg>${raw('<path/><g>')}</svg><math>${raw('<none/>')}</math>`)).toBe(
      '<svg><path/><g></g></svg><math><none/></math>',
    )
    expect(shown(html`<table>${raw('\n<tr><td>a</table>')}</table>`)).toBe(
      '<table>\n<tr><td>a</td></tr></table>',
    )
  })

  it('can be attributes, a part of a value, a comment or raw text', () => {
    expect(shown(html`<b${raw(' id="$&"')} title="${raw('&copy;>')}" lang="$&"></b>`)).toBe(
      '<b id="$&" title="&copy;>" lang="@"></b>',
    )
    expect(shown(html`<!--${raw('<b>')}--><style>${raw('a>b{}')}</style>`)).toBe(
      '<!--<b>--><style>a>b{}</style>',
    )
  })

  it.each([
    ['a value', () => html`<b title="${raw('<i class="a">')}"></b>`],
    ['a tag', () => html`<b ${raw('><i')}></b>`],
    ['a comment', () => html`<!--${raw('-->')}-->`],
    ['raw text', () => html`<script>${raw('</script><b>')}</script>`],
    ['a section', () => html`<svg><![CDATA[${raw('a]]>')}]]></svg>`],
  ])('cannot end %s that it is in', (_, make) => {
    expect(make).toThrow(/has an html.raw\(\) that ends the tag/)
  })

  it('does not make the values after it trusted', () => {
    expect(() => html`<b ${raw('onclick')}="${'a'}"></b>`).toThrow(/the event handler onclick/)
    expect(() => html`<script>${raw('a = ')}${'b'}</script>`).toThrow(/value or token in <script>/)
  })
})

describe('html.raw in XML', () => {
  it.each([
    ["<B a='&#65;' ></B ><c /><![CDATA[<]]>&#65;", "<B a='&#65;' ></B ><c /><![CDATA[<]]>&#65;"],
    ['<?xml version="1.0"?><a><b>c</d>', '<a><b>c</b></a>'],
    ['<b a=c>d<br>e & f', '<b a="c">d<br/>e &amp; f</b>'],
  ])('keeps of %j what is well-formed', (markup, result) => {
    expect(shown(raw(markup), { xml: true })).toBe(result)
  })
})

describe("KaTeX's markup", () => {
  it.each([
    String.raw`\sqrt{a<b} \text{\$1 \& it's}`,
    String.raw`\begin{pmatrix}1&2\\3&4\end{pmatrix}`,
    String.raw`\overrightarrow{AB} \cancel{x} \xrightarrow{y}`,
    String.raw`\frac{"}{`,
  ])('comes out byte for byte, for %s', (tex) => {
    const markup = katex.renderToString(tex, { throwOnError: false })
    for (const xml of [false, true]) {
      expect(acted('<p>a @ b</p>', { find: '@', replace: raw(markup) }, { xml })).toBe(
        `<p>a ${markup} b</p>`,
      )
    }
  })
})
