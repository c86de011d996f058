import { Syntax } from '../syntax/decode'
import { SourceElement } from '../tree/element'
import { parse } from '../page'
import { Source } from '../source'
import { SourceText } from '../tree/text'
import { following } from '../tree/traverse'

/** All of the markup in which a character reference is not read as one. */
export function unescapableIn(html: string, xml: boolean): string {
  const root = parse(new Source(html, xml), Infinity)
  let literal = ''
  for (let node = following(root, root); node; node = following(node, root)) {
    if (node instanceof SourceElement) literal += node.name + Object.keys(node.attribs).join('')
    else if (
      node instanceof SourceText &&
      (node.syntax === Syntax.Raw || node.syntax === Syntax.Cdata)
    ) {
      literal += node.raw
    }
  }
  return literal
}
