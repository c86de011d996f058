import type { ContentFormat } from '../engine/embedded/embedded-text'
import type { PreparedAction } from '../engine/prepared-action'
import { feedHtml } from '../engine/embedded/feeds'
import { jsonScripts } from '../engine/embedded/json'
import { rulesOf, type Rules } from '../engine/read/rules'
import { selectorKey, splitSelectors } from '../engine/read/selectors/selectors'
import { argumentError } from './validate/values'
import { preset } from './presets'

/**
 * A CSS selector list, or several.
 *
 * @example const selectors: Selectors = ['pre, code', '.no-links']
 */
export type Selectors = string | readonly string[]

/** Checks selector lists and splits them. Only those that narrow a scope (`isScope`) may start with `>`. */
export function checkSelectors(
  what: string,
  value: unknown,
  xml: boolean,
  isScope = false,
): string[] {
  const lists: unknown[] = Array.isArray(value) ? value : [value]
  return lists.flatMap((list) => {
    if (typeof list !== 'string') throw argumentError(what, 'a CSS selector', list)
    return splitSelectors(list, xml, isScope)
  })
}

/** How a task's action reads a page. The lists hold single selectors, and start from the defaults. */
export interface Reading {
  readonly avoided: readonly string[]
  readonly boundaries: readonly string[]
  /** Gives the kinds of embedded content that it reads, in an HTML or an XML page. */
  readonly formats?: (xml: boolean) => readonly ContentFormat[]
}

type SetName = 'avoided' | 'boundaries'

/** The avoid set and the boundary set. */
export class Sets {
  private readonly xml: boolean
  readonly selectors: Record<SetName, readonly string[]>
  /** By default a word ends at an element that is `:apart`. Removing `:apart` from the boundaries ends that. */
  private hasGaps: boolean
  /** The selectors that the caller has added. Only these have a say in what a task reads. */
  private readonly added: Record<SetName, readonly string[]> = { avoided: [], boundaries: [] }
  private knownRules: Rules | undefined = undefined

  constructor(usesPreset: boolean, xml: boolean) {
    const { NON_TEXT, BDRY } = preset.HTML5
    this.xml = xml
    this.hasGaps = usesPreset
    this.selectors = {
      avoided: usesPreset ? NON_TEXT.slice() : [],
      boundaries: usesPreset ? BDRY.slice() : [],
    }
  }

  get rules(): Rules {
    const { avoided, boundaries } = this.selectors
    return (this.knownRules ??= {
      ...rulesOf(avoided, boundaries, this.xml),
      hasWordGaps: this.hasGaps,
      formats: [
        ...(this.xml ? [feedHtml] : []),
        ...(avoided.includes('script') ? [] : [jsonScripts]),
      ],
    })
  }

  add(name: SetName, what: string, value: unknown): void {
    const selectors = checkSelectors(what, value, this.xml)
    this.added[name] = [...this.added[name], ...selectors]
    this.set(name, [...this.selectors[name], ...selectors])
  }

  /** Without a value, this empties the set. `what` names the argument in errors. */
  remove(name: SetName, what: string, value: unknown): void {
    const removed =
      value === undefined ? this.selectors[name] : checkSelectors(what, value, this.xml)
    const keys = new Set(removed.map(selectorKey))
    if (name === 'boundaries' && (value === undefined || keys.has(selectorKey(':apart')))) {
      this.hasGaps = false
    }
    const stays = (selector: string): boolean => !keys.has(selectorKey(selector))
    this.added[name] = this.added[name].filter(stays)
    this.set(name, this.selectors[name].filter(stays))
  }

  /** Gives the sets of a task's action, which are its own and what the caller has added, and their rules. */
  forTask(reading: Reading): Pick<PreparedAction, 'sets' | 'rules'> {
    const { added, xml } = this
    const avoided = [...reading.avoided, ...added.avoided]
    const boundaries = [...reading.boundaries, ...added.boundaries]
    const formats = reading.formats?.(xml) ?? (xml ? [feedHtml] : [])
    return {
      sets: { avoided, boundaries },
      rules: { ...rulesOf(avoided, boundaries, xml), hasWordGaps: true, formats },
    }
  }

  private set(name: SetName, selectors: readonly string[]): void {
    this.selectors[name] = selectors
    this.knownRules = undefined
  }
}
