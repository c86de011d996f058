// Builds run in a process of their own, on the built package, as a user's do.
import { execFile } from 'node:child_process'
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'

const ROOT = join(__dirname, '../..')

/** A copy of a fixture, in which this package and the given hosts are installed. */
export function copySite(fixture: string, hosts: string[] = []) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'fibrio-site-')))
  const modules = join(folder, 'node_modules')
  cpSync(join(ROOT, 'fixtures/plugins', fixture), folder, { recursive: true })
  mkdirSync(modules)
  symlinkSync(ROOT, join(modules, 'fibrio-ts'), 'junction')
  for (const host of hosts) {
    symlinkSync(join(ROOT, 'node_modules', host), join(modules, host), 'junction')
  }
  return {
    folder,
    read: (path: string) => readFileSync(join(folder, path), 'utf8'),
    write: (path: string, text: string) => writeFileSync(join(folder, path), text),
    node: (...args: string[]) => promisify(execFile)(process.execPath, args, { cwd: folder }),
    remove: () => rmSync(folder, { recursive: true, force: true }),
  }
}

export function installed(path: string): string {
  return join(ROOT, 'node_modules', path)
}
