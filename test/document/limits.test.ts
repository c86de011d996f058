import Fibrio, { FibrioError } from '../../src'
import { faultOf, wrapped } from '../support/edits'

describe('the size limit', () => {
  it('admits a page of just that length', () => {
    expect(wrapped('an oak', 'oak', { limits: { size: 6 } })).toBe('an <x>oak</x>')
  })

  it('refuses a longer one, and names itself', () => {
    const error = faultOf(() => Fibrio('a'.repeat(124), { limits: { size: 123 } }))
    expect(error.code).toBe('TOO_LARGE')
    expect(error.message).toMatch(/size/)
    expect(error.message).toMatch(/123/)
  })

  it('is 2 ** 26 by default, also when only the depth is set', () => {
    const page = 'a'.repeat(2 ** 26 + 1)
    expect(faultOf(() => Fibrio(page)).code).toBe('TOO_LARGE')
    expect(faultOf(() => Fibrio(page, { limits: { depth: 5 } })).code).toBe('TOO_LARGE')
  })
})

describe('the depth limit', () => {
  it('counts open elements, not closed ones', () => {
    const page = '<p>a<p><b>b</b><i>c</i>'
    expect(Fibrio(page, { limits: { depth: 2 } }).html).toBe(page)
  })

  it('refuses a deeper page, and names itself', () => {
    const error = faultOf(() => Fibrio('<div>'.repeat(124), { limits: { depth: 123 } }))
    expect(error.code).toBe('TOO_DEEP')
    expect(error.message).toMatch(/depth/)
    expect(error.message).toMatch(/123/)
  })

  it('is 20000 by default', () => {
    expect(faultOf(() => Fibrio('<span>'.repeat(20001))).code).toBe('TOO_DEEP')
  })

  it.each(['<span>', '<div>'])('lets a page of 20000 %s be edited and reverted', (tag) => {
    const tags = tag.repeat(20000)
    const fib = Fibrio(`${tags}oak`).wrap('oak', 'x')
    expect(fib.html).toBe(`${tags}<x>oak</x>`)
    expect(fib.text).toHaveLength(tag === '<div>' ? 3 : 1)
    expect(fib.qsa('x').context.text()).toBe('oak')
    expect(fib.revert().html).toBe(`${tags}oak`)
  })
})

it('handles more matches and children than a call takes arguments', () => {
  const fib = Fibrio('a '.repeat(150000)).wrap('a', 'x')
  expect(fib.html === '<x>a</x> '.repeat(150000)).toBe(true)
  expect(fib.revert().html === fib.ohtml).toBe(true)
})

it('throws a FibrioError that is an Error with its own name', () => {
  const error = faultOf(() => Fibrio('oak', { limits: { size: 1 } }))
  expect(error).toBeInstanceOf(Error)
  expect(error.name).toBe(FibrioError.name)
})
