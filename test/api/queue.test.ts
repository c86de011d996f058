import Fibrio from '../../src'

describe('the queue', () => {
  it('is not run by reading .html, .text or .match', () => {
    const fib = Fibrio('oak').action({ find: 'oak', replace: 'elm' })
    expect([fib.text, fib.match.length, fib.html]).toEqual([['oak'], 1, 'oak'])
  })

  it('runs in order, each action on the result of the last', () => {
    const fib = Fibrio('oak')
      .action({ find: 'oak', replace: 'elm' })
      .action({ find: 'elm', wrap: 'b' })
    expect(fib.process().html).toBe('<b>elm</b>')
  })

  it('is empty after .process()', () => {
    const fib = Fibrio('oak').action({ find: 'oak', wrap: 'b' })
    expect(fib.process().process().html).toBe('<b>oak</b>')
  })

  it('is run by .render(), which gives the HTML', () => {
    const fib = Fibrio('oak').action({ find: 'oak', wrap: 'b' })
    expect([fib.render(), fib.render()]).toEqual(['<b>oak</b>', '<b>oak</b>'])
  })

  it('runs before .wrap() and .replace()', () => {
    const queued = () => Fibrio('oak').action({ find: 'oak', replace: 'elm' })
    expect(queued().wrap('elm', 'b').html).toBe('<b>elm</b>')
    expect(queued().replace('elm', 'ash').html).toBe('ash')
  })

  it('is not affected by later changes to the object given', () => {
    const action = { find: 'oak', replace: 'elm' }
    const fib = Fibrio('oak').action(action)
    action.replace = 'ash'
    expect(fib.render()).toBe('elm')
  })

  it('drops an action that throws, and keeps those after it', () => {
    const fail = () => {
      throw new Error('no')
    }
    const fib = Fibrio('a b c')
      .action({ find: 'a', wrap: 'i' })
      .action({ find: 'b', replace: fail })
      .action({ find: 'c', wrap: 'u' })
    expect(() => fib.process()).toThrow('no')
    expect(fib.html).toBe('<i>a</i> b c')
    expect(fib.render()).toBe('<i>a</i> b <u>c</u>')
  })
})

describe('the pattern', () => {
  it('is the last one given, in any call', () => {
    const fib = Fibrio('a b c d')
    const current = () => fib.match.map((mat) => mat[0])
    fib.find('a')
    expect(current()).toEqual(['a'])
    fib.action({ find: 'b', wrap: 'i' })
    expect(current()).toEqual(['b'])
    fib.wrap('c', 'i')
    expect(current()).toEqual(['c'])
    fib.replace('d', 'dd')
    expect(current()).toEqual(['d', 'd'])
  })

  it('serves .wrap() and .replace() with one argument', () => {
    expect(Fibrio('oak').find('oak').wrap('b').replace('elm').html).toBe('<b>elm</b>')
  })

  it('is searched for in the current document', () => {
    const fib = Fibrio('oak').replace('oak', 'elm')
    expect(fib.match).toHaveLength(0)
    expect(fib.revert().match).toHaveLength(1)
  })

  it('gives its matches at once to find(pattern, true)', () => {
    expect(Array.from(Fibrio('a1 b2').find(/\d/g, true), (mat) => mat[0])).toEqual(['1', '2'])
  })

  it('stays with an action as it was when that was queued', () => {
    expect(Fibrio('a b').find('a').action({ wrap: 'i' }).find('b').render()).toBe('<i>a</i> b')
  })

  it('is taken at run time by an action queued before there was one', () => {
    expect(Fibrio('a b').action({ wrap: 'i' }).find('a').find('b').render()).toBe('a <i>b</i>')
  })

  it('is missed when the action runs, not when it is queued', () => {
    const fib = Fibrio('a').action({ wrap: 'i' })
    expect(() => fib.process()).toThrow(/pattern/)
    expect(() => Fibrio('a').wrap('i')).toThrow(/pattern/)
    expect(() => Fibrio('a').replace('b')).toThrow(/pattern/)
  })
})

describe('a queued action', () => {
  const split = 'o<i>ak</i>'
  const [retained, first] = ['<x>o</x><i><x>ak</x></i>', '<x>oak</x><i></i>']
  const wrap = { find: 'oak', wrap: 'x' }

  it('keeps the scope it was queued in', () => {
    const fib = Fibrio('<h1>a</h1><p>a</p>')
    fib.qsa('h1').action({ find: 'a', wrap: 'i' }).end()
    fib.qsa('p').action({ wrap: 'u' }).end()
    expect(fib.render()).toBe('<h1><i>a</i></h1><p><u>a</u></p>')
  })

  it('reads both sets when it runs', () => {
    expect(Fibrio('<q>oak</q>').action(wrap).addAvoid('q').render()).toBe('<q>oak</q>')
    expect(Fibrio(split).action(wrap).addBdry('i').render()).toBe(split)
  })

  it('reads the mode of the finder when it runs', () => {
    expect(Fibrio(split).action(wrap).mode('first').render()).toBe(first)
  })

  it('prefers a mode of its own', () => {
    const fib = Fibrio(split).action({ ...wrap, mode: 'retain' })
    expect(fib.mode('first').render()).toBe(retained)
  })

  it('does not pass its mode on', () => {
    const fib = Fibrio(split).action({ find: 'none', wrap: 'x', mode: 'first' })
    expect(fib.wrap('oak', 'x').html).toBe(retained)
  })

  it('sets the pattern and the mode when it edits nothing', () => {
    expect(Fibrio(split).action({ find: 'oak', mode: 'first' }).wrap('x').html).toBe(first)
  })

  it('is back in retain mode after .mode()', () => {
    expect(Fibrio(split).mode('first').mode().action(wrap).render()).toBe(retained)
  })
})
