import { load } from 'cheerio'
import { select } from 'cheerio-select'
import fc from 'fast-check'
import Fibrio from '../../../src'
import { check } from '../../support/property'

const NAMES = ['a', 'w-1/2', 'bg-[#fff]', 'a,b', '2xl:a', 'a>b', '50%', '@é', 'a"b', "a'(", 'a\\']
const TAGS = ['div', 'section', 'span', 'x-y']
const any = fc.constantFrom
const joined = (...parts) => fc.tuple(...parts).map((texts) => texts.join(''))

const name = any(...NAMES)
const escaped = fc.oneof(
  name.map((text) => text.replace(/[^\w-]/g, '\\$&').replace(/^\d/, '\\3$& ')),
  name.map((text) => text.replace(/[^a-z]/g, (char) => `\\${char.charCodeAt(0).toString(16)} `)),
)
const simple = fc.oneof(
  joined(any('.', '#'), escaped),
  name.map((text) => `[class=${JSON.stringify(text)}]`),
  any('[class*=","]', '[ID^=A i]', ':first-child', ':nth-child(2n)', ':empty', ':root'),
  any(':contains("1,")', ':contains(",2")', ':last-of-type', ':has(> span)', ':has(+ div, x-y)'),
)
const tag = any(...TAGS, 'DIV', '*')
const combinator = any(' ', ' ', ' > ', '>', ' + ', '~')
const inner = fc.oneof(tag, simple, joined(tag, combinator, tag))
const position = any(...':first :last :eq(1) :eq(-2) :gt(0) :lt(2) :odd :not(:first)'.split(' '))
const compound = fc.oneof(
  { weight: 4, arbitrary: tag },
  { weight: 2, arbitrary: simple },
  joined(tag, position),
  joined(any(':is(', ':not(', 'div:has('), inner, any(', '), inner, any(')')),
)
const complex = fc.oneof(compound, joined(compound, combinator, compound))
const listOf = (item) => fc.array(item, { minLength: 1, maxLength: 2 }).map((all) => all.join(', '))
const plain = listOf(complex)
const relative = listOf(
  fc.oneof(
    complex,
    joined(any('> ', '+ ', '~', ':scope ', ':scope > ', ':scope + ', 'div:scope > '), complex),
    any(':scope', ':first', ':not(:scope)'),
  ),
)

/** Each element has a number as its `n`, and as its text. */
const page = fc
  .array(fc.tuple(any(...TAGS), name, name, fc.nat(2)), { minLength: 10, maxLength: 14 })
  .map((elements) => {
    const open: string[] = []
    const body = elements.map(([tag, className, id, closes], n) => {
      const [a, b] = [className, id].map((text) => text.replace('"', '&quot;'))
      open.push(`</${tag}>`)
      const ends = open.splice(Math.max(0, open.length - closes)).reverse()
      return `<${tag} n=${n} class="${a}" id="${b}">${n},${n % 4 ? '' : '<br>'}${ends.join('')}`
    })
    return `<html><head></head><body>${body.join('')}${open.reverse().join('')}</body></html>`
  })

/** In document order, which cheerio does not keep for siblings. */
const ordered = ($, hits) => $('*').filter(hits)
// For a leading `:scope`, cheerio's `find` loses nested hits from its own scope. Its engine does not.
const findIn = ($, hits, list) =>
  list.startsWith(':scope')
    ? $(select(list, hits.toArray(), { context: hits.toArray() }))
    : hits.find(list)
const find = ($, ...chain) =>
  chain.reduce((hits, list) => ordered($, findIn($, hits, list)), $.root())
const tagsOf = (hits) => hits.toArray().map(({ name, attribs }) => name + (attribs.n ?? ''))
const numbersIn = (hits) =>
  tagsOf(hits.find('[n]').addBack('[n]'))
    .map((tag) => tag.replace(/\D+/, ''))
    .sort()
