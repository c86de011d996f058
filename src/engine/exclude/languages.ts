// Tells which text is in the languages that an action's `lang` names.
import type { AnyNode, Element } from 'domhandler'
import { inheritedTest } from '../../document/tree/traverse'
import { BOUNDARY, HARD_BOUNDARY, withElements, type Rules } from '../read/rules'

/** It remembers its answers, so it is right only for as long as the tree stays the same. */
export class Languages {
  /** Tells whether the text directly inside this node is in one of the languages. */
  readonly includes: (node: AnyNode | null) => boolean

  /** `ranges` are language ranges in lower case, such as `de` or `zh-tw`. */
  constructor(ranges: readonly string[], xml: boolean) {
    this.includes = inheritedTest((element) => {
      const tag = languageOf(element, xml)?.trim().toLowerCase()
      return tag === undefined ? undefined : ranges.some((range) => rangeCovers(range, tag))
    })
  }

  /** Gives rules under which each context is wholly in the languages or wholly outside them. */
  splittingContexts(rules: Rules): Rules {
    const switchesLanguage = (element: Element): boolean =>
      this.includes(element) !== this.includes(element.parent)
    return withElements(rules, () => switchesLanguage, BOUNDARY | HARD_BOUNDARY)
  }
}

/** Where an element has both attributes, a browser goes by the one of the page's own syntax. */
export function languageOf({ attribs }: Element, xml: boolean): string | undefined {
  return xml ? (attribs['xml:lang'] ?? attribs.lang) : (attribs.lang ?? attribs['xml:lang'])
}

/** This is the extended filtering of RFC 4647, 3.3.2, as in CSS: `zh-tw` covers `zh-hant-tw`. */
function rangeCovers(range: string, tag: string): boolean {
  const [language, ...wanted] = range.split('-')
  // Pages often give the name of a locale, such as `en_US`, in the place of a language tag.
  const subtags = tag.split(/[-_]/)
  if (tag === '' || (language !== '*' && language !== subtags[0])) return false
  let index = 1
  return wanted.every((subtag) => {
    if (subtag === '*') return true
    // A subtag of one letter starts an extension, and is never stepped over.
    while (index < subtags.length && subtags[index] !== subtag && subtags[index].length > 1) index++
    return subtags[index++] === subtag
  })
}
