// Turns what callers give as wrappers and replacements into what the engine takes.
import type { AnyNode } from 'domhandler'
import type { Match, Portion } from '../engine/match'
import type { Result, Step } from '../engine/step'
import { Stencil } from '../markup/stencil'
import { cutTokens } from '../markup/tokens'
import type { Groups } from '../patterns/matcher'
import { nodesOf, wrong } from './check'

/** A domhandler node, or a cheerio selection. */
export type Nodes = AnyNode | ArrayLike<AnyNode>

/** A tag name, an HTML stencil with one root, or a node. */
export type Wrapper = string | Nodes

/** Text with `$` tokens, a node, or a function that is called for each portion. */
export type Replacement =
  | string
  | number
  | Nodes
  | ((portion: Portion, mat: Match) => string | number | Nodes | null | undefined | void)

const TAG_NAME = /^[a-z][\p{L}\p{N}_:.-]*$/iu
const XML_NAME = /^[\p{L}_][\p{L}\p{N}_:.-]*$/u

const tagStencils = new Map<string, Stencil>()

function stencilOfTag(name: string, xml: boolean): Stencil | undefined {
  if (!(xml ? XML_NAME : TAG_NAME).test(name)) return undefined
  const key = xml ? `${name}/` : name
  let stencil = tagStencils.get(key)
  if (!stencil) {
    stencil = Stencil.parse({ literals: [`<${name}>`], values: [] }, undefined, xml).asWrapper(xml)
    if (tagStencils.size < 256) tagStencils.set(key, stencil)
  }
  return stencil
}

/** Checks a wrapper now. Its tokens depend on the pattern, which may be set later. */
export function checkWrapper(wrapper: unknown, xml: boolean): (groups: Groups) => Step['wrap'] {
  if (typeof wrapper === 'string' && wrapper.trimStart().startsWith('<')) {
    const markup = { literals: [wrapper], values: [] }
    return (groups) => Stencil.parse(markup, groups, xml).asWrapper(xml)
  }
  const nodes = nodesOf(wrapper)
  const stencil =
    typeof wrapper === 'string'
      ? stencilOfTag(wrapper, xml)
      : nodes && Stencil.ofNodes(nodes).asWrapper(xml)
  if (!stencil)
    throw wrong('The wrapper', 'a tag name, HTML with one root element, or a node', wrapper)
  return () => stencil
}

export function checkReplacement(replacement: unknown): (groups: Groups) => Step['replace'] {
  if (typeof replacement === 'string' || typeof replacement === 'number') {
    return (groups) => cutTokens(String(replacement), groups)
  }
  const nodes = nodesOf(replacement)
  if (nodes) {
    const stencil = Stencil.ofNodes(nodes)
    return () => stencil
  }
  if (typeof replacement !== 'function') {
    throw wrong('The replacement', 'a string, a node or a function', replacement)
  }
  return () => (portion, match) => checkResult(replacement(portion, match))
}

function checkResult(result: unknown): Result {
  if (typeof result === 'string') return result
  if (result === undefined || result === null) return undefined
  if (typeof result === 'number' || typeof result === 'bigint') return String(result)
  const nodes = nodesOf(result)
  if (nodes) return Stencil.ofNodes(nodes)
  throw wrong("The replace callback's result", 'a string, a number, a node or null', result)
}
