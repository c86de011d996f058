// The questions about template code that an edit has to ask before it moves or changes a node.
import type { AnyNode } from 'domhandler'
import type { Source } from '../source'
import { Syntax } from '../syntax/decode'
import { SourceElement } from '../tree/element'
import type { SourceRange } from '../tree/nodes'
import { mask } from './syntax'

/**
 * Tells whether a start tag or a comment holds template code, as `<b class="{{ kind }}">` does.
 * That code must run once, and where it stands, so the node may be neither copied nor moved.
 */
export function holdsTemplateCode(node: AnyNode): boolean {
  if (node instanceof SourceElement) return node.source.codeIn(node.start, node.openEnd).length > 0
  const { sourceRange: range } = node as { sourceRange?: SourceRange }
  return !!range && range.source.codeIn(range.start, range.end).length > 0
}

/**
 * Tells whether an edit in a CDATA section has to be checked for new template code. CDATA has no
 * character references, so a delimiter such as `{{` cannot be escaped there.
 */
export function mayFormTemplateCode(syntax: Syntax, { template }: Source): boolean {
  return syntax === Syntax.Cdata && !!template
}

/**
 * Masks the template code in HTML that was serialized from this source. The result is as long as
 * `html`, and has only the markup that the parser would see: a `</script>` inside code ends nothing.
 */
export function maskTemplateCode(html: string, { template }: Source): string {
  return template ? mask(html, template.find(html)) : html
}
