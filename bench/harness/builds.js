// A build is a folder with the package in it, built and with its dependencies.
import { execFileSync, execSync } from 'node:child_process'
import { existsSync, mkdtempSync, readFileSync, rmSync, symlinkSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { resolveTyped } from './arguments.js'

const ENTRY = 'dist/entries/index.mjs'

export const OURS = resolve(import.meta.dirname, '../..')

export const loadBuild = (build) => import(pathToFileURL(join(build, ENTRY)).href)

function git(...args) {
  return execFileSync('git', args, { cwd: OURS, stdio: 'pipe', encoding: 'utf8' }).trim()
}

/** What `--against` names: `{ label, build }` for a built folder, else `{ label, commit }`. */
export function findBaseline(name) {
  const folder = resolveTyped(name)
  if (existsSync(join(folder, ENTRY))) return { label: basename(folder), build: folder }
  try {
    const commit = git('rev-parse', '--verify', '--short', '--end-of-options', `${name}^{commit}`)
    return { label: commit, commit }
  } catch {
    throw new Error(`"${name}" is neither a commit of this repository nor a folder with ${ENTRY}`)
  }
}

/** Builds a commit in a folder that lasts as long as this process. */
export function buildCommit(commit) {
  console.error(`Building ${commit}`)
  const build = mkdtempSync(join(tmpdir(), 'fibrio-against-'))
  process.on('exit', () => rmSync(build, { recursive: true, force: true }))
  const run = (command) => execSync(command, { cwd: build, stdio: ['ignore', 2, 2] })
  git('archive', '--output', join(build, 'source.tar'), commit)
  run('tar -xf source.tar')

  const lockOf = (folder) => readFileSync(join(folder, 'package-lock.json'), 'utf8')
  if (lockOf(build) === lockOf(OURS)) {
    symlinkSync(join(OURS, 'node_modules'), join(build, 'node_modules'), 'junction')
  } else {
    run('npm ci --prefix . --ignore-scripts --no-audit --no-fund')
  }
  run('npm run --prefix . build')
  return build
}
