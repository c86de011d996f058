import { load } from 'cheerio'
import Fibrio, { compile, FibrioError } from '../../src'
import { translate } from '../../src/tasks/translate'
import { outcomeOf, streamed } from '../support/streams'
import { eachBy, reverse } from '../support/translators'

function segmentsOf(page, taskOptions = {}, options = {}) {
  let seen: string[] = []
  const output = compile(
    translate((segments) => (seen = segments), taskOptions),
    options,
  )(page)
  expect(output).toBe(page)
  return seen
}

const answered = (page, answer, options = {}) =>
  compile(
    translate((segments) => segments.map((_, index) => (index === 0 ? answer : null))),
    options,
  )(page)
const reversed = (page, options = {}) => compile(translate(eachBy(reverse)), options)(page)

describe('segments', () => {
  it.each([
    ['<p>Press <b>Save</b>\n or <img> &amp; go ', ['Press <g1>Save</g1> or <x2/> &amp; go']],
    [
      '<p>a<br>b<!--c--><code>d</code><i></i><span class=math>e</span>',
      ['a<x1/>b<x2/><x3/><x4/><x5/>'],
    ],
    [
      '<li> <a href=/><b> One <i>two</i> </b></a> <li>12 <b>%</b><li><code>a</code>',
      ['One <g1>two</g1>'],
    ],
    ['<p>a<p>b<p> a', ['a', 'b']],
    ['<div>a <b>b</b><p>c</p>d</div>', ['a <g1>b</g1>', 'c', 'd']],
    ['x <a href=/>a<div>b</div></a> y', ['x', 'a', 'b', 'y']],
    ['<p title=T>a <img alt="A  b"> <a title=L>c</a>', ['T', 'a <x1/> <g2>c</g2>', 'A b', 'L']],
    [
      '<title>T &lt;b></title><meta name=description content=D><meta name=robots content=no>',
      ['T &lt;b&gt;', 'D'],
    ],
    [
      'Pick <select><option>One<option>Two</select> <button>Go</button>',
      ['Pick <x1/> <x2/>', 'One', 'Two', 'Go'],
    ],
    [
      'See <svg><title>T</title><text>a <tspan>b</tspan></text></svg>',
      ['See <x1/>', 'T', 'a <g1>b</g1>'],
    ],
    [
      '<pre>a</pre><script type=application/ld+json>{"name":"a"}</script><!--[if mso]>a<![endif]-->',
      [],
    ],
    ['a <b translate=no title=t>b <i translate=yes title=u>c</i></b>', ['a <x1/>', 'u', 'c']],
    ['<div translate=NO><p>a<p translate>b <i translate=maybe>c</i></div>', ['b <g1>c</g1>']],
    ['a\x01b\ud800 ]]> \uffff\f😀', ['a<x1/>b<x2/> ]]&gt; <x3/> 😀']],
    ['If $a+b$ costs $5 or $6', ['If <x1/> costs $5 or $6']],
    ['<textarea>\na\n  b c</textarea>', ['a<x1/>b c']],
    ['<ruby>緑<rt>りょく</ruby>茶', ['<g1>緑<x2/></g1>茶']],
    ['a <button><p><b>b</button>', ['a', 'b']],
    ['a <rt>b</rt> c', ['a', 'c']],
    ['<p><a>a</p><a>b</a> c', ['a', 'b', 'c']],
    ['<p>a <b>b<p>c</b> d', ['a', 'b', 'c', 'd']],
  ])('of %j', (page, segments) => expect(segmentsOf(page)).toEqual(segments))

  it('follow within, except, lang, addAvoid and addBdry', () => {
    const page = '<h1>Top</h1><p lang=en>Use <b>Acme</b> v2 or <i lang=fr>ça</i><br>now'
    const except = ['b', /v\d/]
    expect(segmentsOf(page, { within: 'p', except })).toEqual([
      'Use <x1/> <x2/> or <g3>ça</g3><x4/>now',
    ])
    expect(segmentsOf(page, { lang: 'en' })).toEqual(['Use <g1>Acme</g1> v2 or <x2/><x3/>now'])
    expect(segmentsOf(page, { lang: 'fr' })).toEqual(['ça'])
    expect(segmentsOf(page, { within: 'b' })).toEqual(['Acme'])
    const options = { addAvoid: 'h1, b', addBdry: 'br' }
    expect(segmentsOf(page, {}, options)).toEqual(['Use <x1/> v2 or <g2>ça</g2>', 'now'])
  })

  it('are not asked for if there are none', () => {
    const fn = jest.fn()
    expect(compile(translate(fn, { to: 'de' }))('<html>12')).toBe('<html lang="de">12')
    expect(fn).not.toHaveBeenCalled()
  })
})

