import type { DefaultTreeAdapterTypes as Tree } from 'parse5'
import { walk } from './tree'

const names = (list: string) => new Set(list.split(/\s+/))

// Spelled out again on purpose: a judge that imported the presets would share their mistakes.
const AVOIDED = names(`head title br hr script style img video audio canvas svg map object input
  textarea select option optgroup button template iframe embed noembed noframes xmp plaintext math
  datalist`)
const BLOCKS = names(`body address article aside blockquote dd div dl dt fieldset figcaption figure
  footer form h1 h2 h3 h4 h5 h6 header hgroup main nav noscript ol output p pre section ul li
  summary details rp rt rtc table tbody thead tfoot th tr td caption col colgroup dialog legend menu
  search center`)

// The parser moves all other text out of these, and a browser never shows the white space left.
const STRUCTURE = names('html frameset table tbody thead tfoot tr colgroup')

export interface Run {
  text: string
  nodes: Tree.TextNode[]
}

export interface Reading {
  /** One per gap between boundaries, empty ones too, so that equal structures line up by index. */
  runs: Run[]
  /** The text that is in no context, joined. */
  unread: string
}

function isShadowRoot({ tagName, attrs }: Tree.Element): boolean {
  return (
    tagName === 'template' &&
    attrs.some(({ name, value }) => name === 'shadowrootmode' && /^(open|closed)$/i.test(value))
  )
}

export function readText(document: Tree.Document): Reading {
  let run: Run = { text: '', nodes: [] }
  const reading: Reading = { runs: [run], unread: '' }
  let avoided: Tree.Element | undefined
  const part = ({ tagName }: Tree.Element) => {
    if (avoided || !(AVOIDED.has(tagName) || BLOCKS.has(tagName))) return
    run = { text: '', nodes: [] }
    reading.runs.push(run)
  }
  walk(document, {
    enter(element) {
      part(element)
      if (!avoided && AVOIDED.has(element.tagName) && !isShadowRoot(element)) avoided = element
    },
    leave(element) {
      if (element === avoided) avoided = undefined
      part(element)
    },
    text(node) {
      if (avoided || STRUCTURE.has(node.parentNode?.nodeName ?? '')) {
        reading.unread += node.value
      } else {
        run.text += node.value
        run.nodes.push(node)
      }
    },
  })
  return reading
}

/** The contexts that a reader of this tree sees under the presets, without the empty ones. */
export function contextsOf(document: Tree.Document): string[] {
  return readText(document)
    .runs.map((run) => run.text)
    .filter(Boolean)
}

/** The matches of each run. A string finds all, a RegExp without `g` the first in the page. */
export function matchesIn(runs: readonly Run[], pattern: string | RegExp): RegExpExecArray[][] {
  const isLiteral = typeof pattern === 'string'
  const all = isLiteral
    ? new RegExp(pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'g')
    : new RegExp(pattern, `${pattern.flags.replace('g', '')}g`)
  let wanted = isLiteral || pattern.global ? Infinity : 1
  return runs.map(({ text }) => {
    const found: RegExpExecArray[] = []
    if (!text) return found
    const isBlank = !/[^\t\n\f\r ]/.test(text)
    for (const match of text.matchAll(all)) {
      if (isBlank && !match[0]) continue
      if (wanted-- <= 0) break
      found.push(match)
    }
    return found
  })
}
