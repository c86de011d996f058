import { measureMemory } from '../harness/memory.js'
import { checkGrowth, count, duration, figure, printTable, times } from '../harness/report.js'
import { task } from '../harness/tasks.js'
import { timeTasks } from '../harness/timing.js'

export const title = 'Time and memory at ten times the size'

// The size is the larger of the two.
const SHAPES = [
  ['A long page', 'longPage', 20_000, 'kB'],
  ['One text node', 'oneTextNode', 100_000, 'matches'],
  ['One parent', 'oneParent', 100_000, 'children'],
  ['One match', 'oneMatch', 100_000, 'nodes'],
  ['Text full of entities', 'entityText', 100_000, 'entities'],
  ['Ranges', 'ranges', 100_000, 'ranges'],
  ['Revert', 'revertLevels', 1000, 'levels'],
]

// Memory is read two ways. The peak includes garbage, but also a fixed cost that flatters its
// growth; what is held is exact, but misses what lives only during the run.
export async function measure({ sample, grow }) {
  const rows = [['', 'ms', 'Growth', 'Peak, MB', 'Growth', 'Held, MB', 'Growth']]
  for (const [label, name, size, unit] of SHAPES) {
    // The long page is near limits.size already.
    const large = name === 'longPage' ? size : size * grow
    const sizes = [large / 10, large]
    const tasks = sizes.map((one) => task('shapes.js', name, one, sample))
    const timings = await timeTasks(tasks, { rounds: 7, budgetMs: 3000 })
    const results = []
    for (const [index, one] of tasks.entries()) {
      results.push({ ...timings[index], ...(await measureMemory(one)) })
    }

    checkGrowth(label, ...timings)
    const growth = (key) => results[1][key] / results[0][key]
    results.forEach(({ ms, spread, added, held }, index) => {
      const grown = (key) => (index === 0 ? '' : times(growth(key)))
      rows.push([
        `${label}, ${count(sizes[index])} ${unit}`,
        ...[duration({ ms, spread }), grown('ms')],
        ...[figure(added), grown('added'), figure(held), grown('held')],
      ])
    })
  }
  printTable(rows)
}
