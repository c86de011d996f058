// The text of an element that hosts embedded content, as one string that can take changes.
import type { Element, Text } from 'domhandler'
import type { Range } from '../../document/ranges'
import { isTemplateCode, SourceText } from '../../document/tree/text'
import { descendantsOf, isText } from '../../document/tree/traverse'
import type { Change } from '../align'
import { nodeIndexAt, nodeRangesIn, type Context } from '../read/contexts'
import type { HostEditor } from './embedded-text'

const isInCdata = (node: Text): boolean => (node.parent?.type as string) === 'cdata'

export class HostText implements Context {
  readonly text: string = ''
  readonly nodes: Text[] = []
  readonly starts: number[] = []
  readonly first = 0
  readonly last: number
  /** Where the text has template code. */
  readonly code: Range[] = []

  private constructor(nodes: readonly Text[]) {
    for (const node of nodes) {
      const start = this.text.length
      this.nodes.push(node)
      this.starts.push(start)
      this.text += node.data
      if (isTemplateCode(node)) this.code.push([start, this.text.length])
    }
    this.last = nodes.length - 1
  }

  /** Gives undefined unless the element holds some text, and nothing but text and CDATA sections. */
  static of(host: Element): HostText | undefined {
    const holdsOnlyText = host.children.every(
      (node) => isText(node) || (node.type as string) === 'cdata',
    )
    if (!holdsOnlyText) return undefined
    const nodes = [...descendantsOf(host)].filter(isText).filter(({ data }) => data !== '')
    return nodes.length > 0 ? new HostText(nodes) : undefined
  }

  placeOf(offset: number): [node: Text, offset: number] {
    const index = nodeIndexAt(this, offset)
    return [this.nodes[index], offset - this.starts[index]]
  }

  /** Plans a change to the text. Changes must be given in order. */
  change(editor: HostEditor, { start, end, text }: Change): void {
    const ranges = nodeRangesIn(this, start, end)
    const previous = this.nodes[nodeIndexAt(this, start) - 1]
    if (start === end && ranges[0].start === 0 && previous && isInCdata(previous)) {
      // An end tag that is added at the very end of a CDATA section belongs inside that section.
      ranges[0] = { node: previous, start: previous.data.length, end: previous.data.length }
    }
    ranges.forEach((range, index) => {
      const content = index === 0 && text !== '' ? [SourceText.of(text)] : []
      editor.text.put(range.node, range.start, range.end, content)
    })
  }
}
