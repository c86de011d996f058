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

/** At most this many calls of one callback are waited for together. Each takes a few kilobytes. */
const MAX_CALLS_IN_FLIGHT = 4096

/** What a queue needs to know of the run that it is in. */
interface QueueOwner {
  readonly allowsPromises: boolean
  /** Is told of each item that starts to wait, and with a negative count of those that are done. */
  holdHits(count: number): void
}

/**
 * Calls one callback for each item, and passes the results to `use` in the same order, while the
 * callback's promises run side by side. Results are used at once until the first promise. That one
 * and all later items wait for `drain`, which goes through them one batch of calls at a time.
 */
export class OrderedQueue<Value, Item> {
  private readonly owner: QueueOwner
  private readonly call: (item: Item) => MaybePending<Value>
  private readonly use: (value: Value, item: Item) => boolean | void
  private readonly items: Item[] = []
  /** The results for the first of `items`. The callback has not been called for the rest. */
  private results: MaybePending<Value>[] = []

  /** Once `use` has returned false for an item that waited, it gets no further results. */
  constructor(
    owner: QueueOwner,
    call: (item: Item) => MaybePending<Value>,
    use: (value: Value, item: Item) => boolean | void,
  ) {
    this.owner = owner
    this.call = call
    this.use = use
  }

  /** Takes the next item. If its result can be used at once, this gives what `use` returns. */
  add(item: Item): boolean | void {
    const { owner, items, results } = this
    if (results.length < MAX_CALLS_IN_FLIGHT) {
      const result = this.call(item)
      if (!isPending(result, owner.allowsPromises) && items.length === 0) {
        return this.use(result, item)
      }
      results.push(result)
    }
    owner.holdHits(1)
    items.push(item)
  }

  /** Finishes all the items that wait. */
  *drain(): Coroutine<void> {
    const { owner, items } = this
    let wantsMore = true
    while (items.length > 0) {
      const values = (yield promiseOfAll(this.results)) as Value[]
      const batch = items.splice(0, values.length)
      owner.holdHits(-batch.length)
      wantsMore &&= values.every((value, index) => this.use(value, batch[index]) !== false)
      this.results = items.slice(0, MAX_CALLS_IN_FLIGHT).map((item) => this.call(item))
    }
  }
}
