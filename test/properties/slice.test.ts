import fc from 'fast-check'
import Fibrio from '../../src'
import { page, soup } from '../support/generators'
import { dumpTree, parsePage } from '../support/judge'
import { check } from '../support/property'

const markup = fc.oneof(soup, page)
const withoutSpace = (text) => text.replace(/\s+/g, '')
const graphemes = new Intl.Segmenter('en', { granularity: 'grapheme' })

/** Picks two edges of graphemes. `fj` may be one reference, so no offset falls inside it. */
function pickRange(plain, picks) {
  const starts = Array.from(graphemes.segment(plain), ({ index }) => index)
  const edges = [...starts.filter((index) => plain[index] !== 'j'), plain.length]
  return picks.map((pick) => edges[pick % edges.length]).sort((a, b) => a - b)
}

const picks = fc.tuple(fc.nat(), fc.nat())

describe('a slice of tag soup', () => {
  test('reads as its range of the plain text', () => {
    check(
      fc.property(markup, picks, (html, picked) => {
        const finder = Fibrio(html)
        const [start, end] = pickRange(finder.plain, picked)
        const read = Fibrio(`<body>${finder.slice(start, end)}`).plain
        expect(withoutSpace(read)).toBe(withoutSpace(finder.plain.slice(start, end)))
      }),
    )
  })

  test('leaves the markup after it undisturbed, and holds no script, style or comment', () => {
    const after = 'amp;<form><p>z</p></form></div>y'
    const expected = [
      '<form>',
      '<p>',
      '"z"',
      '</p>',
      '</form>',
      '</div>',
      '"y"',
      '</body>',
      '</html>',
    ]
    check(
      fc.property(markup, picks, fc.boolean(), (html, picked, words) => {
        const finder = Fibrio(html)
        const [start, end] = pickRange(finder.plain, picked)
        const slice = finder.slice(start, end, { words, ellipsis: words ? 'b>' : '' })
        const tree = dumpTree(parsePage(`<!DOCTYPE html><div>${slice}${after}`))
        expect(tree.slice(-expected.length)).toEqual(expected)
        expect(tree.at(-expected.length - 1)).toMatch(/amp;"$/)
        expect(tree.filter((line) => /^<(!--|(\w+ )?(script|style)\b)/.test(line))).toEqual([])
      }),
    )
  })

  test('is the same whether or not the whole plain text has been read', () => {
    check(
      fc.property(markup, fc.nat(120), fc.nat(30), fc.boolean(), (html, padding, end, words) => {
        const long = '<i></i>'.repeat(padding) + `${html}<p>a`.repeat(8)
        const read = Fibrio(long)
        const options = { words, ellipsis: '…' }
        const expected = read.slice(0, Math.min(end, read.plain.length), options)
        expect(Fibrio(long).slice(0, end, options)).toBe(expected)
      }),
    )
  })

  test("holds a match, given the match's range, also after the matches were wrapped", () => {
    check(
      fc.property(markup, fc.boolean(), (html, wraps) => {
        const finder = Fibrio(html).find(/[ab]+(\s+[ab])?/)
        const { match: matches } = finder
        if (wraps) finder.wrap('u')
        for (const { 0: text, range } of matches) {
          const found = finder.plain.slice(range!.start, range!.end)
          expect(found.split(/\s+/)).toEqual(text.split(/\s+/))
        }
      }),
    )
  })
})
