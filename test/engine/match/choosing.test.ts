import Fibrio, { compile, terms, type Action } from '../../../src'
import { acted, bracketed } from '../../support/actions'

describe('within', () => {
  it('narrows one action only', () => {
    const actions = [
      { find: 'a', replace: 'A', within: 'p' },
      { find: 'b', replace: 'B' },
    ]
    expect(Fibrio('ab<p>ab').action(actions).render()).toBe('aB<p>AB')
    expect(compile(actions)('ab<p>ab')).toBe('aB<p>AB')
  })

  it('looks inside the scope', () => {
    const fib = Fibrio('<i>a</i><p>a<i>a</i>').qsa('p')
    expect(fib.action({ find: 'a', replace: 'A', within: 'i' }).render()).toBe(
      '<i>a</i><p>a<i>A</i>',
    )
  })

  it('edits nested hits once, and nothing without a hit', () => {
    expect(bracketed('<div><div>a</div></div>', 'a', { within: 'div' })).toBe(
      '<div><div>[a]</div></div>',
    )
    expect(bracketed('a', 'a', { within: 'main' })).toBe('a')
  })
})

describe('except', () => {
  it.each<[string, Action['except'], string, string]>([
    [
      'an element and all in it',
      '.no',
      '<p class=no><b>ab</b></p>ab',
      '<p class=no><b>ab</b></p>[ab]',
    ],
    ['each of a selector list', 'i, :is(b, u)', '<i>ab</i><u>ab</u>', '<i>ab</i><u>ab</u>'],
    ['text that would join across an element', 'i', 'a<i></i>b', 'a<i></i>b'],
    ['text that would join across a span', /-/g, 'a-b', 'a-b'],
    ['a span that runs across tags', /\(.*?\)/g, '(<i>ab</i>) ab', '(<i>ab</i>) [ab]'],
    ['every span, with or without g', /\(.*?\)/, '(ab) ab (ab)', '(ab) [ab] (ab)'],
    ['a match that is partly in a span', /bc/g, 'abc ab', 'abc [ab]'],
    ['spans that overlap', [/x.*y/g, /-.*z/g], 'x-y ab z ab', 'x-y ab z [ab]'],
    ['nothing for empty spans', /x*/g, 'ab', '[ab]'],
    ['nothing for an empty list', [], 'ab', '[ab]'],
  ])('leaves out %s', (_name, except, page, expected) => {
    expect(bracketed(page, 'ab', { except })).toBe(expected)
  })

  it('wins over within', () => {
    const page = '<nav><p>a</p></nav>'
    expect(bracketed(page, 'a', { within: 'p', except: 'nav' })).toBe(page)
  })

  it('does not outlast its action', () => {
    const fib = Fibrio('a<i>b</i>').action({ find: 'a', replace: 'A', except: 'i' })
    expect(fib.replace('Ab', 'cd').html).toBe('c<i>d</i>')
  })

  it('shows neither tokens nor callbacks the text left out', () => {
    expect(acted('1(2)3a4(5)', { find: 'a', replace: "[$`$']", except: /\(.\)/g })).toBe(
      '1(2)3[34]4(5)',
    )
    const output = acted('(x) <i>ab</i>', {
      find: 'b',
      except: /\(.\)/g,
      replace: (_, mat) => `${mat.input.slice(mat.startIdx, mat.endIdx)}@${mat.location?.column}`,
    })
    expect(output).toBe('(x) <i>ab@9</i>')
  })
})

describe('when', () => {
  it('sees the groups and portions of each match', () => {
    const when: Action['when'] = (mat) => Number(mat[1]) > 5 && mat.portions.length === 1
    expect(bracketed('n3 n7 n<i>8</i>', /n(\d)/g, { when })).toBe('n3 [n7] n<i>8</i>')
  })

  it('sees the data of a compiled function', () => {
    const run = compile({ find: /\w/g, wrap: 'b', when: (mat) => mat[0] === mat.data })
    expect([run('x y', 'x'), run('x y', 'y')]).toEqual(['<b>x</b> y', 'x <b>y</b>'])
  })

  it('leaves the page as it was if it throws', () => {
    const fib = Fibrio('1 x').action({ find: /\w/g, wrap: 'b', when: (mat) => BigInt(mat[0]) })
    expect(() => fib.process()).toThrow(/convert x/)
    expect(fib.html).toBe('1 x')
  })
})

describe('once', () => {
  it('takes the first of each term in the document, however it is written', () => {
    const find = terms(['red oak', 'elm'], { ignoreCase: true })
    expect(bracketed('<p>Red\nOak<p>red oak elm<p>ELM', find, { once: true })).toBe(
      '<p>[Red\nOak]<p>red oak [elm]<p>ELM',
    )
  })

  it('takes the first of each distinct text for a RegExp', () => {
    expect(bracketed('a A a', /a/gi, { once: true })).toBe('[a] [A] a')
  })

  it('starts afresh on each page', () => {
    const run = compile({ find: 'a', wrap: 'b', once: true })
    expect([run('a a'), run('a a')]).toEqual(['<b>a</b> a', '<b>a</b> a'])
  })

  it('is used up by a term that is a link already', () => {
    const page = '<a href=/mine>oak</a> oak'
    expect(acted(page, { find: ['oak'], wrap: '<a href=/oak>', once: true })).toBe(page)
  })
})

it.each([
  [0, 'a<p>aa'],
  [2, '[a]<p>[a]a'],
  [Infinity, '[a]<p>[a][a]'],
])('limit %p holds for the whole document', (limit, expected) => {
  expect(bracketed('a<p>aa', 'a', { limit })).toBe(expected)
})

it('except, when, once and limit choose in that order, and matches counts what is left', () => {
  const run = compile({
    find: /[a-d]/g,
    wrap: 'x',
    except: 'i',
    when: (mat) => mat.input[mat.endIdx] !== '!',
    once: true,
    limit: 2,
  }).run
  expect(run('<i>a</i> b! a a b c')).toEqual({
    output: '<i>a</i> b! <x>a</x> a <x>b</x> c',
    changed: true,
    matches: 2,
  })
})

it('compile() counts the matches of an action that only finds', () => {
  expect(compile({ find: 'a', within: 'p' }).run('a<p>aa')).toEqual({
    output: 'a<p>aa',
    changed: false,
    matches: 2,
  })
})

it('numbers every candidate for when, and only those chosen for the edit', () => {
  const action: Action = {
    find: 'a',
    when: ({ idx }) => idx % 2 === 1,
    replace: (_, { idx }) => idx,
  }
  expect(acted('a a a a', action)).toBe('a 0 a 1')
})

it('refuses a promise from when', () => {
  const keep = compile({ find: 'a', when: async () => false, wrap: 'b' })
  expect(() => keep('a')).toThrow('The result of when must be true or false, but got a Promise')
})

it('leaves out a span of text that runs across an excepted element', () => {
  const except = ['code', /\{\{.*?\}\}/g]
  expect(
    acted('a {{ a <code>a</code> a }} a {{ <code>}}</code> a', { find: 'a', wrap: 'b', except }),
  ).toBe('<b>a</b> {{ a <code>a</code> a }} <b>a</b> {{ <code>}}</code> <b>a</b>')
})