const edited = (html) => [...html.matchAll(/<u>(\d+)/g)].map(([, n]) => n).sort()
const wrap = { find: /\d+,/g, wrap: 'u' }

describe("selectors give what cheerio's find gives", () => {
  it('in a chain of .qsa()', () => {
    check(
      fc.property(page, fc.oneof(tag, plain), relative, (html, first, second) => {
        const [$, fib] = [load(html), Fibrio(html)]
        expect(tagsOf(fib.qsa(first).context)).toEqual(tagsOf(find($, first)))
        expect(tagsOf(fib.qsa(second).context)).toEqual(tagsOf(find($, first, second)))
      }),
    )
  })

  it('in within', () => {
    check(
      fc.property(page, relative, (html, within) => {
        const output = Fibrio(html)
          .qsa('div')
          .action({ ...wrap, within })
          .render()
        expect(edited(output)).toEqual(numbersIn(find(load(html), 'div', within)))
      }),
    )
  })

  it('in except, the two sets and Fibrio.matches', () => {
    check(
      fc.property(page, plain, (html, list) => {
        const $ = load(html)
        const hits = find($, list)
        const spared = numbersIn(hits)
        const rest = numbersIn($('body')).filter((n) => !spared.includes(n))
        expect(
          edited(
            Fibrio(html)
              .action({ ...wrap, except: list })
              .render(),
          ),
        ).toEqual(rest)
        expect(edited(Fibrio(html).addAvoid(list).action(wrap).render())).toEqual(rest)
        const matching = $('*').filter((_, element) => Fibrio.matches(element, list))
        expect(tagsOf(matching)).toEqual(tagsOf(hits))
        hits.attr('hit', '')
        expect(Fibrio(html, true).addBdry(list).text).toEqual(
          Fibrio($.html(), true).addBdry('[hit]').text,
        )
      }),
    )
  })
})

describe('a selector', () => {
  it('leaves a set under any spelling, and alone out of its list', () => {
    const fib = Fibrio('<i class="a,b">a</i><i class="w-1/2">a</i>').addAvoid('.a\\,b, .w-1\\/2')
    expect(fib.removeAvoid('.a\\2c b').replace('a', 'b').html).toBe(
      '<i class="a,b">b</i><i class="w-1/2">a</i>',
    )
  })

  it.each(['> p', ':scope > p', '> p:last'])('%s starts from the top of a fragment', (selector) => {
    expect(Fibrio('<p>a</p><div><p>a</p></div>').qsa(selector).replace('a', 'b').html).toBe(
      '<p>b</p><div><p>a</p></div>',
    )
  })

  it('does not see above the scope in a fragment', () => {
    const html = '<div>a</div><nav><div><p>a</p></div></nav>'
    expect(Fibrio(html).qsa('div').qsa('nav p').replace('a', 'b').html).toBe(html)
  })

  it.each(['> p', ':scope p:first', 'p:eq(x)', ':is(p:first)', 'p:first:nope'])(
    '%s is refused in a set',
    (selector) => {
      expect(() => Fibrio('').addAvoid(selector)).toThrow(/is not a valid CSS selector/)
    },
  )

  it.each([
    [':scope p', '<div>b<p>a</p></div><p>b</p>'],
    ['p:not(:scope > p)', '<div>b<p>b</p></div><p>a</p>'],
    [':scope > p, p:last', '<div>b<p>a</p></div><p>a</p>'],
  ])('%s takes :scope as :root where there is no scope', (selector, expected) => {
    const html = '<div>a<p>a</p></div><p>a</p>'
    expect(Fibrio(html).addAvoid(selector).replace('a', 'b').html).toBe(expected)
  })

  it('may not leave the nodes that were given', () => {
    const fib = Fibrio(load('<div></div><p>a</p>')('div')).qsa('+ p')
    expect(() => fib.replace('a', 'b')).toThrow(
      new TypeError('"+ p" selects elements outside the nodes that were given'),
    )
  })
})
