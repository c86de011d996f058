import { execFile } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, mkdirSync, readdirSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { promisify } from 'node:util'
import express from 'express'
import { complaintsOf } from '../support/chromium.mjs'

const HERE = import.meta.dirname
/** The sites are built in a copy, under the folder that has their packages. */
const WORK = join(HERE, 'work')

/** Gives all that the program prints. */
export async function run(cwd, program, ...args) {
  const env = { ...process.env, NO_COLOR: '1', ASTRO_TELEMETRY_DISABLED: '1' }
  const { stdout, stderr } = await promisify(execFile)(program, args, { cwd, env })
  return stdout + stderr
}

export const bin = (name) => join(HERE, 'node_modules/.bin', name)

/** Installs the builders from the lockfile, and beside them this package as it would be published. */
export async function install() {
  const quiet = ['--no-audit', '--no-fund', '--ignore-scripts']
  clean()
  mkdirSync(WORK)
  await run(HERE, 'npm', 'ci', ...quiet)
  await run(join(HERE, '../../..'), 'npm', 'pack', '--pack-destination', WORK)
  await run(HERE, 'npm', 'install', '--no-save', ...quiet, join(WORK, readdirSync(WORK)[0]))
  cpSync(join(HERE, 'glossary.mjs'), join(WORK, 'glossary.mjs'))
}

export function clean() {
  rmSync(WORK, { recursive: true, force: true })
}

export async function build(name) {
  const folder = join(WORK, name)
  cpSync(join(HERE, name), folder, { recursive: true })
  return { folder, log: await run(folder, bin(name), 'build') }
}

/** Serves a built site until the test ends, and opens its home page. */
export async function open(test, browser, folder) {
  const server = express()
    .get('/favicon.ico', (request, response) => response.status(204).end())
    .use(express.static(folder, { extensions: ['html'] }))
    .listen(0, '127.0.0.1')
  await once(server, 'listening')
  const page = await browser.newPage({ baseURL: `http://127.0.0.1:${server.address().port}` })
  test.after(async () => {
    await page.close()
    server.close()
  })
  const complaints = complaintsOf(page)
  await page.goto('/')
  return { page, complaints }
}
