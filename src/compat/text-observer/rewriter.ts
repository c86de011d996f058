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
import { setAttributeValue } from '../../engine/edit/attribute-value'
import { isAttributeContext } from '../../engine/read/attributes'

/** `start` to `end` of a context's text. */
export interface Stretch {
  readonly context: Context
  readonly start: number
  readonly end: number
}

class ListingSplicer extends Splicer {
  readonly changes = new Map<Text, Change[]>()

  override put(node: Text, start: number, end: number, content: readonly ChildNode[]): void {
    super.put(node, start, end, content)
    if (!this.changes.has(node)) this.changes.set(node, [])
    this.changes.get(node)!.push({ start, end, text: content.map(textOf).join('') })
  }
}

/**
 * Runs transforms over given stretches, for callers that hold on to text nodes: each node takes
 * its new text itself, where an action would put pieces in its place. This makes no level, and the
 * caller answers for what it puts into raw text.
 */
export class Rewriter extends Editor {
  private readonly splicer = new ListingSplicer()
  /** What the nodes of the stretches held before any transform ran. */
  private readonly read = new Map<Text, string>()

  /** The changes to each text node, in order. An attribute value counts as its context's node. */
  get changes(): ReadonlyMap<Text, readonly Change[]> {
    return this.splicer.changes
  }

  /** Calls `transform` for each stretch that is not blank, in turn, and changes nothing yet. */
  plan(stretches: readonly Stretch[], transform: (text: string) => string): void {
    const step: PreparedAction = { transform, mode: 'retain' }
    const contexts = stretches.map((stretch) => this.narrow(stretch))
    new Engine(this.page).plan(step, contexts, this)
  }

  override splicerFor(): Splicer {
    return this.splicer
  }

  override commit(): void {
    const { splicer } = this
    splicer.finish()
    if (
      splicer.nodes.some((node) => this.isStale(node)) ||
      this.insertions.some(([at]) => !at.parent)
    ) {
      throw new FibrioError('TREE_CHANGED', 'A callback changed text that it was rewriting')
    }
    const journal = new Journal()
    splicer.nodes.forEach((node, index) => {
      const value = this.valueOf.get(node)
      if (value) setAttributeValue(journal, value, splicer.successors[index])
      else join(node, splicer.successors[index] as SourceText[])
    })
    for (const [node, content] of this.insertions) journal.insert(node.parent!, node, content)
    journal.commit()
  }

  /** A context of its own, so that what is inserted at an edge stays inside the stretch. */
  private narrow({ context, start, end }: Stretch): Context {
    if (isAttributeContext(context)) this.valueOf.set(context.nodes[0], context)
    const [first, last] = [nodeIndexAt(context, start), nodeIndexAt(context, end - 1)]
    const nodes = context.nodes.slice(first, last + 1)
    for (const node of nodes) this.read.set(node, node.data)
    return {
      text: context.text.slice(start, end),
      nodes,
      starts: context.starts.slice(first, last + 1).map((offset) => offset - start),
      first: 0,
      last: last - first,
    }
  }

  private isStale(node: Text): boolean {
    const value = this.valueOf.get(node)
    return this.read.get(node) !== (value ? value.element.attribs[value.name] : node.data)
  }
}

/** Gives a node the text of the pieces that it was cut into, and their spelling if they have one. */
function join(node: Text, pieces: readonly SourceText[]): void {
  const data = pieces.map((piece) => piece.data).join('')
  if (node instanceof SourceText && node.start >= 0) {
    const { syntax, source } = node
    const escape = (added: string): string => escapeText(added, syntax, source.lineEnd)
    const spelling = serializePieces(pieces, data, syntax, source.xml, escape)
    if (spelling !== undefined && !(syntax === Syntax.Cdata && spelling.includes(']]>'))) {
      return node.setWithRaw(data, spelling)
    }
  }
  node.data = data
}
