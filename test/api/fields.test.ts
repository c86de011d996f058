import Fibrio, { compile, terms } from '../../src'

const LINK = '<a href="$<url>" title="$<note>">'
const groupsOf = (list) => Fibrio('tea').find(terms(list), true)[0].groups

describe("a term's fields", () => {
  const fields = { url: '/t', note: 'a "drink"' }

  it.each([
    ['an object', { tea: fields }],
    ['a Map', new Map([['tea', fields]])],
    ['an object with no prototype', { tea: Object.assign(Object.create(null), fields) }],
    ['records', ['pot', { term: 'tea', ...fields }]],
    ["a record's value", [{ term: 'tea', value: fields }]],
  ])('are tokens, given as %s', (_name, list) => {
    expect(Fibrio('tea').wrap(terms(list), LINK).html).toBe(
      '<a href="/t" title="a &quot;drink&quot;">tea</a>',
    )
  })

  it('leave term and value their meaning', () => {
    const value = { term: 'x', value: 'y', url: '/t' }
    expect(groupsOf({ tea: value })).toEqual({ term: 'tea', value, url: '/t' })
  })

  it('have their record as the value, unless it has a value key', () => {
    const record = { term: 'tea', url: '/t' }
    expect(groupsOf([record]).value).toBe(record)
    expect(groupsOf([{ ...record, value: 0 }])).toEqual({ ...record, value: 0 })
  })

  it('are not taken from an instance of a class', () => {
    const find = terms({ tea: new URL('https://tea.example/') })
    expect(Fibrio('tea').replace(find, '$<value> $<host>').html).toBe(
      'https://tea.example/ $&lt;host&gt;',
    )
  })

  it('give no text for a term that lacks them, whatever their names', () => {
    const find = terms({ tea: { constructor: 'c', 'link url': 'l' }, pot: 1 })
    expect(Fibrio('tea pot').replace(find, '[$<constructor>$<link url>]').html).toBe('[cl] []')
  })

  it('are named when a token would print an object, before any page is read', () => {
    const find = terms({ pot: '/p', tea: { url: '/t', see: [{}] } })
    expect(() => compile({ find, wrap: '<a href="$<value>">' })).toThrow(
      new TypeError(
        '$<value> would print [object Object] for the term "tea", where it has the fields url, see; the tokens that print are $<term>, $<url>',
      ),
    )
    expect(() => compile({ find, replace: '$<see>' })).toThrow(/^\$<see> would print/)
  })
})

describe("once with a group's name", () => {
  const run = (text, find, once) => compile({ find, wrap: 'b', once })(text)

  it('keeps the first match for each value', () => {
    const find = terms({ pot: { url: '/p' }, pots: { url: '/p' }, tea: { url: '/t' } })
    expect(run('pots tea pot tea', find, 'url')).toBe('<b>pots</b> <b>tea</b> pot tea')
    expect(run('a1 b1 a2', /\w(?<n>\d)/g, 'n')).toBe('<b>a1</b> b1 <b>a2</b>')
  })

  it('keeps each term that has no value, once', () => {
    const find = terms({ a: { url: 'b' }, b: {}, c: { url: null } })
    expect(run('a b c b c', find, 'url')).toBe('<b>a</b> <b>b</b> <b>c</b> b c')
  })

  it('tells objects apart by identity', () => {
    const pot = { url: '/p' }
    const find = terms({ pot, pots: pot, tea: { url: '/t' } })
    expect(run('pot pots tea', find, 'value')).toBe('<b>pot</b> pots <b>tea</b>')
  })

  it('is refused if the pattern lacks the group, but not for an empty list', () => {
    expect(() => run('a', ['a'], 'url')).toThrow(
      'The pattern has no group "url" for once: it has term, value',
    )
    expect(run('a', [], 'url')).toBe('a')
  })
})
