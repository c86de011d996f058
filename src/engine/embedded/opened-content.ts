// While an action runs, each element with embedded content has the decoded nodes as its children.
// So the walk, selectors and the plain text need to know nothing of that content's encoding.
import type { AnyNode, ChildNode, Element } from 'domhandler'
import { setChildren } from '../../document/tree/nodes'
import { after, following, isElement } from '../../document/tree/traverse'
import type { ContentFormat, EmbeddedContent, EmbeddedText } from './embedded-text'

interface Opened {
  readonly host: Element
  readonly ownChildren: ChildNode[]
  readonly content: EmbeddedContent
}

export class OpenedContent {
  /** The first list is what is embedded in the page, the second what is embedded in that, and so on. */
  private readonly byDepth: Opened[][] = []

  /** Decodes all content of these formats under the roots, and puts it into the tree. */
  constructor(roots: readonly AnyNode[], formats: readonly ContentFormat[]) {
    try {
      let opened = openAll(roots, formats)
      while (opened.length > 0) {
        for (const { host, content } of opened) setChildren(host, [...content.roots] as ChildNode[])
        this.byDepth.push(opened)
        opened = openAll(
          opened.flatMap(({ content }) => content.roots),
          formats,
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
      for (const { host, ownChildren } of opened) setChildren(host, ownChildren)
      yield opened.map(({ content }) => content)
    }
  }

  /** Gives all hosts their own children back, and drops any edits that have not been written back. */
  close(): void {
    Array.from(this.closeByDepth())
  }
}

function openAll(roots: readonly AnyNode[], formats: readonly ContentFormat[]): Opened[] {
  const opened: Opened[] = []
  for (const root of roots) {
    let node: AnyNode | null = root
    while (node) {
      const content: EmbeddedContent | undefined = isElement(node) ? open(node, formats) : undefined
      if (content)
        opened.push({ host: node as Element, ownChildren: (node as Element).children, content })
      node = content ? after(node, root) : following(node, root)
    }
  }
  return opened
}

function open(element: Element, formats: readonly ContentFormat[]): EmbeddedContent | undefined {
  for (const format of formats) {
    const content = format.isHost(element) ? format.open(element) : undefined
    if (content) return content
  }
  return undefined
}
