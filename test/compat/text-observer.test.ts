import { load } from 'cheerio'
import { load as loadSlim } from 'cheerio/slim'
import type { Text } from 'domhandler'
import * as DomUtils from 'domutils'
import Fibrio from '../../src'
import TextObserver, { type PerformanceOptions } from '../../src/compat/text-observer/observer'

const censor = (text: string) => text.replaceAll('heck', 'h*ck')
const upper = (text: string) => text.toUpperCase()
const expand = (text: string) => text.replaceAll('expands', 'physically expands')

function observe(html: string, callback = censor, existing = true, options?: PerformanceOptions) {
  const fib = Fibrio(html)
  const root = fib.context
  const calls: string[] = []
  const logged = (text: string) => (calls.push(text), callback(text))
  const observer = new TextObserver(logged, root, existing, options)
  return {
    fib,
    observer,
    $: (selector: string) => root.find(selector),
    taken: () => calls.splice(0),
  }
}

const takenFrom = (html: string, options?: PerformanceOptions) =>
  observe(html, censor, true, options).taken()

const PARSERS = [
  ['cheerio', load],
  ['cheerio/slim', loadSlim],
] as const

describe('the first scan', () => {
  it('reads across inline tags, and keeps every other byte', () => {
    const { fib, taken } = observe(`<P CLASS='a'>caf&eacute; <B>he</b\n>ck\r\n<p>x &amp y`)
    expect(taken()).toEqual(['café heck\n', 'x & y'])
    expect(fib.html).toBe(`<P CLASS='a'>caf&eacute; <B>h*</b\n>ck\r\n<p>x &amp y`)
  })

  it('keeps the raw text of a node through several changes', () => {
    const { fib, observer } = observe('<p>&#97; heck &eacute;\r\nb</p>')
    observer.disconnect()
    new TextObserver((text) => text.replace('b', 'c\nd'), fib.context)
    expect(fib.html).toBe('<p>&#97; h*ck &eacute;\r\nc\r\nd</p>')
  })

  it('lets no removal form a tag or a reference', () => {
    const { fib } = observe('<p>< b> &amXp;</p>', (text) => text.replace(/ (?=b)|X/g, ''))
    expect(fib.html).toBe('<p>&lt;b> &amp;amp;</p>')
  })

  it('takes the text of controls and drawings, but no code', () => {
    const html = `<button>a</button><select><option>b<option>c</select><textarea>d</textarea>
      <svg><text>e</text><text>f</text><style>g</style></svg><script>h</script><!--i-->
      <noscript>j</noscript><xmp>k</xmp><iframe>l</iframe>`
    expect(takenFrom(html)).toEqual(['a', 'b', 'c', 'd', 'e', 'f'])
  })

  describe.each(PARSERS)('of a tree from %s', (_name, parse) => {
    const page = (title: string, body: string) =>
      `<html><head><title>${title}</title></head><body>${body}</body></html>`

    it('takes the title, unless the target is the body', () => {
      const [$all, $body] = [parse(page('a', 'b')), parse(page('a', 'b'))]
      new TextObserver(upper, $all)
      new TextObserver(upper, $body('body'))
      expect([$all.html(), $body.html()]).toEqual([page('A', 'B'), page('a', 'B')])
    })

    it('writes results as text', () => {
      const $ = parse(page('a', '<p title="b">c</p>'))
      new TextObserver(() => '"</title><i>', $)
      const again = load($.html())
      const texts = [again('title').text(), again('p').attr('title'), again('p').text()]
      expect(texts).toEqual(Array(3).fill('"</title><i>'))
    })

    it('goes into shadow roots, but into no other template', () => {
      const body = (text: string) =>
        `<div><template shadowrootmode="open"><p>${text}</p></template></div><template><p title="b">b</p></template>`
      const [$on, $off] = [parse(page('', body('a'))), parse(page('', body('a')))]
      const observer = new TextObserver(upper, $on)
      new TextObserver(upper, $off, true, { attributes: true })
      expect([$on.html(), $off.html()]).toEqual([page('', body('A')), page('', body('a'))])
      // Selectors do not reach into the content that parse5 gives a template.
      $on(DomUtils.getElementsByTagName('p', $on.root()[0])[0]).append(' c')
      observer.flush()
      expect($on.html()).toBe(page('', body('A C')))
    })
  })

  it('takes a single node as its target', () => {
    const $ = loadSlim('<p>a</p><p>b<i>c</i></p>')
    new TextObserver(upper, $('p')[0])
    new TextObserver(upper, $('p')[1].children[0])
    expect($.html()).toBe('<p>A</p><p>B<i>c</i></p>')
  })

  it('leaves CDATA sections alone', () => {
    const $ = load('<a>b<![CDATA[c]]></a>', { xml: true })
    new TextObserver(upper, $)
    expect($.xml()).toBe('<a>B<![CDATA[c]]></a>')
  })
})

