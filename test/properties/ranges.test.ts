import fc from 'fast-check'
import Fibrio, { compile } from '../../src'
import { input, rereadable } from '../support/generators'
import { judgedPage as page } from '../support/judge/select'
import { dumpElements, parsePage, readPage } from '../support/judge'
import { check } from '../support/property'
import { rangeFaults, withoutSpace } from '../support/trials'

/** Ranges that do not overlap, from the lengths of the gaps and the ranges in turn. */
const ranges = fc
  .array(fc.tuple(fc.nat(3), fc.nat(12)), { minLength: 1, maxLength: 8 })
  .map((lengths) => {
    const find = (text: string) => {
      let at = 0
      const step = (length: number) => (at = Math.min(text.length, at + length))
      return lengths.map(([gap, length]) => ({ start: step(gap), end: step(length) }))
    }
    return Object.assign(find, { [fc.toStringMethod]: () => JSON.stringify(lengths) })
  })
const mode = fc.constantFrom(...(['retain', 'first', 'whole', 'align'] as const))
const read = (html: string, xml: boolean) => withoutSpace(Fibrio(html, { xml }).plain)

it('wrapping keeps the bytes and the tree, and the portions read as their range does', () => {
  check(fc.property(page, ranges, (html, find) => rangeFaults(readPage(html), find).length === 0))
})

it('the plain text is the text of the contexts, white space aside', () => {
  check(
    fc.property(input, ({ html, xml }) => {
      const contexts = [Fibrio(html, { xml }).text].flat(Infinity as 1)
      expect(read(html, xml)).toBe(withoutSpace(contexts.join('')))
    }),
  )
})

it('wrapping keeps the text and the blocks in each mode', () => {
  const blocks = (html: string) =>
    dumpElements(parsePage(html)).filter((line) => /^<\/?(p|div|li|ul|h1|pre|td)\b/.test(line))
  check(
    fc.property(rereadable, mode, ranges, ({ html, xml }, mode, find) => {
      const output = compile({ find, mode, wrap: 'x-w' }, { xml })(html)
      expect(read(output, xml)).toBe(read(html, xml))
      if (!xml) expect(blocks(output)).toEqual(blocks(html))
    }),
  )
})

it('replacing a range with itself changes nothing', () => {
  check(
    fc.property(input, ranges, ({ html, xml }, find) => {
      expect(compile({ find, replace: '$&' }, { xml })(html)).toBe(html)
    }),
  )
})

it('replacing gives the text that the same edit of the plain text gives', () => {
  const text = fc.constantFrom('', 'y', '[$&]', 'y y\n\ny')
  const whole = rereadable.filter(({ html }) => !/😀|𝒳|&#x1F600|&own/u.test(html))
  check(
    fc.property(whole, mode, ranges, text, ({ html }, mode, find, replace) => {
      const fib = Fibrio(html).mode(mode).find(find)
      let expected = fib.plain
      for (const { startIdx, endIdx, 0: old } of fib.match.toReversed()) {
        const fresh = replace.replace('$&', () => old)
        expected = expected.slice(0, startIdx) + fresh + expected.slice(endIdx)
      }
      expect(read(fib.replace(replace).html, false)).toBe(withoutSpace(expected))
    }),
  )
})
