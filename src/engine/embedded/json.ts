// The strings in a JSON script, such as JSON-LD. Each is decoded into a context of its own, and what
// an edit adds to it is escaped, so the JSON stays valid.
import { CDATA, type Element, type ParentNode } from 'domhandler'
import { gapsBetween, indexAt, type Range } from '../../document/ranges'
import { Bytes, checkRoom } from '../../document/budget'
import { Source } from '../../document/source'
import { Syntax } from '../../document/syntax/decode'
import { ROOT, SourceElement } from '../../document/tree/element'
import { append } from '../../document/tree/nodes'
import { declaredBlocks } from '../../document/tree/places'
import { SourceText } from '../../document/tree/text'
import { textOf } from '../../document/tree/traverse'
import type { Change } from '../align'
import {
  placesInHost,
  type ContentFormat,
  type ElementFormat,
  type EmbeddedContent,
} from './embedded-text'
import { HostText } from './host-text'

const JSON_TYPE =
  /^\s*(?:(?:application|text)\/(?:[\w.-]+\+)?json|importmap|speculationrules)\s*(?:;|$)/i
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[+-]?\d+)?$/i
const ESCAPE = /\\(?:u([\da-fA-F]{4})|(["\\/bfnrt]))/g
const ESCAPED: Record<string, string> = { b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }

/** A string or a number in JSON. For a string, the range is what lies between the quotes. */
export interface JsonToken {
  readonly kind: 'key' | 'string' | 'number'
  readonly range: Range
  /** The keys that lead to the token, outermost first, as they are written. Arrays add none. */
  readonly keys: readonly string[]
}

export function isJsonScript(element: Element): boolean {
  return element.name === 'script' && JSON_TYPE.test(element.attribs.type ?? '')
}

/** The format that reads every string and number of every JSON script. */
export const jsonScripts: ContentFormat = jsonFormat(isJsonScript, () => true)

/** Makes a format for JSON. Only the tokens that pass `isRead` are searched. */
export function jsonFormat(
  isHost: (element: Element) => boolean,
  isRead: (token: JsonToken, text: string) => boolean,
): ElementFormat {
  return {
    isHost,
    open(host): EmbeddedContent | undefined {
      const hostText = HostText.of(host)
      if (!hostText || (hostText.code.length === 0 && !isJson(hostText.text))) return undefined
      const values: JsonValue[] = []
      for (const token of tokensOf(hostText)) {
        for (const range of withoutCode(token.range, hostText.code)) {
          const value = new JsonValue(hostText, range, token.kind === 'number')
          if (isRead(token, value.text)) values.push(value)
          checkRoom(values.length * 8 * Bytes.Node)
        }
      }
      return {
        roots: values.map(({ root }) => root),
        writeBack(editor): void {
          for (const change of values.flatMap((value) => value.changes())) {
            hostText.change(editor, change)
          }
        },
      }
    },
  }
}

/** Hand-written JSON-LD often has line breaks in its strings, and search engines accept those. */
function isJson(text: string): boolean {
  // The objects of `[{},{},{}]` take twenty bytes for each character.
  checkRoom(20 * text.length)
  try {
    JSON.parse(text.replace(/[\n\r\t]/g, ' '))
    return true
  } catch {
    return false
  }
}

function* tokensOf({ text, code }: HostText): Iterable<JsonToken> {
  // Template code is blanked out, since a quote in it starts no string.
  let masked = ''
  for (const [start, end] of code)
    masked += text.slice(masked.length, start).padEnd(end - masked.length)
  masked += text.slice(masked.length)

  const tokenStart = /["{}]|-?\d[\d.eE+-]*/g
  const colon = /\s*:/y
  /** For each open object, the keys that lead to it. */
  const openObjects: (readonly string[])[] = []
  let keys: readonly string[] = []
  for (let found = tokenStart.exec(masked); found; found = tokenStart.exec(masked)) {
    if (found[0] === '{') {
      openObjects.push(keys)
    } else if (found[0] === '}') {
      keys = openObjects.pop() ?? []
    } else if (found[0] !== '"') {
      yield { kind: 'number', range: [found.index, tokenStart.lastIndex], keys }
    } else {
      const range: Range = [found.index + 1, closingQuote(masked, found.index + 1)]
      tokenStart.lastIndex = colon.lastIndex = range[1] + 1
      const isKey = colon.test(masked)
      // Only the nearest keys are kept, so that deep nesting does not take quadratic memory.
      if (isKey) keys = [...(openObjects.at(-1) ?? []).slice(-7), text.slice(...range)]
      yield { kind: isKey ? 'key' : 'string', range, keys }
    }
  }
}

function closingQuote(text: string, offset: number): number {
  while (offset < text.length && text[offset] !== '"') offset += text[offset] === '\\' ? 2 : 1
  return Math.min(offset, text.length)
}

/** Gives the parts of a range that are not template code. */
function withoutCode([start, end]: Range, code: readonly Range[]): Range[] {
  const inside = code
    .filter(([from, to]) => from >= start && to <= end)
    .map(([from, to]): Range => [from - start, to - start])
  return gapsBetween(inside, end - start).map(([from, to]) => [start + from, start + to])
}

/** The decoded text of one token, in a node that the engine can edit. */
class JsonValue {
  readonly text: string
  readonly root: ParentNode
  private readonly source: Source
  private readonly range: Range
  private readonly isNumber: boolean
  /** Offsets in the decoded text: its start, and the end of each escape sequence. */
  private readonly starts = [0]
  /** For each of `starts`, its offset in the host's text. */
  private readonly hostStarts: number[]
  /** The node is in a CDATA section, which tells the editor that no element may go there. */
  private readonly section = new CDATA([])

  constructor(hostText: HostText, range: Range, isNumber: boolean) {
    this.range = range
    this.isNumber = isNumber
    this.hostStarts = [range[0]]
    this.text = this.decode(hostText.text.slice(...range))
    this.source = new Source(this.text, false)
    placesInHost.set(this.source, (offset) => hostText.placeOf(this.hostOffset(offset)))
    const root = new SourceElement(ROOT, this.source, 0, 0, [])
    declaredBlocks.add(root)
    append(root, this.section)
    append(this.section, new SourceText(this.source, 0, this.text.length, Syntax.Cdata, true))
    this.root = root
  }

  /** Gives the edits of this value as changes to the host's text. */
  changes(): Change[] {
    const edited = textOf(this.section)
    if (edited === this.text) return []
    const [start, end] = this.range
    if (this.isNumber) {
      // A number that is replaced by other text becomes a string.
      return [{ start, end, text: NUMBER.test(edited) ? edited : `"${escape(edited)}"` }]
    }
    const changes: Change[] = []
    let keptTo = 0
    let added = ''
    const changeUpTo = (offset: number): void => {
      if (offset === keptTo && added === '') return
      changes.push({
        start: this.hostOffset(keptTo),
        end: this.hostOffset(offset),
        text: escape(added),
      })
      added = ''
    }
    for (const node of this.section.children as SourceText[]) {
      if (node.source === this.source && node.start >= keptTo) {
        changeUpTo(node.start)
        keptTo = node.end
      } else {
        added += node.data
      }
    }
    changeUpTo(this.text.length)
    return changes
  }

  private decode(raw: string): string {
    let shrinkage = 0
    return raw.replace(ESCAPE, (sequence: string, hex: string, letter: string, offset: number) => {
      shrinkage += sequence.length - 1
      this.starts.push(offset + sequence.length - shrinkage)
      this.hostStarts.push(this.range[0] + offset + sequence.length)
      return hex ? String.fromCharCode(parseInt(hex, 16)) : (ESCAPED[letter] ?? letter)
    })
  }

  private hostOffset(offset: number): number {
    const index = indexAt(this.starts, offset, 0, this.starts.length - 1)
    return this.hostStarts[index] + offset - this.starts[index]
  }
}

/** A `<` is escaped too, since `</script` or `<!--` would change where the script ends. */
function escape(text: string): string {
  return JSON.stringify(text).slice(1, -1).replaceAll('<', '\\u003c')
}
