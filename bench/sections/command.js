import { cpSync, lstatSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runCommand } from '../harness/memory.js'
import { listPages } from '../harness/pages.js'
import { count, figure, printTable, times } from '../harness/report.js'
import { median } from '../harness/timing.js'
import { FLAGS } from '../jobs/job.js'

export const title = 'The command on the whole folder, from start to exit'

const ROUNDS = 3
const COPIES = 4

function compareJobs(folder, temp) {
  const site = join(temp, 'site')
  const rows = [['', '`--jobs 1`, s', '`--jobs 2`, s', 'Speed-up']]
  for (const output of ['--check', '--write']) {
    const time = (jobs) => {
      if (output === '--write') cpSync(folder, site, { recursive: true, filter: isNoLink })
      const path = output === '--write' ? site : folder
      return runCommand([...FLAGS, output, '--jobs', jobs, path]).seconds
    }
    const rounds = Array.from({ length: ROUNDS }, () => [time('1'), time('2')])
    const [one, two] = [0, 1].map((side) => median(rounds.map((pair) => pair[side])))
    rows.push([`\`${output}\``, figure(one), figure(two), times(one / two)])
  }
  printTable(rows)
}

const isNoLink = (path) => !lstatSync(path).isSymbolicLink()

// Copies, and not a part of the folder against all of it, so that the largest page is the same.
function compareSizes(folder, temp) {
  const copies = Array.from({ length: COPIES }, (_, index) => join(temp, `copy-${index}`))
  for (const copy of copies) cpSync(folder, copy, { recursive: true, filter: isNoLink })
  const pages = listPages(folder).length
  const rows = [['Peak memory', `${count(pages)} pages, MB`, `${count(pages * COPIES)} pages, MB`]]
  for (const jobs of ['1', '2']) {
    const [few, many] = [copies.slice(0, 1), copies].map(
      (paths) => runCommand([...FLAGS, '--check', '--jobs', jobs, ...paths]).peak,
    )
    rows.push([`\`--jobs ${jobs}\``, figure(few), figure(many)])
  }
  printTable(rows)
}

export function measure({ folder }) {
  const temp = mkdtempSync(join(tmpdir(), 'fibrio-bench-'))
  try {
    compareJobs(realpathSync(folder), temp)
    compareSizes(realpathSync(folder), temp)
  } finally {
    rmSync(temp, { recursive: true })
  }
}