describe('the options', () => {
  const html =
    '<p title=a>b<p contenteditable>c<p class=material-icons>d<style>p{content:"e"}</style>'

  it('are contentEditable, attributes and shadows by default', () => {
    expect(takenFrom(html)).toEqual(['b', 'd', 'a'])
  })

  it('are off where an object lacks them', () => {
    expect(takenFrom(html, {})).toEqual(['b', 'c', 'd'])
    expect(takenFrom(html, { iconFonts: true, cssContent: true })).toEqual(['b', 'c', 'e'])
  })

  it('take the attributes that are shown', () => {
    const tags = `<img alt=a src=x><area alt=b><input type=IMAGE alt=c><i role=img alt=d></i>
      <input placeholder=e value=x><textarea placeholder=f></textarea><input type=button value=g>
      <input type=submit value=x><p alt=x placeholder=x title=h><link title=x><img alt="">`
    expect(takenFrom(tags).join('')).toBe('abcdefgh')
  })

  it('skip editable text, down to what is not editable', () => {
    const tags = `<div contenteditable=TRUE title=c>x<b contenteditable=inherit>x</b>
      <i contenteditable=false>a</i></div><p contenteditable=plaintext-only>x<p contenteditable=no>b`
    expect(takenFrom(tags)).toEqual(['a', 'b', 'c'])
  })

  it('skip icon fonts, down to another font', () => {
    const tags = `<p>a<i class="x fa-solid">x</i>b<span class=icon-home>x</span>
      <p style='font: 1em "My Icons"'>x<b style="font-family:inherit">x</b><b style="font-family:serif">c</b>
      <p style="font-size:1em;background:url(icon.png)" class="lexicon icon-list">d`
    expect(takenFrom(tags, { iconFonts: true })).toEqual(['a', 'b', 'c', 'd'])
  })
})

describe('flush()', () => {
  it('passes nothing if nothing is new', () => {
    const { observer, taken } = observe('<p title=heck>he<b>ck</b>')
    taken()
    observer.flush()
    expect(taken()).toEqual([])
  })

  it('passes only the new text of a context, joined across tags', () => {
    const { fib, observer, $, taken } = observe('<p>it expands</p>', expand)
    $('p').prepend('so ').append(' and <b>ex</b>pands')
    observer.flush()
    expect(taken()).toEqual(['it expands', 'so ', ' and expands'])
    expect($('p').text()).toBe('so it physically expands and physically expands')
    expect(fib.html).toBe('<p>so it physically expands and physically <b>ex</b>pands</p>')
  })

  it('keeps what is added at the edge of new text inside it', () => {
    const { fib, observer, $ } = observe('<p>a</p>', (text) => `[${text}]`)
    $('p').append('<b>b</b>')
    observer.flush()
    expect(fib.html).toBe('<p>[a]<b>[b]</b></p>')
  })

  it('does not pass text that the callback put between two elements', () => {
    const { fib, observer, taken } = observe('<b>a</b><i>1</i>', (text) =>
      text.replace('a1', 'a 1'),
    )
    observer.flush()
    expect([fib.html, taken()]).toEqual(['<b>a</b> <i>1</i>', ['a1']])
  })

  it('sees .text(), .html() and .attr()', () => {
    const { fib, observer, $ } = observe('<p title=a>b</p><div>c</div>', upper)
    $('p').text('d').attr('title', 'e')
    $('div').html('<img alt="f">g')
    observer.flush()
    expect(fib.html).toBe('<p title=E>D</p><div><img alt="F">G</div>')
  })

  it.each(PARSERS)('sees new data in a node of %s that it has rewritten', (_name, parse) => {
    const $ = parse('<p>a heck b</p>')
    const node = $('p')[0].children[0] as Text
    const observer = new TextObserver(censor, $)
    node.data = 'heck no'
    observer.flush()
    expect([node.data, $('p').html()]).toEqual(['h*ck no', 'h*ck no'])
  })

  it('passes only the words that were put around a text', () => {
    const { observer, $, taken } = observe('<p title=expands>expands</p><h1>expands</h1>', expand)
    taken()
    ;($('p')[0].children[0] as Text).data += ', a'
    $('p').attr('title', (_index, title) => `b: ${title}`)
    $('h1').text((_index, text) => `c (${text}) d`)
    observer.flush()
    expect(taken()).toEqual([', a', 'c (', ') d', 'b: '])
  })

  it('passes all of a text whose word has grown', () => {
    const { fib, observer, $ } = observe('<p>he</p>')
    $('p').text('heck')
    observer.flush()
    expect(fib.html).toBe('<p>h*ck</p>')
  })

  it('passes moved text only if it comes from outside', () => {
    const $ = loadSlim('<main><p title="expands">expands</p><div></div></main><h1>expands</h1>')
    const observer = new TextObserver(expand, $('main'))
    $('div').append($('p'), $('h1'))
    observer.flush()
    expect($.html()).toBe(
      '<main><div><p title="physically expands">physically expands</p><h1>physically expands</h1></div></main>',
    )
  })

  it('knows text that an action has cut, and passes what one has put in', () => {
    const { fib, observer, taken } = observe('<p>a heck b c</p>')
    taken()
    fib.wrap('b', 'i').replace(/c$/, 'heck')
    observer.flush()
    expect([fib.html, taken()]).toEqual(['<p>a h*ck <i>b</i> h*ck</p>', ['heck']])
  })

  it('leaves existing text alone without processExisting', () => {
    const { fib, observer, $ } = observe('<p title=a>b</p>', upper, false)
    $('p').append('c')
    observer.flush()
    expect(fib.html).toBe('<p title=a>bC</p>')
  })

  it('lets two observers each have a text once, in either order', () => {
    const { fib, observer, $ } = observe('<p>expands</p>', expand)
    const other = new TextObserver(
      (text) => text.replaceAll('expands', 'expands a lot'),
      fib.context,
    )
    $('p').append(', expands')
    for (const one of [other, observer, other, observer]) one.flush()
    expect(fib.html).toBe('<p>physically expands a lot, physically expands a lot</p>')
  })
})

