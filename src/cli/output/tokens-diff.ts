// Myers' diff, made linear by settling for the furthest path after a bounded number of edits, as
// GNU diff does. Libraries are exact, and take minutes on a minified page with thousands of edits.

/** How far to look ahead: first a little, and further if that finds the texts to have parted. */
const EDITS = [64, 1024]

/** One token is removed or inserted, and then `same` tokens are equal. */
export interface Step {
  isInsertion: boolean
  same: number
}

/** The steps from `old` to `fresh`, whose first tokens must differ. */
export function* stepsBetween(old: readonly string[], fresh: readonly string[]): Generator<Step> {
  let [a, b] = [0, 0]
  while (a < old.length || b < fresh.length) {
    let steps: Step[] = []
    for (const edits of EDITS) {
      steps = furthestPath(old, fresh, a, b, edits)
      if (steps.length < edits) break
      // The end of a path is bent, since nothing after it was seen.
      const isSound = sharedWords(steps, old, a) >= edits / 4
      steps.length = edits / 2
      if (isSound) break
    }
    for (const step of steps) {
      a += step.same + (step.isInsertion ? 0 : 1)
      b += step.same + (step.isInsertion ? 1 : 0)
      yield step
    }
  }
}

/** Spaces do not count, because any two texts share those. */
function sharedWords(steps: readonly Step[], old: readonly string[], from: number): number {
  let count = 0
  for (const { isInsertion, same } of steps) {
    if (!isInsertion) from++
    for (const end = from + same; from < end; from++) if (old[from] !== ' ') count++
  }
  return count
}

function furthestPath(
  old: readonly string[],
  fresh: readonly string[],
  fromA: number,
  fromB: number,
  edits: number,
): Step[] {
  // rows[n][i] is how far into `old` a path gets with n edits, i of them insertions; or -1.
  const rows: number[][] = [[fromA]]
  const inFresh = (a: number, n: number, i: number): number => a - fromA + fromB + 2 * i - n
  const afterRemoval = (n: number, i: number): number => {
    const a = i < n ? rows[n - 1][i] : -1
    return a >= 0 && a < old.length ? a + 1 : -1
  }
  const afterInsertion = (n: number, i: number): number => {
    const a = i > 0 ? rows[n - 1][i - 1] : -1
    return a >= 0 && inFresh(a, n, i) <= fresh.length ? a : -1
  }

  let [best, reach] = [0, 0]
  for (let n = 1; n <= edits && reach < old.length + fresh.length; n++) {
    const row: number[] = []
    for (let i = 0; i <= n; i++) {
      let a = Math.max(afterRemoval(n, i), afterInsertion(n, i))
      if (a >= 0) {
        let b = inFresh(a, n, i)
        for (; a < old.length && old[a] === fresh[b]; b++) a++
        if (a + b > reach) [best, reach] = [i, a + b]
      }
      row.push(a)
    }
    rows.push(row)
  }

  const steps: Step[] = []
  for (let n = rows.length - 1, i = best; n > 0; n--) {
    const [removed, inserted] = [afterRemoval(n, i), afterInsertion(n, i)]
    steps.push({ isInsertion: inserted >= removed, same: rows[n][i] - Math.max(removed, inserted) })
    if (inserted >= removed) i--
  }
  return steps.reverse()
}
