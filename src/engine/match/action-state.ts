import { detached } from '../../document/syntax/chars'

/** All that an action remembers from one stretch of a page to the next. */
export class ActionState {
  /** How many matches have been offered to `when`, and how many were chosen. */
  offered = 0
  accepted = 0
  /** Whether the action wants no more matches. */
  isDone = false
  private readonly texts = new Set<unknown>()
  private readonly values = new Set<unknown>()

  /** Whether `once` sees this for the first time: a match's text, or the value of a group. */
  isNew(key: unknown, isValue: boolean): boolean {
    const seen = isValue ? this.values : this.texts
    if (seen.has(key)) return false
    seen.add(typeof key === 'string' ? detached(key) : key)
    return true
  }
}
