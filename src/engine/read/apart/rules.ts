// Decides which elements of an inline run a reader sees apart from the text that they touch. No
// style sheet is read, so the rules are heuristics over tag names, classes, inline styles and text.
import type { AnyNode, Element } from 'domhandler'
import { nameSet } from '../../../document/syntax/chars'
import { inheritedTest, isElement, withinTest } from '../../../document/tree/traverse'
import * as hints from './style-hints'
import {
  isRunBoundary,
  isLink,
  type TagGroup,
  type InlineElement,
  type InlineRun,
} from './inline-run'

const PROSE = nameSet('p h1 h2 h3 h4 h5 h6 blockquote')
const EMPHASIS = nameSet('b strong i em')
/**
 * These elements say little about how their text looks, so style sheets often lay them out as
 * boxes.
 */
const GENERIC_ELEMENTS = nameSet('span a time small label data cite')
/** Matches a suffix that continues the word before it, as in `<a>link</a>s` or `<b>4</b>th`. */
const WORD_SUFFIX = /^(?:s|es|ed|ing|st|nd|rd|th)(?![\p{L}\p{N}])/u
/**
 * No rule needs more of an element's text than this. Reading all of it would take quadratic time.
 */
const MAX_TEXT_LENGTH = 24

const isWhiteSpace = (character: string): boolean => character === ' ' || /\s/.test(character)

const isGeneric = ({ name }: Element): boolean => GENERIC_ELEMENTS.has(name) || name.includes('-')

/** Makes a test of a node's parent. Each parent is tested once, however many children it has. */
function parentTest(test: (parent: Element) => boolean): (node: AnyNode) => boolean {
  const results = new Map<AnyNode, boolean>()
  return ({ parent }) => {
    if (!parent || !isElement(parent)) return false
    if (!results.has(parent)) results.set(parent, test(parent))
    return results.get(parent)!
  }
}

/** Tests of a node's parent and its other ancestors. Each test remembers its results. */
export class AncestorTests {
  readonly isFlexItemByStyle = parentTest(hints.isStyledAsFlex)
  readonly isFlexItemByClass = parentTest(hints.isFlexUtility)
  readonly isChildOfLogo = parentTest(hints.isLogo)
  readonly isInLink = withinTest(isLink)
  readonly isInFormula = withinTest(hints.isFormula)
  readonly isInCode = withinTest(hints.isCodeContainer)
  readonly isInProse = inheritedTest((element) =>
    isRunBoundary(element) ? PROSE.has(element.name) : undefined,
  )

  /** Whether an inline style makes the element a block, or an item of a flex or grid container. */
  isStyledApart(element: Element): boolean {
    return hints.isStyledAsBlock(element) || this.isFlexItemByStyle(element)
  }
}

/**
 * Applies the rules to one run. The constructor does the work, and leaves the result in `apart`.
 */
export class RunClassifier {
  readonly apart = new Set<InlineElement>()
  private readonly text: string
  private readonly ancestors: AncestorTests
  /** The elements that have letters directly in them, and not only in their child elements. */
  private parentsWithWords: Set<AnyNode | null> | undefined = undefined
  private readonly nodes: InlineRun['nodes']

  constructor({ text, nodes, tagGroups }: InlineRun, ancestors: AncestorTests) {
    this.text = text
    this.ancestors = ancestors
    this.nodes = nodes
    for (const group of tagGroups) {
      const { offset, closed, empty, opened } = group
      for (const inline of closed) if (inline.start < 0) this.addIfApartByItself(inline)
      for (const inline of empty) this.addIfApartByItself(inline)
      for (const inline of opened) this.addIfApartByItself(inline)
      if (offset === 0 || offset === text.length) continue
      if (isWhiteSpace(text[offset - 1]) || isWhiteSpace(text[offset])) continue
      for (const inline of this.apartAt(group)) this.apart.add(inline)
    }
  }

  private addIfApartByItself(inline: InlineElement): void {
    if (this.isApartByItself(inline)) this.apart.add(inline)
  }

  private hasOwnWords(parent: AnyNode | null): boolean {
    this.parentsWithWords ??= new Set(
      this.nodes.filter(({ data }) => /\p{L}/u.test(data)).map((node) => node.parent),
    )
    return this.parentsWithWords.has(parent)
  }

  /** Gives the element's text if that is short and lies wholly in this run, and otherwise `''`. */
  private shortText({ start, end }: InlineElement): string {
    return start >= 0 && end - start <= MAX_TEXT_LENGTH ? this.text.slice(start, end).trim() : ''
  }

  private isSingleLetter(inline: InlineElement): boolean {
    return /^\p{P}?\p{L}\p{M}*$/u.test(this.shortText(inline))
  }

  private isStyledLetter(inline: InlineElement): boolean {
    return this.isSingleLetter(inline) && hints.stylesLetter(inline.element)
  }

  /** Whether the element is apart whatever text it touches, as a footnote mark or a block is. */
  private isApartByItself(inline: InlineElement): boolean {
    const { element, start, end } = inline
    if (hints.isNoteMark(element)) return true
    if (element.name === 'sup' && this.isFootnote(inline)) return true
    if (this.ancestors.isStyledApart(element)) {
      return !this.isStyledLetter(inline) && !this.ancestors.isInFormula(element.parent)
    }
    // The element reaches into another run. What it touches there is unknown, so its class must
    // decide.
    return (
      (end === Infinity || start < 0) && isGeneric(element) && this.keepsDistance(inline, 'end')
    )
  }

