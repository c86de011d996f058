import type { AnyNode } from 'domhandler'
import type { Settings } from '../../api/options'
import { defineTask, type Task, type TaskAction } from '../../api/task'
import { argumentError, isRegExp } from '../../api/validate/values'
import { HTML } from '../../document/syntax/namespaces'
import { SourceElement } from '../../document/tree/element'
import { isTemplateCode } from '../../document/tree/text'
import { inheritedTest, isElement, isText, withinTest } from '../../document/tree/traverse'
import { nodeRangesOfHit, type Hit, type HitFilter } from '../../engine/match/match'
import type { PlacedContext } from '../../engine/read/contexts'
import { fillUrl } from '../../markup/fill-url'
import { splitTokens } from '../../markup/tokens'
import { INVALID_URL, isScriptUrl } from '../../markup/urls'
import { regExpMatcher } from '../../patterns/regexp'
import { checkTaskOptions, sharedKeys, type MatchingTaskOptions } from '../options'
import { CODE, NOT_PROSE, Prose, proseReading } from '../prose'
import { addressMatcher } from './addresses'
import { UNSPACED } from './path'

/**
 * The options of `autolink()`.
 *
 * @example autolink({ patterns: [[/#(\d+)/g, '/issues/$1']], within: 'main' })
 */
export interface AutolinkOptions extends MatchingTaskOptions {
  /** More text to link: pairs of a RegExp and an address, which may hold tokens such as `$1`. */
  patterns?: readonly (readonly [find: RegExp, href: string])[]
}

/**
 * Links the URLs, `www.` hosts and e-mail addresses in a page's prose.
 *
 * @example
 * compile(autolink())('See https://tea.example.')
 * // 'See <a href="https://tea.example">https://tea.example</a>.'
 */
export function autolink(options: AutolinkOptions = {}): Task {
  checkTaskOptions('autolink', options, ['when', 'patterns'])
  const { patterns = [] } = options
  checkPatterns(patterns)
  return defineTask('autolink', options, (settings) => [
    addressAction(options, settings),
    ...patterns.map(([find, href]) => patternAction(find, href, options, settings)),
  ])
}

function checkPatterns(patterns: unknown): void {
  const pair = "a RegExp and an address, such as [/#(\\d+)/g, '/issues/$1']"
  if (!Array.isArray(patterns))
    throw argumentError('patterns', `a list of pairs of ${pair}`, patterns)
  for (const [index, entry] of patterns.entries()) {
    const name = `patterns[${index}]`
    if (!Array.isArray(entry) || entry.length !== 2) throw argumentError(name, pair, entry)
    const [find, href] = entry
    if (!isRegExp(find)) throw argumentError(`${name}[0]`, 'a RegExp', find)
    if (typeof href !== 'string' || href.trim() === '' || isScriptUrl(href)) {
      throw argumentError(`${name}[1]`, 'an address that runs no script', href)
    }
  }
}

function addressAction(options: AutolinkOptions, { schemes, xml }: Settings): TaskAction {
  const reading = proseReading()
  return {
    keys: {
      ...sharedKeys(options, [...NOT_PROSE, 'a']),
      wrap: '<a href="$<href>">',
      mode: 'whole',
    },
    // Raised text is a footnote mark or a sign, even where nothing else says so.
    reading: { ...reading, boundaries: [...reading.boundaries, 'sup'] },
    hooks: {
      matcher: addressMatcher(schemes),
      filterFor(_run, view): HitFilter {
        const prose = new Prose(view)
        const canHoldLink = linkPlaceTest(xml)
        // Only the start is judged, since the dollar signs of `?$top=1&$skip=2` are not TeX.
        return {
          allows: (hit) =>
            canHoldLink(hit) && !prose.isInTex({ ...hit, end: hit.start + 1 }) && !isCutOff(hit),
        }
      },
    },
  }
}

/** Makes a test for whether a link may go around a hit. In a feed's `guid` it would break the feed. */
function linkPlaceTest(xml: boolean): (hit: Hit) => boolean {
  const isInLink = withinTest(({ name }) => name === 'a')
  const isInOtherVocabulary = inheritedTest((element) => {
    // The HTML that a feed holds as text is decoded under a root of its own.
    if (!xml || SourceElement.isRoot(element)) return false
    const { xmlns } = element.attribs
    return xmlns ? xmlns !== HTML : element.name === 'rss' || undefined
  })
  return (hit) =>
    !nodeRangesOfHit(hit).some(({ node }) => isInLink(node) || isInOtherVocabulary(node))
}

/** No more than this is read on each side of an address, to see whether it goes on in code. */
const MAX_SIDE = 200
const ENDS_ADDRESS = new RegExp(String.raw`[\s"<>“”«»${UNSPACED}]`)

/**
 * Tells whether a hit may be only a part of an address, whose rest is code or has been left out by
 * `except`. A link to the start of `https://tea.example/{{ id }}` would lead to the wrong page.
 */
function isCutOff({ context, input, found, start }: Hit): boolean {
  const { text, startBoundary, endBoundary } = context as PlacedContext
  const inputStart = start - found.index
  const before = input.slice(0, found.index)
  const after = input.slice(found.index + found[0].length)
  const touches = (between: string, bracket: RegExp): boolean =>
    between.length <= MAX_SIDE && !ENDS_ADDRESS.test(between) && !bracket.test(between)
  const isCutBefore = inputStart > 0 || isCode(startBoundary)
  const isCutAfter = inputStart + input.length < text.length || isCode(endBoundary)
  return (isCutBefore && touches(before, /[([]/)) || (isCutAfter && touches(after, /[)\]]/))
}

function isCode(node: AnyNode): boolean {
  if (isText(node)) return isTemplateCode(node)
  return isElement(node) && node.name !== 'pre' && CODE.includes(node.name)
}

function patternAction(
  pattern: RegExp,
  href: string,
  options: AutolinkOptions,
  { schemes, xml }: Settings,
): TaskAction {
  const find = new RegExp(pattern.source, `${pattern.flags.replace(/[gy]/g, '')}g`)
  const { literals, values } = splitTokens(href, regExpMatcher(find).groups)
  const hasValidTarget = (hit: Hit): boolean => {
    const texts = values.map((token) => ({ text: token(hit), isPath: false }))
    return fillUrl(literals, texts, schemes) !== INVALID_URL
  }
  // The tokens `$$`, `$&` and `$<name>` stay as they are.
  const attribute = href.replace(/\$[$&<]|[&"<]/g, (text) =>
    text.length > 1 ? text : `&#${text.charCodeAt(0)};`,
  )
  return {
    // Links are read, so that a pattern sees the same text around a match on a second run.
    keys: {
      ...sharedKeys(options, NOT_PROSE),
      find,
      wrap: `<a href="${attribute}">`,
      mode: 'whole',
    },
    reading: proseReading(),
    hooks: {
      // `Prose` asks for the word gaps.
      matcher: { ...regExpMatcher(find), needsWordGaps: true },
      filterFor(_run, view): HitFilter {
        const prose = new Prose(view)
        const canHoldLink = linkPlaceTest(xml)
        return {
          allows: (hit) =>
            hit.start < hit.end && canHoldLink(hit) && prose.includes(hit) && hasValidTarget(hit),
        }
      },
    },
  }
}
