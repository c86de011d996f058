// An edit is a promise only if a callback returned one. These go on at once where it is not.

export type NowOrLater<Value> = Value | Promise<Value>

export function andThen<Value, Result>(
  value: NowOrLater<Value>,
  next: (value: Value) => NowOrLater<Result>,
): NowOrLater<Result> {
  return value instanceof Promise ? value.then(next) : next(value)
}