  /** Whether a `<sup>` is a footnote mark or a trademark sign. An ordinal's suffix is neither. */
  private isFootnote(inline: InlineElement): boolean {
    const text = this.shortText(inline)
    if (inline.containsLink || /^(?:tm|™)$/i.test(text)) return true
    const isOrdinal = /\d/.test(this.text.charAt(inline.start - 1)) && /^\p{Ll}{1,3}$/u.test(text)
    return !isOrdinal && this.ancestors.isInLink(inline.element)
  }

  /**
   * Whether the element keeps a distance on that side. Hints do not count in code or in a formula.
   */
  private keepsDistance(inline: InlineElement, side: 'start' | 'end'): boolean {
    const { element } = inline
    return (
      !this.ancestors.isInCode(element.parent) &&
      (hints.keepsDistance(element, side) ||
        (this.ancestors.isFlexItemByClass(element) && !this.isSingleLetter(inline))) &&
      !hints.isHighlighterToken(element) &&
      !this.isStyledLetter(inline) &&
      !this.ancestors.isInFormula(element)
    )
  }

  /**
   * Gives the elements that are apart because of what touches at these tags. The first rule that
   * applies decides.
   */
  private apartAt(group: TagGroup): InlineElement[] {
    const { offset, closed, empty, opened } = group

    // Two links that touch are apart if they lead to different places.
    const leftLink = closed.find(({ element }) => element.name === 'a')
    const rightLink = opened.find(({ element }) => element.name === 'a')
    if (leftLink && rightLink) {
      const leftUrl = leftLink.element.attribs.href
      const rightUrl = rightLink.element.attribs.href
      if (leftUrl !== rightUrl && leftUrl !== undefined && rightUrl !== undefined) {
        return [leftLink, rightLink]
      }
    }

    // In highlighted code, a line is apart from its number and from the next line.
    const lineNumbers = closed.filter(
      (inline) => /^\d+\W?$/.test(this.shortText(inline)) && hints.isLineNumber(inline.element),
    )
    if (lineNumbers.length > 0) return lineNumbers
    const left = closed.at(-1)
    const right = opened.at(0)
    if (left && right && hints.isCodeLine(left.element) && hints.isCodeLine(right.element)) {
      return [left, right]
    }

    // A badge, an icon or a margin makes a gap, unless a suffix continues the word.
    const after = this.text.slice(offset, offset + MAX_TEXT_LENGTH)
    if (WORD_SUFFIX.test(after)) return []
    const distant = [
      ...[...closed, ...empty].filter((inline) => this.keepsDistance(inline, 'end')),
      ...[...empty, ...opened].filter((inline) => this.keepsDistance(inline, 'start')),
    ]
    if (distant.length > 0 || !right) return distant

    // The last rules have the least evidence, so they skip places where tags often split words.
    const { parent } = right.element
    if (this.ancestors.isInCode(parent) || this.ancestors.isInFormula(right.element)) return []
    if (this.ancestors.isChildOfLogo(right.element) || this.isWordFragment(right)) return []
    const before = this.text.slice(Math.max(0, offset - MAX_TEXT_LENGTH), offset)
    if (this.isAside(right, before)) return [right]
    return left && this.areListItems(left, right, before, after) ? [left, right] : []
  }

  /** Whether the element looks like a fragment of a word that some tool has split. */
  private isWordFragment(inline: InlineElement): boolean {
    const { element } = inline
    if (this.isSingleLetter(inline) || hints.isFormula(element)) return true
    return hints.isWordProcessorSpan(element) || hints.isHighlighterToken(element)
  }

  /** Whether the element is a count, a date or a subtitle that follows a word. */
  private isAside(inline: InlineElement, before: string): boolean {
    const { element, start, end } = inline
    if (!/\p{Ll}{2}$/u.test(before)) return false
    if (/^(?:small|time)$/.test(element.name)) return /[\p{Lu}\d]/u.test(this.text.charAt(start))
    return (
      element.name === 'span' &&
      /^\d+$/.test(this.shortText(inline)) &&
      !/\S/.test(this.text.charAt(end)) &&
      this.ancestors.isInLink(element) &&
      !this.ancestors.isInProse(element)
    )
  }

  /** Whether two neighbours are the items of a menu, a row or a card, and not parts of a sentence. */
  private areListItems(
    left: InlineElement,
    right: InlineElement,
    before: string,
    after: string,
  ): boolean {
    const pair = [left.element, right.element]
    if (this.hasOwnWords(right.element.parent) || this.isWordFragment(left)) return false
    if (!pair.some(isGeneric) || !pair.every((one) => isGeneric(one) || EMPHASIS.has(one.name))) {
      return false
    }
    const startsWord = /^\d/.test(after)
      ? /\p{L}$/u.test(before)
      : /^\p{Lu}\p{Ll}/u.test(after) || (/^\p{Lu}/u.test(after) && !/\p{Lu}$/u.test(before))
    const classesDiffer = hints.haveDifferentClasses(left.element, right.element)
    if (pair.every(({ name, attribs }) => name === 'a' && attribs.href === undefined)) {
      return startsWord
    }
    if (pair.every(isLink)) return false
    if (this.ancestors.isInProse(right.element)) return startsWord && classesDiffer
    return startsWord || (classesDiffer && pair.every(isGeneric))
  }
}
