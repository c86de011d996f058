// Which text is in the languages that an action names.
import type { AnyNode, Element } from 'domhandler'
import { inheritedTest } from '../../document/tree/traverse'
import type { Context } from '../read/contexts'
import { BOUNDARY, PARTING, withRole, type Rules } from '../read/rules'
import { isAttributeContext } from '../read/attributes'

/** It remembers its answers, so it holds only for as long as the tree stays the same. */
export class Languages {
  /** Whether the text straight inside this node is in the languages. */
  readonly holds: (node: AnyNode | null) => boolean

  /** `ranges` are in lower case. */
  constructor(ranges: readonly string[], xml: boolean) {
    this.holds = inheritedTest((element) => {
      const tag = languageOf(element, xml)?.trim().toLowerCase()
      return tag === undefined ? undefined : ranges.some((range) => covers(range, tag))
    })
  }

  /** With these rules, each context lies wholly in the languages or wholly outside them. */
  parting(rules: Rules): Rules {
    const turns = (element: Element): boolean => this.holds(element) !== this.holds(element.parent)
    return {
      isStable: false,
      ignoresAncestors: rules.ignoresAncestors,
      prepare: () => withRole(rules.prepare(), turns, BOUNDARY | PARTING),
    }
  }

  include(context: Context): boolean {
    return this.holds(
      isAttributeContext(context) ? context.element : context.nodes[context.first].parent,
    )
  }
}

/** Where an element has both, a browser goes by the one that belongs to the page's syntax. */
function languageOf({ attribs }: Element, xml: boolean): string | undefined {
  return xml ? (attribs['xml:lang'] ?? attribs.lang) : (attribs.lang ?? attribs['xml:lang'])
}

/** Extended filtering (RFC 4647, 3.3.2), as in CSS: `zh-tw` covers `zh-hant-tw`. */
function covers(range: string, tag: string): boolean {
  const [language, ...wanted] = range.split('-')
  // Pages often carry a locale's name, such as `en_US`.
  const subtags = tag.split(/[-_]/)
  if (tag === '' || (language !== '*' && language !== subtags[0])) return false
  let at = 1
  return wanted.every((subtag) => {
    if (subtag === '*') return true
    // A subtag of one letter starts an extension, and is never stepped over.
    while (at < subtags.length && subtags[at] !== subtag && subtags[at].length > 1) at++
    return subtags[at++] === subtag
  })
}
