import { load } from 'cheerio'
import { load as loadSlim } from 'cheerio/slim'
import { Element, Text } from 'domhandler'
import Fibrio, { html as markup } from '../../src'
import edit, { type Options } from '../../src/compat/find-and-replace-dom-text'
import { faultOf } from '../support/edits'

function edited(html: string, options: Options): string {
  const page = Fibrio(html)
  edit(page.context, options)
  return page.html
}

describe('the node', () => {
  it.each([
    ['cheerio', load],
    ['cheerio/slim', loadSlim],
  ])('may be a root, a selection or a node of %s', (_name, loadWith) => {
    const $ = loadWith('<div><p>a<i>b</i></p><p>ab</p></div>', null, false)
    edit($, { find: 'ab', replace: 'cd' })
    edit($('p').last(), { find: 'cd', wrap: 'u' })
    edit($('i')[0], { find: 'd', wrap: 'b' })
    expect($.html()).toBe('<div><p>c<i><b>d</b></i></p><p><u>cd</u></p></div>')
  })

  it("may be a finder's context, whose other bytes are kept", () => {
    const html = '<!doctype html>\r\n<P CLASS=a>caf&eacute; &amp; tea<BR/><p>x</q >'
    const page = Fibrio(html)
    const finder = edit(page.context, { find: 'café', wrap: 'b' })
    expect(page.html).toBe(html.replace('caf&eacute;', '<b>$&</b>'))
    finder.revert()
    expect(page.html).toBe(html)
  })

  it('may be a text node, and its neighbours are left alone', () => {
    const $ = loadSlim('<p>a<br>a</p>')
    edit($('p').contents()[0], { find: 'a', wrap: 'b' })
    expect($.html()).toBe('<p><b>a</b><br>a</p>')
  })

  it('may be in XML', () => {
    const page = Fibrio('<Doc>a &own; own</Doc>', { xml: true })
    edit(page.context.children()[0], { find: 'own', wrap: 'Hit' })
    expect(page.html).toBe('<Doc>a &own; <Hit>own</Hit></Doc>')
  })
})

describe('find', () => {
  it('crosses blocks and enters scripts when there is no preset', () => {
    expect(edited('<p>a<p>b<script>ab</script>', { find: 'ab', replace: 'cd' })).toBe(
      '<p>c<p>d<script>cd</script>',
    )
  })

  it('takes the first match of each context without the g flag', () => {
    expect(edited('<p>aa<p>aa', { find: /a/, replace: 'b' })).toBe('<p>ba<p>aa')
    expect(edited('<p>aa<p>xaa', { find: /a/, replace: 'b', preset: 'prose' })).toBe('<p>ba<p>xba')
  })

  it('stays out of a template', () => {
    expect(edited('<template>a</template>a', { find: 'a', wrap: 'b' })).toBe(
      '<template>a</template><b>a</b>',
    )
  })

  it('enters a declarative shadow root, which a reader sees', () => {
    expect(edited('<template shadowrootmode=open>a</template>', { find: 'a', replace: 'b' })).toBe(
      '<template shadowrootmode=open>b</template>',
    )
  })

  it('inserts at an empty match', () => {
    expect(edited('1kg 2kg', { find: /(?=kg)/, replace: ' ' })).toBe('1 kg 2kg')
  })
})

