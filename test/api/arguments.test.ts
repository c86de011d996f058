import Fibrio from '../../src'

const bad = (value: unknown) => value as never
const fib = () => Fibrio('<p>oak')

describe('a wrong argument throws a TypeError at once, and names what was given', () => {
  it.each<[string, () => unknown, RegExp]>([
    ['a number as input', () => Fibrio(bad(42)), /42|number/],
    ['null as input', () => Fibrio(bad(null)), /null/],
    ['a plain object as input', () => Fibrio(bad({})), /object|\{\}/],
    ['a string as options', () => Fibrio('', bad('xml')), /xml|string/],
    ['an unknown option', () => Fibrio('', bad({ presets: false })), /presets/],
    ['a preset that is no boolean', () => Fibrio('', bad({ preset: 'HTML5' })), /HTML5/],
    ['an unknown limit', () => Fibrio('', bad({ limits: { width: 1 } })), /width/],
    ['a negative limit', () => Fibrio('', { limits: { depth: -1 } }), /-1/],
    ['a number as pattern', () => fib().find(bad(42)), /42|number/],
    ['a missing pattern', () => fib().find(bad(undefined)), /undefined/],
    ['an unknown mode', () => fib().mode(bad('last')), /last/],
    ['an unknown mode in an action', () => fib().action(bad({ mode: 'last' })), /last/],
    ['a string as action', () => fib().action(bad('oak')), /oak|string/],
    ['an unknown action key', () => fib().action(bad({ warp: 'b' })), /warp/],
    ['a number as wrapper', () => fib().wrap('oak', bad(42)), /42|number/],
    ['a plain object as replacement', () => fib().replace('oak', bad({})), /object|\{\}/],
    ['a negative level', () => fib().revert(-1), /-1/],
    ['a fraction as level', () => fib().revert(1.5), /1\.5/],
    ['a word as level', () => fib().revert(bad('some')), /some/],
    ['a number as selector', () => fib().qsa(bad(42)), /42|number/],
    ['a number as element', () => Fibrio.matches(bad(42), 'p'), /42|number/],
  ])('%s', (_name, call, given) => {
    expect(call).toThrow(TypeError)
    expect(call).toThrow(given)
  })

  it.each(['qsa', 'addAvoid', 'removeAvoid', 'addBdry', 'removeBdry'] as const)(
    'a bad selector in .%s()',
    (method) => {
      expect(() => fib()[method]('p[')).toThrow(TypeError)
      expect(() => fib()[method]('p[')).toThrow('p[')
    },
  )

  it('an unknown pseudo-class', () => {
    expect(() => fib().addAvoid('p:shiny')).toThrow(TypeError)
    expect(() => Fibrio.matches('<p>', 'p:shiny')).toThrow('p:shiny')
  })

  it.each(['', 'two words', 'b onclick=f()', '<b></b><i></i>', 'a<b></b>', '<!--c-->'])(
    'the stencil %p',
    (wrap) => {
      expect(() => fib().action({ find: 'none', wrap })).toThrow(TypeError)
    },
  )

  it.each(['br', '<img src=a>', 'script', '<style></style>', 'textarea', 'title'])(
    'the void or raw-text wrapper %p',
    (wrap) => {
      expect(() => fib().action({ find: 'none', wrap })).toThrow(TypeError)
    },
  )
})

describe('a refusal', () => {
  it('says what is expected', () => {
    expect(() => fib().mode(bad('last'))).toThrow(/retain.*first/)
    expect(() => fib().find(bad(42))).toThrow(/RegExp/)
    expect(() => fib().action(bad({ warp: 'b' }))).toThrow(/wrap/)
  })

  it('leaves the finder as it was', () => {
    const finder = Fibrio('<q>oak</q> elm').find('oak')
    expect(() => finder.action({ find: 'elm', wrap: 'two words' })).toThrow(TypeError)
    expect(() => finder.addAvoid('q, p:shiny')).toThrow(TypeError)
    expect(finder.wrap('b').html).toBe('<q><b>oak</b></q> elm')
  })

  it('also meets a callback result that is neither text nor a node', () => {
    const finder = fib()
    expect(() => finder.replace('oak', () => bad(Promise.resolve('elm')))).toThrow(TypeError)
    expect(finder.html).toBe('<p>oak')
  })
})
