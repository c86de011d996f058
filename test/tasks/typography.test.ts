import fc from 'fast-check'
import MarkdownIt from 'markdown-it'
import Typograf from 'typograf'
import Fibrio, { compile } from '../../src'
import markdownPlugin from '../../src/plugins/markdown-it'
import rehypePlugin from '../../src/plugins/rehype'
import { typography } from '../../src/tasks/typography'
import { pipeline } from '../plugins/unified'
import { check } from '../support/property'
import { chunksOf, streamed } from '../support/streams'

const upper = (text) => text.toUpperCase()
const french = (text) => text.replace(/"([^"]*)"/g, '«\u00a0$1\u00a0»').replace(/\b!/g, '\u00a0!')
const tilde = (text) => text.replace(/\u00a0|&nbsp;/g, '~')

describe('typography', () => {
  it('gets each block whole, with its language and the data', () => {
    const calls: unknown[] = []
    const spy = (...args) => (calls.push(args), args[0])
    const page =
      '<p>a<br><code>b</code> <img alt=c></p><div lang=fr-CA><p><i lang=en>d</i> e<pre>f</pre></div>'
    expect(compile(typography(spy))(page, 7)).toBe(page)
    expect(calls).toEqual([
      ['a\nb c', undefined, 7],
      ['d e', 'fr-CA', 7],
    ])
  })

  it.each([
    ['a <code>b</code> <kbd>c</kbd> d<pre>e</pre>', 'A <code>b</code> <kbd>c</kbd> D<pre>e</pre>'],
    ['a $x + y$ <span class=math>z</span> \\(w\\)', 'A $x + y$ <span class=math>z</span> \\(w\\)'],
    ['<p>a $$<br>x<br>$$', '<p>A $$<br>x<br>$$'],
    ['<code>$a</code> or <code>b$</code>', '<code>$a</code> OR <code>b$</code>'],
    [
      'see https://a.example/<b>x</b>, b@a.example, a.py',
      'SEE https://a.example/<b>x</b>, b@a.example, a.py',
    ],
    [
      '<p lang=fr>le <i lang=en>cloud</i> <b lang=FR-ca>ici</b>',
      '<p lang=fr>LE <i lang=en>cloud</i> <b lang=FR-ca>ICI</b>',
    ],
    [
      '<p lang=fr>a<p lang=en>b</p><x-y lang=de><p>c</p></x-y>',
      '<p lang=fr>A<p lang=en>B</p><x-y lang=de><p>C</p></x-y>',
    ],
  ])('changes only the prose of %s', (page, result) => {
    expect(compile(typography(upper))(page)).toBe(result)
  })

  it.each([{}, { lang: 'fr' }])('puts punctuation outside another language, with %j', (options) => {
    const run = compile(typography(french, options))
    expect(tilde(run('<p lang=fr>"le <i lang=en>cloud</i>" <i lang=en>"a" b</i>!'))).toBe(
      '<p lang=fr>«~le <i lang=en>cloud</i>~» <i lang=en>"a" b</i>~!',
    )
  })

  it('inserts nothing between the nodes of text in another language', () => {
    const page = '<p lang=fr>le <i lang=en><b>a</b>! <code>b</code>! c</i> ici'
    expect(compile(typography(french))(page)).toBe(page)
  })

  it("leaves a feed's data alone, and gets the blocks of its HTML whole", () => {
    const feed = (text) =>
      `<rss><item><pubDate>"Mon"</pubDate><description><![CDATA[<p>${text}</p>]]></description></item></rss>`
    const run = compile(typography(french), { xml: true })
    expect(tilde(run(feed('"a <b>b</b>"')))).toBe(feed('«~a <b>b</b>~»'))
  })

  it('works with typograf', () => {
    const typograf = new Typograf({ locale: 'en-US' })
    const run = compile(typography((text) => typograf.execute(text)))
    expect(run('<p>"<code>"x"</code>"...')).toBe('<p>“<code>"x"</code>”…')
  })

  it('takes within, except and lang', () => {
    const options = { within: 'p', except: ['b', /x/], lang: 'de' }
    expect(compile(typography(upper, options))('a<p>a<p lang=de>a <b>a</b> x a')).toBe(
      'a<p>a<p lang=de>A <b>a</b> x A',
    )
  })

  it('waits for a promise only where that is allowed', async () => {
    const run = compile(typography(async (text) => upper(text), { widows: true }))
    expect(tilde((await run.async('<p>a b.py')).output)).toBe('<p>A~b.py')
    expect(() => run('a')).toThrow('.async(')
  })

  it.each([
    '<h1>a~b</h1><p>a <b>b</b>~<i>c</i>. </p><ul><li>a b~c<ul><li>d</ul></ul><div>a b</div>',
    '<p>a b~<code>c d</code></p><p>a b~$c + d$</p>',
    '<p>a b~c<sup>1</sup></p><p>a b~<sup><a href=#n>1</a></sup></p>',
    '<p>a b<br>c</p><p>a b<br>c~d<br></p><p>a b~c <img alt="d e"></p>',
    '<p>a b~«~c~»</p><p>a b~c<script>d e</script></p>',
    '<p>a b {{ c }}</p><p>{{ a }} b~c</p><pre>a b</pre>',
  ])('joins the last words in %s', (marked) => {
    const run = compile(typography(null, { widows: true }), { template: true })
    const once = run(marked.replaceAll('~', ' '))
    expect(tilde(once)).toBe(marked)
    expect(run(once)).toBe(once)
  })

  it('joins only at the end of a block, and spares what except names', () => {
    const run = compile(typography(null, { widows: true, except: ['b', /x y/] }))
    expect(tilde(run('<p>a b <b>c</b> d\n  e<p>a b x y'))).toBe('<p>a b <b>c</b> d~e<p>a b x y')
  })

  it('names what is wrong', () => {
    expect(() => typography(null)).toThrow('widows: true')
    expect(() => typography(upper, { widows: 1 } as never)).toThrow('widows must')
    expect(() => typography(upper, { when: upper } as never)).toThrow('"when"')
    expect(() => compile(typography((() => {}) as never))('a')).toThrow("typography()'s function")
  })

  it('runs in a finder, in XML and under the Markdown plugins', () => {
    const task = typography(upper)
    const result = '<p>A <code>b</code></p>'
    const xml = Fibrio('<doc xml:lang="fr">a <i xml:lang="en">b</i></doc>', { xml: true })
    expect(xml.action(task).process().html).toBe(
      '<doc xml:lang="fr">A <i xml:lang="en">b</i></doc>',
    )
    expect(new MarkdownIt().use(markdownPlugin, task).render('a `b`').trim()).toBe(result)
    expect(String(pipeline().use(rehypePlugin, task).processSync('a `b`')).trim()).toBe(result)
  })

  it('changes nothing twice, streams as it runs whole, and makes no markup', () => {
    const pieces =
      `a b ... c.py $x$ <p> </p> <li> <b> </b> <br> <img> <code> </code> <pre> </pre> {{x}}
      </i> </div> <script>s</script>`.split(/\s+/)
    const all = [...pieces, ' ', ' ', ' ', '<i lang=en>', '<div lang=fr>']
    const mark = (text, lang) => text.replaceAll('a', lang ? '<u>' : '&')
    const task = typography(mark, { widows: true })
    const run = compile(task, { template: true })
    check(
      fc.property(fc.array(fc.constantFrom(...all), { maxLength: 20, size: 'max' }), (parts) => {
        const page = parts.join('')
        const once = run(page)
        expect(run(once)).toBe(once)
        expect(streamed(task, { template: true }, chunksOf(page, [3, 7]))).toBe(once)
        expect(once.match(/<[^>]*>/g)).toEqual(page.match(/<[^>]*>/g))
      }),
    )
  })
})
