import { cpSync, lstatSync, mkdtempSync, realpathSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { runCommand } from '../harness/command.js'
import { median } from '../harness/median.js'
import { listPages } from '../harness/pages.js'
import { atLeast, atMost, count, figure, printTable } from '../harness/report.js'
import { PATTERN, WRAPPER } from '../jobs/job.js'

export const title = 'the command on the whole folder, from start to exit'

const ROUNDS = 3
const COPIES = 4
const JOB = ['--regex', PATTERN.source, '-i', '--wrap', WRAPPER, '--quiet']

function compareJobs(folder, temp) {
  const site = join(temp, 'site')
  const rows = [['', '1 job, s', '2 jobs, s']]
  const targets = ['--check', '--write'].map((output) => {
    const time = (jobs) => {
      if (output === '--write') cpSync(folder, site, { recursive: true, filter: isNoLink })
      const path = output === '--write' ? site : folder
      return runCommand([...JOB, output, '--jobs', jobs, path]).seconds
    }
    const rounds = Array.from({ length: ROUNDS }, () => [time('1'), time('2')])
    const [one, two] = [0, 1].map((side) => median(rounds.map((pair) => pair[side])))
    rows.push([output, figure(one), figure(two)])
    return atLeast(`${output}, two jobs to one`, one / two, 1.4)
  })
  printTable(rows)
  return targets
}

const isNoLink = (path) => !lstatSync(path).isSymbolicLink()

// Copies, and not a part of the folder against all of it, so that the largest page is the same.
function compareSizes(folder, temp) {
  const copies = Array.from({ length: COPIES }, (_, index) => join(temp, `copy-${index}`))
  for (const copy of copies) cpSync(folder, copy, { recursive: true, filter: isNoLink })
  const pages = listPages(folder).length
  const rows = [['peak', `${count(pages)} pages, MB`, `${count(pages * COPIES)} pages, MB`]]
  const targets = ['1', '2'].map((jobs) => {
    const [few, many] = [copies.slice(0, 1), copies].map(
      (paths) => runCommand([...JOB, '--check', '--jobs', jobs, ...paths]).peak,
    )
    rows.push([`--jobs ${jobs}`, figure(few), figure(many)])
    return atMost(`--jobs ${jobs}, memory for ${COPIES} times the files`, many / few, 1.25)
  })
  printTable(rows)
  return targets
}

export function measure({ folder }) {
  const temp = mkdtempSync(join(tmpdir(), 'fibrio-bench-'))
  try {
    return [...compareJobs(realpathSync(folder), temp), ...compareSizes(realpathSync(folder), temp)]
  } finally {
    rmSync(temp, { recursive: true })
  }
}
