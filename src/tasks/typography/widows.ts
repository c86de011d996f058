// Joins the last two words of a block, so that its last line never holds one word alone.
import type { AnyNode } from 'domhandler'
import { nameSet } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import { isElement } from '../../document/tree/traverse'
import { isBlock } from '../../engine/read/blocks'
import type { Context, PlacedContext } from '../../engine/read/contexts'
import { lazy } from '../../lazy'
import { HIDDEN, hidden, texRanges } from './blocks'

const JOINED_BLOCKS = nameSet('p h1 h2 h3 h4 h5 h6 li')
/** These hold no words, as an icon after a link does not. */
const PICTURES = nameSet('img svg video audio canvas object iframe embed input')

// In the outline of a context, these stand for what is not prose. Code and formulas are `HIDDEN`.
// The first two count as white space, so they are trimmed from the end and are part of no word.
const LINE_BREAK = '\u2028'
const PICTURE = '\u2029'
const TEMPLATE_CODE = '\ufffb'

const wordCharacter = lazy(() => /[\p{L}\p{N}\ufffb\ufffc]/u)

/** Gives the text of a context with no-break spaces from its last word but one to its end. */
export function withoutWidow(context: Context, block: AnyNode): string {
  const { text, endBoundary } = context as PlacedContext
  if (!isElement(block) || !JOINED_BLOCKS.has(block.name)) return text
  // A context also ends at an inline element that is left out, and the block goes on after that.
  if (!isBlock(endBoundary) && !SourceElement.isRoot(endBoundary as SourceElement)) return text
  const outline = outlineOf(context).trimEnd()
  const lastWord = wordStartBefore(outline, outline.length)
  const previousWord = wordStartBefore(outline, lastWord)
  if (previousWord < 0) return text
  const tail = outline.slice(previousWord)
  // Nobody knows which words template code will print.
  if (tail.includes(LINE_BREAK) || tail.includes(TEMPLATE_CODE)) return text
  let result = ''
  let done = 0
  for (const { 0: space, index } of tail.matchAll(/[ \t\n\f\r\u00a0\u202f]+/g)) {
    if (/[\u00a0\u202f]/.test(space)) continue
    result += `${text.slice(done, previousWord + index)}\u00a0`
    done = previousWord + index + space.length
  }
  return result + text.slice(done)
}

/** Gives the start of the last word before `end`, or -1. Punctuation that stands alone is no word. */
function wordStartBefore(outline: string, end: number): number {
  while (end > 0) {
    let start = end
    while (start > 0 && !/\s/.test(outline[start - 1])) start--
    if (wordCharacter().test(outline.slice(start, end))) return start
    end = start - 1
  }
  return -1
}

/** Gives a text as long as the context's, in which only the prose has spaces. */
function outlineOf({ nodes, first, last, protectedBy }: Context): string {
  let outline = ''
  for (let index = first; index <= last; index++) {
    const { data } = nodes[index]
    const holder = protectedBy?.get(nodes[index])
    outline += holder ? signOf(holder).repeat(data.length) : data
  }
  return hidden(outline, texRanges(outline))
}

function signOf(node: AnyNode): string {
  if (!isElement(node)) return TEMPLATE_CODE
  if (node.name === 'br') return LINE_BREAK
  return PICTURES.has(node.name) ? PICTURE : HIDDEN
}
