import fc from 'fast-check'
import { compile } from '../../src'
import { page, solidPattern } from '../support/generators'
import { check } from '../support/property'

const wrapping = fc.record({
  find: solidPattern,
  wrap: fc.constantFrom('x-w', 'b', '<a href="/$&">', '<u title="$&"><s><!/></s></u>'),
  mode: fc.constantFrom(...(['retain', 'first', 'whole', 'align'] as const)),
  once: fc.boolean(),
  limit: fc.constantFrom(undefined, 1, 3),
})

it('a second run of a wrapper changes nothing', () => {
  check(
    fc.property(page, wrapping, (html, action) => {
      const run = compile({ ...action, idempotent: true })
      const output = run(html)
      expect(run(output)).toBe(output)
    }),
  )
})

it('a second run of a replacement that contains its match changes nothing', () => {
  const replace = fc.constantFrom('a x', 'xa', '(a) b', 'aa')
  check(
    fc.property(page, replace, wrapping, (html, replace, { mode }) => {
      const run = compile({ find: 'a', replace, mode, idempotent: true })
      const output = run(html)
      expect(run(output)).toBe(output)
    }),
  )
})