describe('answers', () => {
  it.each([
    [
      '<p><A href=/g>green</A> <b>tea</b>',
      '<g2>té</g2> <g1>verde</g1>',
      '<p><b>té</b> <A href=/g>verde</A>',
    ],
    [
      '<p>Run <code>ls</code> now',
      'Jetzt <x1/> <b>ausführen',
      '<p>Jetzt <code>ls</code> &lt;b&gt;ausführen',
    ],
    ['a<br>b<BR/>', '<x2></x2>c<x1 />', '<BR/>c<br>'],
    [
      'a',
      '&amp; &quot;&#39;&nbsp;& &copy=1 &lt;x1/&gt;',
      `&amp; "'\xa0&amp; &amp;copy=1 &lt;x1/&gt;`,
    ],
    ['<p>caf&eacute;\n it&#39;s<br>', 'café it&apos;s<x1 />', '<p>caf&eacute;\n it&#39;s<br>'],
    ['<p>\r\n  a\r\n  b&#32;\r\n</p>', 'c', '<p>\r\n  c&#32;\r\n</p>'],
    ['<b>a</b> <i>b</i>', '<g2>c <g1>d</g1></g2>', '<i>c <b>d</b></i>'],
    ['a <b>b</b>', '<g1/>c', '<b></b>c'],
    ['<p>a <span>b<p>c', '<g1>B</g1> A', '<p><span>B</span> A<p>c'],
    ['<p>a <b>b', 'A <g1>B</g1>', '<p>A <b>B'],
    ['<a id=1>a<a id=2>b</a>', '<g2>B</g2><g1>A</g1>!', '<a id=2>B</a><a id=1>A</a>!'],
    ['<title>a</title>', '</title><b>', '<title>&lt;/title&gt;&lt;b&gt;</title>'],
    ['<img alt=a>', '" onerror="b', '<img alt="&quot; onerror=&quot;b">'],
    ['a\x01b', 'c<x1/>\udc00', 'c\x01\ufffd'],
  ])('%j with %j', (page, answer, result) => expect(answered(page, answer)).toBe(result))

  it('reach each place of a segment, and the attributes of elements that move', () => {
    const page = `<p>a <a title='b c' href=/1>d</a><p>a <I>d</I><p><img alt="b c">`
    const fn = jest.fn(eachBy(reverse))
    expect(compile(translate(fn)).run(page, 'data')).toEqual({
      output: `<p><a title='c b' href=/1>d</a> a<p><I>d</I> a<p><img alt="c b">`,
      changed: true,
      matches: 4,
    })
    expect(fn.mock.calls).toEqual([[['a <g1>d</g1>', 'b c'], 'data']])
  })

  it('keep template code, and cannot bring any in', () => {
    const options = { template: true }
    const page = '<title>{{ a }} b</title><p title="c {{ d "e" }}">f {{ g < 1 }} <b>h</b>'
    expect(reversed(page, options)).toBe(
      '<title>b {{ a }}</title><p title="{{ d "e" }} c"><b>h</b> {{ g < 1 }} f',
    )
    expect(answered('a', '{{ b }}', options)).not.toContain('{{')
    const branch = '{% if a %}b{% endif %} c'
    expect(answered(branch, 'C <x1/>B<x2/>', options)).toBe('C {% if a %}B{% endif %}')
    expect(() => reversed(branch, options)).toThrow('across a statement of the template')
  })

  it('go into a feed, and leave its identifiers', () => {
    const feed = (title, html, cdata) =>
      `<rss><channel><item><title>${title}</title><guid>a b</guid><description>${html}</description>` +
      `<content:encoded><![CDATA[${cdata}]]></content:encoded></item></channel></rss>`
    const page = feed('a &own; <![CDATA[b]]>', 'c &lt;b>d&lt;/b>', '<p>e <a href="/">f g</a></p>')
    expect(segmentsOf(page, {}, { xml: true })).toEqual([
      'a <x1/> b',
      'c <g1>d</g1>',
      'e <g1>f g</g1>',
    ])
    const $ = load(reversed(page, { xml: true }), { xml: true })
    expect(
      $('item > *')
        .toArray()
        .map((one) => $(one).text()),
    ).toEqual(['b &own; a', 'a b', '<b>d</b> c', '<p><a href="/">g f</a> e</p>'])
    expect(answered('<a><![CDATA[b]]></a>', ']]>\x01', { xml: true })).toBe(
      '<a><![CDATA[]]]]><![CDATA[>\ufffd]]></a>',
    )
  })

  it('may wait, where the run can', async () => {
    const run = compile(translate(async (segments) => segments.map(reverse)))
    expect((await run.async('a <b>b</b>')).output).toBe('<b>b</b> a')
    expect(() => run('a')).toThrow('use compile(actions).async(input)')
  })

  it('set the language with `to`', () => {
    const run = compile(translate(eachBy(reverse), { to: 'de', lang: 'en', within: 'p' }))
    const output = run("<html lang='en' xml:lang=en><p>a b")
    expect(output).toBe("<html lang='de' xml:lang=de><p>b a")
    expect(run(output)).toBe(output)
  })

  it('are reverted as one level', () => {
    const page = '<html><p>a <a title="b c">d <i>e</i></a><br>'
    const finder = Fibrio(page)
      .action(translate(eachBy(reverse), { to: 'de' }))
      .process()
    expect(finder.html).toBe('<html lang="de"><p><br><a title="c b"><i>e</i> d</a> a')
    expect(finder.revert().html).toBe(page)
  })

  it('edit a cheerio tree in place', () => {
    const $ = load('<p>a <b>b</b></p>', null, false)
    Fibrio($)
      .action(translate(eachBy(reverse)))
      .process()
    expect($.html()).toBe('<p><b>b</b> a</p>')
  })
})

