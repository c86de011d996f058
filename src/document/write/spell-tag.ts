import type { Element } from 'domhandler'
import { valuesOf, type Attribute } from '../syntax/attributes'
import { isSpace } from '../syntax/chars'
import type { SourceElement } from '../tree/element'
import { escapeValue } from './escape'

/** For each value that an action has made, a spelling that keeps its untouched characters. */
const spellings = new WeakMap<Element, Map<string, string>>()

export function keepSpelling(
  element: Element,
  name: string,
  value: string,
  spelling: string,
): void {
  if (!spellings.has(element)) spellings.set(element, new Map())
  spellings.get(element)!.set(`${name} ${value}`, spelling)
}

export function keptSpelling(element: Element, name: string, value: string): string | undefined {
  return spellings.get(element)?.get(`${name} ${value}`)
}

function spellAttribute(name: string, value: string): string {
  return ` ${name}="${escapeValue(String(value), '"')}"`
}

/** The start tag, up to its `>` or `/>`, of an element that has no source. */
export function freshStartTag(element: Element): string {
  const { name, attribs } = element
  let tag = `<${name}`
  for (const key of Object.keys(attribs)) {
    // parse5 keeps the `xlink` of `xlink:href` apart from the name.
    const prefix = element['x-attribsPrefix']?.[key]
    tag += spellAttribute(
      typeof prefix === 'string' && prefix ? `${prefix}:${key}` : key,
      attribs[key] ?? '',
    )
  }
  return tag
}

/** Whether the name or the attributes are no longer what was loaded. */
export function isRetagged(element: SourceElement): boolean {
  const { values } = element
  if (element.name !== element.loadedName) return true
  // A browser gives a reopened element the attributes of the first, whatever is set here.
  if (!values || element.isReopened) return false
  const loaded = valuesOf(element.layout)
  const names = Object.keys(values)
  return (
    names.length !== Object.keys(loaded).length ||
    names.some((name) => values[name] !== loaded[name])
  )
}

/** The source's start tag, with only the name and the attributes that differ spelled anew. */
export function respellStartTag(element: SourceElement): string {
  const { source, layout, attribs, start, openEnd } = element
  const { html } = source
  if (start === openEnd) return `${freshStartTag(element)}>`
  const isRenamed = element.name !== element.loadedName
  let tag = isRenamed ? `<${element.name}` : html.slice(start, layout.nameEnd)
  let copied = layout.nameEnd
  const seen = new Set<string>()
  for (const attribute of layout.attributes) {
    const { name } = attribute
    const gap = html.slice(copied, attribute.start)
    copied = attribute.end
    if (!Object.hasOwn(attribs, name)) {
      // In `<a b="1"c>`, the space before `b` is all that parts `a` from `c`.
      if (copied < openEnd - 1 && !isSpace(html.charCodeAt(copied))) tag += ' '
      continue
    }
    const isSame = seen.has(name) || attribs[name] === attribute.value
    tag += gap + (isSame ? html.slice(attribute.start, copied) : respell(element, attribute))
    seen.add(name)
  }
  for (const name of Object.keys(attribs)) {
    if (!seen.has(name)) tag += spellAttribute(name, attribs[name] ?? '')
  }
  return tag + html.slice(copied, openEnd)
}

function respell(element: SourceElement, attribute: Attribute): string {
  const { html } = element.source
  const { name, start, nameEnd, valueStart, quote } = attribute
  const value = String(element.attribs[name] ?? '')
  const spelling = keptSpelling(element, name, value) ?? escapeValue(value, quote)
  if (valueStart < 0) return `${html.slice(start, nameEnd)}="${spelling}"`
  if (quote) return html.slice(start, valueStart) + spelling + quote
  const needsQuotes = /^$|[\s"'=<>`]/.test(spelling) || value.includes('"')
  const quoted = needsQuotes ? `"${spelling.replaceAll('"', '&quot;')}"` : spelling
  return html.slice(start, valueStart) + quoted
}
