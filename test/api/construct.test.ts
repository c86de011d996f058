import Fibrio from '../../src'
import { wrapped } from '../support/edits'

describe('Fibrio()', () => {
  it('gives a finder with or without new', () => {
    for (const fib of [Fibrio('<p>oak'), new Fibrio('<p>oak')]) {
      expect(fib).toBeInstanceOf(Fibrio.finder)
      expect(fib instanceof Fibrio).toBe(false)
      expect(fib.wrap('oak', 'b').html).toBe('<p><b>oak</b>')
    }
  })

  it('starts from an empty document when given nothing', () => {
    expect(Fibrio().html).toBe('')
    expect(Fibrio().wrap('oak', 'b').html).toBe('')
  })

  it('adds no root, html or body to a fragment', () => {
    expect(wrapped('oak <td>elm', /oak|elm/g)).toBe('<x>oak</x> <td><x>elm</x>')
  })

  it('is not closed by an end tag with the name of its root', () => {
    expect(wrapped('oak</fibrio-root> oak', 'oak')).toBe('<x>oak</x></fibrio-root> <x>oak</x>')
  })

  it('keeps the original in .ohtml', () => {
    const fib = Fibrio('<P>oak').replace('oak', 'elm')
    expect([fib.ohtml, fib.html]).toEqual(['<P>oak', '<P>elm'])
  })

  it.each(['text', 'match', 'html', 'ohtml', 'context'])('has a read-only .%s', (name) => {
    const fib = Fibrio('oak').find('oak')
    expect(Reflect.set(fib, name, 'elm')).toBe(false)
    expect(fib.html).toBe('oak')
  })

  it('returns itself from every chainable method', () => {
    const fib = Fibrio('<p>oak')
    const results = [
      fib.find('oak'),
      fib.mode('first'),
      fib.action({ wrap: 'b' }),
      fib.process(),
      fib.wrap('i'),
      fib.replace('elm'),
      fib.revert(),
      fib.qsa('p'),
      fib.end(),
      fib.addAvoid('q'),
      fib.removeAvoid('q'),
      fib.addBdry('q'),
      fib.removeBdry('q'),
    ]
    for (const result of results) expect(result).toBe(fib)
  })
})

describe('options', () => {
  const page = '<p>o</p><p>ak</p><button>oak</button>'
  const bare = '<p><x>o</x></p><p><x>ak</x></p><button><x>oak</x></button>'

  it('drops both presets for true or preset: false', () => {
    expect(wrapped(page, 'oak', true)).toBe(bare)
    expect(wrapped(page, 'oak', { preset: false })).toBe(bare)
  })

  it.each([[undefined], [false], [{}], [{ preset: true }]])('keeps the presets for %j', (options) =>
    expect(wrapped(page, 'oak', options)).toBe(page),
  )

  it('takes a selector list for addAvoid', () => {
    expect(wrapped('<q>a</q><i class=k>a</i>a', 'a', { addAvoid: 'q, .k' })).toBe(
      '<q>a</q><i class=k>a</i><x>a</x>',
    )
  })

  it('takes a selector list for removeAvoid', () => {
    expect(
      wrapped('<button>a</button><video>a</video>', 'a', { removeAvoid: 'video, button' }),
    ).toBe('<button><x>a</x></button><video><x>a</x></video>')
  })

  it('takes a selector list for addBdry', () => {
    expect(wrapped('a<q>b</q> a<i>b</i> a<u>b</u>', 'ab', { addBdry: 'q, i' })).toBe(
      'a<q>b</q> a<i>b</i> <x>a</x><u><x>b</x></u>',
    )
  })

  it('takes a selector list for removeBdry', () => {
    expect(wrapped('a<br>b<p>c</p>', 'abc', { removeBdry: 'br, p' })).toBe(
      '<x>a</x><br><x>b</x><p><x>c</x></p>',
    )
  })

  it('builds on empty sets when the preset is off', () => {
    expect(wrapped('<p>a</p>b<q>c</q>', /\w+/g, { preset: false, addBdry: 'q' })).toBe(
      '<p><x>a</x></p><x>b</x><q><x>c</x></q>',
    )
  })
})
