// Turns the options of findAndReplaceDOMText into one action of the engine, and runs it. Fibre is
// built on this file too. "The original" is the findAndReplaceDOMText library for browsers.
import { Comment, Document, type Element, type Text } from 'domhandler'
import { checkMode } from '../../api/action'
import { checkReplacement, checkWrapper } from '../../api/validate/content'
import { checkTextPattern } from '../../api/validate/pattern'
import { matcherForGroup } from '../../api/validate/selection-keys'
import { argumentError, nodesOf, synchronousTest } from '../../api/validate/values'
import { append } from '../../document/tree/nodes'
import { isElement } from '../../document/tree/traverse'
import type { Engine } from '../../engine/engine'
import type { Match as EngineMatch, Portion as EnginePortion } from '../../engine/match/match'
import type { Context } from '../../engine/read/contexts'
import type { View } from '../../engine/read/reader'
import { AVOIDED, BOUNDARY, rulesOf, withRole } from '../../engine/read/rules'
import { Stencil } from '../../markup/stencil'
import { NO_GROUPS, type Found, type Matcher } from '../../patterns/matcher'
import type { Callback, CallbackResult, Match, Settings } from './settings'

/**
 * Runs the settings as one action, which makes one level. With `group`, only that capture group is
 * edited.
 */
export function runSettings(engine: Engine, settings: Settings, group?: number): void {
  const { xml } = engine.page.source
  const { find, replace, portionMode } = settings
  const matcher = firstInEachContext(matcherForGroup(checkTextPattern(find), group))
  const mode = checkMode(portionMode || 'retain')
  const view = viewOf(settings, xml)
  if (typeof replace === 'function') {
    // With a function, the original ignores `wrap` and `portionMode`, and passes every portion.
    const callback = withIndexes(replace, engine.reader.contexts(view))
    const replacer = checkReplacement(callback, { xml })(matcher.groups)
    engine.run({ matcher, group, mode: 'retain', replace: replacer }, view)
    return
  }
  const text = typeof replace === 'string' ? escapeDollars(replace) : (replace ?? undefined)
  const replacement = text === undefined ? text : checkReplacement(text, { xml })(matcher.groups)
  engine.run({ matcher, group, mode, wrap: wrapperOf(settings, xml), replace: replacement }, view)
}

/**
 * Makes a RegExp without `g` find the first match in each context, as it does in the original. The
 * engine would stop after the first match in the whole tree.
 */
function firstInEachContext(matcher: Matcher): Matcher {
  if (matcher.findsAll) return matcher
  return {
    ...matcher,
    findsAll: true,
    find(text: string, from: number): Found | null {
      const found = matcher.find(text, 0)
      return found && found.index >= from ? found : null
    },
  }
}

/**
 * Escapes each `$` that starts no token of the original. The original has no `$$` or `$<name>`, so
 * its `$$1` is a dollar sign followed by the first group.
 */
function escapeDollars(replacement: string): string {
  return replacement.replace(/\$(?![\d&`'])/g, '$$$$')
}

/** Turns `filterElements` and `forceContext` into the rules by which the engine reads the tree. */
function viewOf({ filterElements, forceContext }: Settings, xml: boolean): View {
  if (filterElements && typeof filterElements !== 'function') {
    throw argumentError('filterElements', 'a function', filterElements)
  }
  if (forceContext && forceContext !== true && typeof forceContext !== 'function') {
    throw argumentError('forceContext', 'a function or a boolean', forceContext)
  }
  // The original never searches a `<template>`, since in a DOM its content is not its children.
  let roleOf = rulesOf(['template'], [], xml).prepare()
  if (filterElements) {
    const passes = synchronousTest('filterElements', filterElements)
    roleOf = withRole(roleOf, (element) => !passes(element), AVOIDED)
  }
  if (forceContext) {
    const isBoundary =
      forceContext === true ? (): boolean => true : synchronousTest('forceContext', forceContext)
    roleOf = withRole(roleOf, (element) => Boolean(isBoundary(element)), BOUNDARY)
  }
  return { rules: { isStable: false, ignoresAncestors: true, prepare: () => roleOf }, scope: [] }
}

const ATTRIBUTE_OF_OPTION = {
  wrapClass: 'class',
  id: 'id',
  title: 'title',
  style: 'style',
} as const

function stencilOf(wrap: unknown, xml: boolean): Stencil {
  if (typeof wrap === 'string' && /^[^\s<>]+$/.test(wrap)) {
    return checkWrapper(xml ? wrap : wrap.toLowerCase(), { xml })(NO_GROUPS) as Stencil
  }
  const nodes = nodesOf(wrap)
  if (nodes?.length === 1 && isElement(nodes[0])) return Stencil.ofNodes(nodes)
  throw argumentError('The wrapper', "a tag name, or one element such as $('<a href=/>')", wrap)
}

/**
 * Makes the stencil for `wrap`: a copy of the given element, with the attributes from the settings,
 * that takes the text as its last child.
 */
function wrapperOf(settings: Settings, xml: boolean): Stencil | undefined {
  if (!settings.wrap) return undefined
  const [root] = stencilOf(settings.wrap, xml).tree.build([], new Document([])) as Element[]
  for (const [option, name] of Object.entries(ATTRIBUTE_OF_OPTION)) {
    const value = settings[option as keyof typeof ATTRIBUTE_OF_OPTION]
    if (value) root.attribs[name] = String(value)
  }
  // A stencil's `<!/>` is parsed as this comment. Without it, the text would go into the innermost
  // child of the element.
  append(root, new Comment('/'))
  return Stencil.ofNodes([root]).asWrapper(xml)
}

/** Gives the offset at which each text node starts when the contexts are laid end to end. */
function nodeOffsets(contexts: readonly Context[]): Map<Text, number> {
  const offsets = new Map<Text, number>()
  let offset = 0
  for (const { nodes, starts, first, last, text } of contexts) {
    for (let index = first; index <= last; index++) {
      offsets.set(nodes[index], offset + starts[index])
    }
    offset += text.length
  }
  return offsets
}

/**
 * Wraps a callback so that its arguments also have the offsets that findAndReplaceDOMText gives
 * them: `startIndex`, `endIndex` and `endIndexInNode`.
 */
function withIndexes(
  callback: Callback,
  contexts: readonly Context[],
): (portion: EnginePortion, match: EngineMatch) => CallbackResult {
  const offsets = nodeOffsets(contexts)
  return (portion, match) => {
    if (portion.index === 0) {
      const startIndex = offsets.get(portion.node)! + portion.indexInNode
      const last = match.portions.at(-1)!
      const endIndex = startIndex + last.indexInMatch + last.text.length
      Object.assign(match, { startIndex, endIndex })
    }
    const endIndexInNode = portion.indexInNode + portion.text.length
    return callback(Object.assign(portion, { endIndexInNode }), match as Match)
  }
}
