// While an action runs, each element or comment with embedded content has the decoded nodes as its children.
// So the walk, selectors and the plain text need to know nothing of that content's encoding.
import { isComment, type AnyNode, type ChildNode, type ParentNode } from 'domhandler'
import { Budget, Bytes } from '../../document/budget'
import { setChildren } from '../../document/tree/nodes'
import { after, following, isElement } from '../../document/tree/traverse'
import type { ContentFormat, EmbeddedContent, EmbeddedText } from './embedded-text'

interface Opened {
  readonly host: ParentNode
  /** A comment has no children of its own. */
  readonly ownChildren: ChildNode[] | undefined
  readonly content: EmbeddedContent
}

export class OpenedContent {
  /** The first list is what is embedded in the page, the second what is embedded in that, and so on. */
  private readonly byDepth: Opened[][] = []

  /** Decodes all content of these formats under the roots, and puts it into the tree. */
  constructor(roots: readonly AnyNode[], formats: readonly ContentFormat[], budget = new Budget()) {
    try {
      let opened = openAll(roots, formats, budget)
      while (opened.length > 0) {
        for (const { host, content } of opened) setChildren(host, [...content.roots] as ChildNode[])
        this.byDepth.push(opened)
        opened = openAll(
          opened.flatMap(({ content }) => content.roots),
          formats,
          budget,
        )
      }
    } catch (error) {
      this.close()
      throw error
    }
  }

  get isEmpty(): boolean {
    return this.byDepth.length === 0
  }

  /** Gives the hosts their own children back, innermost first, and yields what each depth must write back. */
  *closeByDepth(): Iterable<readonly EmbeddedText[]> {
    for (let opened = this.byDepth.pop(); opened; opened = this.byDepth.pop()) {
      for (const { host, ownChildren } of opened) {
        if (ownChildren) setChildren(host, ownChildren)
        else delete (host as Partial<ParentNode>).children
      }
      yield opened.map(({ content }) => content)
    }
  }

  /** Gives all hosts their own children back, and drops any edits that have not been written back. */
  close(): void {
    Array.from(this.closeByDepth())
  }
}

function openAll(
  roots: readonly AnyNode[],
  formats: readonly ContentFormat[],
  budget: Budget,
): Opened[] {
  const opened: Opened[] = []
  for (const root of roots) {
    let node: AnyNode | null = root
    while (node) {
      const content: EmbeddedContent | undefined = open(node, formats)
      const host = node as ParentNode
      if (content) opened.push({ host, ownChildren: host.children, content })
      for (const decoded of content?.roots ?? []) budget.hold(bytesOfDecoded(decoded))
      node = content ? after(node, root) : following(node, root)
    }
  }
  return opened
}

/** A decoded text has nodes, and a source of its own with a map back to its host. */
function bytesOfDecoded(root: AnyNode): number {
  let bytes = 4 * Bytes.Node
  for (let node = following(root, root); node; node = following(node, root)) bytes += Bytes.Text
  return bytes
}

function open(node: AnyNode, formats: readonly ContentFormat[]): EmbeddedContent | undefined {
  for (const format of formats) {
    const content = openAs(node, format)
    if (content) return content
  }
  return undefined
}

function openAs(node: AnyNode, format: ContentFormat): EmbeddedContent | undefined {
  if ('openComment' in format) return isComment(node) ? format.openComment(node) : undefined
  return isElement(node) && format.isHost(node) ? format.open(node) : undefined
}
