import { detached } from '../../document/syntax/chars'

/** Everything that an action remembers from one part of a page to the next. */
export class ActionState {
  /** How many matches have been offered to `when`. */
  offered = 0
  /** How many matches have been chosen. */
  accepted = 0
  /** Whether the action wants no more matches, for example because it has reached its `limit`. */
  isDone = false
  /** Whether only the output is wanted of the nodes that the action makes. The driver sets this. */
  isLastEdit = false
  /** Whatever else the filter of a task must remember. */
  memory: unknown = undefined
  private readonly seenTexts = new Set<unknown>()
  private readonly seenValues = new Set<unknown>()

  /** How many texts and values `once` remembers. */
  get seenCount(): number {
    return this.seenTexts.size + this.seenValues.size
  }

  /** For `once: true`: notes a match's text, and tells whether this is its first time. */
  isNewText(text: string): boolean {
    return addIfNew(this.seenTexts, text)
  }

  /** For `once: 'name'`: notes the value of a group, and tells whether this is its first time. */
  isNewValue(value: unknown): boolean {
    return addIfNew(this.seenValues, value)
  }
}

function addIfNew(seen: Set<unknown>, key: unknown): boolean {
  if (seen.has(key)) return false
  // A substring would keep its whole chunk of a stream in memory, so the set gets a copy.
  seen.add(typeof key === 'string' ? detached(key) : key)
  return true
}
