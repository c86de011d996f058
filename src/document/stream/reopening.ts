import type { Element } from 'domhandler'
import { HTML } from '../syntax/namespaces'

/** Start tags after which a stretch reads as it does in its page. `open` is innermost first. */
export function reopening(open: readonly Element[]): string {
  const outermost = open.findLastIndex(({ namespace }) => namespace !== HTML)
  return open
    .slice(0, Math.min(Math.max(1, outermost + 1), open.length - 1))
    .reduce((tags, { name }) => `<${name}>${tags}`, '')
}
