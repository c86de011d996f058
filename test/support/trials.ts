// Makes an edit and sums up the judge's verdict, for checks that run over many broken inputs.
import Fibrio from '../../src'
import { judgeReplace, judgeWrap, type Page } from './judge'

export const WRAPPER = 'x-hit'

export interface Trial {
  output: string
  /** Whether all that the edit did not touch has its old bytes, and a revert gives the input. */
  keepsBytes: boolean
  /** `steered`: parse5's elements differ, but just as they must for the new text in the old tags. */
  tree: 'same' | 'steered' | 'changed'
  /** Whether parse5 reads the expected text or, where a match was left alone, the old text. */
  isTextRight: boolean
}

export function tryWrap(page: Page, pattern: string | RegExp): Trial {
  const fib = Fibrio(page.html).find(pattern)
  const matches = fib.match.length
  const output = fib.wrap(WRAPPER).html
  const reverted = fib.revert().html
  const { faults } = judgeWrap(page, { pattern, wrapper: WRAPPER, output, matches, reverted })
  return {
    output,
    keepsBytes: !faults.bytes && !faults.revert,
    tree: faults.tree ? 'changed' : 'same',
    isTextRight: !faults.tree,
  }
}

export function tryReplace(page: Page, pattern: string | RegExp, replacement: string): Trial {
  const fib = Fibrio(page.html).replace(pattern, replacement.replaceAll('$', '$$$$'))
  const output = fib.html
  const { markup, elements, text } = judgeReplace(page, { pattern, replacement, output })
  return {
    output,
    keepsBytes: markup === 'kept' && fib.revert().html === page.html,
    tree: elements === 'unavoidable' ? 'steered' : elements,
    isTextRight: text !== 'wrong',
  }
}
