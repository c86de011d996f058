// Callbacks that wait. The engine's work is written once, as tasks that pause only at a promise.

/** A promise only if a callback has returned one. */
export type MaybePromise<Value> = Value | Promise<Value>

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof (value as PromiseLike<unknown> | undefined)?.then === 'function'
}

/** Not by `instanceof`, since a server may have put another class in the place of `Promise`. */
export function isPromise<Value>(value: MaybePromise<Value>): value is Promise<Value> {
  return isThenable(value)
}

/** Goes on at once where the value is no promise. */
export function andThen<Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Result>,
): MaybePromise<Result> {
  return isPromise(value) ? value.then(next) : next(value)
}

/** Work that yields each promise that it has to wait for, and is given that promise's value. */
export type Coroutine<Result> = Generator<Promise<unknown>, Result, unknown>

/** Runs a task at once for as long as it does not wait. So the result is a promise only if it did. */
export function runCoroutine<Result>(task: Coroutine<Result>): MaybePromise<Result> {
  const step = task.next()
  return step.done ? step.value : resume(task, step)
}

async function resume<Result>(
  task: Coroutine<Result>,
  step: IteratorResult<Promise<unknown>, Result>,
): Promise<Result> {
  while (!step.done) {
    step = await step.value.then(
      (value) => task.next(value),
      (error: unknown) => task.throw(error),
    )
  }
  return step.value
}

/** What a callback has promised. */
export class Pending<Value> {
  readonly promise: Promise<Value>
  /** Makes the error for a run that cannot wait. */
  readonly refusal: () => Error

  constructor(promise: Promise<Value>, refusal: () => Error) {
    this.promise = promise
    this.refusal = refusal
    // The run may fail before it comes to wait for this, and the rejection would end the process.
    promise.catch(() => {})
  }
}

/** A callback's result, or its promise of one. */
export type MaybePending<Value> = Value | Pending<Value>

/** Throws if the result is a promise and the run cannot wait. */
export function isPending<Value>(
  result: MaybePending<Value>,
  waits: boolean,
): result is Pending<Value> {
  if (!(result instanceof Pending)) return false
  if (!waits) throw result.refusal()
  return true
}

function promiseOf<Value>(results: readonly MaybePending<Value>[]): Promise<Value[]> {
  return Promise.all(results.map((result) => (result instanceof Pending ? result.promise : result)))
}

/** One result for several. */
export function allOf<Value>(
  results: readonly MaybePending<Value>[],
): MaybePending<readonly Value[]> {
  const first = results.find((result) => result instanceof Pending)
  return first ? new Pending(promiseOf(results), first.refusal) : (results as readonly Value[])
}

export function* waitFor<Value>(result: MaybePending<Value>, waits: boolean): Coroutine<Value> {
  return isPending(result, waits) ? ((yield result.promise) as Value) : result
}

/**
 * Keeps the results of one kind of callback in document order. They are used as they come until one
 * is a promise. From then on they stand in line, each with the item that it is about.
 */
export class OrderedQueue<Value, Item> {
  private readonly waits: boolean
  private readonly results: MaybePending<Value>[] = []
  private readonly items: Item[] = []

  constructor(waits: boolean) {
    this.waits = waits
  }

  /** Whether the result can be used at once. If not, it is kept for `settle`. */
  canUseNow(result: MaybePending<Value>, item: Item): result is Value {
    if (!isPending(result, this.waits) && this.results.length === 0) return true
    this.results.push(result)
    this.items.push(item)
    return false
  }

  /** Waits for all that stand in line, then uses them in order, until `use` returns false. */
  *drain(use: (value: Value, item: Item) => boolean | void): Coroutine<void> {
    if (this.results.length === 0) return
    const values = (yield promiseOf(this.results)) as Value[]
    values.every((value, index) => use(value, this.items[index]) !== false)
  }
}
