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

type SetName = 'avoided' | 'boundaries'

/** The avoid set and the boundary set. */
export class Sets {
  private readonly xml: boolean
  readonly selectors: Record<SetName, readonly string[]>
  /** By default a word ends at an element that is `:apart`. Removing `:apart` from the boundaries ends that. */
  private hasGaps: boolean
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
    this.set(name, [...this.selectors[name], ...checkSelectors(what, value, this.xml)])
  }

  /** Without a value, this empties the set. `what` names the argument in errors. */
  remove(name: SetName, what: string, value: unknown): void {
    const removed =
      value === undefined ? this.selectors[name] : checkSelectors(what, value, this.xml)
    const keys = new Set(removed.map(selectorKey))
    if (name === 'boundaries' && (value === undefined || keys.has(selectorKey(':apart')))) {
      this.hasGaps = false
    }
    this.set(
      name,
      this.selectors[name].filter((selector) => !keys.has(selectorKey(selector))),
    )
  }

  private set(name: SetName, selectors: readonly string[]): void {
    this.selectors[name] = selectors
    this.knownRules = undefined
  }
}
