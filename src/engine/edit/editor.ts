import type { ChildNode, ParentNode, Text } from 'domhandler'
import { maskTemplateCode, mayFormTemplateCode } from '../../document/template/guards'
import { Syntax } from '../../document/syntax/decode'
import { SourceElement } from '../../document/tree/element'
import { FibrioError } from '../../document/errors'
import { Journal } from '../../document/tree/journal'
import type { Page } from '../../document/page'
import { rawTextEnd } from '../../document/syntax/raw-text'
import { syntaxIn } from '../../document/tree/places'
import { isElement, isText } from '../../document/tree/traverse'
import type { Context } from '../read/contexts'
import { Splicer } from './splicer'
import { writeEarly } from './write-early'
import { editedAttributeValue } from '../embedded/attribute-value'
import { decodedPages, type EmbeddedText } from '../embedded/embedded-text'
import type { Schemes } from '../../markup/urls'
import { isAttributeContext, type AttributeContext } from '../read/attributes'

/** Once one text node has been cut into this many, they are worth serializing early. */
const MANY_NODES = 4096

/**
 * Gathers the edits of one action, in document order, and makes them all in `commit`. Until then
 * the tree is unchanged. So callbacks see the original tree, and a callback that throws leaves
 * nothing to undo.
 */
export class Editor {
  readonly page: Page
  /** This splicer takes the edits of the text nodes in the tree. */
  readonly text = new Splicer()
  /** Whether the edits come from the diff between a transform's input and its output. */
  isRewriting = false
  /** The URL schemes that an edit of an attribute may introduce. */
  schemes: Schemes | undefined = undefined
  /** This splicer takes the edits of attribute values. */
  private readonly values = new Splicer()
  /**
   * An attribute value is read as a text node outside the tree. This maps that node to its
   * attribute.
   */
  protected readonly valueOf = new Map<Text, AttributeContext>()
  /** The new nodes that go between two elements. Each list comes with the node that it follows. */
  readonly insertions: [ChildNode, readonly ChildNode[]][] = []
  private readonly elementChanges: ((journal: Journal) => void)[] = []
  /** The memory that the planned edits take. */
  private bytes = 0
  /** The part of `bytes` that is for the latest successors of one text node. */
  private latestBytes = 0
  private latestNode: Text | undefined = undefined
  /** Whether the page is serialized right after this action, so that nothing reads its new nodes. */
  isLastEdit = false

  constructor(page: Page) {
    this.page = page
  }

  /** Counts the memory of an edit that has just been planned. */
  hold(bytes: number): void {
    const { text, page } = this
    this.latestBytes = (text.current === this.latestNode ? this.latestBytes : 0) + bytes
    this.latestNode = text.current
    if (this.isLastEdit && text.newCount >= MANY_NODES) {
      text.condense((nodes) => {
        const fewer = writeEarly(nodes, text.current!, page.source)
        bytes -= this.latestBytes * (1 - fewer.length / nodes.length)
        return fewer
      })
      this.latestBytes = 0
    }
    this.bytes += bytes
    page.source.budget.hold(bytes)
  }

  /** Gives the splicer that takes the edits of this context's text. */
  splicerFor(context: Context): Splicer {
    if (!isAttributeContext(context)) return this.text
    this.valueOf.set(context.nodes[0], context)
    return this.values
  }

  /**
   * Plans to insert `content` after `node`, behind anything that was just planned for that place.
   */
  insertAfter(node: ChildNode, content: readonly ChildNode[]): void {
    const last = this.insertions.at(-1)
    if (last?.[0] === node) last[1] = [...last[1], ...content]
    else this.insertions.push([node, content])
  }

  /** Plans a change to elements. It is made after the text nodes have been cut. */
  afterwards(change: (journal: Journal) => void): void {
    this.elementChanges.push(change)
  }

