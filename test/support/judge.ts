// Judges the library's output by what parse5 makes of it. It imports nothing from `src`, so that
// the two cannot be wrong in the same way. It knows the presets and `retain` mode only.
import { matchesIn, readText, type Reading } from './judge/contexts'
import { markupOf, treeAfterIdealEdit } from './judge/tokens'
import { dumpElements, dumpTree, parsePage, textInside } from './judge/tree'

export { contextsOf } from './judge/contexts'
export { markupOf } from './judge/tokens'
export { dumpElements, dumpTree, parsePage } from './judge/tree'

/** An input as parse5 reads it. Make one to judge several edits with a single parse. */
export interface Page extends Reading {
  html: string
  tree: string[]
  elements: string[]
}

export function readPage(html: string): Page {
  const document = parsePage(html)
  return { html, tree: dumpTree(document), elements: dumpElements(document), ...readText(document) }
}

const toPage = (input: string | Page) => (typeof input === 'string' ? readPage(input) : input)

/** Shows where two strings or dumps first part; undefined if they are equal. */
function difference(expected: string | string[], actual: string | string[]): string | undefined {
  if (expected === actual) return undefined
  let at = 0
  while (at < expected.length && expected[at] === actual[at]) at++
  if (at === expected.length && at === actual.length) return undefined
  const near = (side: string | string[]) =>
    JSON.stringify(
      typeof side === 'string'
        ? side.slice(Math.max(0, at - 40), at + 40)
        : side.slice(Math.max(0, at - 2), at + 3).map((line) => line.slice(0, 80)),
    )
  return `expected ${near(expected)}, got ${near(actual)}`
}

export interface Wrap {
  pattern: string | RegExp
  /** A tag name that the input does not use, written without attributes. */
  wrapper: string
  output: string
  /** How many matches the library found. */
  matches: number
  /** The page after the wrap was reverted. */
  reverted: string
}

export interface WrapVerdict {
  expectedMatches: number
  /**
   * The checks that failed, each with its first difference; empty for a flawless wrap.
   * - `bytes`: without the wrappers, the output is the input.
   * - `tree`: wrappers aside, parse5 builds the same tree from both.
   * - `count`: the library found as many matches as parse5's tree holds.
   * - `wrapped`: the wrappers hold the text of those matches, and no other.
   * - `revert`: reverting gave back the input.
   */
  faults: Partial<Record<'bytes' | 'tree' | 'count' | 'wrapped' | 'revert', string>>
}

export function judgeWrap(input: string | Page, wrap: Wrap): WrapVerdict {
  const page = toPage(input)
  const { pattern, wrapper, output, matches, reverted } = wrap
  const [start, end] = [`<${wrapper}>`, `</${wrapper}>`]
  if (page.html.includes(start) || page.html.includes(end) || page.elements.includes(end)) {
    throw new Error(`The input already uses ${start}: judge it with another wrapper`)
  }
  const expected = matchesIn(page.runs, pattern).flat()
  const document = parsePage(output)
  const checks = {
    bytes: difference(page.html, output.replaceAll(start, '').replaceAll(end, '')),
    tree: difference(page.tree, dumpTree(document, [wrapper])),
    count: matches === expected.length ? undefined : `expected ${expected.length}, got ${matches}`,
    wrapped: difference(expected.map((match) => match[0]).join(''), textInside(document, wrapper)),
    revert: difference(page.html, reverted),
  }
  return {
    expectedMatches: expected.length,
    faults: Object.fromEntries(Object.entries(checks).filter(([, fault]) => fault)),
  }
}

export interface Replace {
  pattern: string | RegExp
  /** Plain text: the judge expands no `$` tokens, so give it a function for those. */
  replacement: string | ((match: RegExpExecArray) => string)
  output: string
}

/**
 * `unavoidable` means that the tree is not the plainly expected one, but is exactly what the
 * standard builds from the input's tags and the right text. Text steers the parser: it re-opens
 * formatting elements, starts the body, rules out a frameset, and takes white space out of a table
 * with it. Once the text is gone, only new markup could keep what it caused.
 */
export interface ReplaceVerdict {
  /** Whether every tag, comment and doctype has its old bytes, and there is no new one. */
  markup: 'kept' | 'changed'
  elements: 'same' | 'unavoidable' | 'changed'
  /** `partial`: some matches were left as they were, and all other text is right. */
  text: 'expected' | 'unavoidable' | 'partial' | 'wrong'
}

type Replacer = (match: RegExpExecArray) => string

/** Whether `after` is `before` with each match turned into one of its `choices`. */
function canBecome(
  before: string,
  after: string,
  matches: RegExpExecArray[],
  choices: (match: RegExpExecArray) => string[],
): boolean {
  let read = 0
  let positions = new Set([0])
  for (const match of matches) {
    const between = before.slice(read, match.index)
    const next = new Set<number>()
    for (const choice of choices(match)) {
      const piece = between + choice
      for (const at of positions) if (after.startsWith(piece, at)) next.add(at + piece.length)
    }
    positions = next
    read = match.index + match[0].length
  }
  const rest = before.slice(read)
  return after.endsWith(rest) && positions.has(after.length - rest.length)
}

function judgeText(
  before: Reading,
  after: Reading,
  pattern: string | RegExp,
  replace: Replacer,
): ReplaceVerdict['text'] {
  if (before.unread !== after.unread || before.runs.length !== after.runs.length) return 'wrong'
  const matches = matchesIn(before.runs, pattern)
  const fits = (choices: (match: RegExpExecArray) => string[]) =>
    before.runs.every((run, i) => canBecome(run.text, after.runs[i].text, matches[i], choices))
  if (fits((match) => [replace(match)])) return 'expected'
  return fits((match) => [replace(match), match[0]]) ? 'partial' : 'wrong'
}

export function judgeReplace(input: string | Page, edit: Replace): ReplaceVerdict {
  const page = toPage(input)
  const { pattern, replacement, output } = edit
  const replace = typeof replacement === 'string' ? () => replacement : replacement
  const document = parsePage(output)
  const verdict: ReplaceVerdict = {
    markup: difference(markupOf(page.html), markupOf(output)) ? 'changed' : 'kept',
    elements: difference(page.elements, dumpElements(document)) ? 'changed' : 'same',
    text: judgeText(page, readText(document), pattern, replace),
  }
  if (verdict.elements === 'same' && verdict.text === 'expected') return verdict
  const ideal = treeAfterIdealEdit(page.html, pattern, replace)
  if (difference(dumpTree(ideal), dumpTree(document))) return verdict
  if (verdict.elements !== 'same') verdict.elements = 'unavoidable'
  if (verdict.text !== 'expected') verdict.text = 'unavoidable'
  return verdict
}

export function judgeRemoval(
  input: string | Page,
  removal: Omit<Replace, 'replacement'>,
): ReplaceVerdict {
  return judgeReplace(input, { ...removal, replacement: '' })
}
