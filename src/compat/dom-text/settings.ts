// The options of findAndReplaceDOMText, and the arguments of its `replace` function.
import type { Element } from 'domhandler'
import type { Markup } from '../../api/markup'
import type { Nodes } from '../../api/validate/content'
import type { Match as EngineMatch, Portion as EnginePortion } from '../../engine/match/match'

/** What to find, where to look, and what to do with each match. */
export interface Settings {
  /** The text or RegExp to find. A RegExp without `g` finds the first match in each context. */
  find: string | RegExp
  /**
   * The replacement: text, which may hold the tokens `$&`, `$n`, `` $` `` and `$'`, or a function.
   * With a function, `wrap` is ignored.
   */
  replace?: string | Callback | null
  /** With `'first'`, all of a wrapped match or a replacement string goes into the first portion. */
  portionMode?: 'retain' | 'first' | null
  /** The wrapper: a tag name, or an element that is copied for each portion. */
  wrap?: string | Nodes | null
  /** The wrapper's class. It replaces any class that the wrapper has. */
  wrapClass?: string | null
  /** The wrapper's `id`. Every wrapper gets the same one. */
  id?: string | null
  /** The wrapper's `title` attribute. */
  title?: string | null
  /** The wrapper's `style` attribute. */
  style?: string | null
  /** An element for which this function returns false is left alone, with all that is in it. */
  filterElements?: ElementFilter | null
  /**
   * No match runs into or out of an element for which this function returns true. The value `true`
   * makes every element such a boundary.
   */
  forceContext?: ElementFilter | boolean | null
}

/** A test of an element. Any truthy result counts as true. */
export type ElementFilter = (element: Element) => unknown

/**
 * The part of a match that lies in one text node.
 *
 * @example
 * const replace = (portion: Portion) => portion.text.toUpperCase()
 */
export interface Portion extends EnginePortion {
  /** The offset in the node's text at which the portion ends. */
  readonly endIndexInNode: number
}

/**
 * A match, as a `replace` function gets it.
 *
 * @example
 * const replace = (portion: Portion, match: Match) => `${portion.text}[${match.startIndex}]`
 */
export interface Match extends EngineMatch {
  /**
   * The offset at which the match starts in all the text that was searched. `input` holds only one
   * context of that text.
   */
  readonly startIndex: number
  /** The offset at which the match ends in all the text that was searched. */
  readonly endIndex: number
}

/** A `replace` function returns text, nodes to copy, or nothing to keep the portion. */
export type CallbackResult = string | number | Markup | Nodes | null | undefined | void

/** A `replace` function. It is called once for each portion of each match. */
export type Callback = (portion: Portion, match: Match) => CallbackResult
