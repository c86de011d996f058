// Indents HTML for `getHTML`. White space is added and dropped only beside the tags of blocks,
// where a browser ignores it. A run of inline content is copied as it is.
import type { AnyNode, Element } from 'domhandler'
import { isBlank, isSpace, nameSet } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import { DEFAULT_LIMITS } from '../../document/limits'
import { SourceDirective } from '../../document/tree/nodes'
import { parse } from '../../document/page'
import { ESCAPABLE_TEXT, RAW_TEXT } from '../../document/syntax/raw-text'
import { isHidden } from '../../document/tree/places'
import { Source } from '../../document/source'
import { following, isElement, isText } from '../../document/tree/traverse'
import { AVOIDED, BOUNDARY } from '../../engine/read/rules'
import { walk, type Visitor } from '../../engine/read/walk'

const TABLE_FRAME = nameSet('table thead tbody tfoot tr colgroup')
const TABLE_PARTS = new Set([...TABLE_FRAME, ...nameSet('caption col td th')])
const PREFORMATTED = nameSet('pre listing xmp plaintext')

const BLOCKS = new Set([
  ...TABLE_PARTS,
  ...PREFORMATTED,
  ...nameSet(`html head body address article aside blockquote center dd details dir div dl dt
    fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hgroup hr legend li main menu
    nav ol p search section summary ul`),
])

/** These elements are copied as they are, with all that is in them. */
const VERBATIM = new Set([
  ...RAW_TEXT,
  ...ESCAPABLE_TEXT,
  ...PREFORMATTED,
  ...nameSet('svg math select template noscript object video audio canvas dialog frameset ruby'),
])

/** A range of the source that starts a line: the tag of a block, or a whole verbatim block. */
interface LineStart {
  start: number
  end: number
  depth: number
  /** For a start tag, this is the offset at which the content of its element ends. */
  contentEnd?: number
  /** The depth of the inline content that follows. */
  depthAfter: number
}

/**
 * Indents each block by `unit` for each level of depth. An empty `unit` also adds no line breaks.
 */
export function indent(html: string, unit: string): string {
  const source = new Source(html, false)
  const root = parse(source, DEFAULT_LIMITS.depth)
  const collector = new LineStartCollector(root)
  walk(root, (element) => collector.roleOf(element), collector)

  let output = ''
  let done = html.startsWith('\ufeff') ? 1 : 0
  const byteOrderMark = html.slice(0, done)
  const write = (text: string, depth: number | undefined): void => {
    if (unit && text && output && depth !== undefined) output += source.lineEnd + unit.repeat(depth)
    output += text
  }
  let previous: LineStart | undefined
  for (const next of [...collector.lineStarts, undefined]) {
    const to = next?.start ?? html.length
    // A block that holds no other block stays on one line.
    const contentEnd = previous?.contentEnd ?? Infinity
    const run = trim(html, done, to, next !== undefined || collector.canTrimEnd)
    write(run, contentEnd <= to ? undefined : (previous?.depthAfter ?? 0))
    if (!next) break
    const endsLine = contentEnd === to && next.depth === previous!.depth && html[to + 1] === '/'
    write(html.slice(to, next.end), endsLine ? undefined : next.depth)
    done = next.end
    previous = next
  }
  return byteOrderMark + output
}

function trim(html: string, start: number, end: number, trimsEnd: boolean): string {
  while (start < end && isSpace(html.charCodeAt(start))) start++
  let last = end
  while (trimsEnd && last > start && isSpace(html.charCodeAt(last - 1))) last--
  // `</` is text at the very end of a source, and the start of a comment before white space.
  return html.slice(start, html.endsWith('</', last) ? end : last)
}

class LineStartCollector implements Visitor {
  readonly lineStarts: LineStart[] = []
  /**
   * Whether white space at the end of the source may be dropped. It may not once a verbatim element
   * is left open, since all that follows may be part of that element.
   */
  canTrimEnd = true
  private readonly root: SourceElement
  private readonly strayContentTables: ReadonlySet<AnyNode>
  private depth = 0

  constructor(root: SourceElement) {
    this.root = root
    this.strayContentTables = tablesWithStrayContent(root)
  }

  roleOf(element: Element): number {
    const isVerbatim =
      VERBATIM.has(element.name) || isInHead(element) || this.hasUnknownLayout(element)
    return isVerbatim ? AVOIDED | BOUNDARY : BLOCKS.has(element.name) ? BOUNDARY : 0
  }

  text(): void {}

  other(node: AnyNode): void {
    if (!(node instanceof SourceDirective) || node.name !== '!doctype') return
    const { start, end, source } = node.sourceRange
    if (this.lineStarts.length === 0 && source.html.slice(0, start).trim() === '')
      this.add(start, end)
  }

  boundary(node: AnyNode, isEntering: boolean, role: number): boolean {
    if (node === this.root) return false
    const element = node as SourceElement
    const { name, start, openEnd, closeStart, end } = element
    if (role & AVOIDED || element.isEmptyTag) {
      if (!isEntering) return false
      if (isInHead(element) || (BLOCKS.has(name) && !this.hasUnknownLayout(element))) {
        this.add(start, element.hasBothTags ? end : element.source.html.length)
      }
      this.canTrimEnd = element.hasBothTags
      return !element.hasBothTags
    }
    if (isEntering) {
      if (start < openEnd) this.add(start, openEnd, closeStart)
      this.depth++
    } else {
      this.depth--
      if (closeStart < end && !isEndedEarly(element)) this.add(closeStart, end)
    }
    return false
  }

  /** Tells whether a browser may lay the element out in another way than its name suggests. */
  private hasUnknownLayout(element: Element): boolean {
    const { hidden, popover, style = '' } = element.attribs
    if (hidden !== undefined || popover !== undefined) return true
    return /display|white-space|float|position/i.test(style) || this.strayContentTables.has(element)
  }

  private add(start: number, end: number, contentEnd?: number): void {
    const { depth } = this
    const depthAfter = contentEnd === undefined ? depth : depth + 1
    this.lineStarts.push({ start, end, depth, contentEnd, depthAfter })
  }
}

function isInHead({ parent }: Element): boolean {
  return parent !== null && isElement(parent) && parent.name === 'head'
}

/**
 * Tells whether content follows the end tag of `body` or `html`. A browser still puts that content
 * into the body, straight after its last text, so no white space may be added there.
 */
function isEndedEarly({ name, source, end }: SourceElement): boolean {
  if (name !== 'body' && name !== 'html') return false
  return !isBlank(source.html.slice(end).replace(/<\/html\s*>|<!--[^<>]*-->/gi, ''))
}

/**
 * Finds the tables that have content outside their cells. A browser joins such content to the text
 * before the table.
 */
function tablesWithStrayContent(root: AnyNode): Set<AnyNode> {
  const tables = new Set<AnyNode>()
  for (let node = following(root, root); node; node = following(node, root)) {
    const isStray = isText(node) ? !isHidden(node) : isElement(node) && !TABLE_PARTS.has(node.name)
    if (!isStray) continue
    for (
      let ancestor = node.parent;
      ancestor && isElement(ancestor) && TABLE_FRAME.has(ancestor.name);
      ancestor = ancestor.parent
    ) {
      tables.add(ancestor)
      if (ancestor.name === 'table') break
    }
  }
  return tables
}
