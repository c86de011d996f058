import type { ChildNode, ParentNode, Text } from 'domhandler'
import { mask } from '../../document/template/syntax'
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
import { setAttributeValue } from './attribute-value'
import type { Schemes } from '../../markup/urls'
import { isAttributeContext, type AttributeContext } from '../read/attributes'

/**
 * Gathers the edits of one action, in document order, and makes them all at the end. Until then the
 * tree is as it was: callbacks see it so, and one that throws leaves nothing to undo.
 */
export class Editor {
  readonly page: Page
  /** Takes the edits of text nodes that are in the tree. */
  readonly text = new Splicer()
  /** Whether the edits are the differences to a transform's result. */
  isRewriting = false
  schemes: Schemes | undefined = undefined
  private readonly values = new Splicer()
  protected readonly valueOf = new Map<Text, AttributeContext>()
  /** New nodes between two elements, each list with the element that it follows. */
  readonly insertions: [ChildNode, readonly ChildNode[]][] = []
  private readonly later: ((journal: Journal) => void)[] = []

  constructor(page: Page) {
    this.page = page
  }

  /** Takes the edits in this context's text. */
  splicerFor(context: Context): Splicer {
    if (!isAttributeContext(context)) return this.text
    this.valueOf.set(context.nodes[0], context)
    return this.values
  }

  insertAfter(node: ChildNode, content: readonly ChildNode[]): void {
    const last = this.insertions.at(-1)
    if (last?.[0] === node) last[1] = [...last[1], ...content]
    else this.insertions.push([node, content])
  }

  /** For changes to elements, which are made once the text has been cut. */
  afterwards(change: (journal: Journal) => void): void {
    this.later.push(change)
  }

  /** Makes the edits, as one level of the page. */
  commit(): void {
    const { page, text, values } = this
    text.finish()
    values.finish()
    if (page.isExposed && text.nodes.some(({ parent }) => parent === null)) {
      throw new FibrioError('TREE_CHANGED', 'A callback removed text that its action was editing')
    }
    if (!page.root) text.nodes.forEach((node, index) => checkNoscript(node, text.successors[index]))
    const journal = new Journal()
    const literal = new Set<ParentNode>()
    let parent: ParentNode | null = null
    for (const [node, content] of this.insertions) journal.insert(node.parent!, node, content)
    text.nodes.forEach((node, index) => {
      if (parent !== node.parent) {
        parent = node.parent
        const syntax = syntaxIn(parent, page.source.xml)
        if (syntax === Syntax.Raw || (syntax === Syntax.Cdata && page.source.template)) {
          literal.add(parent!)
        }
      }
      journal.replace([node], text.successors[index])
    })
    values.nodes.forEach((node, index) => {
      setAttributeValue(
        journal,
        this.valueOf.get(node)!,
        values.successors[index],
        this.isRewriting,
        page.source,
        this.schemes,
      )
    })
    for (const change of this.later) change(journal)
    journal.commit()
    try {
      for (const holder of literal) this.checkLiteral(holder)
    } catch (error) {
      Journal.undo([journal], false)
      throw error
    }
    page.record(journal)
  }

  /** Throws if text that cannot be escaped now spells markup or, as the serializer finds, code. */
  private checkLiteral(holder: ParentNode): void {
    const content = this.page.innerHtml(holder)
    if (!isElement(holder)) return
    const { name } = holder
    const { template } = this.page.source
    const text = template ? mask(content, template.find(content)) : content
    const isOpen = holder instanceof SourceElement && !holder.hasBothTags
    if (rawTextEnd(name, isOpen ? text : `${text}</${name}>`, 0) === text.length) return
    throw new FibrioError(
      'RAW_TEXT',
      `The edit would change where <${name}> ends, and its text cannot be escaped`,
    )
  }
}

/** cheerio writes the text of `noscript` unescaped, so in its trees a new `<` there starts a tag. */
function checkNoscript(node: Text, successors: readonly ChildNode[]): void {
  const { parent } = node
  if (
    !parent ||
    parent instanceof SourceElement ||
    !isElement(parent) ||
    parent.name !== 'noscript'
  )
    return
  const tagsIn = (text: string): number => text.match(/<[a-z/!?]/gi)?.length ?? 0
  const text = successors.map((piece) => (isText(piece) ? piece.data : ' ')).join('')
  if (tagsIn(text) <= tagsIn(node.data)) return
  throw new FibrioError(
    'RAW_TEXT',
    'The edit would put a tag into <noscript>, whose text cheerio does not escape',
  )
}
