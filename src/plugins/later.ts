// An edit is a promise only if a callback returned one. These go on at once where it is not.
import { isThenable } from '../api/check'
import type { NowOrLater } from '../api/runner'

export type { NowOrLater }

/** Not by `instanceof`, since a server may have put another class in the place of `Promise`. */
export function isLater<Value>(value: NowOrLater<Value>): value is Promise<Value> {
  return isThenable(value)
}

export function andThen<Value, Result>(
  value: NowOrLater<Value>,
  next: (value: Value) => NowOrLater<Result>,
): NowOrLater<Result> {
  return isLater(value) ? value.then(next) : next(value)
}
