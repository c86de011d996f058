import Fibrio from '../../../src'
import { found, wrapped } from '../../support/edits'

const NAMES = ['__proto__', 'constructor', 'toString', 'hasOwnProperty']

describe.each(NAMES.flatMap((name) => [false, true].map((xml) => ({ name, xml }))))(
  '$name, with xml $xml,',
  ({ name, xml }) => {
    const read = xml ? name : name.toLowerCase()

    // In HTML a tag starts with a letter, so `<__proto__>` is text there.
    const tag = xml || /^[a-z]/.test(name) ? name : `x${name}`

    it('is an ordinary tag', () => {
      const page = `<p>o<${tag}>a</${tag}>k</p>`
      expect(wrapped(page, 'oak', { xml })).toBe(`<p><x>o</x><${tag}><x>a</x></${tag}><x>k</x></p>`)
      expect(found(page, /\w+/g, { xml, addAvoid: tag })).toEqual(['ok'])
      expect(found(page, /\w+/g, { xml, addBdry: tag })).toEqual(['o', 'a', 'k'])
      expect(Fibrio(page, { xml }).qsa(`p > ${tag}`).text).toEqual([['a']])
    })

    it('is an ordinary attribute', () => {
      const page = `<p ${name}="a">oak</p><p>elm</p>`
      expect(found(page, /\w+/g, { xml, addAvoid: `[${name}]` })).toEqual(['elm'])
      const fib = Fibrio(page, { xml })
      const { attribs } = fib.context.find('p')[0]
      expect(Object.entries(attribs)).toEqual([[read, 'a']])
      attribs[read] = 'b'
      expect(fib.html).toBe(`<p ${name}="b">oak</p><p>elm</p>`)
    })

    it('is an ordinary name in a stencil', () => {
      const fib = Fibrio('oak', { xml }).wrap('oak', `<${tag} ${name}="$&"></${tag}>`)
      expect(fib.html).toBe(`<${tag} ${name}="oak">oak</${tag}>`)
    })

    it('is ordinary text, and names no group', () => {
      expect(Fibrio(`a ${name}`, { xml }).replace(name, 'b').html).toBe('a b')
      expect(Fibrio('a', { xml }).replace(/(?<n>a)/, `$<${name}>`).html).toBe(`$&lt;${name}&gt;`)
    })
  },
)

describe('a tag is known by all of its name, in any case', () => {
  it.each(['TABLE', 'BlockQuote', 'H1'])('%s parts words', (name) => {
    expect(found(`a<${name}>b</${name}>c`, /\w+/g)).toEqual(['a', 'b', 'c'])
  })

  it.each(['xxtable', 'xxxxxquote', 'h\x11', 'dív', 'd-v'])('%j is no known tag', (name) => {
    expect(found(`a<${name}>b</${name}>c`, /\w+/g)).toEqual(['abc'])
  })
})
