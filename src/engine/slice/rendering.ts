// Keeps a finder's plain text from one call to the next, so that many slices and ranges share it.
import type { AnyNode } from 'domhandler'
import type { Page } from '../../document/page'
import { SourceElement } from '../../document/tree/element'
import { Locator } from '../read/plain/locator'
import { renderPlain } from '../read/plain/plain-renderer'
import type { RenderedNode } from '../read/plain/renderer'
import type { Reader, View } from '../read/reader'

/** The plain text of a view at one version of the page, and the nodes that gave it. */
export class Rendering {
  readonly view: View
  readonly version: number
  readonly text: string
  readonly nodes: readonly RenderedNode[]
  /** The outermost scope elements, or the roots of the page if the view has no scope. */
  readonly roots: readonly AnyNode[]
  /** The first root of embedded content, such as the HTML in a feed, if the text holds any. */
  private readonly embeddedRoot: AnyNode | undefined
  private knownLocator: Locator | undefined = undefined

  constructor(reader: Reader, view: View) {
    const { page } = reader
    const { roots, roleOf } = reader.resolve(view)
    const { text, nodes } = renderPlain(page.roots, roots, roleOf)
    this.view = view
    this.version = page.version
    this.text = text
    this.nodes = nodes
    this.roots = roots
    this.embeddedRoot = nodes.find(
      ({ node }) => SourceElement.isRoot(node) && !page.roots.includes(node),
    )?.node
  }

  get locator(): Locator {
    return (this.knownLocator ??= new Locator(this, false))
  }

  /** Whether all its nodes are still in the tree. Embedded content is there only while it is read. */
  get isInTree(): boolean {
    const root = this.embeddedRoot
    return !root || root.parent?.children?.some((child) => child === root) === true
  }

  /** Whether it holds embedded content that a running task has opened, and that `.plain` leaves out. */
  get hasContentOfTask(): boolean {
    return this.embeddedRoot !== undefined && !this.view.rules.formats?.length
  }
}

/** What the cache needs of the engine. */
interface TextSource {
  readonly page: Page
  readonly reader: Reader
  /** Calls `readText` while the view's embedded content is decoded. */
  read<Result>(view: View, readText: () => Result): Result
}

export class RenderingCache {
  private readonly engine: TextSource
  private last: Rendering | undefined = undefined

  constructor(engine: TextSource) {
    this.engine = engine
  }

  /** Gives the last rendering, unless the view has changed since or the engine has edited the page. */
  kept({ rules, scope }: View): Rendering | undefined {
    const { last } = this
    if (last?.version !== this.engine.page.version) return undefined
    if (last.hasContentOfTask && !last.isInTree) return undefined
    return last.view.rules === rules && last.view.scope === scope ? last : undefined
  }

  /** Calls `use` with a rendering of the tree as it is now. A tree that other code has had is read anew. */
  read<Result>(view: View, use: (rendering: Rendering) => Result): Result {
    const { engine } = this
    const kept = this.kept(view)
    if (kept?.isInTree && !engine.page.isExposed) return use(kept)
    return engine.read(view, () => {
      this.last = new Rendering(engine.reader, view)
      return use(this.last)
    })
  }
}
