// Keeps a finder's plain text from one call to the next, so that many slices and ranges share it.
import type { AnyNode, Element } from 'domhandler'
import type { Page } from '../../document/page'
import { SourceElement } from '../../document/tree/element'
import { Locator } from '../read/plain/locator'
import { renderPlain } from '../read/plain/plain-renderer'
import type { RenderedNode } from '../read/plain/renderer'
import type { Reader, View } from '../read/reader'
import { AVOIDED, BOUNDARY, type RoleOf } from '../read/rules'

/** The start of a page is read up to one element for each character that is needed, and this many more. */
const SPARE_ELEMENTS = 100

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
  /** The first element that was not read because of `elementLimit`. The text is wrong from there on. */
  private firstUnread: Element | undefined = undefined
  private knownLocator: Locator | undefined = undefined

  constructor(reader: Reader, view: View, elementLimit = Infinity) {
    const { page } = reader
    const { roots, roleOf } = reader.resolve(view)
    let elementCount = 0
    const limitedRoleOf: RoleOf = (element) => {
      if (elementCount++ < elementLimit) return roleOf(element)
      this.firstUnread ??= element
      return AVOIDED | BOUNDARY
    }
    const { text, nodes } = renderPlain(page.roots, roots, limitedRoleOf)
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

  get isComplete(): boolean {
    return this.firstUnread === undefined
  }

  /** Whether the text is right up to `offset`, and on to the start of a later word. */
  reaches(offset: number): boolean {
    if (this.isComplete) return true
    const end = this.nodes.find(({ node }) => node === this.firstUnread)?.start ?? 0
    return /\S[ \n]+\S/.test(this.text.slice(offset, end))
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
  private hasRendered = false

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

  /**
   * Calls `use` with a rendering of the tree as it is now. A tree that other code has had is read anew.
   * `neededLength` says how much of the text `use` needs.
   */
  read<Result>(view: View, use: (rendering: Rendering) => Result, neededLength = Infinity): Result {
    const { engine } = this
    const kept = this.kept(view)
    if (kept?.isInTree && !engine.page.isExposed) return use(kept)
    return engine.read(view, () => use(this.render(view, neededLength)))
  }

  /** A teaser is often all that is asked of a page, so the first rendering may stop soon after it. */
  private render(view: View, neededLength: number): Rendering {
    const { reader } = this.engine
    const elementLimit = this.hasRendered ? Infinity : neededLength + SPARE_ELEMENTS
    this.hasRendered = true
    let rendering = new Rendering(reader, view, elementLimit)
    if (!rendering.reaches(neededLength)) rendering = new Rendering(reader, view)
    if (rendering.isComplete) this.last = rendering
    return rendering
  }
}
