// Judges which elements of a run are shown apart from the text that they touch.
import type { AnyNode, Element } from 'domhandler'
import { nameSet } from '../../../document/syntax/chars'
import { inheritedTest, isElement, withinTest } from '../../../document/tree/traverse'
import * as hints from './style-hints'
import { endsRun, isLink, type Joint, type Piece, type Run } from './inline-run'

const PROSE = nameSet('p h1 h2 h3 h4 h5 h6 blockquote')
const EMPHASIS = nameSet('b strong i em')
/** Elements that say nothing of how their text looks, so that a style sheet has a use for them. */
const BOXES = nameSet('span a time small label data cite')
const ENDING = /^(?:s|es|ed|ing|st|nd|rd|th)(?![\p{L}\p{N}])/u
/** No rule needs more of an element's text than this, and reading all would not be linear. */
const GLANCE = 24

const isBox = ({ name }: Element): boolean => BOXES.has(name) || name.includes('-')

/** Makes a test of a node's parent that asks each parent once, however many children it has. */
function parentTest(test: (parent: Element) => boolean): (node: AnyNode) => boolean {
  const known = new Map<AnyNode, boolean>()
  return ({ parent }) => {
    if (!parent || !isElement(parent)) return false
    if (!known.has(parent)) known.set(parent, test(parent))
    return known.get(parent)!
  }
}

/** What the elements around a node say about it. Each is asked once. */
export class Surroundings {
  readonly isStyledItem = parentTest(hints.isStyledAsFlex)
  readonly isUtilityItem = parentTest(hints.isFlexUtility)
  readonly isLogoPart = parentTest(hints.isLogo)
  readonly isInLink = withinTest(isLink)
  readonly isInFormula = withinTest(hints.isFormula)
  readonly isInCode = withinTest(hints.holdsCode)
  readonly isInProse = inheritedTest((element) =>
    endsRun(element) ? PROSE.has(element.name) : undefined,
  )

  isStyledApart(element: Element): boolean {
    return hints.isStyledAsBlock(element) || this.isStyledItem(element)
  }
}

export class Judge {
  readonly apart = new Set<Piece>()
  private readonly text: string
  private readonly around: Surroundings
  /** The elements that have words of their own, between their children. */
  private readonly worded = new Set<AnyNode | null>()

  constructor({ text, nodes, joints }: Run, around: Surroundings) {
    this.text = text
    this.around = around
    for (const { data, parent } of nodes) if (/\p{L}/u.test(data)) this.worded.add(parent)
    for (const joint of joints) {
      const { offset, closed, empty, opened } = joint
      for (const piece of [...closed.filter(({ start }) => start < 0), ...empty, ...opened]) {
        if (this.isApartAnywhere(piece)) this.apart.add(piece)
      }
      if (offset === 0 || offset === text.length) continue
      for (const piece of this.partedAt(joint)) this.apart.add(piece)
    }
  }

  /** Its text, if that is short and all in this run. */
  private shortText({ start, end }: Piece): string {
    return start >= 0 && end - start <= GLANCE ? this.text.slice(start, end).trim() : ''
  }

  private isLetter(piece: Piece): boolean {
    return /^\p{P}?\p{L}\p{M}*$/u.test(this.shortText(piece))
  }

  private isStyledLetter(piece: Piece): boolean {
    return this.isLetter(piece) && hints.stylesLetter(piece.element)
  }

  private isApartAnywhere(piece: Piece): boolean {
    const { element, start, end } = piece
    if (element.name === 'sup' && this.isFootnote(piece)) return true
    if (this.around.isStyledApart(element)) {
      return !this.isStyledLetter(piece) && !this.around.isInFormula(element.parent)
    }
    // What it touches at its end is out of sight, so its class has to be enough.
    return (end === Infinity || start < 0) && isBox(element) && this.standsOff(piece, 'end')
  }

  private isFootnote(piece: Piece): boolean {
    const text = this.shortText(piece)
    if (piece.holdsLink || /^(?:tm|™)$/i.test(text)) return true
    const isOrdinal = /\d/.test(this.text.charAt(piece.start - 1)) && /^\p{Ll}{1,3}$/u.test(text)
    return !isOrdinal && this.around.isInLink(piece.element)
  }

