// The element categories of the HTML standard, section 13.2.4.2 and 13.2.6.
import { codeAt, lowerAscii } from './chars'
import { KEY_LENGTH, keyOfName } from './name-key'
import { HTML, SVG } from './namespaces'

/** The insertion modes that follow from the stack of open elements. */
export const enum InsertionMode {
  Body,
  Table,
  TableBody,
  Row,
  Cell,
  Caption,
  ColumnGroup,
  Select,
  /** Straight in a template, before its first start tag. */
  Template,
  /** Straight in a template that starts with `col`, where a browser ignores all else. */
  TemplateColumns,
}

/** Tags of one kind share their rule in the "in body" insertion mode. */
export const enum Kind {
  Inline,
  Formatting,
  Block,
  Heading,
  Item,
  Void,
  Metadata,
  TablePart,
  /** Has a rule of its own, found by name. */
  Other,
}

export interface Tag {
  readonly name: string
  readonly namespace: string
  /** Dense, so that arrays can be indexed by it. */
  readonly id: number
  readonly kind: Kind
  readonly mode: InsertionMode | undefined
  readonly isSpecial: boolean
  readonly endsScope: boolean
  /** Special, but not one that the search for an open list item passes through. */
  readonly endsItemSearch: boolean
  readonly hasImpliedEnd: boolean
  readonly leavesForeign: boolean
  readonly rulesOutFrameset: boolean
  /** Formatting from outside is not reopened inside it. */
  readonly isMarker: boolean
}

const list = (names: string): string[] => names.trim().split(/\s+/)

const KINDS: [Kind, string[]][] = [
  [Kind.Formatting, list('a b big code em font i nobr s small strike strong tt u')],
  [
    Kind.Block,
    list(`address article aside blockquote center details dialog dir div dl fieldset figcaption
      figure footer header hgroup listing main menu nav ol p pre search section summary ul`),
  ],
  [Kind.Heading, list('h1 h2 h3 h4 h5 h6')],
  [Kind.Item, list('li dd dt')],
  [Kind.Void, list('area br embed image img input keygen wbr')],
  [Kind.Metadata, list('base basefont bgsound link meta noframes script style template title')],
  [Kind.TablePart, list('caption col colgroup tbody td tfoot th thead tr')],
  [
    Kind.Other,
    list(`applet body button form frame frameset head hr html iframe marquee math noembed noscript
      object optgroup option param plaintext rb rp rt rtc ruby select source svg table textarea
      track xmp`),
  ],
  [Kind.Inline, list('span abbr cite dfn kbd label mark q samp sub sup time var')],
]
const NOT_SPECIAL = list('dialog math optgroup option rb rp rt rtc ruby svg')
const MARKERS = list('applet caption marquee object td template th')
const IMPLIED_END = list('dd dt li optgroup option p rb rp rt rtc')
const LEAVES_FOREIGN = list(`b big blockquote body br center code dd div dl dt em embed h1 h2 h3 h4
  h5 h6 head hr i img li listing menu meta nobr ol p pre ruby s small span strong strike sub sup
  table tt u ul var`)
const RULES_OUT_FRAMESET = list(`applet area br button dd dt embed hr iframe image img input keygen
  li listing marquee object pre select table template textarea wbr xmp`)
const MODES = new Map<string, InsertionMode>([
  ['table', InsertionMode.Table],
  ['tbody', InsertionMode.TableBody],
  ['thead', InsertionMode.TableBody],
  ['tfoot', InsertionMode.TableBody],
  ['tr', InsertionMode.Row],
  ['td', InsertionMode.Cell],
  ['th', InsertionMode.Cell],
  ['caption', InsertionMode.Caption],
  ['colgroup', InsertionMode.ColumnGroup],
  ['select', InsertionMode.Select],
  ['template', InsertionMode.Template],
])

/** SVG and MathML elements that hold HTML. `annotation-xml` does so only with some encodings. */
export function isIntegrationPoint(name: string, namespace: string): boolean {
  return (namespace === SVG ? /^(foreignobject|desc|title)$/i : /^(m[inos]|mtext)$/).test(name)
}

