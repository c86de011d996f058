import Fibrio from '../../src'

const threeLevels = () => Fibrio('a').replace('a', 'b').replace('b', 'c').replace('c', 'd')

describe('.revert()', () => {
  it.each([
    [undefined, 'c'],
    [0, 'd'],
    [1, 'c'],
    [2, 'b'],
    ['2', 'b'],
    [3, 'a'],
    [99, 'a'],
    ['all', 'a'],
  ] as const)('given %p goes from d back to %s', (level, expected) => {
    expect(threeLevels().revert(level).html).toBe(expected)
  })

  it('does nothing on a fresh finder', () => {
    expect(Fibrio('<P>a').revert().html).toBe('<P>a')
  })

  it('counts an action without matches', () => {
    expect(threeLevels().wrap('none', 'b').revert().html).toBe('d')
  })

  it('does not count an action that only sets the pattern', () => {
    expect(threeLevels().action({ find: 'd' }).process().revert().html).toBe('c')
  })

  it('counts each queued action, and one that wraps and replaces as one', () => {
    const fib = Fibrio('a b')
      .action({ find: 'a', replace: 'c', wrap: 'i' })
      .action({ find: 'b', replace: 'd', wrap: 'u' })
    expect(fib.process().revert().html).toBe('<i>c</i> b')
    expect(fib.revert().html).toBe('a b')
  })

  it('passes through every earlier state, byte for byte', () => {
    const fib = Fibrio("<P id='k' >na&iuml;ve\r\n<B>r&#101;</b\n>ader</z> &amp co<BR/>")
    const states = []
    for (const action of [
      { find: /\w+/g, wrap: 'x' },
      { find: 'reader', replace: '<$&>', mode: 'first' as const },
      { find: /\s/g, replace: '' },
      { find: /(?=e)/g, replace: '-', wrap: 'y' },
    ]) {
      states.push(fib.html)
      fib.action(action).process()
    }
    for (const state of states.reverse()) expect(fib.revert().html).toBe(state)
  })

  it('lets new actions follow', () => {
    const fib = threeLevels().revert(2).wrap('b', 'i')
    expect(fib.html).toBe('<i>b</i>')
    expect(fib.revert().html).toBe('b')
  })

  it('joins split text again', () => {
    const fib = Fibrio('acorn').wrap('co', 'b').revert()
    expect(fib.find('acorn').match[0].portions).toHaveLength(1)
  })

  it('restores the very same nodes', () => {
    const fib = Fibrio('<p>one oak</p>')
    const p = fib.context.find('p')[0]
    const [text] = p.children
    fib.wrap('oak', 'b').revert()
    expect(p.children).toHaveLength(1)
    expect(p.children[0]).toBe(text)
    expect(text.parent).toBe(p)
    expect(fib.context.text()).toBe('one oak')
  })

  it('ignores the scope', () => {
    expect(Fibrio('a<p>a').wrap('a', 'b').qsa('p').revert().html).toBe('a<p>a')
  })
})

describe('a callback that throws', () => {
  it('leaves the document as it was, and adds no level', () => {
    const fib = Fibrio('<p>1 <b>2</b><p>3').wrap('1', 'i')
    const error = new Error('three')
    const replace = ({ text }: { text: string }) => {
      if (text === '3') throw error
      return 'n'
    }
    expect(() => fib.replace(/\d/g, replace)).toThrow(error)
    expect(fib.html).toBe('<p><i>1</i> <b>2</b><p>3')
    expect(fib.revert().html).toBe('<p>1 <b>2</b><p>3')
  })
})