  private standsOff(piece: Piece, side: 'start' | 'end'): boolean {
    const { element } = piece
    return (
      (hints.standsOff(element, side) ||
        (this.around.isUtilityItem(element) && !this.isLetter(piece))) &&
      !hints.isToken(element) &&
      !this.isStyledLetter(piece) &&
      !this.around.isInCode(element.parent) &&
      !this.around.isInFormula(element)
    )
  }

  private partedAt(joint: Joint): Piece[] {
    const { offset, closed, empty, opened } = joint
    if (/\s/.test(this.text.slice(offset - 1, offset + 1))) return []
    const links = [closed, opened].map((side) => side.find(({ element }) => element.name === 'a'))
    if (links[0] && links[1]) {
      const [one, other] = links.map((link) => link!.element.attribs.href)
      if (one !== other && one !== undefined && other !== undefined) return links as Piece[]
    }
    const numbers = closed.filter(
      (piece) => /^\d+\W?$/.test(this.shortText(piece)) && hints.isLineNumber(piece.element),
    )
    if (numbers.length > 0) return numbers
    const [left, right] = [closed.at(-1), opened.at(0)]
    if (left && right && hints.isLine(left.element) && hints.isLine(right.element)) {
      return [left, right]
    }
    const after = this.text.slice(offset, offset + GLANCE)
    if (ENDING.test(after)) return []
    const standing = [
      ...[...closed, ...empty].filter((piece) => this.standsOff(piece, 'end')),
      ...[...empty, ...opened].filter((piece) => this.standsOff(piece, 'start')),
    ]
    if (standing.length > 0 || !right) return standing
    const { parent } = right.element
    if (this.around.isInCode(parent) || this.around.isInFormula(right.element)) return []
    if (this.around.isLogoPart(right.element) || this.isFragment(right)) return []
    const before = this.text.slice(Math.max(0, offset - GLANCE), offset)
    if (this.isAside(right, before)) return [right]
    return left && this.areItems(left, right, before, after) ? [left, right] : []
  }

  /** Whether it looks like a part of a word that some tool has cut out. */
  private isFragment(piece: Piece): boolean {
    const { element } = piece
    if (this.isLetter(piece) || hints.isFormula(element)) return true
    return hints.isTextRun(element) || hints.isToken(element)
  }

  /** A count, a date or a subtitle that follows a word. */
  private isAside(piece: Piece, before: string): boolean {
    const { element, start, end } = piece
    if (!/\p{Ll}{2}$/u.test(before)) return false
    if (/^(?:small|time)$/.test(element.name)) return /[\p{Lu}\d]/u.test(this.text.charAt(start))
    return (
      element.name === 'span' &&
      /^\d+$/.test(this.shortText(piece)) &&
      !/\S/.test(this.text.charAt(end)) &&
      this.around.isInLink(element) &&
      !this.around.isInProse(element)
    )
  }

  /** Whether two neighbours are the items of a menu, a row or a card, and not parts of a sentence. */
  private areItems(left: Piece, right: Piece, before: string, after: string): boolean {
    const pair = [left.element, right.element]
    if (this.worded.has(right.element.parent) || this.isFragment(left)) return false
    if (!pair.some(isBox) || !pair.every((one) => isBox(one) || EMPHASIS.has(one.name)))
      return false
    const startsWord = /^\d/.test(after)
      ? /\p{L}$/u.test(before)
      : /^\p{Lu}\p{Ll}/u.test(after) || (/^\p{Lu}/u.test(after) && !/\p{Lu}$/u.test(before))
    const areNamed = hints.areNamedApart(left.element, right.element)
    if (pair.every(({ name, attribs }) => name === 'a' && attribs.href === undefined)) {
      return startsWord
    }
    if (pair.every(isLink)) return false
    if (this.around.isInProse(right.element)) return startsWord && areNamed
    return startsWord || (areNamed && pair.every(isBox))
  }
}
