import type { Range } from '../ranges'
import type { Source } from '../source'
import { decode, Syntax } from '../syntax/decode'
import type { SourceText } from '../tree/text'
import { segmentsOf } from './escape'

/** Finds the template code in a node that holds an attribute's value, as ranges of the decoded value. */
export function codeInAttributeValue(node: SourceText, page: Source): Range[] {
  const ranges: Range[] = []
  let end = 0
  for (const { raw, kind } of segmentsOf(node, page)) {
    const start = end
    end += decode(raw, Syntax.Attribute, page.xml).length
    if (kind === 'code') ranges.push([start, end])
  }
  return ranges
}
