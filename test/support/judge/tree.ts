import { parse, type DefaultTreeAdapterTypes as Tree } from 'parse5'

export interface Visitor {
  enter(element: Tree.Element): void
  leave(element: Tree.Element): void
  text(node: Tree.TextNode): void
  other?(node: Tree.CommentNode | Tree.DocumentType): void
}

export const PARSER_OPTIONS = { scriptingEnabled: false }

/** A browser's decoder eats the byte-order mark; parse5 would take it for text. */
export function withoutMark(html: string): string {
  return html.startsWith('\uFEFF') ? html.slice(1) : html
}

export function parsePage(html: string): Tree.Document {
  return parse(withoutMark(html), PARSER_OPTIONS)
}

/** Visits every node in document order, template content too, at any depth. */
export function walk(document: Tree.Document, visitor: Visitor): void {
  const open: { element?: Tree.Element; children: Tree.ChildNode[]; next: number }[] = [
    { children: document.childNodes, next: 0 },
  ]
  for (let top = open.at(-1); top; top = open.at(-1)) {
    const node = top.children[top.next++]
    if (!node) {
      open.pop()
      if (top.element) visitor.leave(top.element)
    } else if ('tagName' in node) {
      visitor.enter(node)
      const children = 'content' in node ? node.content.childNodes : node.childNodes
      open.push({ element: node, children, next: 0 })
    } else if ('value' in node) {
      visitor.text(node)
    } else {
      visitor.other?.(node)
    }
  }
}

function startLine({ namespaceURI, tagName, attrs }: Tree.Element): string {
  const namespace = namespaceURI.slice(namespaceURI.lastIndexOf('/') + 1)
  let line = namespace === 'xhtml' ? `<${tagName}` : `<${namespace} ${tagName}`
  for (const { prefix, name, value } of attrs) {
    line += ` ${prefix ? `${prefix}:` : ''}${name}=${JSON.stringify(value)}`
  }
  return `${line}>`
}

/**
 * The tree as one line per tag, comment, doctype and text. Elements named in `wrappers` give way
 * to their children, and text that then touches is joined.
 */
export function dumpTree(document: Tree.Document, wrappers: readonly string[] = []): string[] {
  const lines: string[] = []
  let text = ''
  const add = (line: string) => {
    if (text) lines.push(`"${text}"`)
    text = ''
    lines.push(line)
  }
  walk(document, {
    enter(element) {
      if (!wrappers.includes(element.tagName)) add(startLine(element))
    },
    leave(element) {
      if (!wrappers.includes(element.tagName)) add(`</${element.tagName}>`)
    },
    text(node) {
      text += node.value
    },
    other(node) {
      if ('data' in node) add(`<!--${node.data}-->`)
      else add(`<!doctype ${JSON.stringify([node.name, node.publicId, node.systemId])}>`)
    },
  })
  return lines
}

/** The elements alone: their nesting, names and attributes. */
export function dumpElements(document: Tree.Document): string[] {
  const lines: string[] = []
  walk(document, {
    enter: (element) => lines.push(startLine(element)),
    leave: (element) => lines.push(`</${element.tagName}>`),
    text() {},
  })
  return lines
}

/** All the text inside elements of one name, in document order. */
export function textInside(document: Tree.Document, tagName: string): string {
  let depth = 0
  let text = ''
  walk(document, {
    enter(element) {
      if (element.tagName === tagName) depth++
    },
    leave(element) {
      if (element.tagName === tagName) depth--
    },
    text(node) {
      if (depth > 0) text += node.value
    },
  })
  return text
}
