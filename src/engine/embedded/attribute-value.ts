// Writes an edited attribute value back to its element. engine/read/attributes.ts has decoded it.
import type { ChildNode, Text } from 'domhandler'
import type { Source } from '../../document/source'
import { Syntax } from '../../document/syntax/decode'
import { SourceElement } from '../../document/tree/element'
import type { Journal } from '../../document/tree/journal'
import type { SourceText } from '../../document/tree/text'
import { escapeValue } from '../../document/write/escape'
import { serializePieces } from '../../document/write/seams'
import { rememberRawValue } from '../../document/write/start-tag'
import { editedAttribute } from '../../markup/url-attributes'
import { isScriptUrl, schemeOf, urlKindOf, type Schemes } from '../../markup/urls'
import type { AttributeContext } from '../read/attributes'
import type { EmbeddedText } from './embedded-text'

/** Makes the embedded text for an attribute whose value an edit has turned into `nodes`. */
export function editedAttributeValue(
  context: AttributeContext,
  nodes: readonly ChildNode[],
  isRewritten: boolean,
  source: Source,
  schemes: Schemes | undefined,
): EmbeddedText {
  return {
    writeBack: (editor) =>
      editor.afterwards((journal) =>
        setAttributeValue(journal, context, nodes, isRewritten, source, schemes),
      ),
  }
}

/**
 * Sets an attribute to the text of `nodes`, which are what an edit has made of its value. The parts
 * that were not edited keep their raw text. `isRewritten` says that a transform wrote the value as
 * one string, so the places where the nodes meet mean nothing when a URL is checked.
 */
export function setAttributeValue(
  journal: Journal,
  { element, name, text }: AttributeContext,
  nodes: readonly ChildNode[],
  isRewritten = true,
  source?: Source,
  schemes: Schemes = [],
): void {
  const texts = nodes.map((node) => (node as Text).data)
  const edited = texts.join('')
  // Only a task that escapes its own text reads a script URL. That URL may stay what it was.
  const staysScriptUrl = isScriptUrl(text) && schemeOf(edited) === schemeOf(text)
  const kind = staysScriptUrl ? undefined : urlKindOf(element, name)
  const value = editedAttribute(kind, text, isRewritten ? [edited] : texts, schemes)
  if (value === text) return
  journal.setAttribute(element, name, value)
  if (!(element instanceof SourceElement)) return
  const { xml } = element.source
  const quote = element.layout.attributes.find((attribute) => attribute.name === name)?.quote ?? '"'
  const escape = (added: string): string => escapeValue(added, quote)
  const raw = serializePieces(nodes as SourceText[], value, Syntax.Attribute, xml, escape, source)
  if (raw !== undefined) rememberRawValue(element, name, value, raw)
}
