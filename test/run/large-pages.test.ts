// A large page is edited in ways that save memory. Each must give what the finder gives.
import fc from 'fast-check'
import Fibrio, { compile } from '../../src'
import { Runner } from '../../src/api/runner'
import { cutPointsFor } from '../../src/run/cut-points'
import { runInTwoPasses } from '../../src/run/two-passes'
import { Driver } from '../../src/run/driver'
import { WholePageTranscoder } from '../../src/api/transcoders'

test.each([
  ['<p>', 'tea &amp; é\r\n', { find: 'tea', wrap: 'b' }],
  ['<pre>\n', 'tea\n', { find: /\w/g, wrap: '<a href="/$&">$&<br></a>' }],
  ['<li>', '&teaamp; <&#116;eab ', { find: 'tea', replace: '' }],
  ['<p>', '& <', { find: ' ', replace: '' }],
  ['\r\n', 'tea ', { find: 'tea', replace: 'a\n<b' }],
  ['<svg><text>', 'tea ', { find: 'tea', wrap: 'tspan' }],
  ['<textarea>', 'tea ', { find: 'tea', replace: '</textarea>' }],
])('thousands of edits of one text after %j and in %j', (start, piece, action) => {
  const page = start + piece.repeat(5000)
  expect(compile(action)(page) === Fibrio(page).action(action).render()).toBe(true)
})

test('two passes find the plain text and the ranges that one does', () => {
  const tags = 'p div li pre nav b button td table span'.split(' ')
  const pieces = [
    ...tags.flatMap((name) => [`<${name}>`, `</${name}>`]),
    ...['<br>', '<hr>', '<!--c-->', ' ', '\n', 'tea', 'hot tea ', '&amp;'],
  ]
  // A part is parsed 65,536 characters at a time, so each long comment lets the page be cut.
  const piece = fc.constantFrom(...pieces, ...Array(4).fill(`<!--${'-x'.repeat(2 ** 15)}-->`))
  const edit = fc.constantFrom({ wrap: 'u' }, { replace: '[$`]' }, { wrap: 'u', limit: 2 })
  const spans = fc.array(fc.tuple(fc.nat(60), fc.nat(6)))
  let passCount = 0
  const property = fc.property(
    fc.array(piece, { size: 'medium', maxLength: 60 }),
    edit,
    spans,
    (parts, keys, places) => {
      const page = parts.join('')
      const texts: string[] = []
      const find = (text: string) => {
        texts.push(text)
        return places
          .map(([start, length]) => ({ start, end: start + length }))
          .filter(({ end }) => end <= text.length)
      }
      const runner = new Runner({ find, ...keys }, {})
      const { output } = runInTwoPasses(
        runner['driverOptions'](undefined, {}),
        (action) => cutPointsFor([action], runner.settings.sets.selectors, false),
        (options) => {
          passCount++
          return new Driver(options, new WholePageTranscoder(false)).end(page)
        },
      ) as { output: string }
      const expected = Fibrio(page)
        .action({ find, ...keys })
        .render()
      expect(texts).toEqual([texts[1], texts[1]])
      expect(output.replaceAll('-x', '')).toBe(expected.replaceAll('-x', ''))
    },
  )
  fc.assert(property, { seed: 1, numRuns: 150 })
  expect(passCount).toBe(300)
})

test.each(['when', 'wrap', 'replace'])(
  '%s is called in order, 4,096 calls at a time',
  async (key) => {
    const order: number[] = []
    let inFlight = 0
    let most = 0
    async function callback(...given: { index: number }[]) {
      order.push(given.at(-1)!.index)
      most = Math.max(most, ++inFlight)
      await Promise.resolve()
      inFlight--
      return key === 'when' || 'b'
    }
    const action = { find: 'a', ...(key === 'when' && { replace: 'b' }), [key]: callback }
    const { output } = await compile(action).async('a '.repeat(9000))
    expect(output === (key === 'wrap' ? '<b>a</b> ' : 'b ').repeat(9000)).toBe(true)
    expect([most, order.length, order.every((index, at) => index === at)]).toEqual([
      4096,
      9000,
      true,
    ])
  },
)

test.each(['2', '-n+3', '-2n + 5', '2n'])(
  'a stream counts :nth-child(%s) across its parts',
  (formula) => {
    const runner = new Runner({ find: 'a', wrap: 'b', within: `p:nth-child(${formula})` }, {})
    const driver = runner.open()
    const chunks = Array(9).fill('<p>a</p>')
    const output = chunks.map((chunk) => driver.write(chunk)).join('') + driver.end()
    expect(output).toBe(Fibrio(chunks.join('')).qsa(`p:nth-child(${formula})`).wrap('a', 'b').html)
  },
)
