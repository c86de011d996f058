// Reads a terms file in YAML, and keeps the line of each term for messages.
import type { Document, Node, YAMLMap, YAMLSeq } from 'yaml'
import { yaml } from '../parsers'
import { findTermKey, type Note, type Row } from '../rows'
import { rowsOfMembers, type Member } from './shapes'
import { fallBackToLines, describeSyntaxError } from './fallback'

/** Matches a line of a list or a map, or one that opens or closes brackets around them. */
const STRUCTURE = /^-(?:\s|$)|:(?:\s|$)|^[[{][^\]}]*$|^[\]}]$/

/**
 * Matches a start such as `-tea` or `tea:/t`, which YAML reads as plain text for lack of a space.
 */
const LACKS_SPACE = /^-[\p{L}\u00a0]|^[^:]+:[/#"\u00a0]/u

export function readYaml(text: string, note: Note): Row[] {
  const { isMap, isScalar, isSeq, LineCounter, parseDocument } = yaml()
  const lineCounter = new LineCounter()
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line
  // The failsafe schema reads every scalar as a string, so `no` and `1.10` stay as typed.
  const document = parseDocument(text, {
    schema: 'failsafe',
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
    lineCounter,
  })
  const { contents, errors, warnings } = document
  // The parser only warns of an unknown tag, but `- !important` would silently lose its term.
  const error = errors[0] ?? warnings.find(({ pos }) => /^![^!]/.test(text.slice(...pos)))
  if (error || !(isMap(contents) || isSeq(contents))) {
    const cause = error?.code === 'MULTIPLE_DOCS' ? 'a second document starts' : error?.message
    const fault = error && describeSyntaxError('YAML', text, lineAt(error.pos[0]), cause!)
    if (!error && isScalar(contents) && LACKS_SPACE.test(contents.source ?? '')) {
      note('read as a term a line; for a list or a map, put a plain space after each "-" or ":"')
    }
    return fallBackToLines(text, STRUCTURE, fault, note)
  }
  checkAliases(document, lineAt)
  markNulls(document)

  const lineOf = (node: unknown): number => lineAt((node as Node).range![0])
  const valueOf = (node: unknown): unknown => (node as Node | null)?.toJS(document) ?? null
  const itemsOf = ({ items }: YAMLSeq): Member[] =>
    items
      .filter((item) => !isScalar(item) || item.source !== '')
      .map((item) => ({ value: valueOf(item), line: lineOf(item) }))
  if (isSeq(contents)) return rowsOfMembers(withPairs(itemsOf(contents)), () => [], note)
  const members = contents.items.map(({ key, value }) => {
    if (isScalar(key)) return { key: key.source!, value: valueOf(value), line: lineOf(key) }
    throw new Error(`line ${lineOf(key)}: the term is read as YAML's own syntax; put it in quotes`)
  })
  return rowsOfMembers(
    members,
    () => itemsOf((contents as YAMLMap).items[0].value as YAMLSeq),
    note,
  )
}

/** Refuses an alias that has no anchor. The parser would do so only later, and name no line. */
function checkAliases(document: Document, lineAt: (offset: number) => number): void {
  const anchors = new Set<string | undefined>()
  yaml().visit(document, {
    Value: (_key, { anchor }) => void anchors.add(anchor),
    Alias(_key, { source, range }): void {
      if (anchors.has(source)) return
      throw new Error(`line ${lineAt(range![0])}: *${source} names no anchor; put it in quotes`)
    },
  })
}

/** Turns an empty value, `~` and `null` into `null`. Terms are left alone: `null` is a word too. */
function markNulls(document: Document): void {
  const { isScalar, isSeq, visit } = yaml()
  const mark = (node: unknown): void => {
    if (isScalar(node) && node.type === 'PLAIN' && /^(?:|~|null|Null|NULL)$/.test(node.source!)) {
      node.value = null
    }
  }
  visit(document, {
    Map(_key, map, path): void {
      const isRecord = isSeq(path.at(-1))
      const termKey = isRecord && findTermKey(map.items.map(({ key }) => String(key)))
      for (const { key, value } of map.items) if (String(key) !== termKey) mark(value)
    },
    Seq(_key, { items }, path): void {
      if (isSeq(path.at(-1))) mark(items[1])
    },
  })
}

/** Turns items such as `- tea: /t` into pairs of a term and a value, unless they are records. */
function withPairs(items: Member[]): Member[] {
  const entries = items.map(({ value }) =>
    typeof value === 'object' && !Array.isArray(value) ? Object.entries(value ?? {}) : [],
  )
  const maps = entries.filter(({ length }) => length > 0)
  const areRecords =
    maps.some(({ length }) => length > 1) || maps.every(([[key]]) => findTermKey([key]))
  if (areRecords) return items
  return items.map(({ value, line }, index) => ({ value: entries[index][0] ?? value, line }))
}
