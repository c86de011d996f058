// What the parser knows about each tag name: the element categories of the HTML standard (13.2.4.2
// and 13.2.6), and a hash table that finds a tag by its name.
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
  /** The current node is a `template` that has had no start tag yet. */
  Template,
  /** The current node is a `template` that starts with `col`. A browser ignores all else in it. */
  TemplateColumns,
}

/** Tags of one kind share their rule in the "in body" insertion mode. */
export const enum TagKind {
  Inline,
  Formatting,
  Block,
  Heading,
  Item,
  Void,
  Metadata,
  TablePart,
  /** Each of these tags has a rule of its own, which is found by its name. */
  Other,
}

export interface Tag {
  readonly name: string
  readonly namespace: string
  /** Ids count up from 0 without gaps, so that they can index an array. */
  readonly id: number
  readonly kind: TagKind
  /** The insertion mode inside the element, if it sets one. */
  readonly mode: InsertionMode | undefined
  /** Whether the element is in the standard's "special" category. */
  readonly isSpecial: boolean
  /** Whether the elements around this one are out of scope inside it. */
  readonly endsScope: boolean
  /** Whether the search for an open `li`, `dd` or `dt` stops at this element. */
  readonly endsItemSearch: boolean
  /** Whether "generate implied end tags" closes the element. */
  readonly hasImpliedEnd: boolean
  /** Whether the start tag closes the SVG or MathML elements around it. */
  readonly leavesForeign: boolean
  /** Whether the start tag clears the frameset-ok flag. */
  readonly rulesOutFrameset: boolean
  /** Whether the element is a marker: formatting from outside is not reconstructed inside it. */
  readonly isMarker: boolean
}

const list = (names: string): string[] => names.trim().split(/\s+/)

const KINDS: [TagKind, string[]][] = [
  [TagKind.Formatting, list('a b big code em font i nobr s small strike strong tt u')],
  [
    TagKind.Block,
    list(`address article aside blockquote center details dialog dir div dl fieldset figcaption
      figure footer header hgroup listing main menu nav ol p pre search section summary ul`),
  ],
  [TagKind.Heading, list('h1 h2 h3 h4 h5 h6')],
  [TagKind.Item, list('li dd dt')],
  [TagKind.Void, list('area br embed image img input keygen wbr')],
  [TagKind.Metadata, list('base basefont bgsound link meta noframes script style template title')],
  [TagKind.TablePart, list('caption col colgroup tbody td tfoot th thead tr')],
  [
    TagKind.Other,
    list(`applet body button form frame frameset head hr html iframe marquee math noembed noscript
      object optgroup option param plaintext rb rp rt rtc ruby select source svg table textarea
      track xmp`),
  ],
  [TagKind.Inline, list('span abbr cite dfn kbd label mark q samp sub sup time var')],
]
const NOT_SPECIAL = list('dialog math optgroup option rb rp rt rtc ruby svg')
const MARKERS = list('applet caption marquee object td template th')
const OTHER_SCOPE_ENDS = list('html select table')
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
  ['template', InsertionMode.Template],
])

/**
 * Tells whether this SVG or MathML element always holds HTML. `annotation-xml` is left out, since
 * it does so only with some encodings.
 */
export function isIntegrationPoint(name: string, namespace: string): boolean {
  return (namespace === SVG ? /^(foreignobject|desc|title)$/i : /^(m[inos]|mtext)$/).test(name)
}

function makeTag(name: string, namespace: string, id: number, kind: TagKind): Tag {
  const isHtml = namespace === HTML
  const isKnown = isHtml && id < KNOWN_COUNT
  const holdsHtml =
    !isHtml &&
    (isIntegrationPoint(name, namespace) || (namespace !== SVG && name === 'annotation-xml'))
  const isSpecial = holdsHtml || (kind > TagKind.Formatting && !NOT_SPECIAL.includes(name))
  const isMarker = isKnown && MARKERS.includes(name)
  return {
    name,
    namespace,
    id,
    kind,
    mode: isKnown ? MODES.get(name) : undefined,
    isSpecial,
    endsScope: holdsHtml || isMarker || (isKnown && OTHER_SCOPE_ENDS.includes(name)),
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

// The known tags are in a hash table with linear probing, which is indexed by name key.
const SLOTS = 1024

const slotOf = (key: number): number => Math.imul(key, 0x9e3779b1) >>> 22

const slots: (Tag | undefined)[] = Array.from({ length: SLOTS }, () => undefined)
/** The key in each slot, if it holds its tag's whole name. Otherwise 0, which is no name's key. */
const keys = new Int32Array(SLOTS)
for (const tag of Object.values(TAGS)) {
  const key = keyOfName(tag.name)
  let slot = slotOf(key)
  while (slots[slot]) slot = (slot + 1) & (SLOTS - 1)
  slots[slot] = tag
  if (tag.name.length <= KEY_LENGTH) keys[slot] = key
}

/** Tells whether `html` has this lower-case name at `start`, in any ASCII case. */
function hasNameAt(name: string, html: string, start: number): boolean {
  for (let index = 0; index < name.length; index++) {
    const code = codeAt(html, start + index)
    if ((code >= 65 && code <= 90 ? code | 32 : code) !== name.charCodeAt(index)) return false
  }
  return true
}

/** Finds the tags of one document, and gives an id to each unknown or foreign name in it. */
export class TagTable {
  private readonly others = new Map<string, Tag>()

  /** Gives the HTML tag whose name is `start` to `end`. No string is made for a known name. */
  at(html: string, start: number, end: number, key: number): Tag {
    const slot = slotOf(key)
    const isKnown = keys[slot] === key && end - start <= KEY_LENGTH
    return isKnown ? slots[slot]! : this.search(html, start, end, slot)
  }

  private search(html: string, start: number, end: number, slot: number): Tag {
    for (let tag; (tag = slots[slot]); slot = (slot + 1) & (SLOTS - 1)) {
      if (tag.name.length === end - start && hasNameAt(tag.name, html, start)) return tag
    }
    return this.named(lowerAscii(html.slice(start, end)), HTML)
  }

  /** Gives the tag for a name without looking among the known HTML tags. */
  named(name: string, namespace: string): Tag {
    const key = namespace === HTML ? name : `${namespace === SVG ? 'svg' : 'math'} ${name}`
    let tag = this.others.get(key)
    if (!tag) {
      tag = makeTag(name, namespace, KNOWN_COUNT + this.others.size, TagKind.Inline)
      this.others.set(key, tag)
    }
    return tag
  }
}

/** Whether an element of this name can be split, or put in a wrapper, with no effect on nesting. */
export function isInline(name: string): boolean {
  if (!Object.hasOwn(TAGS, name)) return true
  const { kind, isSpecial } = TAGS[name]
  return kind === TagKind.Void || (!isSpecial && kind !== TagKind.Block && !name.startsWith('opt'))
}
