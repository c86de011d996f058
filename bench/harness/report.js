/** About three significant digits, which is more than a timing can be trusted for. */
export function figure(value) {
  return value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : 2)
}

export const count = (value) => value.toLocaleString('en-US')
export const times = (ratio) => `${figure(ratio)}×`
export const plusMinus = (share) => `±${Math.round(share * 100)}%`

/** Megabytes a second, and how far the typical round was from that. */
export const speed = (bytes, { ms, spread }) => `${figure(bytes / 1000 / ms)} ${plusMinus(spread)}`
export const duration = ({ ms, spread }) => `${figure(ms)} ${plusMinus(spread)}`

/** A Markdown table whose first row is the head. All columns but the first are aligned right. */
export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(4, ...rows.map((row) => row[column].length)))
  const pad = (cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column])
  const rule = widths.map((width, column) => (column === 0 ? '' : ':').padStart(width, '-'))
  for (const row of rows.toSpliced(1, 0, rule)) console.log(`| ${row.map(pad).join(' | ')} |`)
  console.log()
}

/** Says that a result is wrong. The run goes on, since the other figures are still of use. */
export function fail(message) {
  console.log(`**Failed:** ${message}\n`)
  process.exitCode = 1
}

/** Ten times the input should take about 10 times as long. Quadratic work would take 100 times. */
const MAX_GROWTH = 30

/** Formats the ratio of two timings whose inputs differ tenfold in size, and fails if it is too high. */
export function checkGrowth(label, small, large) {
  const growth = large.ms / small.ms
  if (growth > MAX_GROWTH) fail(`${label}: ten times the input took ${times(growth)} the time`)
  return times(growth)
}
