// Indents HTML. White space is added and dropped only beside the tags of blocks, where a browser
// ignores it; a run of inline content is copied as it is.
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

const VERBATIM = new Set([
  ...RAW_TEXT,
  ...ESCAPABLE_TEXT,
  ...PREFORMATTED,
  ...nameSet('svg math select template noscript object video audio canvas dialog frameset ruby'),
])

/** A stretch of the source that starts a line: a block's tag, or a whole verbatim block. */
interface Mark {
  start: number
  end: number
  depth: number
  /** For a start tag, where the content of its element ends. */
  contentEnd?: number
  /** The depth of the run that follows. */
  depthAfter: number
}

/** With an empty `unit`, no line breaks are added either. */
export function indent(html: string, unit: string): string {
  const source = new Source(html, false)
  const root = parse(source, DEFAULT_LIMITS.depth)
  const marker = new Marker(root)
  walk(root, (element) => marker.roleOf(element), marker)

  let output = ''
  let done = html.startsWith('\ufeff') ? 1 : 0
  const mark = html.slice(0, done)
  const write = (text: string, depth: number | undefined): void => {
    if (unit && text && output && depth !== undefined) output += source.lineEnd + unit.repeat(depth)
    output += text
  }
  let previous: Mark | undefined
  for (const next of [...marker.marks, undefined]) {
    const to = next?.start ?? html.length
    // A block that holds no other stays on one line.
    const contentEnd = previous?.contentEnd ?? Infinity
    const run = trim(html, done, to, next !== undefined || marker.endsPlainly)
    write(run, contentEnd <= to ? undefined : (previous?.depthAfter ?? 0))
    if (!next) break
    const endsLine = contentEnd === to && next.depth === previous!.depth && html[to + 1] === '/'
    write(html.slice(to, next.end), endsLine ? undefined : next.depth)
    done = next.end
    previous = next
  }
  return mark + output
}

function trim(html: string, start: number, end: number, trimsEnd: boolean): string {
  while (start < end && isSpace(html.charCodeAt(start))) start++
  let last = end
  while (trimsEnd && last > start && isSpace(html.charCodeAt(last - 1))) last--
  // `</` is text at the very end of a source, and the start of a comment before white space.
  return html.slice(start, html.endsWith('</', last) ? end : last)
}

class Marker implements Visitor {
  readonly marks: Mark[] = []
  /** False once a verbatim element is left open: all that follows may be part of it. */
  endsPlainly = true
  private readonly root: SourceElement
  private readonly leaking: ReadonlySet<AnyNode>
  private depth = 0

  constructor(root: SourceElement) {
    this.root = root
    this.leaking = leakingTables(root)
  }

  roleOf(element: Element): number {
    const isVerbatim = VERBATIM.has(element.name) || isInHead(element) || this.isOdd(element)
    return isVerbatim ? AVOIDED | BOUNDARY : BLOCKS.has(element.name) ? BOUNDARY : 0
  }

  text(): void {}

  other(node: AnyNode): void {
    if (!(node instanceof SourceDirective) || node.name !== '!doctype') return
    const { start, end, source } = node.spelled
    if (this.marks.length === 0 && source.html.slice(0, start).trim() === '') this.add(start, end)
  }

  boundary(node: AnyNode, isEntering: boolean, role: number): boolean {
    if (node === this.root) return false
    const element = node as SourceElement
    const { name, start, openEnd, closeStart, end } = element
    if (role & AVOIDED || element.isEmptyTag) {
      if (!isEntering) return false
      if (isInHead(element) || (BLOCKS.has(name) && !this.isOdd(element))) {
        this.add(start, element.hasBothTags ? end : element.source.html.length)
      }
      return !(this.endsPlainly = element.hasBothTags)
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

  /** Whether it may not be laid out as its name suggests. */
  private isOdd(element: Element): boolean {
    const { hidden, popover, style = '' } = element.attribs
    if (hidden !== undefined || popover !== undefined) return true
    return /display|white-space|float|position/i.test(style) || this.leaking.has(element)
  }

  private add(start: number, end: number, contentEnd?: number): void {
    const { depth } = this
    const depthAfter = contentEnd === undefined ? depth : depth + 1
    this.marks.push({ start, end, depth, contentEnd, depthAfter })
  }
}

function isInHead({ parent }: Element): boolean {
  return parent !== null && isElement(parent) && parent.name === 'head'
}

/** What follows the end tag of the body is still put into it, straight after its last text. */
function isEndedEarly({ name, source, end }: SourceElement): boolean {
  if (name !== 'body' && name !== 'html') return false
  return !isBlank(source.html.slice(end).replace(/<\/html\s*>|<!--[^<>]*-->/gi, ''))
}

/** The tables with content outside their cells, which a browser joins to the text before them. */
function leakingTables(root: AnyNode): Set<AnyNode> {
  const tables = new Set<AnyNode>()
  for (let node = following(root, root); node; node = following(node, root)) {
    const isStray = isText(node) ? !isHidden(node) : isElement(node) && !TABLE_PARTS.has(node.name)
    if (!isStray) continue
    for (let at = node.parent; at && isElement(at) && TABLE_FRAME.has(at.name); at = at.parent) {
      tables.add(at)
      if (at.name === 'table') break
    }
  }
  return tables
}
