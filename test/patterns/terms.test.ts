import Fibrio, { compile, terms } from '../../src'
import { acted, bracketed, expectRefused } from '../support/actions'

describe('a list of terms', () => {
  it.each([
    ['an array', ['elm', 'oak']],
    ['a Set', new Set(['elm', 'oak'])],
    ['an object', { elm: 1, oak: 2 }],
    ['a Map', new Map(Object.entries({ elm: 1, oak: 2 }))],
  ])('may be %s', (_name, list) => {
    expect(bracketed('oak, ash, elm', terms(list))).toBe('[oak], ash, [elm]')
  })

  it('may be given bare, to any method', () => {
    expect(Fibrio('oak oaks').wrap(['oak'], 'b').html).toBe('<b>oak</b> oaks')
    expect(Fibrio('oak oaks').find(['oak'], true)).toHaveLength(1)
  })

  it.each([[[]], [terms([])], [terms({})]])('finds nothing if it is empty', (find) => {
    expect(compile({ find, wrap: 'b' }).run('oak')).toEqual({
      output: 'oak',
      changed: false,
      matches: 0,
    })
  })

  it('is taken literally', () => {
    const find = terms(['a.c', '(x', '$1', '<b>', '\\d'])
    expect(bracketed('abc a.c (x $1 &lt;b> 7 \\d', find)).toBe(
      'abc [a.c] [(x] [$1] [&lt;b&gt;] 7 [\\d]',
    )
  })

  it('may hold the names that every object has', () => {
    const find = terms(JSON.parse('{"__proto__":"p","constructor":"c"}'))
    expect(acted('__proto__ constructor toString', { find, replace: '$<value>', once: true })).toBe(
      'p c toString',
    )
  })

  it('is read once', () => {
    const list = ['oak']
    const find = terms(list)
    list[0] = 'elm'
    expect(bracketed('oak elm', find)).toBe('[oak] elm')
  })

  it('can be used again inside its own callback', () => {
    const find = terms({ oak: 'elm elm', elm: '' })
    const output = acted('oak elm oak', {
      find,
      replace: (_, mat) => Fibrio(mat.groups.value).find(find, true).length,
    })
    expect(output).toBe('2 0 2')
  })

  it('tells thousands of similar terms apart', () => {
    const list = Array.from({ length: 5000 }, (_, index) => `part ${index * 3}`)
    expect(bracketed('part 3 part 4 part 14997 part 15000', list)).toBe(
      '[part 3] part 4 [part 14997] part 15000',
    )
  })
})

describe('of terms that overlap', () => {
  it.each([
    ['the longest wins', ['red', 'red oak'], 'red oak', '[red oak]'],
    [
      'the leftmost wins',
      ['oak tree house', 'red oak'],
      'red oak tree house',
      '[red oak] tree house',
    ],
    ['a shorter one wins over part of a word', ['red', 'red oak'], 'red oaks', '[red] oaks'],
    ['one inside a near miss is found', ['a b c', 'b d'], 'a b d', 'a [b d]'],
    ['one that repeats its start is found', ['a a b'], 'a a a b', 'a [a a b]'],
  ])('%s', (_name, list, page, expected) => {
    expect(bracketed(page, list)).toBe(expected)
  })

  it('the first of two that read alike counts', () => {
    const find = terms({ Polish: 1, polish: 2 }, { ignoreCase: true })
    expect(acted('polish', { find, replace: '$<term>$<value>' })).toBe('Polish1')
  })
})

describe('a match of a term', () => {
  it("has the page's text, the term as listed, and its value", () => {
    const value = { id: 7 }
    const find = terms({ 'Red  Oak': value }, { ignoreCase: true })
    const [mat] = Fibrio('a <i>RED</i>\noak').find(find, true)
    expect([mat[0], mat.groups.term, mat.startIdx]).toEqual(['RED\noak', 'Red  Oak', 2])
    expect(mat.groups.value).toBe(value)
    expect(mat.portions.map(({ text }) => text)).toEqual(['RED', '\noak'])
  })

  it('gives a missing value as nothing, and others as text without tokens', () => {
    const find = terms({ a: 0, b: null, c: '$&<i>' })
    expect(acted('a b c', { find, replace: '($<value>)' })).toBe('(0) () ($&amp;&lt;i&gt;)')
  })
})

describe('terms() refuses', () => {
  it.each(['', ' \n', '\u00ad\u200b'])('the empty term %j', (term) => {
    expect(() => terms(['oak', term])).toThrow(/must not be empty.*term 2/)
    expectRefused({ find: [term], wrap: 'b' }, /must not be empty/)
  })

  it.each([[7], [null], [/oak/], [['oak', 'value']]])('%p as a term', (term) => {
    expect(() => terms([term as never])).toThrow(/A term must be a string/)
  })

  it.each([['oak'], [undefined], [/oak/], [Promise.resolve([])], [terms(['oak'])]])(
    '%p as a list',
    (list) => {
      expect(() => terms(list as never)).toThrow(/The terms must be/)
    },
  )

  it('wrong options', () => {
    expect(() => terms([], { caseless: true } as never)).toThrow(/"caseless".*ignoreCase/)
    expect(() => terms([], { wholeWord: 'no' } as never)).toThrow(/wholeWord must be true or/)
  })
})

test('a host that compares configs as JSON sees a changed term, value, field or option', () => {
  const patterns = [
    terms({ tea: '/a' }),
    terms({ pot: '/a' }),
    terms({ tea: '/b' }),
    terms([{ term: 'tea', value: '/a', note: 'hot' }]),
    terms({ tea: '/a' }, { ignoreCase: true }),
  ]
  expect(new Set(patterns.map((find) => JSON.stringify({ find }))).size).toBe(patterns.length)
  expect(JSON.stringify(terms({ tea: '/a' }))).toBe(JSON.stringify(patterns[0]))
})
