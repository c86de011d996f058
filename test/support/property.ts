import fc from 'fast-check'

const { PROPERTY_SEED = '1', PROPERTY_RUNS = '200' } = process.env

/** Checks a property from a fixed seed. `PROPERTY_SEED` and `PROPERTY_RUNS` set a longer search. */
export function check<Values>(property: fc.IProperty<Values>): void {
  fc.assert(property, { seed: Number(PROPERTY_SEED), numRuns: Number(PROPERTY_RUNS) })
}

export function checkAsync<Values>(property: fc.IAsyncProperty<Values>): Promise<void> {
  return fc.assert(property, { seed: Number(PROPERTY_SEED), numRuns: Number(PROPERTY_RUNS) })
}
