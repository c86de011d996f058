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
import { urlKindOf, type Schemes } from '../../markup/urls'
import type { AttributeContext } from '../read/attributes'

/**
 * Sets an attribute to the pieces that its text node has become. `isRewritten` says that they were
 * written as one text, by a transform, so that it means nothing where they part.
 */
export function setAttributeValue(
  journal: Journal,
  { element, name, text }: AttributeContext,
  pieces: readonly ChildNode[],
  isRewritten = true,
  page?: Source,
  schemes: Schemes = [],
): void {
  const texts = pieces.map((piece) => (piece as Text).data)
  const value = editedAttribute(
    urlKindOf(element, name),
    text,
    isRewritten ? [texts.join('')] : texts,
    schemes,
  )
  if (value === text) return
  journal.setAttribute(element, name, value)
  if (!(element instanceof SourceElement)) return
  const { xml } = element.source
  const quote = element.layout.attributes.find((attribute) => attribute.name === name)?.quote ?? '"'
  const escape = (added: string): string => escapeValue(added, quote)
  const spelling = serializePieces(
    pieces as SourceText[],
    value,
    Syntax.Attribute,
    xml,
    escape,
    page,
  )
  if (spelling !== undefined) rememberRawValue(element, name, value, spelling)
}
