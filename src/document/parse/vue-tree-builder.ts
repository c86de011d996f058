import type { Element } from 'domhandler'
import type { Source } from '../source'
import { readTag, valuesOf } from '../syntax/attributes'
import { isBlank, lowerAscii, nameSet } from '../syntax/chars'
import { Syntax } from '../syntax/decode'
import { HTML, MATHML, SVG } from '../syntax/namespaces'
import { ESCAPABLE_TEXT, RAW_TEXT } from '../syntax/raw-text'
import { TagKind, TAGS, TagTable } from '../syntax/tags'
import { SourceElement } from '../tree/element'
import type { SourceComment, SourceDirective } from '../tree/nodes'
import {
  DROPS_FIRST_NEWLINE,
  HIDES_WHITE_SPACE,
  holdsHtml,
  misnestedForms,
  syntaxIn,
  VOID,
} from '../tree/places'
import { SourceText, TextRole } from '../tree/text'
import { isElement } from '../tree/traverse'
import { OpenElementStack } from './open-element-stack'
import type { TreeBuilder } from './tree-builder'

/** The elements that are not plain inline ones, though the HTML parser has no rule for them. */
const OTHER_NOT_INLINE = nameSet('audio canvas datalist legend map output video')
/** The directives that decide whether, where or how often an element is rendered. */
const STRUCTURAL_DIRECTIVE = /^(?:#|v-(?:if|else|else-if|for|slot)(?:$|[:.]))/
const SLOT_DIRECTIVE = /^(?:#|v-slot(?:$|[:.]))/
const ELSE_DIRECTIVE = /^v-else(?:-if)?$/
const LINK_ATTRIBUTE = /^(?:v-bind:|:)?(?:to|href)(?:$|\.)/

/**
 * Builds the tree of a Vue template, as Vue's compiler does. No tag is implied, `/>` closes any
 * element, and a capitalised name is a component.
 *
 * Names are in lower case, as in HTML, so that selectors find them. A component that would then
 * pass for a special HTML element, such as `<Video>`, keeps its capital. For the same reason, a
 * `<template>` whose content Vue renders is named `Template`.
 */
export class VueTreeBuilder implements TreeBuilder {
  readonly stack: OpenElementStack
  /** The elements whose text cannot be taken to follow the text around them on the rendered page. */
  readonly boundaries = new Set<Element>()
  private readonly tags = new TagTable()
  /** The `a` elements that stand around link components, and have no tags in the source. */
  private readonly impliedLinks = new Set<Element>()
  /** The elements in which `v-pre` turns components and directives off. */
  private readonly verbatim = new Set<Element>()

  constructor(source: Source, maxDepth: number) {
    this.stack = new OpenElementStack(source, maxDepth)
  }

  startTag(start: number, nameEnd: number, end: number, selfClosing: boolean): string | undefined {
    const { stack } = this
    const written = stack.source.slice(start + 1, nameEnd)
    const attributes = valuesOf(readTag(stack.source, start))
    const isVerbatim = this.verbatim.has(stack.top.node) || 'v-pre' in attributes
    const has = (pattern: RegExp): boolean => !isVerbatim && hasKey(attributes, pattern)
    const isComponent = !isVerbatim && isComponentName(written)
    const isStructural = has(STRUCTURAL_DIRECTIVE)

    let name = lowerAscii(written)
    const isNamesake = isComponent && isSpecialInHtml(name)
    // Vue knows a void element only in lower case, also where `v-pre` rules out a component.
    if (isNamesake || VOID.has(name)) name = written
    else if (name === 'template' && isStructural) name = 'Template'
    const tag = this.tags.named(name, this.namespaceFor(name))
    const isEmpty = selfClosing || VOID.has(name)

    if (has(ELSE_DIRECTIVE) || has(SLOT_DIRECTIVE)) this.hideSpaceBefore()
    const isLink = isComponent && name !== 'teleport' && has(LINK_ATTRIBUTE)
    if (isLink && !isEmpty) this.openImpliedLink(start)
    if (isEmpty) stack.addEmpty(tag, start, end)
    else stack.open(tag, start, end)

    const element = isEmpty ? (stack.last as SourceElement) : stack.top.node
    if (isVerbatim) this.verbatim.add(element)
    // A component with no content renders something of its own, as an image does.
    if (isStructural || isNamesake || (isComponent && isEmpty)) this.boundaries.add(element)
    const holdsRawText = RAW_TEXT.has(name) || ESCAPABLE_TEXT.has(name)
    return holdsRawText && !isEmpty && tag.namespace === HTML ? name : undefined
  }

  needsMoreInput(): boolean {
    return false
  }

  /** Vue pairs an end tag with the nearest open element of that name, in any case. */
  endTag(start: number, nameEnd: number, end: number): void {
    const { stack, impliedLinks } = this
    const name = lowerAscii(stack.source.slice(start + 2, nameEnd))
    for (let index = stack.index; index > 0; index--) {
      const { node } = stack.entries[index]
      if (lowerAscii(node.name) !== name || impliedLinks.has(node)) continue
      stack.close(index, start, end)
      if (impliedLinks.has(stack.top.node)) stack.closeTop(end, end)
      return
    }
    stack.addStrayTag(start, end)
  }

  text(start: number, end: number): void {
    const { stack } = this
    const parent = stack.top.node
    if (start === parent.openEnd && DROPS_FIRST_NEWLINE.has(parent.name)) {
      const newline = /^\r?\n/.exec(stack.source.slice(start, start + 2))?.[0] ?? ''
      if (newline) stack.addText(start, start + newline.length, Syntax.Text).role = TextRole.Hidden
      start += newline.length
    }
    if (start === end) return
    const { last } = stack
    const followsSlot = last !== null && isElement(last) && isSlotTemplate(last)
    const node = stack.addText(start, end, syntaxIn(parent, false))
    const showsNoSpace = followsSlot || HIDES_WHITE_SPACE.has(parent.name)
    if (showsNoSpace && isBlank(node.data)) node.role = TextRole.Hidden
  }

  templateCode(start: number, end: number): void {
    this.stack.addTemplateCode(start, end)
  }

  cdata(start: number, end: number, isClosed: boolean): void {
    this.stack.addCdata(start, end, isClosed)
  }

  leaf(node: SourceComment | SourceDirective): void {
    this.stack.add(node)
  }

  allowsCdata(): boolean {
    return !holdsHtml(this.stack.top.node)
  }

  /** A later `v-else` can hide white space, so a template is never handed out in parts. */
  settledTo(): number {
    return 0
  }

  activeFormattingElements(): SourceElement[] {
    return []
  }

  private namespaceFor(name: string): string {
    if (name === 'svg') return SVG
    if (name === 'math') return MATHML
    const parent = this.stack.top.node
    return holdsHtml(parent) ? HTML : parent.namespace
  }

  /** Opens the `a` that a component like `RouterLink` renders, so that all rules for links apply. */
  private openImpliedLink(offset: number): void {
    const link = this.stack.open(this.tags.named('a', this.namespaceFor('a')), offset, offset)
    this.impliedLinks.add(link)
    misnestedForms.add(link)
  }

  /**
   * Hides the white space before a `v-else` or a slot, which Vue drops. An edit there would part
   * the branches, or fill the default slot.
   */
  private hideSpaceBefore(): void {
    for (let node = this.stack.last; node && !(node instanceof SourceElement); node = node.prev) {
      if (!(node instanceof SourceText)) continue
      if (!isBlank(node.data)) return
      node.role = TextRole.Hidden
    }
  }
}

function hasKey(attributes: Record<string, string>, pattern: RegExp): boolean {
  return Object.keys(attributes).some((name) => pattern.test(name))
}

function isComponentName(name: string): boolean {
  return /^[A-Z]|-|^component$/.test(name)
}

function isSpecialInHtml(name: string): boolean {
  return Object.hasOwn(TAGS, name)
    ? TAGS[name].kind > TagKind.Formatting
    : OTHER_NOT_INLINE.has(name)
}

function isSlotTemplate({ name, attribs }: Element): boolean {
  return name === 'Template' && hasKey(attribs, SLOT_DIRECTIVE)
}