describe('replace', () => {
  it.each([
    ['$2$1 $0 $&', 'x 21 12 12 y'],
    ["[$`|$']", 'x [x | y] y'],
    ['$$1', 'x $1 y'],
    ['$$2 $$ $<n>', 'x $2 $$ $&lt;n&gt; y'],
    ['[$3]', 'x [] y'],
    ['', 'x  y'],
    ['<script>', 'x &lt;script&gt; y'],
  ])('reads %j', (replace, expected) => {
    expect(edited('x 12 y', { find: /(?<n>1)(2)(3)?/, replace })).toBe(expected)
  })

  it('fills only the first portion in first mode', () => {
    const options = { find: 'ab', replace: 'xyz', wrap: 'u', portionMode: 'first' } as const
    expect(edited('a<i>b</i>', options)).toBe('<u>xyz</u><i></i>')
  })

  it('calls a function for every portion and wraps nothing, whatever the other options', () => {
    const options = { find: 'ab', wrap: 'u', portionMode: 'first' } as const
    expect(edited('a<i>b</i>', { ...options, replace: ({ index }) => index })).toBe('0<i>1</i>')
  })

  it('tells a function where the portion and the match are', () => {
    const calls: unknown[] = []
    edited('<p>ab</p><p>-a<i>b-</i></p>', {
      find: 'ab',
      preset: 'prose',
      replace({ node, indexInMatch, indexInNode, endIndexInNode }, match) {
        const { index, input, startIndex, endIndex } = match
        calls.push([node.data, indexInMatch, indexInNode, endIndexInNode])
        calls.push([index, input, startIndex, endIndex])
      },
    })
    expect(calls).toEqual([
      ['ab', 0, 0, 2],
      [0, 'ab', 0, 2],
      ['-a', 0, 1, 2],
      [1, '-ab-', 3, 5],
      ['b-', 1, 0, 1],
      [1, '-ab-', 3, 5],
    ])
  })

  it('takes nodes and markup from a function', () => {
    const element = new Element('b', {}, [new Text('<')])
    expect(edited('a', { find: 'a', replace: () => element })).toBe('<b>&lt;</b>')
    expect(edited('&lt;', { find: '<', replace: ({ text }) => markup`<i>${text}</i>` })).toBe(
      '<i>&lt;</i>',
    )
  })

  it('refuses to end a script, and changes nothing', () => {
    const page = Fibrio('a<script>a</script>')
    expect(faultOf(() => edit(page.context, { find: 'a', replace: '</script>' })).code).toBe(
      'RAW_TEXT',
    )
    expect(page.html).toBe('a<script>a</script>')
  })
})

describe('wrap', () => {
  it('sets a class, an id, a title and a style, all as plain values', () => {
    const options = { wrapClass: 'c d', id: 'e', title: '"><i> $&', style: 'color: red' }
    expect(edited('a', { find: 'a', wrap: 'MARK', ...options })).toBe(
      '<mark class="c d" id="e" title="&quot;&gt;&lt;i&gt; $&amp;" style="color: red">a</mark>',
    )
    expect(edited('a', { find: 'a', ...options })).toBe('a')
  })

  it('appends the text to a copy of an element, which is left as it was', () => {
    const $ = loadSlim('<b class="x"><i></i></b>')
    expect(edited('a', { find: 'a', wrap: $('b'), wrapClass: 'y' })).toBe(
      '<b class="y"><i></i>a</b>',
    )
    expect($.html()).toBe('<b class="x"><i></i></b>')
  })

  it('puts no element into a title or a script, and no link into a link', () => {
    const html = '<title>a</title><script>a</script><a>a</a>'
    expect(edited(html, { find: 'a', wrap: 'a' })).toBe(html)
  })
})

