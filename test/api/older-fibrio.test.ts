import Fibrio from '../../src'
import { replaced, wrapped } from '../support/edits'

describe('unlike Fibrio 0.1.2', () => {
  it('keeps an escaped script escaped beside a wrapped word', () => {
    expect(wrapped('<p>try &lt;script&gt;f()&lt;/script&gt;</p>', 'try')).toBe(
      '<p><x>try</x> &lt;script&gt;f()&lt;/script&gt;</p>',
    )
  })

  it('removes a match that is replaced with the empty string', () => {
    expect(replaced('very very tall', 'very ', '')).toBe('tall')
    expect(Fibrio('very tall').action({ find: 'very ', replace: '' }).render()).toBe('tall')
  })

  it('reads no tokens in the text of the page', () => {
    expect(wrapped('pay $& or $1', /pay|\$./g)).toBe('<x>pay</x> <x>$&</x> or <x>$1</x>')
    expect(replaced('$1 $$ $` cost', /^(.+) cost/, '[$1]')).toBe('[$1 $$ $`]')
  })

  it('keeps the first action when a second is queued', () => {
    const fib = Fibrio('a b').action({ find: 'a', wrap: 'i' }).action({ find: 'b', wrap: 'u' })
    expect(fib.render()).toBe('<i>a</i> <u>b</u>')
  })

  it('wraps what a callback returns', () => {
    const fib = Fibrio('oak').action({ find: 'oak', wrap: 'b', replace: () => 'elm' })
    expect(fib.render()).toBe('<b>elm</b>')
  })

  it('counts portions and their offsets from 0', () => {
    const fib = Fibrio('an a<i>co</i>rn').replace(
      'acorn',
      ({ idx, idxInMat, idxInNode }) => `[${idx} ${idxInMat} ${idxInNode}]`,
    )
    expect(fib.html).toBe('an [0 0 3]<i>[1 1 0]</i>[2 3 0]')
  })

  it('does not encode non-ASCII characters', () => {
    expect(replaced('<p title=é>é, thé', 'thé', 'café')).toBe('<p title=é>é, café')
  })

  it('clears the avoid set, not the boundary set, with removeAvoid()', () => {
    const fib = Fibrio('<button>ab</button><p>a</p><p>b</p>').removeAvoid()
    expect(fib.wrap('ab', 'x').html).toBe('<button><x>ab</x></button><p>a</p><p>b</p>')
  })

  it('accepts an empty match', () => {
    expect(replaced('12kg', /(?=kg)/g, ' ')).toBe('12 kg')
  })
})
