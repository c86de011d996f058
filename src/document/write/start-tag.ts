import type { Element } from 'domhandler'
import { mask, type TemplateSyntax } from '../template/syntax'
import { valuesOf, type Attribute } from '../syntax/attributes'
import { isBlank } from '../syntax/chars'
import type { SourceElement } from '../tree/element'
import { disarm, type Piece } from '../template/escape'
import { escapeValue } from './escape'

/** For each value that an action has made, a spelling that keeps its untouched characters. */
const spellings = new WeakMap<Element, Map<string, string>>()

export function rememberRawValue(
  element: Element,
  name: string,
  value: string,
  spelling: string,
): void {
  if (!spellings.has(element)) spellings.set(element, new Map())
  spellings.get(element)!.set(`${name} ${value}`, spelling)
}

export function rememberedRawValue(
  element: Element,
  name: string,
  value: string,
): string | undefined {
  return spellings.get(element)?.get(`${name} ${value}`)
}

/** In a template, only the code that the attribute was loaded with stays code. */
function spellValue(value: string, quote: string, template?: TemplateSyntax, loaded = ''): string {
  if (!template) return escapeValue(value, quote)
  const pieces: Piece[] = []
  let done = 0
  for (const [start, end] of template.find(loaded)) {
    const code = loaded.slice(start, end)
    const at = value.indexOf(code, done)
    if (at < 0) continue
    pieces.push({ spelling: escapeValue(value.slice(done, at), quote), kind: 'new' })
    pieces.push({ spelling: code, kind: 'code' })
    done = at + code.length
  }
  pieces.push({ spelling: escapeValue(value.slice(done), quote), kind: 'new' })
  return disarm(pieces, template).join('')
}

/** How a value that has been set, and not edited, is written in a template. */
export function rawValueInTemplate(
  element: Element,
  name: string,
  template: TemplateSyntax,
): string {
  const { layout, source } = element as Partial<SourceElement>
  const loaded = layout?.attributes.find((attribute) => attribute.name === name)
  const spelling = loaded && source!.slice(loaded.valueStart, loaded.valueEnd)
  return spellValue(element.attribs[name], loaded?.quote ?? '"', template, spelling)
}

function spellAttribute(name: string, value: string, template?: TemplateSyntax): string {
  return ` ${name}="${spellValue(String(value), '"', template)}"`
}

/** The start tag, up to its `>` or `/>`, of an element that has no source. */
export function freshStartTag(element: Element, template?: TemplateSyntax): string {
  const { name, attribs } = element
  let tag = `<${name}`
  for (const key of Object.keys(attribs)) {
    // parse5 keeps the `xlink` of `xlink:href` apart from the name.
    const prefix = element['x-attribsPrefix']?.[key]
    tag += spellAttribute(
      typeof prefix === 'string' && prefix ? `${prefix}:${key}` : key,
      attribs[key] ?? '',
      template,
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
export function respellStartTag(element: SourceElement, template?: TemplateSyntax): string {
  const { source, layout, attribs, start, openEnd } = element
  if (start === openEnd) return `${freshStartTag(element, template)}>`
  const isRenamed = element.name !== element.loadedName
  let tag = isRenamed ? `<${element.name}` : source.slice(start, layout.nameEnd)
  let copied = layout.nameEnd
  const seen = new Set<string>()
  for (const attribute of layout.attributes) {
    const { name } = attribute
    const gap = source.slice(copied, attribute.start)
    copied = attribute.end
    if (!Object.hasOwn(attribs, name)) {
      if (template && !isBlank(gap)) tag += gap
      // In `<a b="1"c>`, the space before `b` is all that parts `a` from `c`.
      if (copied < openEnd - 1 && !isBlank(source.slice(copied, copied + 1))) tag += ' '
      continue
    }
    const isSame = seen.has(name) || attribs[name] === attribute.value
    tag +=
      gap + (isSame ? source.slice(attribute.start, copied) : respell(element, attribute, template))
    seen.add(name)
  }
  for (const name of Object.keys(attribs)) {
    if (!seen.has(name)) tag += spellAttribute(name, attribs[name] ?? '', template)
  }
  return tag + source.slice(copied, openEnd)
}

function respell(element: SourceElement, attribute: Attribute, template?: TemplateSyntax): string {
  const { source } = element
  const { name, start, nameEnd, valueStart, valueEnd, quote } = attribute
  const value = String(element.attribs[name] ?? '')
  const spelling =
    rememberedRawValue(element, name, value) ??
    spellValue(value, quote, template, source.slice(valueStart, valueEnd))
  if (valueStart < 0) return `${source.slice(start, nameEnd)}="${spelling}"`
  return (
    source.slice(start, valueStart) +
    (quote ? spelling + quote : quotedIfNeeded(spelling, template))
  )
}

function quotedIfNeeded(spelling: string, template?: TemplateSyntax): string {
  const masked = template ? mask(spelling, template.find(spelling)) : spelling
  // With the tag's `>`, a last `%` or `?` would close code.
  if (!/^$|[\s"'=<>`]|&quot;/.test(masked) && !(template && /[%?]$/.test(masked))) return spelling
  return `"${spelling.replace(/"/g, (quote, at: number) => (masked[at] === quote ? '&quot;' : quote))}"`
}
