// Finds where the path, query and fragment of a URL end, and the sentence around it goes on.
import { lazy } from '../../lazy'
import { NO_EDGE, type WordGaps } from '../../patterns/matcher'

/** The ranges of the scripts that put no space after a URL: Thai and its neighbours, and CJK. */
export const UNSPACED = String.raw`\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u2e80-\u9fff\uac00-\ud7af\uff00-\uffef`

const CLOSING_BRACKETS: Record<string, string> = { '(': ')', '[': ']', '{': '}' }
/** With a bound on open brackets, text that never closes them is read only a few times. */
const MAX_OPEN_BRACKETS = 4
/** These may stand inside a URL, but at its end they belong to the sentence. */
const NOT_AT_END = /[.,;:!?'’*|–·・\u00ad\u200b-\u200d\u2060]/

const patterns = lazy(() => ({
  // Beyond ASCII, a URL holds letters and digits, and the few marks that titles have in them.
  character: /[!#-;=?-[\]-_a-~\p{L}\p{M}\p{Nd}‐‑–’·・°\u00ad\u200b-\u200d\u2060]/u,
  unspaced: new RegExp(`[${UNSPACED}]`),
}))

/** Matches a second URL in a list that has no spaces. */
const NEXT_URL = /[,;|](?:https?:\/\/|www\.)/iy
/** Matches a Japanese particle that starts the rest of a sentence, as in `/緑茶を参照`. */
const PARTICLE =
  /を[ごお\u4e00-\u9fff\u30a1-\u30fa]|(?<=\/)(?:を|(?:[にでへはがのと]|から)(?![ぁ-ん])|にあ|です)/y

/** Gives the end of the path that starts at `start`. A bracket belongs to it only as one of a pair. */
export function pathEnd(text: string, start: number, gaps: WordGaps | undefined): number {
  const { character, unspaced } = patterns()
  const expected: string[] = []
  let end = start
  let edge = gaps?.nextEdge(start) ?? NO_EDGE
  let isUnspacedSegment = false
  let isInQuery = false
  for (let at = start; at < text.length;) {
    if (at >= edge) {
      if (gaps!.has(edge, at)) break
      edge = gaps!.nextEdge(at + 1)
    }
    const current = String.fromCodePoint(text.codePointAt(at)!)
    if (!character.test(current) || matchesAt(NEXT_URL, text, at)) break
    // A bar parts a wiki link from its label, or two cells, unless it stands in a query.
    isInQuery ||= current === '?'
    if (current === '|' && !isInQuery) break
    if (unspaced.test(current)) {
      // Such a script may start a segment, as in `/wiki/緑茶`. After `/tea` it is the sentence.
      isUnspacedSegment ||= /[-/=#_:+(?&]/.test(text[at - 1])
      if (!isUnspacedSegment || matchesAt(PARTICLE, text, at)) break
    } else if (/[/?#&=.]/.test(current)) {
      isUnspacedSegment = false
    }
    if (current in CLOSING_BRACKETS) {
      if (expected.push(CLOSING_BRACKETS[current]) > MAX_OPEN_BRACKETS) break
    } else if (')]}'.includes(current) && expected.pop() !== current) {
      break
    }
    at += current.length
    if (expected.length === 0 && !NOT_AT_END.test(current)) end = at
  }
  return end
}

function matchesAt(sticky: RegExp, text: string, at: number): boolean {
  sticky.lastIndex = at
  return sticky.test(text)
}
