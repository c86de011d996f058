// Serializes start tags. A tag that was loaded from the source keeps its spaces, its quotes and the
// raw text of every attribute that has not changed.
import type { Element } from 'domhandler'
import { valuesOf, type Attribute } from '../syntax/attributes'
import { isBlank } from '../syntax/chars'
import { escapeValueInTemplate, quoteInTemplate } from '../template/escape'
import type { TemplateSyntax } from '../template/syntax'
import type { SourceElement } from '../tree/element'
import { escapeValue, NEEDS_QUOTES } from './escape'

/** The raw text of the values that actions have edited, by element and then by name and value. */
const rawValues = new WeakMap<Element, Map<string, string>>()

/**
 * Records the raw text to write if the attribute has this value. That keeps the characters which an
 * edit did not touch as they were: `caf&eacute; cat` becomes `caf&eacute; dog`, and not `café dog`.
 */
export function rememberRawValue(element: Element, name: string, value: string, raw: string): void {
  if (!rawValues.has(element)) rawValues.set(element, new Map())
  rawValues.get(element)!.set(`${name} ${value}`, raw)
}

/** Gives the raw text that `rememberRawValue` has recorded for this value, if any. */
export function rememberedRawValue(
  element: Element,
  name: string,
  value: string,
): string | undefined {
  return rawValues.get(element)?.get(`${name} ${value}`)
}

/** Gives the raw text that a value is written with if it was set as a whole, and not edited. */
export function rawValueInTemplate(
  element: Element,
  name: string,
  template: TemplateSyntax,
): string {
  const { layout, source } = element as Partial<SourceElement>
  const loaded = layout?.attributes.find((attribute) => attribute.name === name)
  const loadedRaw = loaded && source!.slice(loaded.valueStart, loaded.valueEnd)
  return serializeValue(element.attribs[name], loaded?.quote ?? '"', template, loadedRaw)
}

/** Serializes the start tag of an element that has no source, without the closing `>` or `/>`. */
export function serializeNewStartTag(element: Element, template?: TemplateSyntax): string {
  const { name, attribs } = element
  let tag = `<${name}`
  for (const key of Object.keys(attribs)) {
    // parse5 stores the `xlink` of `xlink:href` apart from the name.
    const prefix = element['x-attribsPrefix']?.[key]
    const qualifiedName = typeof prefix === 'string' && prefix ? `${prefix}:${key}` : key
    tag += serializeNewAttribute(qualifiedName, attribs[key] ?? '', template)
  }
  return tag
}

/** Tells whether the element's name or attributes differ from those that it was loaded with. */
export function hasChangedStartTag(element: SourceElement): boolean {
  const { values } = element
  if (element.name !== element.loadedName) return true
  // A browser gives a reopened element the attributes of the original, whatever is set here.
  if (!values || element.isReconstructed) return false
  const loaded = valuesOf(element.layout)
  const names = Object.keys(values)
  return (
    names.length !== Object.keys(loaded).length ||
    names.some((name) => values[name] !== loaded[name])
  )
}

/** Copies the source's start tag, and serializes only the name and the attributes that changed. */
export function serializeChangedStartTag(
  element: SourceElement,
  template?: TemplateSyntax,
): string {
  const { source, layout, attribs, start, openEnd } = element
  if (start === openEnd) return `${serializeNewStartTag(element, template)}>`
  const isRenamed = element.name !== element.loadedName
  let tag = isRenamed ? `<${element.name}` : source.slice(start, layout.nameEnd)
  let copiedTo = layout.nameEnd
  const seen = new Set<string>()
  for (const attribute of layout.attributes) {
    const { name } = attribute
    const gap = source.slice(copiedTo, attribute.start)
    copiedTo = attribute.end
    if (!Object.hasOwn(attribs, name)) {
      // Template code between two attributes stays when the attribute after it is removed.
      if (template && !isBlank(gap)) tag += gap
      // In `<a b="1"c>`, the space before `b` is all that would separate `a` from `c`.
      if (copiedTo < openEnd - 1 && !isBlank(source.slice(copiedTo, copiedTo + 1))) tag += ' '
      continue
    }
    tag += gap
    // A parser ignores a second attribute of the same name, so that one is never changed.
    if (seen.has(name) || attribs[name] === attribute.value) {
      tag += source.slice(attribute.start, copiedTo)
    } else {
      tag += serializeChangedAttribute(element, attribute, template)
    }
    seen.add(name)
  }
  for (const name of Object.keys(attribs)) {
    if (!seen.has(name)) tag += serializeNewAttribute(name, attribs[name] ?? '', template)
  }
  return tag + source.slice(copiedTo, openEnd)
}

function serializeNewAttribute(name: string, value: string, template?: TemplateSyntax): string {
  return ` ${name}="${serializeValue(String(value), '"', template)}"`
}

function serializeChangedAttribute(
  element: SourceElement,
  attribute: Attribute,
  template?: TemplateSyntax,
): string {
  const { source } = element
  const { name, start, nameEnd, valueStart, valueEnd, quote } = attribute
  const value = String(element.attribs[name] ?? '')
  const raw =
    rememberedRawValue(element, name, value) ??
    serializeValue(value, quote, template, source.slice(valueStart, valueEnd))
  if (valueStart < 0) return `${source.slice(start, nameEnd)}="${raw}"`
  return source.slice(start, valueStart) + (quote ? raw + quote : quoteIfNeeded(raw, template))
}

/** Escapes a value. `loadedRaw` is the raw text that its attribute had in the source. */
function serializeValue(
  value: string,
  quote: string,
  template?: TemplateSyntax,
  loadedRaw = '',
): string {
  if (template) return escapeValueInTemplate(value, quote, template, loadedRaw)
  return escapeValue(value, quote)
}

/** Puts quotes around the new value of an unquoted attribute, if it cannot stand without them. */
function quoteIfNeeded(raw: string, template?: TemplateSyntax): string {
  if (template) return quoteInTemplate(raw, template)
  return NEEDS_QUOTES.test(raw) ? `"${raw.replaceAll('"', '&quot;')}"` : raw
}
