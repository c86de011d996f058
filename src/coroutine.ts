// Lets one piece of code serve both synchronous and asynchronous runs. The engine's work is written
// as generators that yield only when a user's callback has returned a promise. A run whose callbacks
// return plain values never yields, and so never creates a promise.

/** A value that is a promise only if a user's callback has returned one. */
export type MaybePromise<Value> = Value | Promise<Value>

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

/** This does not use `instanceof`, since a server may have replaced the global `Promise`. */
export function isPromise<Value>(value: MaybePromise<Value>): value is Promise<Value> {
  return isThenable(value)
}

/** Works like `promise.then(next)`, but calls `next` at once if the value is not a promise. */
export function andThen<Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Result>,
): MaybePromise<Result> {
  return isPromise(value) ? value.then(next) : next(value)
}

/** A generator that yields each promise that it must wait for, and is resumed with its value. */
export type Coroutine<Result> = Generator<Promise<unknown>, Result, unknown>

/** Runs a coroutine to its end. The result is a promise only if the coroutine has yielded. */
export function runCoroutine<Result>(coroutine: Coroutine<Result>): MaybePromise<Result> {
  const step = coroutine.next()
  return step.done ? step.value : finishAsync(coroutine, step)
}

async function finishAsync<Result>(
  coroutine: Coroutine<Result>,
  step: IteratorResult<Promise<unknown>, Result>,
): Promise<Result> {
  while (!step.done) {
    step = await step.value.then(
      (value) => coroutine.next(value),
      (error: unknown) => coroutine.throw(error),
    )
  }
  return step.value
}

/** A promise that a user's callback has returned. */
export class Pending<Value> {
  readonly promise: Promise<Value>
  /** Makes the error that a synchronous run throws, which names the callback. */
  readonly syncError: () => Error

  constructor(promise: Promise<Value>, syncError: () => Error) {
    this.promise = promise
    this.syncError = syncError
    // The run may fail before it waits for this promise. An unhandled rejection would then end the process.
    promise.catch(() => {})
  }
}

/** The result of a user's callback, or its promise of a result. */
export type MaybePending<Value> = Value | Pending<Value>

/** Tells whether a callback has returned a promise. Throws if it has, and the run is synchronous. */
export function isPending<Value>(
  result: MaybePending<Value>,
  allowsPromises: boolean,
): result is Pending<Value> {
  if (!(result instanceof Pending)) return false
  if (!allowsPromises) throw result.syncError()
  return true
}

function promiseOfAll<Value>(results: readonly MaybePending<Value>[]): Promise<Value[]> {
  return Promise.all(results.map((result) => (result instanceof Pending ? result.promise : result)))
}

/** Works like `Promise.all`, but gives the list itself if none of its items is pending. */
export function allOf<Value>(
  results: readonly MaybePending<Value>[],
): MaybePending<readonly Value[]> {
  const first = results.find((result) => result instanceof Pending)
  return first ? new Pending(promiseOfAll(results), first.syncError) : (results as readonly Value[])
}

/** A coroutine's `await`: write `yield* waitFor(result, allowsPromises)`. */
export function* waitFor<Value>(
  result: MaybePending<Value>,
  allowsPromises: boolean,
): Coroutine<Value> {
  return isPending(result, allowsPromises) ? ((yield result.promise) as Value) : result
}

/**
 * Keeps the results of one callback in document order, while its promises run side by side. Results
 * can be used at once until the first promise. That one and all later results are queued, each with
 * the item that it is about.
 */
export class OrderedQueue<Value, Item> {
  private readonly allowsPromises: boolean
  private readonly results: MaybePending<Value>[] = []
  private readonly items: Item[] = []

  constructor(allowsPromises: boolean) {
    this.allowsPromises = allowsPromises
  }

  /** Tells whether the caller can use the result at once. If not, it is queued for `drain`. */
  canUseNow(result: MaybePending<Value>, item: Item): result is Value {
    if (!isPending(result, this.allowsPromises) && this.results.length === 0) return true
    this.results.push(result)
    this.items.push(item)
    return false
  }

  /** Waits for all queued results, and then passes them to `use` in order until it returns false. */
  *drain(use: (value: Value, item: Item) => boolean | void): Coroutine<void> {
    if (this.results.length === 0) return
    const values = (yield promiseOfAll(this.results)) as Value[]
    values.every((value, index) => use(value, this.items[index]) !== false)
  }
}
