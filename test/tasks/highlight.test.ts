import MarkdownIt from 'markdown-it'
import Fibrio, { compile, html, terms } from '../../src'
import markdownIt from '../../src/plugins/markdown-it'
import rehype from '../../src/plugins/rehype'
import { highlight } from '../../src/tasks/highlight'
import { pipeline } from '../plugins/unified'
import { chunksOf, passed } from '../support/streams'

/** `⟦` and `⟧` stand for the tags of a mark. The page is the expected result without them. */
function expectMarks(query, expected, options?, settings?) {
  const run = compile(highlight(query, options), settings)
  const result = run(expected.replace(/[⟦⟧]/g, ''))
  expect(result).toBe(expected.replaceAll('⟦', '<mark>').replaceAll('⟧', '</mark>'))
  expect(run(result)).toBe(result)
}

const cases = (rows, options?) =>
  it.each(rows)('%j gives %j', (query, expected) => expectMarks(query, expected, options))

describe('the query', () => {
  cases([
    [' green\u3000tea\n', '⟦tea⟧, ⟦green⟧ ⟦tea⟧'],
    ...['"green tea"', '“green tea”', '„green tea“', '« green tea »', '‘green tea’'].map(
      (phrase) => [`hot ${phrase}`, '⟦hot⟧ tea, ⟦green\n tea⟧'],
    ),
    ['"green tea', '⟦tea⟧, ⟦green⟧'],
    ['tea teapot', '⟦teapot⟧'],
    ['(hot < $1 .* \\', '⟦(hot⟧) ⟦&lt;⟧ ⟦$1⟧ a'],
    [['green tea', '"hot pot"', '', null], 'tea, ⟦green tea⟧, ⟦hot pot⟧'],
    [[['tea'], [[404]], { a: 'pot' }], '⟦tea⟧pot ⟦404⟧'],
    ['\u200ftea\u200e', '⟦tea⟧'],
  ])

  it.each([
    [undefined],
    [null],
    [true],
    [''],
    [' \n\x85'],
    ['"'],
    ['" "'],
    ['\u0301\u0947'],
    ['\u200b\u200d \u00ad \u0640 \ufe0f \u{e0041} \uff9e'],
    ['\ud83d'],
    ['\ude00'],
    [[]],
    [{ toString: 'x', then: 'y' }],
    [Object.create(null)],
  ])('marks nothing for %j', (query) => {
    const page = '<p>true "null" undefined e\u0301\u200d \u0640 😀 [object Object]'
    expectMarks(query, page)
    expectMarks(() => query, page)
  })

  it('takes a megabyte of text, and lists of any depth', () => {
    const words = Array.from({ length: 150_000 }, (_, index) => `w${index}`).join(' ')
    expectMarks(`${words} tea`, '⟦tea⟧')
    expectMarks(`tea "${'a '.repeat(500_000)}"`, '⟦tea⟧ a a')
    let deep: unknown[] = ['tea']
    deep.push(deep)
    for (let depth = 0; depth < 50_000; depth++) deep = [deep]
    expectMarks(deep, '⟦tea⟧')
  })
})

describe('folding', () => {
  cases([
    ['CAFE', '⟦Caf&eacute;⟧ ⟦cafe\u0301⟧'],
    ['strasse', '⟦Straße⟧'],
    ['pdf', '⟦ＰＤＦ⟧'],
    ['ＰＤＦ', '⟦pdf⟧'],
    ['カップ', '⟦ｶｯﾌﾟ⟧ ｶｯﾌ'],
    ['ｶｯﾌﾟ', '⟦カップ⟧ カッフ'],
    ['ｶｯﾌ', 'カップ ｶｯﾌﾟ'],
    ["don't", '⟦don’t⟧ ⟦donʼt⟧ ⟦don‘t⟧'],
    [['a "b" c'], '⟦a “b” c⟧ ⟦a «b» c⟧'],
    ['e–mail', '⟦e-mail⟧ ⟦e‑mail⟧ ⟦e—mail⟧'],
    ['كتابي', '⟦کتابی⟧'],
    ['کتابی', '⟦كتابي⟧'],
    ['❤️', '⟦❤⟧ ⟦❤️⟧'],
  ])

  it('leaves terms() as it is', () => {
    const find = terms(['pdf', 'a-b', 'किताब'], { ignoreCase: true, wholeWord: false })
    expect(compile({ find }).run('ＰＤＦ a–b किताबें').matches).toBe(0)
    expect(() => terms(['a'], { loose: true })).toThrow('"loose"')
  })
})

describe('graphemes', () => {
  cases([
    ['किताब', '⟦किताबें⟧'],
    ['น', '⟦นำ⟧'],
    ['👍', '⟦👍🏽⟧'],
    ['👨', '⟦👨‍👩‍👧⟧'],
    ['🇸🇪', '🇺🇸🇪🇸 ⟦🇸🇪⟧'],
    ['하', '한 ⟦하⟧'],
    ['1', '⟦1️⃣⟧'],
  ])

  it('takes a grapheme of any length', () => {
    expectMarks('a', `b⟦a${'\u0301\u0323\u200d'.repeat(500)}⟧b`)
  })
})

