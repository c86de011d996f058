// The checks and error messages that every function of the API shares.
import type { AnyNode } from 'domhandler'
import { isThenable, Pending, type MaybePending } from '../../coroutine'

/** Names a value for an error message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value)
  }
  if (typeof value === 'function') return 'a function'
  if (typeof value !== 'object' || value === null || isRegExp(value)) return String(value)
  if (Array.isArray(value)) return 'an array'
  const type = Object.prototype.toString.call(value).slice(8, -1)
  return type === 'Object' ? 'an object' : `${/^[AEIO]/.test(type) ? 'an' : 'a'} ${type}`
}

/** Makes an error such as: limit must be a whole number, but got "3". */
export function argumentError(what: string, expected: string, value: unknown): TypeError {
  return new TypeError(`${what} must be ${expected}, but got ${describeValue(value)}`)
}

/**
 * Throws if a callback has returned a promise. Nobody will wait for that promise, so its rejection
 * is marked as handled, or it would end the process after the caller has caught the `TypeError`.
 */
export function throwIfPromise(what: string, expected: string, result: unknown): void {
  if (!isThenable(result)) return
  Promise.resolve(result).catch(() => {})
  throw argumentError(what, expected, result)
}

/** Does the same for a list, such as one that `map` has made with an async function. */
export function throwIfAnyPromise(what: string, expected: string, items: readonly unknown[]): void {
  if (!items.some(isThenable)) return
  const promises = items.filter(isThenable)
  void Promise.allSettled(promises)
  throw argumentError(what, expected, promises[0])
}

/** This is thrown when a callback returns a promise to a synchronous run. */
export class UnexpectedPromiseError extends TypeError {
  readonly #fault: string

  constructor(fault: string) {
    super(`${fault}; for callbacks that wait, use compile(actions).async(input)`)
    this.#fault = fault
  }

  /** The message without its advice, for a plugin to which that does not apply. */
  get fault(): string {
    return this.#fault
  }
}

/**
 * Handles a callback's result that is not of the expected type. If it is a promise, `check` is run on
 * its value when that arrives. Anything else is an error.
 */
export function asPending<Value>(
  what: string,
  expected: string,
  result: unknown,
  check: (result: unknown) => MaybePending<Value>,
): Pending<Value> {
  if (!isThenable(result)) throw argumentError(what, expected, result)
  const syncError = (): TypeError =>
    new UnexpectedPromiseError(argumentError(what, expected, result).message)
  // What a promise gives is never another promise.
  return new Pending(Promise.resolve(result).then(check) as Promise<Value>, syncError)
}

/** Wraps a callback that answers yes or no, so that a promise is an error instead of counting as yes. */
export function synchronousTest<Value>(
  name: string,
  test: (value: Value) => unknown,
): (value: Value) => unknown {
  const what = `The result of ${name}`
  return (value) => {
    const result = test(value)
    throwIfPromise(what, 'true or false', result)
    return result
  }
}

// These tests do not use `instanceof`, because a value may come from another realm or package copy.
export function isRegExp(value: unknown): value is RegExp {
  return Object.prototype.toString.call(value) === '[object RegExp]'
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return Object.prototype.toString.call(value) === '[object Object]'
}

class Sealed {}

/** Makes a frozen copy that is not a plain object, because unified clones those and drops their symbols. */
export function sealed<Value extends object>(value: Value): Readonly<Value> {
  return Object.freeze(Object.assign(new Sealed(), value))
}

function isNode(value: unknown): value is AnyNode {
  if (!isRecord(value) || typeof value.type !== 'string' || !('parent' in value)) return false
  return Array.isArray(value.children) || typeof value.data === 'string'
}

/** Gives the nodes of a cheerio root, a selection or a single node, and undefined for any other value. */
export function nodesOf(value: unknown): AnyNode[] | undefined {
  if (isNode(value)) return [value]
  const { root, cheerio } = Object(value) as { root?: unknown; cheerio?: unknown }
  if (typeof value === 'function')
    return typeof root === 'function' ? nodesOf(root.call(value)) : undefined
  if (!cheerio && !(Array.isArray(value) && value.length > 0)) return undefined
  const nodes = Array.from(value as ArrayLike<unknown>)
  return nodes.every(isNode) ? nodes : undefined
}

/** Checks that `value` is an object with no other keys than these. */
export function checkKeys(
  what: string,
  value: unknown,
  keys: readonly string[],
): asserts value is Record<string, unknown> {
  if (!isRecord(value)) throw argumentError(what, 'an object', value)
  for (const key of Object.keys(value)) {
    if (keys.includes(key)) continue
    throw new TypeError(`${what} has the unknown key "${key}"; the keys are ${keys.join(', ')}`)
  }
}

export function checkBoolean(what: string, value: unknown): boolean | undefined {
  if (value === undefined || typeof value === 'boolean') return value
  throw argumentError(what, 'true or false', value)
}

export function checkCount(what: string, value: unknown): number | undefined {
  if (value === undefined) return value
  if (value === Infinity || (Number.isInteger(value) && (value as number) >= 0))
    return value as number
  throw argumentError(what, 'a whole number, 0 or more', value)
}
