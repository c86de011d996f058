// Checks the values of `wrap` and `replace`, and the results of their callbacks, and parses their markup.
import type { AnyNode } from 'domhandler'
import type { Match, Portion, Untyped } from '../../engine/match/match'
import type { PortionResult, PreparedAction } from '../../engine/prepared-action'
import type { MarkupOptions } from '../../markup/stencil-node'
import type { MaybePending } from '../../coroutine'
import { Stencil } from '../../markup/stencil'
import { splitTokens } from '../../markup/tokens'
import type { Groups } from '../../patterns/matcher'
import { describeValue, nodesOf, asPending, argumentError } from './values'
import { interpolatedOf, type Markup } from '../markup'
import { lazy } from '../../lazy'

/**
 * A domhandler node, or a cheerio selection.
 *
 * @example Fibrio($('main')).wrap('tea', $('<mark>'))
 */
export type Nodes = AnyNode | ArrayLike<AnyNode>

/**
 * A tag name, a stencil with one root element, a node, or a function that picks one for each match.
 *
 * @example const link: Wrapper = '<a href="/search?q=$&">'
 */
export type Wrapper<Data = Untyped> =
  string | Markup | Nodes | ((mat: Match<Data>) => string | Markup | Nodes | null | undefined)

type Content = string | number | Markup | Nodes

/**
 * Text with `$` tokens, markup, or a function that is called for each portion.
 *
 * @example const shout: Replacement = (portion) => portion.text.toUpperCase()
 */
export type Replacement<Data = Untyped> =
  Content | ((portion: Portion, mat: Match<Data>) => Content | null | undefined | void)

/** A value that is finished only once the pattern is known, since its `$` tokens name the pattern's groups. */
export type ForGroups<Value> = (groups: Groups) => Value

// Only a custom element's name may have a dot: `span.note` is a selector, given by mistake.
const htmlName = lazy(() => /^[a-z][\p{L}\p{N}_:]*(?:-[\p{L}\p{N}_:.-]*)?$/iu)
const xmlName = lazy(() => /^[\p{L}_][\p{L}\p{N}_:.-]*$/u)

/** Makes a stencil of an `html` result or of nodes. Without `groups`, a `$` in it is just text. */
function stencilOf(
  value: unknown,
  groups: Groups | undefined,
  dialect: MarkupOptions,
): Stencil | undefined {
  const markup = interpolatedOf(value)
  if (markup) return Stencil.parse(markup, groups, dialect)
  const nodes = nodesOf(value)
  return nodes && Stencil.ofNodes(nodes)
}

function wrapperOf(value: unknown, dialect: MarkupOptions): Stencil | undefined {
  if (typeof value !== 'string') return stencilOf(value, undefined, dialect)?.asWrapper(dialect.xml)
  const isName = /^[a-z][a-z\d]*$/.test(value) || (dialect.xml ? xmlName() : htmlName()).test(value)
  if (!isName) return undefined
  return Stencil.parse({ literals: [`<${value}>`], values: [] }, undefined, dialect).asWrapper(
    dialect.xml,
  )
}

export function checkWrapper(
  wrapper: unknown,
  dialect: MarkupOptions,
): ForGroups<PreparedAction['wrap']> {
  const isStencil = typeof wrapper === 'string' && wrapper.trimStart().startsWith('<')
  const markup = isStencil ? { literals: [wrapper], values: [] } : interpolatedOf(wrapper)
  if (markup) return (groups) => Stencil.parse(markup, groups, dialect).asWrapper(dialect.xml)
  const stencil = wrapperOf(wrapper, dialect)
  if (stencil) return () => stencil
  if (typeof wrapper === 'function')
    return () => (match) => checkWrapResult(wrapper(match), dialect)
  throw argumentError(
    'The wrapper',
    'a tag name, HTML with one root element, a node or a function',
    wrapper,
  )
}

function checkWrapResult(
  choice: unknown,
  dialect: MarkupOptions,
): MaybePending<Stencil | undefined> {
  if (choice === null || choice === undefined) return undefined
  const stencil = wrapperOf(choice, dialect)
  if (stencil) return stencil
  if (typeof choice === 'string' && choice.includes('<')) {
    throw new TypeError(
      `The wrap callback returned a string of markup, ${describeValue(choice)}, which could carry the page's text; return html\`…\` instead`,
    )
  }
  const expected = 'a tag name, a node, an html`` result or null'
  return asPending("The wrap callback's result", expected, choice, (value) =>
    checkWrapResult(value, dialect),
  )
}

export function checkReplacement(
  replacement: unknown,
  dialect: MarkupOptions,
): ForGroups<PreparedAction['replace']> {
  if (typeof replacement === 'string' || typeof replacement === 'number') {
    return (groups) => splitTokens(String(replacement), groups)
  }
  if (interpolatedOf(replacement)) return (groups) => stencilOf(replacement, groups, dialect)
  const stencil = stencilOf(replacement, undefined, dialect)
  if (stencil) return () => stencil
  if (typeof replacement !== 'function') {
    throw argumentError(
      'The replacement',
      'a string, an html`` result, a node or a function',
      replacement,
    )
  }
  return () => (portion, match) => checkReplaceResult(replacement(portion, match), dialect)
}

function checkReplaceResult(result: unknown, dialect: MarkupOptions): MaybePending<PortionResult> {
  if (typeof result === 'string') return result
  if (result === undefined || result === null) return undefined
  if (typeof result === 'number' || typeof result === 'bigint') return String(result)
  const stencil = stencilOf(result, undefined, dialect)
  if (stencil) return stencil
  const expected = 'a string, a number, an html`` result, a node or null'
  return asPending("The replace callback's result", expected, result, (value) =>
    checkReplaceResult(value, dialect),
  )
}
