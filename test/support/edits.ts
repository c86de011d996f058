import Fibrio, { FibrioError } from '../../src'
import { judgeReplace, judgeWrap } from './judge'

type Pattern = string | RegExp
type Options = Parameters<typeof Fibrio>[1]

/** The page with each match wrapped in `<x>`. */
export function wrapped(html: string, pattern: Pattern, options?: Options): string {
  return Fibrio(html, options).wrap(pattern, 'x').html
}

export function replaced(html: string, pattern: Pattern, text: string, options?: Options): string {
  return Fibrio(html, options).replace(pattern, text).html
}

/** The text of each match. */
export function found(html: string, pattern: Pattern, options?: Options): string[] {
  return Fibrio(html, options)
    .find(pattern)
    .match.map((mat) => mat[0])
}

/** The `FibrioError` that a call throws. Any other outcome fails the test. */
export function faultOf(call: () => unknown): FibrioError {
  try {
    call()
  } catch (error) {
    if (error instanceof FibrioError) return error
    throw error
  }
  throw new Error('Expected a FibrioError, but nothing was thrown')
}

/** Checks a wrap against parse5: same bytes, same tree, same matches, and an exact revert. */
export function expectFaithfulWrap(html: string, pattern: Pattern): void {
  const fib = Fibrio(html).find(pattern)
  const matches = fib.match.length
  const output = fib.wrap('x-w').html
  const reverted = fib.revert().html
  const { faults } = judgeWrap(html, { pattern, wrapper: 'x-w', output, matches, reverted })
  expect({ output, faults }).toEqual({ output, faults: {} })
}

/** Checks a replacement against parse5: same tags, the expected text, and an exact revert. */
export function expectFaithfulReplace(html: string, pattern: Pattern, replacement: string): void {
  const fib = Fibrio(html).replace(pattern, replacement)
  const output = fib.html
  expect({ output, ...judgeReplace(html, { pattern, replacement, output }) }).toEqual({
    output,
    markup: 'kept',
    elements: 'same',
    text: 'expected',
  })
  expect(fib.revert().html).toBe(html)
}
