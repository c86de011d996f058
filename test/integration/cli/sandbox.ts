// Runs the built command in a folder of its own.
import { spawn, type ChildProcessWithoutNullStreams } from 'node:child_process'
import { once } from 'node:events'
import * as fs from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { buffer, text } from 'node:stream/consumers'

export const COMMAND = join(__dirname, '../../..', require('../../../package.json').bin.fibrio)
export const WRAP_A = ['--find', 'a', '--wrap', 'b']

export type Files = Record<string, string | Buffer>

interface RunOptions {
  input?: string | Buffer
  env?: NodeJS.ProcessEnv
  /** How to read standard output. */
  encoding?: BufferEncoding
}

const temp = fs.mkdtempSync(join(tmpdir(), 'fibrio-cli-'))
afterAll(() => fs.rmSync(temp, { recursive: true }))
// Each test starts Node at least once, which is slow on a busy machine.
jest.setTimeout(60_000)

export class Sandbox {
  readonly folder = fs.mkdtempSync(join(temp, 'site-'))

  constructor(files: Files = {}) {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(dirname(this.path(name)), { recursive: true })
      fs.writeFileSync(this.path(name), content)
    }
  }

  path(name: string) {
    return join(this.folder, name)
  }

  link(name: string, target: string) {
    fs.symlinkSync(target, this.path(name))
    return this
  }

  /** Every file under a folder, and where each link points. */
  files(folder = '.', encoding: BufferEncoding = 'utf8', root = folder): Record<string, string> {
    const found = {}
    for (const entry of fs.readdirSync(this.path(folder), { withFileTypes: true })) {
      const name = join(folder, entry.name)
      const read = () =>
        entry.isFile()
          ? fs.readFileSync(this.path(name), encoding)
          : `-> ${fs.readlinkSync(this.path(name))}`
      Object.assign(
        found,
        entry.isDirectory() ? this.files(name, encoding, root) : { [relative(root, name)]: read() },
      )
    }
    return found
  }

  start(args: string[], env: NodeJS.ProcessEnv = {}, program = [process.execPath, COMMAND]) {
    return spawn(program[0], [...program.slice(1), ...args], {
      cwd: this.folder,
      env: { ...process.env, NO_COLOR: '', FORCE_COLOR: '', ...env },
    })
  }

  run(args: string[], options: RunOptions = {}) {
    return finish(this.start(args, options.env), options)
  }

  /** Runs a shell script in which `fibrio` is the command. */
  shell(script: string) {
    const define = `fibrio() { "${process.execPath}" "${COMMAND}" "$@"; }\n`
    return finish(this.start([define + script], {}, ['sh', '-c']))
  }
}

export async function finish(child: ChildProcessWithoutNullStreams, options: RunOptions = {}) {
  // The command may refuse its arguments without reading this.
  child.stdin.on('error', () => {}).end(options.input)
  const [stdout, stderr, [status]] = await Promise.all([
    buffer(child.stdout),
    text(child.stderr),
    once(child, 'close'),
  ])
  return {
    status,
    stdout: stdout.toString(options.encoding),
    stderr: stderr.replace(/\d+\.\d\d s$/m, 'TIME'),
  }
}

/** A run that went well, and said nothing on standard error but its closing line. */
export const prints = (stdout: string, status = 0) => ({
  status,
  stdout,
  stderr: expect.stringMatching(/^\d+ files? read, .*, TIME\n$/),
})

export const fails = (message: string | RegExp) => ({
  status: 2,
  stdout: '',
  stderr: typeof message === 'string' ? `fibrio: ${message}\n` : expect.stringMatching(message),
})

export function manyPages(count: number, content: (index: number) => string) {
  const name = (index: number) => `site/${String(index).padStart(3, '0')}.html`
  return Object.fromEntries(Array.from({ length: count }, (_, at) => [name(at), content(at)]))
}
