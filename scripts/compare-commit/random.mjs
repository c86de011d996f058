import { createHash } from 'node:crypto'

/** A source of random choices. The same `seed`, which is a string, always gives the same choices. */
export function createRandom(seed) {
  let state = createHash('sha1').update(seed).digest().readUInt32LE(0) || 1

  /** Marsaglia's xorshift generator, scaled to a number from 0 up to 1. */
  function next() {
    state ^= state << 13
    state ^= state >>> 17
    state ^= state << 5
    return (state >>> 0) / 2 ** 32
  }

  const integer = (min, max) => min + Math.floor(next() * (max - min + 1))
  return {
    integer,
    chance: (probability) => next() < probability,
    pick: (list) => list[integer(0, list.length - 1)],
    several: (min, max, make) => Array.from({ length: integer(min, max) }, make),
  }
}
