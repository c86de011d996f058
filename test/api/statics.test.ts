import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { load } from 'cheerio/slim'
import Fibrio from '../../src'

describe('Fibrio.matches', () => {
  it.each([
    ['<em class="a b">t</em>', 'em.b', true],
    ['<em>t</em>', 'q, em', true],
    ['<EM>t</EM>', 'em', true],
    ['<td>t</td>', 'td', true],
    ['<em>t</em>', 'em.b', false],
    ['<p><em>t</em></p>', 'em', false],
    ['plain words', '*', false],
  ])('tests the markup %s against %s', (html, selector, expected) => {
    expect(Fibrio.matches(html, selector)).toBe(expected)
  })

  it('tests a selection or a node where it stands', () => {
    const em = load('<nav><em>t</em></nav>')('em')
    expect(Fibrio.matches(em, 'nav > em')).toBe(true)
    expect(Fibrio.matches(em[0], 'nav > em')).toBe(true)
    expect(Fibrio.matches(em[0], 'main em')).toBe(false)
  })

  it('is false for a text node', () => {
    expect(Fibrio.matches(load('<em>t</em>')('em')[0].children[0], '*')).toBe(false)
  })
})

describe('Fibrio.version', () => {
  it('is the version of the package, under both names', () => {
    const { version } = JSON.parse(readFileSync(join(__dirname, '../../package.json'), 'utf8'))
    expect([Fibrio.version, Fibrio.fibrio]).toEqual([version, version])
  })
})

describe('Fibrio.fn', () => {
  it('is the prototype of the finder', () => {
    expect(Fibrio.fn).toBe(Fibrio.finder.prototype)
  })

  it('lends a new method to every instance, earlier ones too', () => {
    type Finder = ReturnType<typeof Fibrio>
    const earlier = Fibrio('oak')
    Object.assign(Fibrio.fn, {
      shout(this: Finder) {
        return this.replace(/\w+/g, (portion) => portion.text.toUpperCase())
      },
    })
    const shout = (fib: Finder) => (fib as Finder & { shout(): Finder }).shout().html
    try {
      expect([shout(earlier), shout(Fibrio('elm'))]).toEqual(['OAK', 'ELM'])
    } finally {
      Reflect.deleteProperty(Fibrio.fn, 'shout')
    }
  })
})
