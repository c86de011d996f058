// A cheap test in front of the engine. It looks at the source of a whole page, and may answer that
// no action can find anything in it. Such a page needs no tree, and comes back as it is.
import type { CustomAction } from '../engine/engine'
import type { SelectorSets } from '../engine/prepared-action'
import { requiredNameOf, requiredWordOf } from '../engine/read/selectors/prefilter'
import { isTagName, parseSelectors } from '../engine/read/selectors/selectors'
import { NeedleSearch, needlesOf } from '../patterns/needles'

/** Gives false only for a page in which the actions would certainly find nothing. */
export type PageFilter = (html: string) => boolean

/** Makes the filter for some actions on HTML without template code. Gives undefined if there can be none. */
export function pageFilterFor(
  actions: readonly CustomAction[],
  sharedSets: SelectorSets,
): PageFilter | undefined {
  // An action's edits could make matches for the next, but not on a page where the first finds none.
  const filters = actions.map((action) => filterOf(action, action.sets ?? sharedSets))
  if (filters.includes(undefined)) return undefined
  return (html) => filters.some((mayMatch) => mayMatch!(html))
}

function filterOf(action: CustomAction, sets: SelectorSets): PageFilter | undefined {
  const { matcher, matcherFor, perform } = action
  if (perform || matcherFor || !matcher?.needles) return undefined
  const joining = joiningElementsOf(sets)
  const words = joining && needlesOf(joining.words)
  if (!words) return undefined
  const search = new NeedleSearch([...matcher.needles, ...words])
  const joiningTag = new RegExp(`<(?:${joining.names.join('|')})(?![\\w-])`, 'i')
  return (html) => search.mayBeIn(html) || joiningTag.test(html)
}

/**
 * Text joins across an avoided element that is no boundary, which the search for needles cannot follow.
 * So a page that may have one goes to the engine. This gives the tag names and the words in attributes
 * by which to tell, or undefined if some selector has neither.
 */
function joiningElementsOf({
  avoided,
  boundaries,
}: SelectorSets): { names: string[]; words: string[] } | undefined {
  // The parser itself drops text after `<frameset>`, and in a `template` that starts with a `col`.
  const names = boundaries.includes('template') ? ['frameset'] : ['frameset', 'template']
  const words: string[] = []
  for (const selector of avoided) {
    if (boundaries.includes(selector)) continue
    const tokens = isTagName(selector) ? undefined : parseSelectors([selector])[0]
    const name = tokens ? requiredNameOf(tokens) : selector
    const word = tokens && requiredWordOf(tokens)
    if (name && boundaries.includes(name)) continue
    if (word) words.push(word)
    else if (name && isTagName(name)) names.push(name)
    else return undefined
  }
  return { names, words }
}
