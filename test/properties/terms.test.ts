import fc from 'fast-check'
import Fibrio, { terms } from '../../src'
import { check } from '../support/property'

interface Options {
  ignoreCase: boolean
  ignoreDiacritics: boolean
  wholeWord: boolean
}

const INVISIBLE = /[\u00ad\u200b\u2060]/g
const WORD = /[\p{L}\p{N}_]/u
const UNSPACED = /[中のก]/

function fold(text: string, { ignoreCase, ignoreDiacritics }: Options): string {
  let folded = text.replace(INVISIBLE, '').replace(/\s+/g, ' ').replace(/’/g, "'").normalize('NFD')
  if (ignoreDiacritics) folded = folded.replace(/\p{M}/gu, '')
  return ignoreCase ? folded.toUpperCase() : folded
}

/** Tries every term on every stretch of the text, from the left and the longest first. */
function reference(text: string, list: string[], options: Options): [number, string, string][] {
  const seen = [...text.matchAll(/[^\u00ad\u200b\u2060]\p{M}*/gu)]
  const isEdge = (inner: number, outer: number): boolean => {
    const neighbour = seen[outer]?.[0] ?? ''
    if (/\s/.test(seen[inner][0])) return false
    return !options.wholeWord || !WORD.test(neighbour) || UNSPACED.test(seen[inner][0] + neighbour)
  }
  const matches: [number, string, string][] = []
  for (let first = 0; first < seen.length; first++) {
    for (let last = seen.length - 1; last >= first; last--) {
      if (!isEdge(first, first - 1) || !isEdge(last, last + 1)) continue
      const stretch = text.slice(seen[first].index, seen[last].index + seen[last][0].length)
      const term = list.find((one) => fold(one, options).trim() === fold(stretch, options))
      if (term === undefined) continue
      matches.push([seen[first].index, stretch, term])
      first = last
      break
    }
  }
  return matches
}

const unit = fc.oneof(
  fc.constantFrom('a', 'e', ' '),
  fc.constantFrom(..."AéÉßs_1+'’中のก𝒳😀\n\u00a0\u00ad\u200b\u2060", 'e\u0301'),
)
const term = fc.string({ unit, maxLength: 3 }).filter((one) => /[^\s\u00ad\u200b\u2060]/.test(one))
const options = fc.record({
  ignoreCase: fc.boolean(),
  ignoreDiacritics: fc.boolean(),
  wholeWord: fc.boolean(),
})

it('finds what a naive search finds, wherever the tags are', () => {
  const pieces = fc.array(fc.oneof(unit, fc.nat(), fc.constantFrom('<i>', '</i>')), {
    maxLength: 20,
    size: 'max',
  })
  check(
    fc.property(fc.array(term, { minLength: 1 }), pieces, options, (list, parts, given) => {
      // A number stands for a term, so that there is much to find.
      const html = `<p>${parts.map((part) => (typeof part === 'number' ? list[part % list.length] : part)).join('')}`
      const matches = Fibrio(html).find(terms(list, given), true)
      expect(matches.map((mat) => [mat.startIdx, mat[0], mat.groups.term])).toEqual(
        reference(html.replace(/<.*?>/g, ''), list, given),
      )
    }),
  )
})
