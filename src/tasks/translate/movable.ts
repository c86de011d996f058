// Tells which nodes can change places with their siblings. That holds if a parser reads a node's source
// text in the same way wherever it stands, and reads what follows in the same way without it.
import type { AnyNode, Element } from 'domhandler'
import type { Source } from '../../document/source'
import { isInline, TagKind, TAGS } from '../../document/syntax/tags'
import { SourceElement } from '../../document/tree/element'
import { immovableNodes } from '../../document/tree/immovable'
import { OpenCdata, type SourceComment } from '../../document/tree/nodes'
import { misnestedForms } from '../../document/tree/places'
import { descendantsOf, isElement, withinTest } from '../../document/tree/traverse'

/** The parts of a `ruby`, whose end tags may be left out. */
export const RUBY_PART = /^r(?:b|p|t|tc)$/

const ENDED_BY_NAMESAKE = /^(?:a|button|nobr)$/

/** Tells whether this is the `a` that stands for the link that a Vue or MDX component renders. */
export function isImpliedLink(node: AnyNode): boolean {
  return isElement(node) && node.name === 'a' && misnestedForms.has(node)
}

/** Makes a test for whether a node may move. The test does not look at the node's descendants. */
export function movableTest(roots: readonly AnyNode[]): (node: AnyNode) => boolean {
  /** For each source, the offsets of the start tags whose elements a parser has reconstructed. */
  const reopened = new Map<Source, Set<number>>()
  const strayEndTags = new Set<string>()
  /** Each element whose start tag may be what ends an earlier one of its name, with that earlier one. */
  const endedBy = new Map<AnyNode, Element>()
  const lastOfName = new Map<string, Element>()
  for (const node of roots.flatMap(descendantsOf)) {
    if (node instanceof SourceElement && ENDED_BY_NAMESAKE.test(node.name)) {
      const last = lastOfName.get(node.name)
      if (last && isUnclosed(last)) endedBy.set(node, last)
      lastOfName.set(node.name, node)
    }
    if (node instanceof SourceElement && node.isReconstructed) {
      const starts = reopened.get(node.source) ?? new Set()
      reopened.set(node.source, starts.add(node.tagRange![0]))
    } else if (isDirective(node) && node.name.startsWith('/')) {
      strayEndTags.add(node.name.slice(1))
    }
  }

  const isInPhrase = withinTest(
    (element) => isInlineElement(element) || /^(?:button|select)$/.test(element.name),
  )

  function isMovableElement(element: SourceElement): boolean {
    // All the parts of a misnested element hang on one start tag, as in `<p><b>1<p>2</b>`.
    if (element.isReconstructed || reopened.get(element.source)?.has(element.start)) return false
    // In `<p><a>1</p><a>2</a>`, text that came before the second link would be in the first.
    const ended = endedBy.get(element)
    if (ended && (ended !== element.prev || ended.children.some(isUnclosed))) return false
    if (RUBY_PART.test(element.name) && !/^(?:ruby|rtc)$/.test((element.parent as Element).name))
      return false
    if (!isUnclosed(element)) return true
    if (!isInline(element.name)) return isEndedByParent(element)
    // Once the element has an end tag of its own, a stray one could close another element.
    return !strayEndTags.has(element.name) && hasSafeEnd(element, isInPhrase)
  }

  return (node) => {
    if (immovableNodes.has(node) || node instanceof OpenCdata) return false
    if (node instanceof SourceElement) return isMovableElement(node)
    if ((node as Partial<SourceComment>).sourceRange?.isClosed === false) return false
    // A tag that a parser ignores in one place may open or close an element in another.
    return !isDirective(node) || /^[?]|^!(?!doctype)/.test(node.name)
  }
}

function isDirective(node: AnyNode): node is AnyNode & { name: string } {
  return (node.type as string) === 'directive'
}

function isUnclosed(node: AnyNode): boolean {
  if (!(node instanceof SourceElement) || isImpliedLink(node)) return false
  return !node.isEmptyTag && node.closeStart === node.end
}

/** An `option` or a `p` needs no end tag, and moves only with the `select` or `button` around it. */
function isEndedByParent({ name }: Element): boolean {
  return Object.hasOwn(TAGS, name) && TAGS[name].hasImpliedEnd
}

/**
 * The serializer gives an inline element an end tag, unless what ended it in the source still follows it.
 * This tells whether that is sure to end it again, whatever has become of the elements around it.
 * `isInPhrase` tells whether a node is, or is in, an element after which a sentence may go on.
 */
function hasSafeEnd(element: Element, isInPhrase: (node: AnyNode) => boolean): boolean {
  let outer: AnyNode = element
  while (isInlineElement(outer) && isUnclosed(outer)) {
    const { next } = outer
    if (next) {
      const isEndedByNamesake = isElement(next) && next.name === element.name
      return outer === element && (isEndedByNamesake || RUBY_PART.test(element.name))
    }
    outer = outer.parent!
  }
  // The end tag in `<span><b>1</span>` closes the `b` too, but a parser reopens that for new text.
  const isFormatting =
    Object.hasOwn(TAGS, element.name) && TAGS[element.name].kind === TagKind.Formatting
  return !isFormatting || !isInPhrase(outer)
}

function isInlineElement(node: AnyNode): boolean {
  return isElement(node) && isInline(node.name) && !SourceElement.isRoot(node)
}