describe('filters and presets', () => {
  it('asks filterElements about the node, but not about its ancestors', () => {
    const $ = loadSlim('<nav><p>a<b>x</b>a</p></nav>')
    edit($('p'), { find: 'aa', wrap: 'u', filterElements: ({ name }) => name === 'p' })
    edit($('p'), { find: 'a', replace: '!', filterElements: ({ name }) => name !== 'p' })
    expect($.html()).toBe('<nav><p><u>a</u><b>x</b><u>a</u></p></nav>')
  })

  it.each([
    [true, 'a<i>b</i> a<b>b</b>'],
    [false, 'x<i>y</i> x<b>y</b>'],
    [({ name }: Element) => name === 'i', 'a<i>b</i> x<b>y</b>'],
  ])('takes %p as forceContext', (forceContext, expected) => {
    expect(edited('a<i>b</i> a<b>b</b>', { find: 'ab', replace: 'xy', forceContext })).toBe(
      expected,
    )
  })

  it('keeps to what a reader sees with the prose preset', () => {
    const unseen = '<p>a<p>b<legend>a</legend>b<style>ab</style><iframe>ab</iframe>'
    expect(
      edited(`<title>ab</title>${unseen}`, { find: 'ab', replace: 'x', preset: 'prose' }),
    ).toBe(`<title>x</title>${unseen}`)
  })

  it('lets an option override the preset, and leaves the options object alone', () => {
    const options = Object.freeze({
      find: 'ab',
      replace: 'x',
      preset: 'prose',
      forceContext: false,
    })
    expect(edited('<p>a<p>b', options)).toBe('<p>x<p>')
  })

  it('follows changes to its tables and presets', () => {
    const { PRESETS, NON_PROSE_ELEMENTS, NON_INLINE_PROSE } = edit
    NON_PROSE_ELEMENTS.code = 1
    PRESETS.own = { ...PRESETS.prose, wrap: 'u' }
    const output = edited('a<code>a</code>', { find: 'a', preset: 'own' })
    delete NON_PROSE_ELEMENTS.code
    delete PRESETS.own
    expect(output).toBe('<u>a</u><code>a</code>')
    expect(
      ['p', 'i', 'constructor'].map((name) => NON_INLINE_PROSE(new Element(name, {}))),
    ).toEqual([true, false, false])
  })
})

describe('revert', () => {
  it('restores the same nodes, once', () => {
    const $ = load('<p>a b</p>')
    const [text] = $('p').contents()
    const first = edit($('p'), { find: 'a', wrap: 'i' })
    const second = new edit.Finder($('p'), { find: 'b', wrap: 'u' })
    second.revert()
    second.revert()
    expect($('p').html()).toBe('<i>a</i> b')
    first.revert()
    expect($('p').contents()[0]).toBe(text)
  })

  it('refuses while a later edit stands in its nodes', () => {
    const page = Fibrio('a')
    const first = edit(page.context, { find: 'a', wrap: 'i' })
    edit(page.context, { find: 'a', wrap: 'u' })
    expect(faultOf(() => first.revert()).code).toBe('TREE_CHANGED')
    expect(page.html).toBe('<i><u>a</u></i>')
  })
})

describe('the positional signature', () => {
  it('wraps a group, filters, and reverts through the static', () => {
    const page = Fibrio('aa <i>aa</i>')
    expect(edit(/a(a)/g, page.context, 'b', 1, ({ name }) => name !== 'i')).toBe(true)
    expect(page.html).toBe('a<b>a</b> <i>aa</i>')
    edit.revert()
    expect(page.html).toBe('aa <i>aa</i>')
  })

  it('gives a function the text and where the match starts', () => {
    const page = Fibrio('x ab')
    edit('ab', page.context, (text, startIndex) => `${text}${startIndex}`)
    expect(page.html).toBe('x ab2')
  })
})

describe('bad arguments', () => {
  it.each([
    [undefined, /options must be an object/],
    [{}, /pattern must be/],
    [{ find: 'a', preset: 'verse' }, /preset must be one of prose/],
    [{ find: 'a', portionMode: 'last' }, /mode must be/],
    [{ find: 'a', wrap: '<b>' }, /wrapper must be a tag name, or one element/],
    [{ find: 'a', wrap: 'script' }, /cannot hold text/],
    [{ find: 'a', filterElements: 'p' }, /filterElements must be a function/],
    [{ find: 'a', forceContext: 'p' }, /forceContext must be/],
    [{ find: 'a', prepMatch() {} }, /prepMatch is not supported/],
  ])('refuses the options %j', (options, message) => {
    expect(() => edited('a', options as Options)).toThrow(message)
  })

  it('refuses a string of HTML, which cannot be edited in place', () => {
    expect(() => edit('<p>a' as never, { find: 'a' })).toThrow(/node must be a domhandler node/)
  })
})
