import fc from 'fast-check'
import Fibrio, { compile } from '../../src'
import { action, input, pattern } from '../support/generators'
import { check } from '../support/property'

it('changes nothing without an action, though every node has been read', () => {
  check(
    fc.property(input, ({ html, xml }) => {
      const fib = Fibrio(html, { xml })
      expect(fib.html).toBe(html)
      fib.context.find('[id]').text()
      expect(fib.html).toBe(html)
    }),
  )
})

it('changes nothing when a callback keeps every portion', () => {
  check(
    fc.property(input, pattern, ({ html, xml }, find) => {
      expect(Fibrio(html, { xml }).replace(find, () => null).html).toBe(html)
    }),
  )
})

it('gives the same output through compile, the finder, and a finder whose context was read', () => {
  check(
    fc.property(input, fc.array(action, { maxLength: 2 }), ({ html, xml }, actions) => {
      const run = (isExposed: boolean) => {
        const fib = Fibrio(html, { xml })
        if (isExposed) fib.context.find('[id]')
        for (const one of actions) fib.action(one)
        return fib.process().html
      }
      const output = compile(actions, { xml })(html)
      expect([run(false), run(true)]).toEqual([output, output])
    }),
  )
})

it('goes back through every level, in any run of actions and reverts', () => {
  const step = fc.oneof(action, fc.integer({ min: 1, max: 2 }), fc.constant('context' as const))
  check(
    fc.property(input, fc.array(step, { maxLength: 6 }), ({ html, xml }, steps) => {
      const fib = Fibrio(html, { xml })
      const levels = [html]
      for (const next of steps) {
        if (typeof next === 'number') {
          fib.revert(next)
          levels.length = Math.max(1, levels.length - next)
        } else if (next === 'context') {
          fib.context.find('[id]')
        } else if (levels.at(-1)!.length < 2000) {
          // Tokens can square the length of the text with each action.
          levels.push(fib.action(next).process().html)
        }
        expect(fib.html).toBe(levels.at(-1))
      }
      expect(fib.revert(levels.length).html).toBe(html)
    }),
  )
})
