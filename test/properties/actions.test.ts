import fc from 'fast-check'
import Fibrio, { compile, html, terms, type Action } from '../../src'
import { hostileText, input, page, pattern, replacement } from '../support/generators'
import { prose } from '../support/prose'
import { check } from '../support/property'

const some = { requiredKeys: [] }
const place = fc.record(
  {
    within: fc.constantFrom('p', 'b, i', '*'),
    except: fc.constantFrom<Action['except'][]>('b', /b+/g, ['[id]', /\s/g]),
  },
  some,
)
const choice = fc.record(
  {
    mode: fc.constantFrom<Action['mode'][]>('whole', 'whole', 'first'),
    when: fc.constant<Action['when']>((mat) => mat.startIdx % 3 !== 1),
    once: fc.boolean(),
    limit: fc.nat(5),
  },
  some,
)
const finding = fc.oneof(
  fc.record({ find: pattern }),
  fc.constantFrom<Action[]>(
    { find: terms(['a', 'a b', 'e', '中'], { ignoreDiacritics: true, wholeWord: false }) },
    { find: /.(..?)?/gu, group: 1 },
    { find: /(?=.(..))/gu, group: 1 },
    { find: /(?<=(.?.))./gu, group: 1 },
  ),
)
const edit = fc.oneof(
  fc.record({
    wrap: fc.constantFrom<Action['wrap'][]>('x-w', 'b', '<a href="$&">', (mat) =>
      mat.index % 2 ? null : html`<u><!/>${mat[0]}</u>`,
    ),
  }),
  fc.record({
    replace: fc.oneof(replacement, fc.constant(html`<b>$&</b><br>`)),
    attributes: fc.boolean(),
  }),
)
const rewrite = fc.record({
  transform: hostileText.map((put) => (text: string) => text.toUpperCase().replace('A', () => put)),
  attributes: fc.boolean(),
})
const action = fc
  .oneof({ arbitrary: fc.tuple(place, choice, finding, edit), weight: 3 }, fc.tuple(place, rewrite))
  .map((parts): Action => Object.assign({}, ...parts))
const actions = fc.array(action, { minLength: 1, maxLength: 4 })
const source = fc.oneof(input, fc.record({ html: prose, xml: fc.boolean() }))

it('every action reverts exactly, level by level', () => {
  check(
    fc.property(source, fc.boolean(), actions, ({ html: given, xml }, isExposed, list) => {
      const fib = Fibrio(given, { xml })
      // Once its nodes have been handed out, a finder checks them before it reverts.
      if (isExposed) fib.context.find('*')
      const levels = [given, ...list.map((one) => fib.action(one).render())]
      for (const level of levels.toReversed()) {
        expect(fib.html).toBe(level)
        fib.revert()
      }
    }),
  )
})

it('compile() does what the finder does', () => {
  check(
    fc.property(source, actions, ({ html: given, xml }, list) => {
      expect(compile(list, { xml })(given)).toBe(Fibrio(given, { xml }).action(list).render())
    }),
  )
})

it('linking first mentions a second time changes nothing', () => {
  const link = compile({
    find: terms(['a', 'ab', 'a b', 'é', '中'], { ignoreCase: true }),
    wrap: '<a href="#$<term>">',
    mode: 'whole',
    once: true,
  })
  check(
    fc.property(fc.oneof(prose, page), (given) => {
      expect(link(link(given))).toBe(link(given))
    }),
  )
})
