import { execSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const BENCH = join(import.meta.dirname, '..')

/** The package gives the program this name on every system. */
export const BUN = join(BENCH, 'node_modules/bun/bin/bun.exe')

function readManifest(folder) {
  const path = join(folder, 'package.json')
  return existsSync(path) ? JSON.parse(readFileSync(path, 'utf8')) : {}
}

/** Installs the peers unless each is there at its version, which package.json gives exactly. */
export function installPeers() {
  const isInstalled = ([name, version]) =>
    readManifest(join(BENCH, 'node_modules', name)).version === version
  if (Object.entries(readManifest(BENCH).dependencies).every(isInstalled)) return
  console.error('Installing the peers')
  // npm's messages go to standard error, so that standard output holds only the figures.
  execSync('npm ci --prefix . --no-audit --no-fund', { cwd: BENCH, stdio: ['ignore', 2, 2] })
}
