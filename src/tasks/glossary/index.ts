// The glossary task: its options, and the one action that it runs.
import type { Settings } from '../../api/options'
import { defineTask, type Task, type TaskAction } from '../../api/task'
import { patternOf, type TermList } from '../../api/terms'
import { checkWrapper, type Wrapper } from '../../api/validate/content'
import { checkSelectionKeys } from '../../api/validate/selection-keys'
import { argumentError, checkBoolean } from '../../api/validate/values'
import { Stencil } from '../../markup/stencil'
import { checkScheme, isScriptUrl, schemeOf } from '../../markup/urls'
import { checkTaskOptions, sharedKeys, type MatchingTaskOptions } from '../options'
import { NOT_PROSE, proseReading } from '../prose'
import { fragmentOf } from './addresses'
import { awaitsMain } from './content'
import { readEntries, type GlossaryEntry } from './entries'
import { GlossaryMatcher } from './matcher'
import { MentionFilter, type MentionRules } from './mentions'

/**
 * The options of `glossary()`.
 *
 * @example glossary(entries, { base: '/docs', once: 'section', skip: ['object'] })
 */
export interface GlossaryOptions extends MatchingTaskOptions {
  /** `'section'` counts anew after each heading, and `false` links every mention. Default: `true`. */
  once?: boolean | 'section'
  /** `false` matches no plurals, and a list gives endings in the place of the English ones. */
  plurals?: boolean | readonly string[]
  /** Goes before each address that starts with a slash. */
  base?: string
  /** Writes each address that starts with a slash relative to the page. */
  relative?: boolean
  /** The terms to leave out. */
  skip?: string | readonly string[]
  /** The element to put around a mention. Its tokens are `$<term>`, `$<url>` and the entry's fields. */
  wrap?: Wrapper
}

const OWN_KEYS = ['when', 'once', 'plurals', 'base', 'relative', 'skip', 'wrap']

/**
 * Links the first mention of each entry in a page's content. An entry's value, or its field `url`, is
 * the address. Its field `title`, `definition` or `description` is the tooltip.
 *
 * @example
 * compile(glossary({ Proxy: '/p' }))('Two proxies, a proxy')
 * // 'Two <a class="glossary" href="/p">proxies</a>, a proxy'
 */
export function glossary(entries: TermList, options: GlossaryOptions = {}): Task {
  checkTaskOptions('glossary', options, OWN_KEYS)
  const { within, except, wrap } = options
  const once = checkOnce(options.once)
  const plurals = checkPlurals(options.plurals)
  const base = checkBase(options.base)
  const relative = checkBoolean('relative', options.relative) ?? false
  const checkedEntries = readEntries(entries, base, checkStrings('skip', options.skip ?? []))
  for (const entry of checkedEntries) checkEntry(entry, wrap !== undefined)
  const matcher = new GlossaryMatcher(checkedEntries, plurals)
  const fragments = new Set(checkedEntries.flatMap(({ url }) => (url ? fragmentOf(url) : [])))
  // Whether the page is XML is not known yet, so only what is wrong in any page is refused here.
  if (wrap !== undefined) checkWrapper(wrap, { xml: true })

  return defineTask('glossary', [entries, options], (settings): TaskAction[] => {
    for (const entry of checkedEntries) checkSchemeOf(entry, settings)
    const wrappers = new Map<GlossaryEntry, Stencil>()
    const rules: MentionRules = {
      matcher,
      fragments,
      once,
      base,
      relative,
      hasEnglishPlurals: plurals === true,
      hasWithin: within !== undefined,
      exceptElements: checkSelectionKeys({ except }, settings.xml).exceptElements ?? [],
      ownWrap: wrap === undefined ? undefined : checkWrapper(wrap, settings)(matcher.groups),
      plainLink: wrapperOf('/', undefined, settings),
      wrapperFor(entry, href) {
        if (href !== entry.url) return wrapperOf(href, entry.tooltip, settings)
        if (!wrappers.has(entry)) wrappers.set(entry, wrapperOf(href, entry.tooltip, settings))
        return wrappers.get(entry)!
      },
    }
    const action: TaskAction = {
      keys: {
        ...sharedKeys(options, NOT_PROSE),
        find: patternOf(matcher),
        // Without the caller's wrapper, the filter gives each hit its own.
        wrap: wrap ?? 'a',
        mode: 'whole',
        idempotent: wrap !== undefined,
      },
      reading: proseReading(),
      hooks: {
        filterFor: (run, view) => new MentionFilter(rules, run, view),
        needsMoreOfPage: within === undefined ? awaitsMain : undefined,
      },
    }
    return [action]
  })
}

function wrapperOf(
  href: string | undefined,
  title: string | undefined,
  settings: Settings,
): Stencil {
  const values = [href, title].filter((value) => value !== undefined)
  const start = href === undefined ? '<abbr title="' : '<a class="glossary" href="'
  const literals = values.length === 2 ? [start, '" title="', '">'] : [start, '">']
  return Stencil.parse({ literals, values }, undefined, settings).asWrapper(settings.xml)
}

function checkEntry({ term, url, tooltip }: GlossaryEntry, hasOwnWrapper: boolean): void {
  if (url !== undefined && isScriptUrl(url)) {
    throw new TypeError(`The address of the entry ${JSON.stringify(term)} could run a script`)
  }
  if (url !== undefined || tooltip !== undefined || hasOwnWrapper) return
  throw new TypeError(
    `The entry ${JSON.stringify(term)} has no address and no tooltip: give it a url, title, definition or description`,
  )
}

function checkSchemeOf({ term, url }: GlossaryEntry, { schemes }: Settings): void {
  if (url === undefined || checkScheme(url, undefined, schemes) === url) return
  throw new TypeError(
    `The address of the entry ${JSON.stringify(term)} has the scheme "${schemeOf(url)}": allow it with the option schemes`,
  )
}

function checkOnce(once: unknown = true): boolean | 'section' {
  if (typeof once === 'boolean' || once === 'section') return once
  throw argumentError('once', "true, false or 'section'", once)
}

function checkPlurals(plurals: unknown = true): boolean | string[] {
  if (typeof plurals === 'boolean') return plurals
  if (Array.isArray(plurals)) return checkStrings('plurals', plurals)
  throw argumentError('plurals', "true, false or a list of endings such as ['n', 'en']", plurals)
}

/** Gives the base without a slash at its end. */
function checkBase(base: unknown = ''): string {
  const isValid =
    typeof base === 'string' &&
    /^(?:$|\/|https?:\/\/)[^?#]*$/i.test(base) &&
    URL.canParse(base, 'http://site.invalid')
  if (isValid) return base.replace(/\/+$/, '')
  throw argumentError('base', "a path that starts with a slash, such as '/docs', or a URL", base)
}

function checkStrings(what: string, value: unknown): string[] {
  return [value].flat().map((item) => {
    if (typeof item === 'string') return item
    throw argumentError(`Each of ${what}`, 'a string', item)
  })
}
