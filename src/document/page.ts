import { Document, type AnyNode, type ParentNode } from 'domhandler'
import type { TemplateSyntax } from './template/syntax'
import type { TreeBuilder } from './parse/tree-builder'
import type { SourceElement } from './tree/element'
import { Journal } from './tree/journal'
import { bytesPerCharacter } from './budget'
import { checkSize, type Limits } from './limits'
import { append } from './tree/nodes'
import { HtmlTreeBuilder } from './parse/html-tree-builder'
import { Tokenizer } from './parse/tokenizer'
import { XmlTreeBuilder } from './parse/xml-tree-builder'
import { Serializer, type CopiedRange } from './write/serializer'
import { Source } from './source'
import { isText } from './tree/traverse'

export function treeBuilderFor(source: Source, maxDepth: number): TreeBuilder {
  return source.xml ? new XmlTreeBuilder(source, maxDepth) : new HtmlTreeBuilder(source, maxDepth)
}

/** Builds the tree of `source` under a synthetic root. */
export function parse(source: Source, maxDepth: number): SourceElement {
  const builder = treeBuilderFor(source, maxDepth)
  new Tokenizer(source, builder).scan()
  return builder.stack.finish()
}

/** What one action changed, and the roots from before it. `revert` undoes whole levels. */
interface Level {
  journals: readonly Journal[]
  roots: readonly AnyNode[]
  /** The memory that the changes take. */
  bytes: number
}

/**
 * A tree that actions run over, with the levels that can be reverted. The tree was either parsed
 * here from a source, or adopted from the caller.
 */
export class Page {
  readonly source: Source
  /** The synthetic root, if the tree was loaded here. */
  readonly root: SourceElement | undefined
  /** The nodes whose text is searched. */
  roots: readonly AnyNode[]
  /** Whether code other than the engine has had the nodes, and so may change them at any time. */
  isExposed: boolean
  /** This number goes up with each change that the engine makes. */
  version = 0
  /** The levels, oldest first. This is undefined if nothing will be reverted. */
  levels: Level[] | undefined = undefined

  private constructor(source: Source, root: SourceElement | undefined, roots: readonly AnyNode[]) {
    this.source = source
    this.root = root
    this.roots = roots
    this.isExposed = root === undefined
  }

  /** Parses a string into a page. */
  static load(html: string, xml: boolean, limits: Limits, template?: TemplateSyntax): Page {
    checkSize(html, limits)
    const source = new Source(html, xml)
    // The source is kept, and the output is about as long.
    source.budget.keep(2 * html.length * bytesPerCharacter(html))
    if (template) source.readAsTemplate(template)
    return Page.of(source, parse(source, limits.depth))
  }

  /** Makes a page of a tree that has been parsed, or is being parsed, from `source`. */
  static of(source: Source, root: SourceElement): Page {
    append(new Document([]), root)
    return new Page(source, root, [root])
  }

  /** Makes a page of the caller's own nodes, which are then edited in place. */
  static adopt(nodes: readonly AnyNode[], xml: boolean): Page {
    // Text can only be edited by replacing it in a parent.
    for (const node of nodes) if (isText(node) && !node.parent) append(new Document([]), node)
    return new Page(new Source('', xml), undefined, nodes)
  }

  get html(): string {
    return this.serialize()
  }

  /** Gives the ranges of the source that `html` copies unchanged. */
  copiedRanges(): CopiedRange[] {
    const copied: CopiedRange[] = []
    this.serialize(copied)
    return copied
  }

  private serialize(copied?: CopiedRange[]): string {
    const { root, source, isExposed } = this
    const serializer = new Serializer(source, isExposed).resume(isExposed, copied)
    if (root) serializer.page(root)
    else for (const node of this.roots) serializer.outer(node)
    return serializer.finish()
  }

  /** Serializes the children of `parent`. */
  innerHtml(parent: ParentNode): string {
    return new Serializer(this.source, this.isExposed).inner(parent).finish()
  }

  /** Records committed journals as one level, whose changes take `bytes` of memory. */
  record(journals: readonly Journal[], bytes = 0): void {
    this.levels?.push({ journals, roots: this.roots, bytes })
    // An adopted tree is the caller's, so only what can be reverted counts there.
    if (this.root || this.levels) this.source.budget.kept += bytes
    for (const journal of journals) {
      if (!journal.isEmpty) this.version++
      if (this.levels) journal.seal()
      if (!this.root && this.roots.some(isText)) this.followRoots(journal)
    }
  }

  /** Makes one level of the last `count`. */
  joinLevels(count: number): void {
    const joined = this.levels?.splice(this.levels.length - count) ?? []
    const journals = joined.flatMap((level) => level.journals)
    const bytes = joined.reduce((sum, level) => sum + level.bytes, 0)
    this.levels?.push({ journals, roots: joined[0]?.roots ?? this.roots, bytes })
  }

  /** Undoes the last `count` levels. */
  revert(count: number): void {
    if (!this.levels || count === 0) return
    const undone = this.levels.slice(-count)
    if (undone.length === 0) return
    const journals = undone.flatMap((level) => level.journals)
    Journal.undo(journals, this.isExposed)
    this.levels.length -= undone.length
    for (const { bytes } of undone) this.source.budget.kept -= bytes
    this.roots = undone[0].roots
    this.version++
  }

  /** Replaces each root that is an edited text node with the nodes that took its place. */
  private followRoots(journal: Journal): void {
    const successors = journal.successors()
    const follow = (node: AnyNode): readonly AnyNode[] =>
      successors.get(node)?.flatMap(follow) ?? [node]
    this.roots = this.roots.flatMap((node) => (isText(node) ? follow(node) : node))
  }
}