describe('disconnect() and reconnect()', () => {
  it.each([
    [undefined, undefined, '[a][b][c][d]'],
    [true, false, '[a][b]c[d]'],
    [false, true, '[a][bc][d]'],
    [false, false, '[a]bc[d]'],
  ])('with %s and %s give %s', (flush, reprocess, expected) => {
    const { observer, $ } = observe('<p>a</p>', (text) => `[${text}]`)
    $('p').append('b')
    observer.disconnect(flush)
    $('p').append('c')
    observer.flush()
    observer.disconnect()
    observer.reconnect(reprocess)
    $('p').append('d')
    observer.reconnect(false)
    observer.flush()
    expect($('p').text()).toBe(expected)
  })

  it('reprocess what was let by, and nothing else', () => {
    const { observer, $, taken } = observe('<p>a</p>', (text) => `[${text}]`, false)
    $('p').text('a b')
    observer.disconnect()
    observer.reconnect()
    expect([$('p').text(), taken()]).toEqual(['[a][ b]', [' b', 'a']])
  })
})

describe('a callback that fails', () => {
  it('changes nothing, and is asked again only about what it did not answer', () => {
    let isBroken = true
    const callback = (text: string) => {
      if (text === 'b' && isBroken) throw new Error('broken')
      return upper(text)
    }
    const { fib, observer, $, taken } = observe('<div></div>', callback)
    $('div').html('<p>a</p><p>b</p><p>c</p>')
    expect(() => observer.flush()).toThrow('broken')
    expect(fib.html).toBe('<div><p>a</p><p>b</p><p>c</p></div>')
    isBroken = false
    observer.flush()
    expect(fib.html).toBe('<div><p>A</p><p>B</p><p>C</p></div>')
    expect(taken()).toEqual(['a', 'b', 'b', 'c'])
  })

  it('to return a string blanks nothing', () => {
    const $ = loadSlim('<p>a</p>')
    expect(() => new TextObserver((() => {}) as never, $)).toThrow(
      "The callback's result must be a string, but got undefined",
    )
    expect($.html()).toBe('<p>a</p>')
  })

  it('to keep out of its own observer is refused', () => {
    const $ = loadSlim('<p></p>')
    const observer: TextObserver = new TextObserver((text) => (observer.flush(), text), $)
    $('p').text('a')
    expect(() => observer.flush()).toThrow('A callback cannot flush')
  })

  it('to leave its text alone is refused', () => {
    const $ = loadSlim('<p>a</p>')
    const meddle = () => ((($('p')[0].children[0] as Text).data = 'b'), 'c')
    expect(() => new TextObserver(meddle, $)).toThrow('A callback changed text')
    expect($.html()).toBe('<p>b</p>')
  })
})

it.each([
  [['a', loadSlim('')], 'The callback must be a function'],
  [[upper], 'The target must be a cheerio root, selection or node'],
  [[upper, '<p>a'], 'The target must be a cheerio root, selection or node'],
  [[upper, loadSlim(''), {}], 'processExisting must be true or false'],
  [[upper, loadSlim(''), true, { shadow: true }], 'unknown key "shadow"'],
  [[upper, loadSlim(''), true, { shadows: 1 }], 'shadows must be true or false'],
])('refuses bad arguments, case %#', (args, message) => {
  expect(() => Reflect.construct(TextObserver, args)).toThrow(message)
})
