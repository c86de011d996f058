// Warns of an avoided element that is never closed, and so takes in text that was meant to follow it.
import type { AnyNode } from 'domhandler'
import type { Settings } from '../../api/options'
import { isTask } from '../../api/task'
import { Page } from '../../document/page'
import { nameSet } from '../../document/syntax/chars'
import { SourceElement } from '../../document/tree/element'
import { AVOIDED, type RoleOf } from '../../engine/read/rules'
import { isTagName } from '../../engine/read/selectors/selectors'
import { walk, walkFrom } from '../../engine/read/walk'
import type { Job } from '../job/job'

/** These elements are void, or HTML lets their end tag be left out. */
const NEEDS_NO_END_TAG = nameSet(`area base br col embed hr img input link meta source track wbr
  html head body p li dt dd rt rp option optgroup caption colgroup thead tbody tfoot tr td th`)

/** For each run's settings, a RegExp that matches the start of a tag of an avoided element. */
const tagPatterns = new WeakMap<Settings, RegExp>()

/**
 * Gives a note for the first avoided element that has no end tag and hides text. Tasks have their own
 * avoid sets, which --remove-avoid does not change. Of those, only the glossary's is known to hold the
 * usual one.
 */
export function noteUnclosed(html: string, settings: Settings, job: Job): string | undefined {
  const hasOnlyTasks = job.actions.every(isTask)
  if (hasOnlyTasks && job.flags.glossary === undefined) return undefined
  if (areTagsPaired(html, settings)) return undefined
  const { root, source } = Page.load(html, settings.xml, settings.limits, settings.template)
  const roleOf = settings.sets.rules.prepare()
  let unclosed: SourceElement | undefined
  walk(root!, roleOf, {
    text: () => undefined,
    element(element, role) {
      if (role & AVOIDED && lacksEndTag(element) && hidesText(element, roleOf)) unclosed ??= element
    },
    boundary: () => unclosed !== undefined,
  })
  if (!unclosed) return undefined
  const { line } = source.locate(unclosed.start)!
  const remedy = hasOnlyTasks ? 'close it' : `close it, or give --remove-avoid ${unclosed.name}`
  return `line ${line}: <${unclosed.name}> is never closed, so the text after it was skipped; ${remedy}`
}

/** Counts tags with one RegExp, so that an ordinary page need not be parsed a second time. */
function areTagsPaired(html: string, settings: Settings): boolean {
  let pattern = tagPatterns.get(settings)
  if (!pattern) {
    const { avoided } = settings.sets.selectors
    const names = avoided.filter((name) => isTagName(name) && !NEEDS_NO_END_TAG.has(name))
    if (names.length === 0) return true
    pattern = new RegExp(`</?(?:${names.join('|')})(?![\\w-])`, 'gi')
    tagPatterns.set(settings, pattern)
  }
  const openNames: string[] = []
  for (const tag of html.match(pattern) ?? []) {
    if (tag[1] !== '/') openNames.push(tag.slice(1))
    else if (openNames.at(-1) === tag.slice(2)) openNames.pop()
  }
  return openNames.length === 0
}

function lacksEndTag(node: AnyNode): node is SourceElement {
  if (!(node instanceof SourceElement) || NEEDS_NO_END_TAG.has(node.name)) return false
  return node.start < node.openEnd && !node.hasBothTags
}

function hidesText(element: SourceElement, roleOf: RoleOf): boolean {
  let hasText = false
  const visitor = {
    text: ({ data }: { data: string }): void => void (hasText ||= /\S/.test(data)),
    boundary: (): boolean => hasText,
  }
  walkFrom(element, roleOf, visitor, element, element.children[0] ?? null)
  return hasText
}
