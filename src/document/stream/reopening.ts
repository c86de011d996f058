import type { Element } from 'domhandler'
import { HTML } from '../syntax/namespaces'

/**
 * Gives the start tags to put before a page part so that, parsed alone, it reads as it does in its
 * page. They are those of the innermost open element, or of all from the outermost foreign one
 * inwards, as in `<svg><style>`. `open` lists the open elements from the innermost to the root.
 */
export function reopening(open: readonly Element[]): string {
  const outermostForeign = open.findLastIndex(({ namespace }) => namespace !== HTML)
  const wanted = Math.max(1, outermostForeign + 1)
  // The root is synthetic, and has no tag.
  const elements = open.slice(0, Math.min(wanted, open.length - 1))
  return elements.reduce((tags, { name }) => `<${name}>${tags}`, '')
}
