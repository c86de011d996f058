/**
 * Makes a function that calls `make` the first time, and from then on gives the same result. It keeps
 * work out of the loading of the package. A RegExp with Unicode properties is such work: to build one
 * can take a millisecond or more.
 */
export function lazy<Value>(make: () => Value): () => Value {
  let value: Value | undefined
  return () => (value ??= make())
}
