// A fast-check generator of well-formed pages, where an edit has no excuse for falling short.
import fc from 'fast-check'

const PIECES = `a|b|ab|ba|A| | |  |\n|"|'|-|.|é|&eacute;|&amp;|中|𝒳|<!--a-->|<wbr>`.split('|')
const inline = fc.letrec<{ run: string; element: string }>((tie) => ({
  run: fc
    .array(
      fc.oneof(
        { maxDepth: 4 },
        { arbitrary: fc.constantFrom(...PIECES), weight: 2 },
        tie('element'),
      ),
      {
        maxLength: 5,
      },
    )
    .map((pieces) => pieces.join('')),
  element: fc
    .tuple(fc.constantFrom('b', 'i', 'span', 'x-y'), fc.constantFrom('', ' ID'), tie('run'))
    .map(([name, id, run]) => `<${name}${id}>${run}</${name}>`),
})).run

/** Paragraphs of nested inline elements. No two have the same `id`. */
export const prose = fc.array(inline, { minLength: 1, maxLength: 3 }).map((runs) => {
  let count = 0
  return runs.map((run) => `<p>${run}</p>`.replaceAll(' ID', () => ` id=n${count++}`)).join('')
})
