// Reads a page's markup as one context, without the parts that the caller has left out. The last step
// of `redact` searches it.
import { isComment, type AnyNode, type Element, type Text } from 'domhandler'
import { gapsBetween, mergeOverlapping, type Range } from '../../document/ranges'
import type { Source } from '../../document/source'
import { Syntax } from '../../document/syntax/decode'
import { SourceElement } from '../../document/tree/element'
import type { SourceRange } from '../../document/tree/nodes'
import { readOnlyTags, isUnparsed } from '../../document/tree/places'
import { isTemplateCode, SourceText } from '../../document/tree/text'
import { isElement, isParent, isText } from '../../document/tree/traverse'
import {
  hasChangedStartTag,
  serializeChangedStartTag,
  serializeNewStartTag,
} from '../../document/write/start-tag'
import { canEditComment } from '../../engine/embedded/comments'
import type { ActionTools } from '../../engine/engine'
import { Languages } from '../../engine/exclude/languages'
import type { Context } from '../../engine/read/contexts'
import { AVOIDED, EXCEPTED, withSelectors } from '../../engine/read/rules'

/** This stands for what is left out, so that the text on its two sides does not join. */
const OMISSION = '\ufffc'

/** The source of a hast tree. It has a placeholder for each comment and MDX expression. */
interface TreeSource extends Source {
  segmentAt(offset: number): { start: number; node: { type: string; value?: string } }
}

export class Markup implements Context {
  text = ''
  readonly nodes: Text[] = []
  readonly starts: number[] = []
  readonly first = 0
  last = -1
  private readonly skipsEditable: boolean

  /** With `skipsEditable`, the text, comments and attribute values that an action can edit are left out. */
  constructor({ action, reader, view }: ActionTools, skipsEditable: boolean) {
    this.skipsEditable = skipsEditable
    const { xml } = reader.page.source
    const { exceptElements, lang } = action
    const rules = exceptElements
      ? withSelectors(view.rules, exceptElements, EXCEPTED, xml)
      : view.rules
    const { roots, roleOf } = reader.resolve({ ...view, rules })
    const languages = lang && new Languages(lang, xml)
    const jobs = roots.toReversed().map((node): [AnyNode, boolean] => [node, false])
    for (let job = jobs.pop(); job; job = jobs.pop()) {
      const [node, isEnd] = job
      const isAvoided = isElement(node) && !SourceElement.isRoot(node) && roleOf(node) & AVOIDED
      if (isAvoided || languages?.includes(node) === false) this.addText(OMISSION)
      else if (isEnd) this.addEndTag(node)
      else this.addStartOf(node)
      if (isAvoided || isEnd || !isParent(node)) continue
      jobs.push([node, true])
      for (const child of node.children.toReversed()) jobs.push([child, false])
    }
  }

  private addStartOf(node: AnyNode): void {
    if (isText(node)) this.addTextNode(node)
    else if (isElement(node)) this.addStartTag(node)
    else if (!isParent(node)) this.addCommentOrDirective(node)
  }

  private addTextNode(node: Text): void {
    const isEditable = !isTemplateCode(node) && !isUnparsed(node)
    if (isEditable && this.skipsEditable) return this.addText(OMISSION)
    if (!(node instanceof SourceText) || node.start < 0) return this.addText(node.data)
    this.addSource(node.source, [node.start, node.end])
    if (!isEditable) this.addValuesOfPlaceholders(node.source, [node.start, node.end])
  }

  private addCommentOrDirective(node: AnyNode & { data: string }): void {
    const range = (node as { sourceRange?: SourceRange }).sourceRange
    const isSkipped = this.skipsEditable && isComment(node) && canEditComment(node)
    if (range?.data !== node.data) return this.addText(isSkipped ? OMISSION : `<${node.data}>`)
    const whole: Range = [range.start, range.end]
    this.addSource(range.source, whole, isSkipped ? [whole] : [])
    this.addValuesOfPlaceholders(range.source, whole)
  }

  private addStartTag(element: Element): void {
    if (!(element instanceof SourceElement)) {
      const names = [element.name, ...Object.keys(element.attribs)].join(' ')
      return this.addText(this.skipsEditable ? `<${names}>` : `${serializeNewStartTag(element)}>`)
    }
    const { source, start, openEnd } = element
    if (this.skipsEditable && !readOnlyTags.has(element)) {
      this.addSource(source, [start, openEnd], editableValuesOf(element))
    } else if (hasChangedStartTag(element)) {
      this.addText(serializeChangedStartTag(element, source.template))
    } else {
      this.addSource(source, [start, openEnd])
    }
  }

  private addEndTag(node: AnyNode): void {
    if (node instanceof SourceElement) this.addSource(node.source, [node.closeStart, node.end])
    else if (isElement(node)) this.addText(`</${node.name}>`)
  }

  private addValuesOfPlaceholders(source: Source, [start]: Range): void {
    if (!('segmentAt' in source)) return
    const { node } = (source as TreeSource).segmentAt(start)
    if (node.value && node.type !== 'raw' && node.type !== 'text') this.addText(node.value)
  }

  /** Adds a range of a source, without the `skipped` ranges. Template code in those is added all the same. */
  private addSource(source: Source, [start, end]: Range, skipped: readonly Range[] = []): void {
    const relative = skipped.map(([from, to]): Range => [from - start, to - start])
    const kept = gapsBetween(relative, end - start).map(([from, to]): Range => [
      start + from,
      start + to,
    ])
    const code = skipped.flatMap((range) => source.codeIn(...range))
    for (const [from, to] of mergeOverlapping([...kept, ...code])) {
      this.add(new SourceText(source, from, to, Syntax.Raw, true))
      if (skipped.length > 0) this.addText(OMISSION)
    }
  }

  private addText(text: string): void {
    if (text !== '') this.add(SourceText.of(text))
  }

  private add(node: Text): void {
    this.nodes.push(node)
    this.starts.push(this.text.length)
    this.text += node.data
    this.last++
  }
}

/** A parser ignores an attribute that repeats a name, so no action can edit that one. */
function editableValuesOf({ layout }: SourceElement): Range[] {
  const names = new Set<string>()
  return layout.attributes.flatMap(({ name, valueStart, valueEnd }): Range[] => {
    const isRepeated = names.has(name)
    names.add(name)
    return isRepeated || valueStart < 0 ? [] : [[valueStart, valueEnd]]
  })
}