describe('where it marks', () => {
  cases([
    ['tea', '<title>tea</title><p title=tea>s⟦tea⟧m <b>⟦t⟧</b>⟦ea⟧<script>tea</script>'],
    ['tea', '<pre>⟦tea⟧</pre><code>⟦tea⟧.py</code> www.⟦tea⟧.example'],
    ['home', '<pre>$⟦HOME⟧/$USER \\(⟦home⟧\\)</pre>'],
    ['tea', '<code>$a</code> ⟦tea⟧ (<code>$b</code>)'],
    ['緑茶', '<ruby>⟦緑⟧<rp>(</rp><rt>緑茶</rt><rp>)</rp></ruby>⟦茶⟧'],
    ['緑茶', '<ruby>⟦緑⟧<rt>りょく</rt></ruby><ruby>⟦茶⟧<rt>ちゃ</rt></ruby>'],
    ['teapot 9', '⟦tea⟧<span role=doc-pagebreak>9</span>⟦pot⟧'],
    ['teapot', '⟦tea⟧<span epub:type="pagebreak" title="9"></span>⟦pot⟧'],
    ['teapot 9', 'a ⟦tea⟧<a class="pagenum" epub:type="pagebreak">9</a>⟦pot⟧'],
    ['teapot', '<a href=/a>tea</a><a href=/b>pot</a>'],
    ['teapot tea', '<a href=/a>⟦tea⟧</a><a href=/b>pot</a>'],
    ['"tea pot"', '<a href=/a>⟦tea⟧</a>⟦ ⟧<a href=/b>⟦pot⟧</a>'],
    ['x', '⟦x⟧ $x^2$ \\(x\\) \\[x\\] $$x$$ \\begin{a}x\\end{a}'],
    ['x', '<p>$$<br>x<br>$$</p><p>⟦x⟧'],
    ['x', '<div>⟦x⟧<br>\\begin{align}<br>x<br>\\end{align}<br>⟦x⟧ \\[<br>x<br>\\]</div>'],
    ['x', '<code class=language-math>x</code>'],
    ['tea', '⟦tea⟧ 5$<br>⟦tea⟧ 6$<br>te<br>a'],
    ['tea', '$5 for ⟦tea⟧, $6'],
    ['x', '<span class=katex><b>x</b></span><mjx-container>x</mjx-container><math>x</math>⟦x⟧'],
  ])
})

describe('options', () => {
  cases(
    [
      ['tea', '⟦Tea⟧ teapot <a href=/a>⟦tea⟧</a><a href=/b>pot</a>'],
      ['किताब', '⟦किताब⟧ किताबें'],
      ['ログ', 'プログラムの⟦ログ⟧'],
    ],
    { wholeWord: true },
  )

  it('takes the shared options', () => {
    const options = { within: 'p', except: ['i', /tea!/g], lang: 'en' }
    expectMarks('tea', 'tea<p lang=en>⟦tea⟧ <i>tea</i> tea!<p lang=de>tea', options)
    expectMarks('tea', 'Tea ⟦tea⟧', { when: (mat) => mat[0] === 'tea' })
  })

  it.each([
    ['em', '<em>Tea</em>'],
    ['<b title="$<term>">', '<b title="tea">Tea</b>'],
    [(mat) => html`<i title="${mat[0]}"></i>`, '<i title="Tea">Tea</i>'],
  ])('wraps in %s, once', (wrap, expected) => {
    const run = compile(highlight(() => 'tea', { wrap }))
    expect([run('Tea'), run(expected)]).toEqual([expected, expected])
  })

  it('names what is wrong when the task is made', () => {
    expect(() => highlight('a', { whole: true })).toThrow('"whole"')
    expect(() => highlight('a', { wholeWord: 1 })).toThrow('wholeWord')
    expect(() => highlight('a', { wrap: 1 })).toThrow('wrapper')
    expect(() => highlight(/a/)).toThrow('query')
  })
})

describe('a function as the query', () => {
  it('gets the data of each page, even if that is the same object', () => {
    const run = compile(highlight((data) => data.q))
    const data: { q?: unknown } = {}
    const results = ['a', ['b'], undefined].map((q) => run('a b', Object.assign(data, { q })))
    expect(results).toEqual(['<mark>a</mark> b', 'a <mark>b</mark>', 'a b'])
  })

  it.each(['tea', undefined])('is called once for a streamed page, when it gives %j', (result) => {
    const query = jest.fn(() => result)
    const page = '<p>tea</p>'.repeat(20)
    const parts = passed(highlight(query), {}, chunksOf(page, [15]))
    expect(parts.filter(Boolean).length).toBeGreaterThan(5)
    expect(parts.join('')).toBe(compile(highlight(result))(page))
    expect(query).toHaveBeenCalledTimes(1)
  })

  it('cannot wait', () => {
    expect(() => compile(highlight(async () => 'a'))('a')).toThrow('a Promise')
  })
})

it('works in a finder, XML, templates and the Markdown plugins', () => {
  const task = highlight(() => 'tea')
  const finder = Fibrio('tea').action(task).process()
  expect([finder.html, finder.revert().html]).toEqual(['<mark>tea</mark>', 'tea'])
  expectMarks('tea', '<doc><p>⟦tea⟧<br/></p></doc>', {}, { xml: true })
  expectMarks('tea', '<p>te<br/>a ⟦tea⟧ $$<br/>tea<br/>$$</p>', {}, { xml: true })
  expectMarks('tea', '{{ tea }} ⟦tea⟧', {}, { template: true })
  const expected = '<p><code><mark>tea</mark></code> $tea$</p>'
  expect(new MarkdownIt().use(markdownIt, task).render('`tea` $tea$').trim()).toBe(expected)
  expect(String(pipeline().use(rehype, task).processSync('`tea` $tea$'))).toBe(expected)
})

it('leaves TeX of several lines alone in a stream', () => {
  const page = '<div>$$<br>x<br>x<br>$$<br>x</div><p>x'
  expect(passed(highlight('x'), {}, chunksOf(page, [3])).join('')).toBe(
    '<div>$$<br>x<br>x<br>$$<br><mark>x</mark></div><p><mark>x</mark>',
  )
})

it('shows its query in JSON', () => {
  expect(JSON.stringify(highlight('a'))).not.toBe(JSON.stringify(highlight('b')))
})
