/** About three significant digits, which is more than a timing can be trusted for. */
export function figure(value) {
  return value.toFixed(value >= 100 ? 0 : value >= 10 ? 1 : 2)
}

export const count = (value) => value.toLocaleString('en-US')
export const times = (ratio) => `${figure(ratio)}×`
export const plusMinus = (share) => `±${Math.round(share * 100)}%`

/** The first column is aligned left, and the others right. */
export function printTable(rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)))
  const pad = (cell, column) => cell[column === 0 ? 'padEnd' : 'padStart'](widths[column])
  for (const row of rows) console.log(`  ${row.map(pad).join('  ')}`.trimEnd())
  console.log()
}

function target(label, value, relation, bound, unit, isMet) {
  return { label, value: figure(value) + unit, wanted: `${relation} ${bound}${unit}`, isMet }
}

export function atLeast(label, value, bound, unit = '×') {
  return target(label, value, 'at least', bound, unit, value >= bound)
}

export function atMost(label, value, bound, unit = '×') {
  return target(label, value, 'at most', bound, unit, value <= bound)
}

export function printTargets(targets) {
  for (const { label, value, wanted, isMet } of targets) {
    console.log(`  ${isMet ? 'met   ' : 'MISSED'}  ${label}: ${value} (${wanted})`)
  }
}
