// Makes a matcher of a function that is given as the pattern, and checks the ranges that it returns.
import {
  fieldOf,
  isPlainObject,
  isPrintable,
  unprintableError,
  type Fields,
} from '../../patterns/fields'
import { ANY_GROUPS, type Groups, type Matcher, type TextRange } from '../../patterns/matcher'
import type { MaybePending } from '../../coroutine'
import { Bytes, checkRoom } from '../../document/budget'
import {
  describeValue,
  asPending,
  throwIfAnyPromise,
  throwIfPromise,
  argumentError,
} from './values'

const RANGE = 'an object with a start and an end'

/** Any field of a range may be used as a token, and is checked only when a range has arrived. */
const FIELDS: Groups = {
  ...ANY_GROUPS,
  checkValue(name, { 0: text, groups }): void {
    if (isPrintable(fieldOf(groups, name))) return
    throw unprintableError(name, `the range of ${describeValue(text)}`, groups!)
  },
}

export function rangesMatcher(find: (text: string, data: unknown) => unknown): Matcher {
  return {
    groups: FIELDS,
    findsAll: true,
    rangesIn: (text, data) => checkRanges(find(text, data), text.length),
    find: () => null,
    advance: (_, index) => index + 1,
  }
}

function checkRanges(result: unknown, length: number): MaybePending<TextRange[]> {
  if (typeof result === 'object' && result !== null && Symbol.iterator in result) {
    if (Array.isArray(result)) throwIfAnyPromise('A range', RANGE, result)
    return Array.from(result as Iterable<unknown>, (range, index) => {
      checkRoom(2 * index * Bytes.Range)
      return checkRange(range, length)
    })
  }
  const expected = 'a list of ranges, or any iterable of them'
  return asPending("The pattern's result", expected, result, (own) => checkRanges(own, length))
}

function checkRange(range: unknown, length: number): TextRange {
  if (typeof range !== 'object' || range === null || Array.isArray(range)) {
    throw argumentError('A range', RANGE, range)
  }
  throwIfPromise('A range', RANGE, range)
  const { start, end } = range as TextRange
  const rangeError = (cause: string): RangeError =>
    new RangeError(
      `The range { start: ${describeValue(start)}, end: ${describeValue(end)} } ${cause}`,
    )
  if (!Number.isInteger(start) || !Number.isInteger(end))
    throw rangeError('must have whole numbers')
  if (end < start) throw rangeError('ends before it starts')
  if (start < 0 || end > length) throw rangeError(`is outside the text, whose length is ${length}`)
  // The range is copied, since a generator may give the same object again with new values.
  return { ...gettersOf(range), ...range, start, end }
}

/** Gives the values of the getters that an object has from its class, which a spread leaves out. */
function gettersOf(range: object): Fields | undefined {
  if (isPlainObject(range)) return undefined
  const values: Record<string, unknown> = {}
  let type: object = Object.getPrototypeOf(range)
  for (; Object.getPrototypeOf(type) !== null; type = Object.getPrototypeOf(type)) {
    for (const [name, { get }] of Object.entries(Object.getOwnPropertyDescriptors(type))) {
      if (get) values[name] = Reflect.get(range, name)
    }
  }
  return values
}
