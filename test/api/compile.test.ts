import Fibrio, { compile } from '../../src'
import { faultOf } from '../support/edits'

describe('compile()', () => {
  it('turns one action into a function from string to string', () => {
    expect(compile({ find: 'oak', wrap: 'b' })('<P>o<i>ak</i>')).toBe('<P><b>o</b><i><b>ak</b></i>')
  })

  it('runs a list in order', () => {
    const edit = compile([
      { find: 'oak', replace: 'elm' },
      { find: 'elm', wrap: 'b' },
    ])
    expect(edit('oak elm')).toBe('<b>elm</b> <b>elm</b>')
  })

  it('gives the input back for an empty list', () => {
    expect(compile([])('<P>oak')).toBe('<P>oak')
  })

  it('carries the pattern and the mode from action to action', () => {
    expect(compile([{ find: 'oak', mode: 'first' }, { wrap: 'b' }])('o<i>ak</i>')).toBe(
      '<b>oak</b><i></i>',
    )
  })

  it('takes the options of the finder', () => {
    const action = { find: 'a', wrap: 'b' }
    expect(compile(action, { addAvoid: 'q' })('<q>a</q>a')).toBe('<q>a</q><b>a</b>')
    expect(compile(action, true)('<button>a</button>')).toBe('<button><b>a</b></button>')
    expect(compile(action, { xml: true })('<script/>a')).toBe('<script/><b>a</b>')
    expect(faultOf(() => compile(action, { limits: { size: 2 } })('aaa')).code).toBe('TOO_LARGE')
  })

  it('agrees with the finder', () => {
    const html = '<P>Th&eacute; <b>ve</b>rt &lt; 2\r\n<pre>\n vert</pre>'
    const actions = [
      { find: /v(er)t/g, replace: '<$1>', wrap: 'i' },
      { find: / /g, replace: '' },
    ]
    expect(compile(actions)(html)).toBe(Fibrio(html).action(actions[0]).action(actions[1]).render())
  })

  it('keeps no state between calls', () => {
    const edit = compile({ find: /a/, replace: (_portion, mat) => `[${mat.idx}]` })
    expect([edit('a a'), edit('b'), edit('a a')]).toEqual(['[0] a', 'b', '[0] a'])
  })

  it('works again after a callback threw', () => {
    const edit = compile({ find: /\S+/g, replace: ({ text }) => decodeURIComponent(text) })
    expect(() => edit('%41 %')).toThrow(/URI malformed/)
    expect(edit('%41 %42')).toBe('A B')
  })

  it('can be called from its own callback', () => {
    const edit: (html: string) => string = compile({
      find: /\d/g,
      replace: ({ text }) => (text === '0' ? 'z' : edit(`(${Number(text) - 1})`)),
    })
    expect(edit('2 1')).toBe('((z)) (z)')
  })

  it('shows the data of each call to callbacks', () => {
    const edit = compile({ find: 'here', replace: (_portion, mat) => JSON.stringify(mat.data) })
    expect(edit('here', { path: 'a' })).toBe('{"path":"a"}')
    expect(edit.run('here', { url: '/b' }).output).toBe('{"url":"/b"}')
    expect(edit('here')).toBe('here')
  })

  it.each([
    ['an unknown key', { find: 'a', warp: 'b' }],
    ['a bad stencil', { find: 'a', wrap: '<b></b><i></i>' }],
    ['an edit without a pattern', { wrap: 'b' }],
    ['something that is no action', ['a']],
  ])('refuses %s before it sees a page', (_name, actions) => {
    expect(() => compile(actions as never)).toThrow(TypeError)
  })

  it('refuses a bad selector before it sees a page', () => {
    expect(() => compile({ find: 'a', wrap: 'b' }, { addAvoid: 'p[' })).toThrow(TypeError)
  })

  it('refuses an input that is no page', () => {
    expect(() => compile({ find: 'a', wrap: 'b' })(7 as never)).toThrow(TypeError)
  })
})

describe('.run()', () => {
  it('counts matches, not portions, over all actions', () => {
    const edit = compile([
      { find: 'oak', replace: 'elm' },
      { find: 'ash', wrap: 'b' },
    ])
    expect(edit.run('o<i>ak</i> oak ash')).toEqual({
      output: 'e<i>lm</i> elm <b>ash</b>',
      changed: true,
      matches: 3,
    })
  })

  it('reports no change without matches', () => {
    expect(compile({ find: 'oak', wrap: 'b' }).run('<P>elm')).toEqual({
      output: '<P>elm',
      changed: false,
      matches: 0,
    })
  })

  it('reports no change when the output equals the input', () => {
    expect(compile({ find: 'oak', replace: '$&' }).run('oak')).toEqual({
      output: 'oak',
      changed: false,
      matches: 1,
    })
  })
})
