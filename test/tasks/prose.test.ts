import Fibrio, { compile } from '../../src'
import { defineTask } from '../../src/api/task'
import { checkPattern } from '../../src/api/validate/pattern'
import { NOT_PROSE, Prose, proseReading } from '../../src/tasks/prose'

/** A task that puts brackets around a word wherever it stands in prose. */
const bracket = (word) =>
  defineTask('bracket', word, () => [
    {
      keys: { find: [word], replace: '[$&]', mode: 'first', except: NOT_PROSE },
      reading: proseReading(),
      hooks: {
        filterFor(_run, view) {
          const prose = new Prose(view)
          return { allows: (hit) => prose.includes(hit) && prose.isAtWordEdges(hit) }
        },
      },
    },
  ])

describe('prose', () => {
  it.each([
    'tea',
    '(tea).',
    'tea/coffee',
    'Milk/tea/Sugar',
    'e.g. tea.Then',
    '$5 for tea, $6',
    'https://a.example, tea',
    'https://a.example/xを参照。tea',
    '<a href=/a>www.a.example</a><a href=/b>tea</a>',
  ])('includes the word in %j', (page) => {
    expect(compile(bracket('tea'))(page)).toBe(page.replace('tea', '[tea]'))
  })

  it.each([
    ...['code', 'pre', 'kbd', 'samp', 'tt', 'var'].map((name) => `<${name}>tea</${name}>`),
    '<dl><dt class="sig sig-object">tea</dl>',
    '<span class=katex>tea</span>',
    '$x_{tea}$',
    '\\(tea\\)',
    '<p>$$<br>tea<br>$$',
    'https://a.example/<b>tea</b>',
    'www.tea.example',
    'tea@a.example',
    'shop@tea.example',
    '@tea/tools',
    '/usr/tea',
    './tea',
    'src/tea/tools',
    'tea/',
    'C:\\tea',
    'tea.py',
    '.tea',
  ])('leaves out %j', (page) => {
    expect(compile(bracket('tea'))(page)).toBe(page)
  })

  it('includes a term that is a whole file name', () => {
    expect(compile(bracket('Node.js'))('Node.js.')).toBe('[Node.js].')
  })

  it('steps over page breaks and ruby readings', () => {
    const count = (word, page) => compile(bracket(word)).run(page).matches
    expect(count('green tea', 'green <span epub:type="pagebreak">9</span>tea')).toBe(1)
    expect(count('teapot', 'tea<span role=doc-pagebreak>9</span>pot')).toBe(1)
    expect(count('緑茶', '<ruby>緑<rt>りょく</rt></ruby>茶')).toBe(1)
  })

  it('has no word edge inside katakana, and no start inside a Korean word', () => {
    expect(compile(bracket('ログ'))('プログラムのログを')).toBe('プログラムの[ログ]を')
    expect(compile(bracket('차'))('자동차 차를')).toBe('자동차 [차]를')
  })
})

describe('a task', () => {
  const twoSteps = (second) =>
    defineTask('two', null, () => [
      { keys: { find: 'a', replace: 'b' }, reading: proseReading(['button']) },
      { keys: { replace: second }, reading: proseReading(), hooks: { matcher: checkPattern('b') } },
    ])

  it("reads by its own sets and the caller's additions, and leaves other actions alone", () => {
    const actions = [twoSteps('c'), { find: 'x', replace: 'y' }]
    const options = { addAvoid: 'i', removeAvoid: 'textarea' }
    expect(compile(actions, options)('a<i>a</i><button>ax</button><textarea>ax</textarea>')).toBe(
      'c<i>a</i><button>bx</button><textarea>ay</textarea>',
    )
  })

  it('is one level of a finder', () => {
    const finder = Fibrio('xa').replace('x', 'y').action(twoSteps('c')).process()
    expect([finder.html, finder.revert().html, finder.revert().html]).toEqual(['yc', 'ya', 'xa'])
  })

  it('is undone as a whole if a part of it throws', () => {
    const finder = Fibrio('a').action(twoSteps(() => JSON.parse('{')))
    expect(() => finder.process()).toThrow(SyntaxError)
    expect(finder.html).toBe('a')
  })

  it('shows its data in JSON, RegExps and Maps too', () => {
    const json = (data) => JSON.stringify(defineTask('t', data, () => []))
    expect(json([/a/, new Map([['k', 1]])])).not.toBe(json([/b/, new Map([['k', 1]])]))
    expect(json(new Map([['k', 1]]))).not.toBe(json(new Map([['k', 2]])))
  })

  it('refuses keys that are spread onto it', () => {
    expect(() => compile({ ...bracket('a'), within: 'p' })).toThrow('"within"')
  })
})
