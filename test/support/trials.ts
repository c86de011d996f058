// Makes an edit and sums up the judge's verdict, for checks that run over many broken inputs.
import { isDeepStrictEqual } from 'node:util'
import Fibrio, { type TextRange } from '../../src'
import { dumpTree, judgeReplace, judgeWrap, parsePage, type Page } from './judge'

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

export const withoutSpace = (text: string) => text.replace(/[\t\n\f\r ]+/g, '')

/** Wraps the ranges that `find` gives, which must not overlap, and names the checks that fail. */
export function rangeFaults(page: Page, find: (text: string) => TextRange[]): string[] {
  const fib = Fibrio(page.html)
  const { plain } = fib
  const ranges = find(plain)
  const matches = fib.find(() => ranges, true)
  const read = matches.map(({ portions }) =>
    withoutSpace(portions.map(({ text }) => text).join('')),
  )
  const asked = ranges.map(({ start, end }) => withoutSpace(plain.slice(start, end)))
  const output = fib.wrap(WRAPPER).html
  const checks = {
    bytes: output.replaceAll(`<${WRAPPER}>`, '').replaceAll(`</${WRAPPER}>`, '') === page.html,
    tree: isDeepStrictEqual(dumpTree(parsePage(output), [WRAPPER]), page.tree),
    portions: isDeepStrictEqual(read.filter(Boolean), asked.filter(Boolean)),
    revert: fib.revert().html === page.html,
  }
  return Object.keys(checks).filter((name) => !checks[name])
}