  /**
   * Makes all the edits, and records them as one level of the page. Then embedded text is written back
   * to its hosts, from the inside out: first attribute values, and then each of `embeddedByDepth`.
   */
  commit(embeddedByDepth: Iterable<readonly EmbeddedText[]> = []): void {
    const journals: Journal[] = []
    const writeBack = (texts: readonly EmbeddedText[]): void => {
      if (texts.length === 0) return
      const hostEditor = new Editor(this.page)
      for (const text of texts) text.writeBack(hostEditor)
      hostEditor.apply(journals)
    }
    try {
      this.apply(journals)
      writeBack(this.editedAttributes())
      for (const texts of embeddedByDepth) writeBack(texts)
    } catch (error) {
      Journal.undo(journals, false)
      throw error
    }
    this.page.record(journals, this.bytes)
  }

  private editedAttributes(): EmbeddedText[] {
    const { values, isRewriting, page, schemes } = this
    values.finish()
    return values.nodes.map((node, index) => {
      const context = this.valueOf.get(node)!
      return editedAttributeValue(
        context,
        values.successors[index],
        isRewriting,
        page.source,
        schemes,
      )
    })
  }

  /** Makes the edits of the tree, and adds the journal that has recorded them to `journals`. */
  private apply(journals: Journal[]): void {
    const { page, text } = this
    text.finish()
    if (page.isExposed && text.nodes.some(({ parent }) => parent === null)) {
      throw new FibrioError('TREE_CHANGED', 'A callback removed text that its action was editing')
    }
    if (!page.root) text.nodes.forEach((node, index) => checkNoscript(node, text.successors[index]))
    const journal = new Journal()
    const unescapable = new Set<ParentNode>()
    let parent: ParentNode | null = null
    for (const [node, content] of this.insertions) journal.insert(node.parent!, node, content)
    text.nodes.forEach((node, index) => {
      if (parent !== node.parent) {
        parent = node.parent
        const syntax = syntaxIn(parent, this.pageOf(parent).source.xml)
        if (syntax === Syntax.Raw || mayFormTemplateCode(syntax, page.source))
          unescapable.add(parent!)
      }
      journal.replace([node], text.successors[index])
    })
    for (const change of this.elementChanges) change(journal)
    journal.commit()
    journals.push(journal)
    for (const node of unescapable) this.checkUnescapable(node)
  }

  /** Gives the page that a node is from. The HTML in a feed is a page of its own, and is not XML. */
  private pageOf(node: ParentNode | null): Page {
    return (node instanceof SourceElement && decodedPages.get(node.source)) || this.page
  }

  /**
   * Throws if an edit of text that cannot be escaped, as in a `script`, has moved the end of its
   * element. Serializing that text also throws if the edit has formed template code.
   */
  private checkUnescapable(parent: ParentNode): void {
    const page = this.pageOf(parent)
    const content = page.innerHtml(parent)
    if (!isElement(parent)) return
    const { name } = parent
    const text = maskTemplateCode(content, page.source)
    const isOpen = parent instanceof SourceElement && !parent.hasBothTags
    if (rawTextEnd(name, isOpen ? text : `${text}</${name}>`, 0) === text.length) return
    throw new FibrioError(
      'RAW_TEXT',
      `The edit would change where <${name}> ends, and its text cannot be escaped`,
    )
  }
}

/**
 * Throws if an edit adds a tag to the text of a `noscript` in a cheerio tree. cheerio serializes
 * that text unescaped, so a new `<` there would start a tag.
 */
function checkNoscript(node: Text, successors: readonly ChildNode[]): void {
  const { parent } = node
  if (
    !parent ||
    parent instanceof SourceElement ||
    !isElement(parent) ||
    parent.name !== 'noscript'
  )
    return
  const countTags = (text: string): number => text.match(/<[a-z/!?]/gi)?.length ?? 0
  const text = successors.map((successor) => (isText(successor) ? successor.data : ' ')).join('')
  if (countTags(text) <= countTags(node.data)) return
  throw new FibrioError(
    'RAW_TEXT',
    'The edit would put a tag into <noscript>, whose text cheerio does not escape',
  )
}
