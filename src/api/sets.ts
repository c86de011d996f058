import { rulesOf, type Rules } from '../engine/read/rules'
import { keyOf, splitSelectors } from '../engine/read/selectors/selectors'
import { argumentError } from './validate/values'
import { preset } from './presets'

/** A CSS selector list, or several. */
export type Selectors = string | readonly string[]

/** With `isScope` they narrow a scope, and so have something for `> p` to start from. */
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

type Which = 'avoided' | 'boundaries'

/** The avoid set and the boundary set. */
export class Sets {
  private readonly xml: boolean
  readonly selectors: Record<Which, readonly string[]>
  /** `:apart` is in the boundary set from the start, but only as the edge of a word. */
  private hasGaps: boolean
  private prepared: Rules | undefined = undefined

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
    return (this.prepared ??= { ...rulesOf(avoided, boundaries, this.xml), hasGaps: this.hasGaps })
  }

  add(which: Which, what: string, value: unknown): void {
    this.set(which, [...this.selectors[which], ...checkSelectors(what, value, this.xml)])
  }

  /** With no value, removes all. */
  remove(which: Which, what: string, value: unknown): void {
    const gone = value === undefined ? this.selectors[which] : checkSelectors(what, value, this.xml)
    const keys = new Set(gone.map(keyOf))
    if (which === 'boundaries' && (value === undefined || keys.has(keyOf(':apart')))) {
      this.hasGaps = false
    }
    this.set(
      which,
      this.selectors[which].filter((selector) => !keys.has(keyOf(selector))),
    )
  }

  private set(which: Which, selectors: readonly string[]): void {
    this.selectors[which] = selectors
    this.prepared = undefined
  }
}
