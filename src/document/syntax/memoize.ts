import { detached } from './chars'

const MAX_RESULTS = 2000
const MAX_KEY_LENGTH = 200

/**
 * Makes a function that remembers its results for short strings which recur, such as the classes of a
 * site. It forgets them all when there are too many. A result must not be undefined.
 */
export function memoize<Result>(compute: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>()
  return (text) => {
    if (text.length > MAX_KEY_LENGTH) return compute(text)
    let result = results.get(text)
    if (result === undefined) {
      if (results.size === MAX_RESULTS) results.clear()
      const key = detached(text)
      result = compute(key)
      results.set(key, result)
    }
    return result
  }
}
