// Works out which characters a transform has left, so that they can stay in their elements.
import { Aligner } from './aligner'
import { Characters } from './characters'
import { settle } from './settle'

/** `text` takes the place of `start` to `end`. */
export interface Change {
  start: number
  end: number
  text: string
}

/** The changes that turn `before` into `after`, in order. Takes time in proportion to their length. */
export function align(before: string, after: string): Change[] {
  if (before === after) return []
  const [old, fresh] = [new Characters(before), new Characters(after)]
  const changes: Change[] = []
  let [doneA, doneB] = [0, 0]
  const changeUpTo = (a: number, b: number): void => {
    if (a > doneA || b > doneB) {
      const text = after.slice(fresh.offsets[doneB], fresh.offsets[b])
      const [start, end, last] = [old.offsets[doneA], old.offsets[a], changes.at(-1)]
      // One letter may have become several, as `ß` does in upper case. They belong together.
      if (start === end && last?.end === start && /^[\p{L}\p{M}]+$/u.test(text)) last.text += text
      else changes.push({ start, end, text })
    }
    doneA = a
    doneB = b
  }
  const runs = new Aligner(old, fresh).alignBetweenLetters() ?? new Aligner(old, fresh).align()
  for (const [length, a, b] of settle(runs, old, fresh)) {
    changeUpTo(a, b)
    for (let step = 0; step < length; step++) {
      if (old.codeAt(a + step) !== fresh.codeAt(b + step)) continue
      changeUpTo(a + step, b + step)
      doneA++
      doneB++
    }
    changeUpTo(a + length, b + length)
  }
  changeUpTo(old.length, fresh.length)
  return changes
}
