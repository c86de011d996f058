import { align, sparingWords, type Change } from '../align'
import type { Context } from '../read/contexts'
import { freeStretches } from './keep'

/**
 * Works out the edits that turn a transform's `input`, which starts at `offset` in its context, into
 * its `output`. Their offsets count in the context. What it changed in protected text is dropped.
 */
export function changesOf(
  context: Context,
  offset: number,
  input: string,
  output: string,
): Change[] {
  if (output === input) return []
  const rewritten = context.protectedRanges
    ? freeStretches(input, output, context.protectedRanges, offset)
    : [{ start: 0, end: input.length, text: output }]
  return rewritten.flatMap(({ start, end, text }) => {
    const before = input.slice(start, end)
    const shift = offset + start
    return sparingWords(align(before, text), context, before, shift, text).map((change) => ({
      start: shift + change.start,
      end: shift + change.end,
      text: change.text,
    }))
  })
}