function makeTag(name: string, namespace: string, id: number, kind: Kind): Tag {
  const isHtml = namespace === HTML
  const isKnown = isHtml && id < KNOWN_COUNT
  const holdsHtml =
    !isHtml &&
    (isIntegrationPoint(name, namespace) || (namespace !== SVG && name === 'annotation-xml'))
  const isSpecial = holdsHtml || (kind > Kind.Formatting && !NOT_SPECIAL.includes(name))
  const isMarker = isKnown && MARKERS.includes(name)
  return {
    name,
    namespace,
    id,
    kind,
    mode: isKnown ? MODES.get(name) : undefined,
    isSpecial,
    endsScope: holdsHtml || isMarker || (isKnown && (name === 'table' || name === 'html')),
    endsItemSearch: isSpecial && name !== 'address' && name !== 'div' && name !== 'p',
    hasImpliedEnd: isKnown && IMPLIED_END.includes(name),
    leavesForeign: isKnown && LEAVES_FOREIGN.includes(name),
    rulesOutFrameset: isKnown && RULES_OUT_FRAMESET.includes(name),
    isMarker,
  }
}

export const KNOWN_COUNT = KINDS.reduce((count, [, names]) => count + names.length, 0)

/** The known tags by name. */
export const TAGS: Readonly<Record<string, Tag>> = Object.fromEntries(
  KINDS.flatMap(([kind, names]) => names.map((name) => ({ name, kind }))).map(
    ({ name, kind }, id) => {
      // A name that has been a property key is interned, and so compares by identity.
      const [interned] = Object.keys({ [name]: true })
      return [name, makeTag(interned, HTML, id, kind)]
    },
  ),
)

const SLOTS = 1024

const slotOf = (key: number): number => Math.imul(key, 0x9e3779b1) >>> 22

const slots: (Tag | undefined)[] = Array.from({ length: SLOTS }, () => undefined)
/** The keys that stand for a whole name. No name's is 0. */
const keys = new Int32Array(SLOTS)
for (const tag of Object.values(TAGS)) {
  const key = keyOfName(tag.name)
  let slot = slotOf(key)
  while (slots[slot]) slot = (slot + 1) & (SLOTS - 1)
  slots[slot] = tag
  if (tag.name.length <= KEY_LENGTH) keys[slot] = key
}

function spells(name: string, html: string, start: number): boolean {
  for (let index = 0; index < name.length; index++) {
    const code = codeAt(html, start + index)
    if ((code >= 65 && code <= 90 ? code | 32 : code) !== name.charCodeAt(index)) return false
  }
  return true
}

/** The tags of one document. */
export class TagTable {
  private readonly others = new Map<string, Tag>()

  /** Finds a known tag without making a string of its name. */
  at(html: string, start: number, end: number, key: number): Tag {
    const slot = slotOf(key)
    const isKnown = keys[slot] === key && end - start <= KEY_LENGTH
    return isKnown ? slots[slot]! : this.search(html, start, end, slot)
  }

  private search(html: string, start: number, end: number, slot: number): Tag {
    for (let tag; (tag = slots[slot]); slot = (slot + 1) & (SLOTS - 1)) {
      if (tag.name.length === end - start && spells(tag.name, html, start)) return tag
    }
    return this.named(lowerAscii(html.slice(start, end)), HTML)
  }

  named(name: string, namespace: string): Tag {
    const key = namespace === HTML ? name : `${namespace === SVG ? 'svg' : 'math'} ${name}`
    let tag = this.others.get(key)
    if (!tag) {
      tag = makeTag(name, namespace, KNOWN_COUNT + this.others.size, Kind.Inline)
      this.others.set(key, tag)
    }
    return tag
  }
}

/** Whether an element of this name can be split, or put in a wrapper, with no effect on nesting. */
export function isInline(name: string): boolean {
  if (!Object.hasOwn(TAGS, name)) return true
  const { kind, isSpecial } = TAGS[name]
  return kind === Kind.Void || (!isSpecial && kind !== Kind.Block && !name.startsWith('opt'))
}
