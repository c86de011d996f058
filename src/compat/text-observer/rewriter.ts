// Writes the results of an observer's callback into the tree. The engine plans the edits as it does
// for any transform, and only the way in which they are committed differs.
import type { ChildNode, Text } from 'domhandler'
import { Syntax } from '../../document/syntax/decode'
import { FibrioError } from '../../document/errors'
import { escapeText } from '../../document/write/escape'
import { Journal } from '../../document/tree/journal'
import { serializePieces } from '../../document/write/seams'
import { SourceText } from '../../document/tree/text'
import { textOf } from '../../document/tree/traverse'
import type { Change } from '../../engine/align'
import { Engine } from '../../engine/engine'
import { nodeIndexAt, type Context } from '../../engine/read/contexts'
import { Editor } from '../../engine/edit/editor'
import { Splicer } from '../../engine/edit/splicer'
import type { PreparedAction } from '../../engine/prepared-action'
import { setAttributeValue } from '../../engine/embedded/attribute-value'
import { isAttributeContext } from '../../engine/read/attributes'

/** The range from `start` to `end` in the text of a context. */
export interface RangeInContext {
  readonly context: Context
  readonly start: number
  readonly end: number
}

/** A splicer that also lists the changes to each node, so that marks can follow them. */
class RecordingSplicer extends Splicer {
  readonly changes = new Map<Text, Change[]>()

  override put(node: Text, start: number, end: number, content: readonly ChildNode[]): void {
    super.put(node, start, end, content)
    if (!this.changes.has(node)) this.changes.set(node, [])
    this.changes.get(node)!.push({ start, end, text: content.map(textOf).join('') })
  }
}

/**
 * An editor for callers that hold on to text nodes. Each node takes its new text itself, whereas an
 * action would replace the node with pieces. A commit makes no level. Raw text, such as that of a
 * `style` element, is not checked, so the caller must escape it.
 */
export class Rewriter extends Editor {
  private readonly splicer = new RecordingSplicer()
  /** The text that each node in the ranges held before any transform ran. */
  private readonly originalText = new Map<Text, string>()

  /**
   * The changes to each text node, in order. Those to an attribute are listed under the text node
   * of its context.
   */
  get changes(): ReadonlyMap<Text, readonly Change[]> {
    return this.splicer.changes
  }

  /**
   * Calls `transform` for each range that is not blank, and plans the edits without making them.
   */
  plan(ranges: readonly RangeInContext[], transform: (text: string) => string): void {
    const action: PreparedAction = { transform, mode: 'retain' }
    const contexts = ranges.map((range) => this.narrow(range))
    new Engine(this.page).plan(action, contexts, this)
  }

  override splicerFor(): Splicer {
    return this.splicer
  }

  override commit(): void {
    const { splicer } = this
    splicer.finish()
    const hasStaleText = splicer.nodes.some((node) => this.isStale(node))
    if (hasStaleText || this.insertions.some(([element]) => !element.parent)) {
      throw new FibrioError('TREE_CHANGED', 'A callback changed text that it was rewriting')
    }
    const journal = new Journal()
    splicer.nodes.forEach((node, index) => {
      const value = this.valueOf.get(node)
      if (value) setAttributeValue(journal, value, splicer.successors[index])
      else joinPieces(node, splicer.successors[index] as SourceText[])
    })
    for (const [node, content] of this.insertions) journal.insert(node.parent!, node, content)
    journal.commit()
  }

  /**
   * Makes a range a context of its own, so that text inserted at its edge stays inside the range.
   */
  private narrow({ context, start, end }: RangeInContext): Context {
    if (isAttributeContext(context)) this.valueOf.set(context.nodes[0], context)
    const first = nodeIndexAt(context, start)
    const last = nodeIndexAt(context, end - 1)
    const nodes = context.nodes.slice(first, last + 1)
    for (const node of nodes) this.originalText.set(node, node.data)
    return {
      text: context.text.slice(start, end),
      nodes,
      starts: context.starts.slice(first, last + 1).map((offset) => offset - start),
      first: 0,
      last: last - first,
    }
  }

  /** Tells whether a callback has changed the node since it was read. */
  private isStale(node: Text): boolean {
    const value = this.valueOf.get(node)
    return this.originalText.get(node) !== (value ? value.element.attribs[value.name] : node.data)
  }
}

/**
 * Gives a node the text of the pieces that it was cut into, and their raw text if they have any.
 */
function joinPieces(node: Text, pieces: readonly SourceText[]): void {
  const data = pieces.map((piece) => piece.data).join('')
  if (node instanceof SourceText && node.start >= 0) {
    const { syntax, source } = node
    const escape = (added: string): string => escapeText(added, syntax, source.lineEnd)
    const raw = serializePieces(pieces, data, syntax, source.xml, escape)
    if (raw !== undefined && !(syntax === Syntax.Cdata && raw.includes(']]>'))) {
      return node.setWithRaw(data, raw)
    }
  }
  node.data = data
}
