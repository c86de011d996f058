// Reads a translator's answer, and checks that its placeholders can go back into the page.
import type { Element } from 'domhandler'
import { wellFormed } from '../../document/syntax/chars'
import { decode, Syntax } from '../../document/syntax/decode'
import { isTemplateCode } from '../../document/tree/text'
import { isElement, isText, someElement } from '../../document/tree/traverse'
import { RUBY_PART } from './movable'
import {
  nonXmlCharacters,
  type PairedPlaceholder,
  type Placeholder,
  type Segment,
  type Token,
} from './segment'

/** An answer is either fit to be used, or has a fault such as `<g1> is missing`. */
export type ParsedAnswer = { readonly tokens: readonly Token[] } | { readonly fault: string }

/** Matches `<x2/>` and `<x2></x2>` as one tag each, and else a start tag or an end tag. */
const PLACEHOLDER_TAG = /<([gx]\d+)\s*(\/>|><\/\1\s*>|>)|<\/([gx]\d+)\s*>/g

/** Parses an answer to a segment. `xml` says whether the page is XML. */
export function parseAnswer(answer: string, segment: Segment, xml: boolean): ParsedAnswer {
  const known = new Map<string, Placeholder>()
  for (const token of segment.tokens) {
    if (token.type !== 'text') known.set(token.placeholder.name, token.placeholder)
  }
  const unused = new Set(known.values())
  const tokens: Token[] = []
  const open: PairedPlaceholder[] = []
  let offset = 0
  const addTextUpTo = (end: number): void => {
    const text = decodeText(answer.slice(offset, end), xml)
    if (text !== '') tokens.push({ type: 'text', text })
  }

  for (const found of answer.matchAll(PLACEHOLDER_TAG)) {
    const [tag, startName, ending, endName] = found
    addTextUpTo(found.index)
    offset = found.index + tag.length
    const placeholder = known.get(startName ?? endName)
    if (!placeholder) return { fault: `${tag} is unknown` }
    if (endName) {
      if (open.at(-1) !== placeholder) return { fault: `${tag} is misnested` }
      tokens.push({ type: 'end', placeholder: open.pop()! })
    } else if (!unused.delete(placeholder)) {
      return { fault: `${tagOf(placeholder)} is repeated` }
    } else if ('holder' in placeholder) {
      tokens.push({ type: 'start', placeholder })
      if (ending === '>') open.push(placeholder)
      else tokens.push({ type: 'end', placeholder })
    } else if (ending === '>') {
      return { fault: `${tagOf(placeholder)} is misnested: it can have no content` }
    } else {
      tokens.push({ type: 'standalone', placeholder })
    }
  }
  addTextUpTo(answer.length)
  if (open.length > 0) return { fault: `</${open.at(-1)!.name}> is missing` }
  const [missing] = unused
  if (missing) return { fault: `${tagOf(missing)} is missing` }
  const fault = known.size > 1 ? findForbiddenMove(segment.tokens, tokens) : undefined
  return fault ? { fault } : { tokens }
}

function tagOf(placeholder: Placeholder): string {
  return 'holder' in placeholder ? `<${placeholder.name}>` : `<${placeholder.name}/>`
}

/** Decodes the references that end with a semicolon, HTML's named ones too. Any other `&` is text. */
function decodeText(raw: string, xml: boolean): string {
  const text = wellFormed(decode(raw, Syntax.Text, true))
  return xml ? text.replace(nonXmlCharacters(), '\ufffd').replaceAll('\f', ' ') : text
}

/** Where a placeholder stands in a segment or an answer. */
interface Place {
  readonly parent: PairedPlaceholder | undefined
  /** The nearest placeholders around it that are an `a` and a `nobr`. */
  readonly a: PairedPlaceholder | undefined
  readonly nobr: PairedPlaceholder | undefined
  /** How many template statements come before its start, and before its end. */
  readonly statementsBefore: number
  statementsBeforeEnd: number
}

/** A parser ends one of these elements where another of the same name starts. */
const NEVER_NESTED = ['a', 'nobr'] as const

/** Describes a move that is well-formed XML, but that a parser would undo or that would break a template. */
function findForbiddenMove(before: readonly Token[], after: readonly Token[]): string | undefined {
  const oldPlaces = placesIn(before)
  for (const [placeholder, place] of placesIn(after)) {
    const old = oldPlaces.get(placeholder)!
    const { node } = placeholder
    const misnested = `${tagOf(placeholder)} is misnested`
    for (const name of NEVER_NESTED) {
      const outer = place[name]
      if (outer && outer !== old[name] && bringsElement(placeholder, name)) {
        return `${misnested}: it would put one <${name}> inside another, ${tagOf(outer)}`
      }
    }
    if (isElement(node) && RUBY_PART.test(node.name) && place.parent !== old.parent) {
      return `${misnested}: <${node.name}> has to stay in its <ruby>`
    }
    if (
      place.statementsBefore !== old.statementsBefore ||
      place.statementsBeforeEnd !== old.statementsBeforeEnd
    ) {
      return `${misnested}: nothing may move across a statement of the template`
    }
  }
  return undefined
}

function placesIn(tokens: readonly Token[]): Map<Placeholder, Place> {
  const places = new Map<Placeholder, Place>()
  let parent: PairedPlaceholder | undefined
  let statements = 0
  for (const token of tokens) {
    if (token.type === 'text') continue
    if (token.type === 'end') {
      const place = places.get(token.placeholder)!
      place.statementsBeforeEnd = statements
      parent = place.parent
      continue
    }
    const nearest = (name: 'a' | 'nobr'): PairedPlaceholder | undefined =>
      parent && (bringsElement(parent, name) ? parent : places.get(parent)![name])
    places.set(token.placeholder, {
      parent,
      a: nearest('a'),
      nobr: nearest('nobr'),
      statementsBefore: statements,
      statementsBeforeEnd: statements,
    })
    if (token.type === 'start') parent = token.placeholder
    else if (isStatement(token.placeholder)) statements++
  }
  return places
}

/** Tells whether an element of this name goes wherever the placeholder goes. */
function bringsElement(placeholder: Placeholder, name: string): boolean {
  const hasName = (element: Element): boolean => element.name === name
  if ('holder' in placeholder) return hasName(placeholder.node) || hasName(placeholder.holder)
  return someElement(placeholder.node, hasName)
}

/** Matches template code that controls what is printed, as `{% if a %}` does. `{{ a }}` only prints. */
const STATEMENT =
  /^(?:\{%|<%(?![=#]|-)|<\?(?!=|php\s+echo\b)|\{\{[-~]?\s*(?:[#/^]|(?:if|else|end|range|with|block|define)\b))/

function isStatement(placeholder: Placeholder): boolean {
  const { node } = placeholder
  if (!isText(node) || 'holder' in placeholder) return false
  const { range } = placeholder
  if (range) return STATEMENT.test(node.data.slice(range.start, range.end))
  return isTemplateCode(node) && STATEMENT.test(node.data)
}
