import katex from 'katex'
import { createElement } from 'react'
import { renderToStaticMarkup } from 'react-dom/server'
import * as runtime from 'react/jsx-runtime'
import { compile, html, terms } from '../../src'
import fibrio from '../../src/plugins/rehype'
import { hosts, pipeline } from './unified'

const LINK = { find: 'tea', wrap: '<a href="/t">' }
const MARK = { find: 'tea', wrap: 'mark' }

const render = (file, ...args) =>
  String(
    pipeline()
      .use(fibrio, ...args)
      .processSync(file),
  )

function treeOf(markdown: string) {
  const processor = pipeline()
  return processor.runSync(processor.parse(markdown))
}

describe('arguments', () => {
  const options = { addAvoid: 'em' }

  test.each([
    ['an object', (use) => use(fibrio, { actions: MARK, options })],
    ['options beside the actions', (use) => use(fibrio, { actions: [MARK], ...options })],
    ['actions and options', (use) => use(fibrio, [MARK], options)],
    ['a pair in a list', (use) => use([[fibrio, { actions: MARK, options }]])],
    ['its own result', (use) => use(fibrio(MARK, options))],
  ])('may be %s', (_name, add) => {
    const processor = add((...args) => pipeline().use(...args))
    expect(String(processor().processSync('tea *tea*'))).toBe(
      '<p><mark>tea</mark> <em>tea</em></p>',
    )
  })

  test('keep terms() and html when unified merges them', () => {
    const actions = { find: terms(['tea']), replace: html`<b>t</b>` }
    const processor = pipeline().use(fibrio, options).use(fibrio, { actions })
    expect(String(processor.processSync('tea *tea*'))).toBe('<p><b>t</b> <em>tea</em></p>')
  })

  test('that are missing, wrong or given twice are refused', () => {
    expect(() => render('tea')).toThrow(/has no actions/)
    expect(() => fibrio(MARK, { root: 1 } as never)).toThrow(/^root must be a folder's path/)
    expect(() => fibrio(MARK, { root: ['a', 1] } as never)).toThrow(/^root must be a folder's path/)
    expect(() => pipeline().use(fibrio(MARK), options).freeze()).toThrow(/no further options/)
  })
})

describe('the tree', () => {
  test('keeps the nodes that are not cut, with their position and data', () => {
    const tree = treeOf('# Pot\n\nGreen *tea* and tea, **hot**')
    const [heading, , paragraph] = tree.children
    const [green, em, , strong] = paragraph.children
    const [tea] = em.children
    em.data = { own: 1 }
    const before = JSON.stringify([heading, green, em.position, em.data, tea, strong])

    expect(fibrio(MARK)(tree)).toBeUndefined()
    expect(tree.children[0]).toBe(heading)
    expect(tree.children[2]).toBe(paragraph)
    expect(paragraph.children.map((node) => [green, em, strong].indexOf(node))).toEqual([
      0, 1, -1, -1, -1, 2,
    ])
    expect(em.children[0].children[0]).toBe(tea)
    expect(JSON.stringify([heading, green, em.position, em.data, tea, strong])).toBe(before)
  })

  test('is as it was if a later action throws', () => {
    const tree = treeOf('tea')
    const fail = () => JSON.parse('{')
    expect(() => fibrio([MARK, { find: 'tea', replace: fail }])(tree)).toThrow(/JSON/)
    expect(tree).toEqual(treeOf('tea'))
  })

  test("gets new elements with hast's properties", () => {
    const tree = treeOf('tea')
    const wrap = '<a class="a b" data-term-id="$&" tabindex="0" hidden aria-label="x" rel=help>'
    fibrio({ find: 'tea', wrap })(tree)
    expect(tree.children[0].children[0].properties).toEqual({
      className: ['a', 'b'],
      dataTermId: 'tea',
      tabIndex: 0,
      hidden: true,
      ariaLabel: 'x',
      rel: ['help'],
    })
  })

  test.each([
    katex.renderToString('\\sqrt{x}'),
    '<svg viewBox="0 0 1 1"><clipPath id="c"><path stroke-width="2"/></clipPath></svg><!--c-->',
  ])('gets from html.raw the nodes that rehype-raw would make', (markup) => {
    const [edited, parsed] = [treeOf('tea'), treeOf('tea')]
    fibrio({ find: 'tea', replace: html.raw(markup) })(edited)
    parsed.children[0].children = [{ type: 'raw', value: markup }]
    const plain = (tree) =>
      JSON.parse(
        JSON.stringify(tree.children, (key, value) => (key === 'position' ? undefined : value)),
      )
    expect(plain(edited)).toEqual(plain(hosts.raw()(parsed)))
  })

  test('has its attributes read by selectors, and edited in its properties', () => {
    const tree = treeOf('![tea](tea.png "a tea") tea\n\n```no\ntea\n```')
    fibrio({ find: 'tea', replace: '<&>', attributes: true, except: '.language-no' })(tree)
    expect(tree.children[0].children).toMatchObject([
      { properties: { src: 'tea.png', alt: '<&>', title: 'a <&>' } },
      { type: 'text', value: ' <&>' },
    ])
    expect(tree.children[2].children[0].children[0].value).toBe('tea\n')
  })

  test('may be one element, and be deeper than the call stack', () => {
    const element = (child) => ({ type: 'element', tagName: 'span', children: [child] })
    const innermost = element({ type: 'text', value: 'tea' })
    let tree = innermost
    for (let depth = 0; depth < 10_000; depth++) tree = element(tree)
    fibrio(MARK, { limits: { depth: 20_000 } })(tree)
    expect(innermost.children[0].tagName).toBe('mark')
  })

  test.each([
    'tea[pot holder](/x)',
    '[a tea](/x)pot',
    't*e*<wbr>**a*pot*s**',
    'te<!--c-->a<i>pot</i>s',
    'tea</i>pot',
  ])("keeps the tags of %j in place when mode 'first' moves text", (markdown) => {
    const action = { find: 'teap', wrap: 'b', mode: 'first' } as const
    const expected = compile(action)(String(pipeline().processSync(markdown)))
    expect(expected).toContain('<b>teap</b>')
    expect(render(markdown, action)).toBe(expected)
  })

  test('is edited inside a nested root, which selectors do not see', () => {
    const tree = treeOf('> ```\n> tea\n> ```\n>\n> ```\n> pot\n> ```')
    const [quote] = tree.children
    quote.children = quote.children.map((node) => ({ type: 'root', children: [node] }))
    fibrio({ ...MARK, within: 'blockquote > pre' })(tree)
    expect(pipeline().stringify(tree)).toBe(
      '<blockquote>\n<pre><code><mark>tea</mark>\n</code></pre>\n<pre><code>pot\n</code></pre>\n</blockquote>',
    )
  })

  test('keeps nesting that no parser would make', () => {
    const tree = treeOf('tea *tea* tea')
    tree.children[0].children[1].tagName = 'div'
    fibrio(MARK)(tree)
    expect(pipeline().stringify(tree)).toBe(
      '<p><mark>tea</mark> <div><mark>tea</mark></div> <mark>tea</mark></p>',
    )
  })
})

describe('raw nodes', () => {
  test.each([
    ['<a href="/x">tea</a> tea', '<p><a href="/x">tea</a> <a href="/t">tea</a></p>'],
    ['x <script>tea</script> tea', '<p>x <script>tea</script> <a href="/t">tea</a></p>'],
    ['<code>*tea*</code> tea', '<p><code><em>tea</em></code> <a href="/t">tea</a></p>'],
    ['<a href="/x">x\n\ntea', '<p><a href="/x">x</p>\n<p>tea</p>'],
    ['<div>tea</div>\n\ntea', '<div>tea</div>\n<p><a href="/t">tea</a></p>'],
    [
      '<div class="no">\n\ntea\n\n</div>\n\ntea',
      '<div class="no">\n<p>tea</p>\n</div>\n<p><a href="/t">tea</a></p>',
    ],
  ])('count for what they open in %j', (markdown, expected) => {
    expect(render(markdown, { ...LINK, except: 'code, .no' })).toBe(expected)
  })

  test('are not edited, and use up no match', () => {
    const action = { find: 'tea', replace: 'x', attributes: true, once: true }
    expect(render('<img alt="tea"> tea', action)).toBe('<p><img alt="tea"> x</p>')
    expect(render('<div>a</div>\n\nb', { transform: (text) => text.replace(/\w/, '[$&]') })).toBe(
      '<div>a</div>\n<p>[b]</p>',
    )
  })

  test('are edited once rehype-raw has parsed them', () => {
    const processor = pipeline().use(hosts.raw).use(fibrio, MARK)
    expect(String(processor.processSync('<div>tea</div>'))).toBe('<div><mark>tea</mark></div>')
  })

  test('can be held or split by a whole wrapper', () => {
    const action = { find: 'teapot', wrap: 'u', mode: 'whole' }
    expect(render('<b>tea</b>pot <b id=x>a tea</b>pot', action)).toBe(
      '<p><u><b>tea</b>pot</u> <b id=x>a </b><u><b>tea</b>pot</u></p>',
    )
  })
})

describe('MDX', () => {
  const as =
    (tag) =>
    ({ to, ...props }) =>
      createElement(tag, { href: to, ...props })
  const components = { Note: as('aside'), Tip: as('i'), Link: as('a'), Table: as('table') }

  function mdx(source: string, actions) {
    const options = { ...runtime, rehypePlugins: [[fibrio, { actions }]] }
    const { default: Page } = hosts.evaluateSync(source, options)
    return renderToStaticMarkup(createElement(Page, { components }))
  }

  test.each([
    ['t<Tip>ea</Tip>', '<p><mark>t</mark><i><mark>ea</mark></i></p>'],
    ['<Note>t</Note><Note>ea</Note>', '<aside>t</aside>\n<aside>ea</aside>'],
    ['<Note>\n  tea\n</Note>', '<aside><p><mark>tea</mark></p></aside>'],
    ['a <>tea</>', '<p>a <mark>tea</mark></p>'],
    ["export const tea = 'tea'\n\n{tea} t{''}ea tea", '<p>tea tea <mark>tea</mark></p>'],
    ['a <button>tea</button> t<br/>ea', '<p>a <button>tea</button> t<br/>ea</p>'],
    [
      '<Table><tbody><tr><td>t</td><td>ea tea</td></tr></tbody></Table>',
      '<table><tbody><tr><td>t</td><td>ea <mark>tea</mark></td></tr></tbody></table>',
    ],
  ])('%j is read as it will be shown', (source, expected) => {
    expect(mdx(source, MARK)).toBe(expected)
  })

  test('React gets className and style', () => {
    expect(mdx('tea', { find: 'tea', wrap: '<b class="a b" style="font-size: 1em">' })).toBe(
      '<p><b class="a b" style="font-size:1em">tea</b></p>',
    )
  })

  test('React gets the boolean attributes of current HTML', () => {
    expect(mdx('tea', { find: 'tea', wrap: '<a inert>' })).toBe('<p><a inert="">tea</a></p>')
  })

  test('no link goes into a link, or into a component that leads somewhere', () => {
    expect(mdx('<a href="/a">tea</a> <Link to={"/b"}>tea</Link> tea', LINK)).toBe(
      '<p><a href="/a">tea</a> <a href="/b">tea</a> <a href="/t">tea</a></p>',
    )
  })

  test('selectors see names and classes, and string attributes are edited', () => {
    const action = { find: 'tea', replace: 'x', attributes: true, except: 'Note, .no' }
    const source =
      '<Note>tea</Note>\n\n<b className="no">tea</b>, <Tip title="tea" label={"tea"} />'
    expect(mdx(source, action)).toBe(
      '<aside>tea</aside>\n<p><b class="no">tea</b>, <i title="x" label="tea"></i></p>',
    )
  })

  test('a whole wrapper splits an inline element, and only the first part keeps the id', () => {
    expect(mdx('<Tip id="t">a t</Tip>ea', { ...MARK, mode: 'whole' })).toBe(
      '<p><i id="t">a </i><mark><i>t</i>ea</mark></p>',
    )
  })

  test('a function as pattern gets blocks apart, and a transform sees expressions in place', () => {
    const find = jest.fn(() => [])
    mdx('<Note>a</Note><Note>b</Note>\n\nc<Tip>d</Tip>', { find, wrap: 'b' })
    expect(find.mock.calls).toEqual([['a\n\nb\n\ncd', expect.anything()]])
    expect(mdx('"{1}"', { transform: (text) => text.replace(/"(.*)"/, '“$1”') })).toBe('<p>“1”</p>')
  })
})

describe('callbacks', () => {
  test('may wait', async () => {
    const processor = pipeline().use(fibrio, { find: 'tea', replace: async () => 'x' })
    expect(String(await processor.process('a tea'))).toBe('<p>a x</p>')
    const failing = pipeline().use(fibrio, { find: 'a', when: () => Promise.reject(Error('no')) })
    await expect(failing.process('a')).rejects.toThrow('no')
  })

  test.each([
    ['# a tea\n\nb *tea*\r\nc tea', ['1:5', '3:4', '4:3']],
    ['> a &amp; \\* tea\n>   tea &eacute;tea', ['1:14', '2:5', '2:17']],
    ['- a\n  tea `` tea ``', ['2:3', '2:10']],
    ['```tea\ntea\n  tea\n```', ['2:1', '3:3']],
    ['\ufeffa < tea', ['1:5']],
    ['a ![b tea](x) tea', ['1:3', '1:15']],
  ])('get places in the Markdown %j', (markdown, expected) => {
    const places: string[] = []
    const when = ({ location }) => places.push(`${location.line}:${location.column}`)
    render(markdown, { find: 'tea', attributes: true, when })
    expect(places.sort()).toEqual(expected.toSorted())
  })

  test.each([undefined, { path: 'a.md' }, { path: 'a.md', value: null }])(
    'get places that are counted from the nodes, if the file is %j',
    (file) => {
      const places: unknown[] = []
      const when = ({ location }) => places.push(location && `${location.line}:${location.column}`)
      const plugin = fibrio({ find: 'tea', attributes: true, when })
      const markdown = 'a & tea\ntea\n\n![tea](x)\n\n```\ntea\n```'
      const expected = new Set(['1:5', '2:1', '4:1', undefined])
      hosts.unified().use(plugin).runSync(treeOf(markdown), file)
      expect(new Set(places.splice(0))).toEqual(expected)
      plugin(treeOf(markdown), file)
      expect(new Set(places)).toEqual(expected)
    },
  )

  test.each([
    [{ path: 'tea.md' }, undefined, '/tea'],
    [{ path: 'docs/tea/index.mdx' }, 'docs', '/tea'],
    [{ path: '/site/docs/index.md', cwd: '/site' }, './docs/', '/'],
    [{ path: '/my site/thé.md' }, new URL('file:///my%20site/'), '/thé'],
    [{ path: 'C:\\site\\a\\tea.md', cwd: 'c:\\site' }, undefined, '/a/tea'],
    [{ path: 'src/app/(shop)/tea/page.mdx' }, 'src/app', '/tea'],
    [{ path: 'docs/page.mdx' }, 'docs', '/page'],
    [{ path: 'docs-old/tea.md' }, 'docs', undefined],
    [{ path: 'pages/tea.md' }, ['pages', 'content'], '/tea'],
    [{ path: 'content/teas/oolong.md' }, ['pages', 'content'], '/teas/oolong'],
    [{ path: 'content/docs/tea.md' }, ['content/docs', 'content'], '/tea'],
    [{ path: 'other/tea.md' }, ['pages', 'content'], undefined],
    [{}, 'docs', undefined],
  ])('get the route of %j from the root %s', (file: { path?: string }, root, route) => {
    const when = jest.fn()
    render({ ...file, value: 'tea' }, { actions: { ...MARK, when }, root })
    expect(when.mock.calls[0][0].data).toEqual({ path: file.path, route })
  })
})

test('template code in text is left alone if the option says so', () => {
  expect(render('{{ tea }} tea {{ *tea* }}', MARK, { template: true })).toBe(
    '<p>{{ tea }} <mark>tea</mark> {{ <em>tea</em> }}</p>',
  )
})
