// Finds the text that defines a term, and cuts its first sentence for a tooltip.
import type { AnyNode, Element } from 'domhandler'
import { after, following, isElement, isText } from '../../document/tree/traverse'
import { isBlock } from '../../engine/read/blocks'
import { NON_TEXT } from '../../engine/read/default-sets'
import { collapse } from './content'

/** These stand between a term and its definition, or inside the definition, and define nothing. */
const ASIDES = ['pre', 'table', 'figure', 'dt', 'time', 'h2', 'h3', 'h4', 'h5', 'h6']
const ASIDE_CLASS = /(?:^|[\s_-])(?:admonition|figure|meta|metadata|byline|date|tags)(?:\s|$)/

export const isHeading = ({ name }: Element): boolean => /^h[1-6]$/.test(name)

/**
 * Gives the text of the first paragraph from `start` on, without leaving `root`. The search ends at
 * an element that passes `isEnd`. Text that stands in no `p` counts as a paragraph too.
 */
export function firstParagraph(
  start: AnyNode | null,
  root: AnyNode,
  isEnd: (element: Element) => boolean,
): string {
  let text = ''
  let node = start
  while (node) {
    const hasText = text.trim() !== ''
    if (hasText && (isBlock(node) || followsBlock(node))) break
    if (isElement(node) && isEnd(node)) break
    if (isText(node)) text += node.data
    else if (isElement(node) && node.name === 'br') text += ' '
    const isSkipped = isElement(node) && (isUnread(node) || (!hasText && isAside(node)))
    node = isSkipped ? after(node, root) : following(node, root)
  }
  return collapse(text)
}

const DATE = /\d{4}[-/.年]\d\d?[-/.月]\d|\d[-/.]\d\d?[-/.]\d{4}|\d,? (?:\p{L}+\.? )?\d{4}/u

/** Tells whether a paragraph is a line such as `Updated on May 4, 2024`, which is no sentence. */
export function isDateLine(text: string): boolean {
  return text.length < 100 && DATE.test(text) && !/[.。]$/.test(text)
}

/** Tells whether a block ends just before a node. */
function followsBlock(node: AnyNode): boolean {
  let previous = node.prev
  while (previous && !isBlock(previous)) {
    previous = isElement(previous) ? previous.lastChild : null
  }
  return previous !== null
}

function isUnread({ name }: Element): boolean {
  return name !== 'math' && NON_TEXT.includes(name)
}

function isAside({ name, attribs }: Element): boolean {
  return ASIDES.includes(name) || ASIDE_CLASS.test(attribs.class ?? '')
}

/** A sentence ends with a mark and the quotes or brackets after it. Only a Western mark needs a space. */
const SENTENCE_END = /[.!?…؟।]+(?:["'”’)\]]|\s?»)*(?=\s|$)|[。！？｡]+[」』）”]*|．(?![\d０-９])/g
/** A sentence goes on after these, even if a capital follows. */
const ABBREVIATION =
  /(?:^|[^\p{L}.])(?:e\.\s?g|i\.\s?e|cf|vs|viz|a\.k\.a|aka|approx|incl|resp|esp|figs?|mrs?|dr|prof|z\.\s?b|d\.\s?h|u\.\s?a|bzw|bspw|ggf|sog|vgl|ca|engl|p\.\s?ex|c\.-à-d|p\.\s?ej)$/iu
/** These come before a number, as in `No. 5`. */
const NUMBER_ABBREVIATION = /\b(?:no|nr|v|ver|vol|pp?|ch|sec|art|rev)$/i
const OPENING_BRACKETS = /[(（「『]/g
const CLOSING_BRACKETS = /[)）」』]/g

/**
 * Gives the first sentence of a paragraph.
 *
 * @example firstSentence('A drink, e.g. Assam. It is hot.') // 'A drink, e.g. Assam.'
 */
export function firstSentence(paragraph: string): string {
  const isBalanced = openBrackets(paragraph) === 0
  for (const { 0: mark, index } of paragraph.matchAll(SENTENCE_END)) {
    const sentence = paragraph.slice(0, index + mark.length)
    const rest = paragraph.slice(sentence.length).trimStart()
    if (isBalanced && openBrackets(sentence) > 0) continue
    if (endsSentence(paragraph.slice(0, index), mark, rest)) return sentence
  }
  return paragraph
}

function openBrackets(text: string): number {
  return (text.match(OPENING_BRACKETS)?.length ?? 0) - (text.match(CLOSING_BRACKETS)?.length ?? 0)
}

function endsSentence(before: string, mark: string, rest: string): boolean {
  // A definition may start with its number, as in `1. A drink`.
  if (!/\p{L}/u.test(before)) return false
  // Japanese goes on after a quoted sentence, as in `「はい。」と答える`.
  if (/^[。！？｡．]/.test(mark)) return !/[」』）]$/.test(mark) || !/^[ぁ-ん、]/.test(rest)
  const goesOnInLowerCase = /^[\p{Ll},;:(]/u.test(rest)
  // A mark that stands alone is a symbol, as in `the . operator`, or else French punctuation.
  if (mark !== '.' || /\s$/.test(before)) return !goesOnInLowerCase
  if (ABBREVIATION.test(before)) return false
  if (NUMBER_ABBREVIATION.test(before) && /^\d/.test(rest)) return false
  // The first half of `z. B.`, or initials as in `J. R. Smith`.
  if (/(?:^|[\s(])\p{L}$/u.test(before) && /^(?:\p{L}|ex|ej)\./u.test(rest)) return false
  if (/(?:^|\s)(?:\p{Lu}\.|\p{Lu}\p{Ll}+|by) \p{Lu}$/u.test(before) && !startsSentence(rest)) {
    return false
  }
  if (/(?:^|[\s(])(?:\p{L}\.)+\p{L}$|\b(?:St|Inc|Ltd|Co|Corp|Jr)$/u.test(before)) {
    return startsSentence(rest)
  }
  // A sentence may start with a name such as `git`, so lower case counts only after a short word.
  return !(goesOnInLowerCase && /(?:^|\P{L})(?:etc|usw|\p{L}{1,2}|abbr|max|min)$/iu.test(before))
}

/** Tells the next sentence from the rest of a name, after an abbreviation such as `U.S.`. */
function startsSentence(text: string): boolean {
  return /^(?:The|An?|It|Its|This|These|They|In|For|If|When|See|Also|Each|You|We)\b/.test(text)
}