describe('faults', () => {
  const page = '<p>1\n<p>a <a href=/1>b</a> <a href=/2>c</a><br>'
  const segment = 'a <g1>b</g1> <g2>c</g2><x3/>'

  it.each([
    ['<g1>b</g1><x3/>', '<g2> is missing'],
    ['<g1>b</g1><g2>c</g2>', '<x3/> is missing'],
    ['<g1>b</g1><x3/><g2>c', '</g2> is missing'],
    [`${segment}<x3/>`, '<x3/> is repeated'],
    [`${segment}<x4/>`, '<x4/> is unknown'],
    [`${segment}<x1/>`, '<x1/> is unknown'],
    ['<g1><g2></g1></g2><x3/>', '</g1> is misnested'],
    ['<g1/><g2/><x3>a</x3>', '<x3/> is misnested'],
    ['<g1>b <g2>c</g2></g1><x3/>', 'one <a> inside another'],
  ])('%s: %s', (answer, fault) => {
    const error = outcomeOf(() => answered(page, answer)) as FibrioError
    expect(error).toBeInstanceOf(FibrioError)
    expect(error.code).toBe('PLACEHOLDERS')
    for (const part of [fault, segment, answer, 'line 2']) expect(error.message).toContain(part)
  })

  it('include a link in code that moves into a link, and a reading that leaves its ruby', () => {
    expect(() => answered('<a>a</a><code><a>b</a></code>', '<g1><x2/></g1>')).toThrow(
      'inside another',
    )
    expect(() => answered('<ruby>a<rt>b</ruby>c', '<g1>a</g1><x2/>')).toThrow('stay in its <ruby>')
  })

  it('give the line in a stream too', () => {
    const task = translate(eachBy(() => '<x9/>'))
    expect(() => streamed(task, {}, ['<p>1\n', '<p>2\n', '<p>a'])).toThrow('line 3')
  })

  it('go to onMismatch once for each segment, and the rest is translated', () => {
    const onMismatch = jest.fn()
    const run = compile(
      translate(
        eachBy(() => 'c'),
        { onMismatch },
      ),
    )
    expect(run.run('<p>a<br><p>b<p>a<br>')).toMatchObject({
      output: '<p>a<br><p>c<p>a<br>',
      matches: 1,
    })
    expect(onMismatch.mock.calls).toEqual([[expect.objectContaining({ code: 'PLACEHOLDERS' })]])
  })

  it('leave the page as it was', () => {
    const finder = Fibrio('<html><p>b<p>a<br>')
    expect(() =>
      finder
        .action(
          translate(
            eachBy(() => 'c'),
            { to: 'de' },
          ),
        )
        .process(),
    ).toThrow('missing')
    expect(finder.html).toBe('<html><p>b<p>a<br>')
  })

  it.each([
    [[], 'one answer for each segment, but has 0 for 1'],
    ['a', 'must be an array, but got "a"'],
    [[1], 'must be a string or null, but got 1'],
    [[Promise.resolve('a')], 'Promise.all()'],
  ])('a result of %j is a TypeError', (result, message) => {
    const run = compile(translate(() => result as never))
    expect(() => run('a')).toThrow(TypeError)
    expect(() => run('a')).toThrow(message)
  })

  it.each([
    [undefined, {}, 'The first argument of translate()'],
    [String, { to: 'de DE' }, 'to must be a language tag'],
    [String, { onMismatch: true }, 'onMismatch must be a function'],
    [String, { when: String }, 'unknown key "when"'],
  ])('bad arguments are refused at once', (fn, options, message) => {
    expect(() => translate(fn as never, options as never)).toThrow(message)
  })
})
