// Runs fixtures/web/checks.mjs, with the packed package, through each bundler and in each runtime.
// It also installs that package with each package manager.
import assert from 'node:assert/strict'
import { execFile, execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { after, before, test } from 'node:test'
import { promisify } from 'node:util'
import { build } from 'esbuild'
import * as newerVite from 'vite'
import * as olderVite from '../../../node_modules/vite/dist/node/index.js'
import { complaintsOf, launchChromium } from '../support/chromium.mjs'
import { serveFolder } from '../support/serve.mjs'
import { assertReadable, serveCompressedPages } from './compressed-origin.mjs'

const ROOT = resolve(import.meta.dirname, '../../..')
const project = realpathSync(mkdtempSync(join(tmpdir(), 'fibrio-runtimes-')))
const tool = (name) => join(import.meta.dirname, 'node_modules/.bin', name)

// Under `npm run`, the first would point npm back at the checkout.
const env = { ...process.env, npm_config_local_prefix: undefined, DENO_NO_UPDATE_CHECK: '1' }
const run = (command, args, cwd = project) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 300_000 })

/** Unlike `run`, this lets a server in this process answer the command. */
async function runAsync(command, args, cwd = project) {
  const { stdout } = await promisify(execFile)(command, args, { cwd, env, timeout: 300_000 })
  return stdout
}

let browser
let tarball

before(async () => {
  cpSync(join(ROOT, 'fixtures/web'), project, { recursive: true })
  writeFileSync(join(project, 'package.json'), '{ "private": true }')
  const packed = run('npm', ['pack', '--ignore-scripts', '--pack-destination', project], ROOT)
  tarball = join(project, packed.trim().split('\n').at(-1))
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', tarball])
  browser = await launchChromium()
})

after(async () => {
  await browser?.close()
  rmSync(project, { recursive: true, force: true })
})

/** Takes what `runChecks` gives, and says which class its bytes must have. */
function assertReport(json, bytes = 'Uint8Array') {
  const report = JSON.parse(json)
  assert.deepEqual(report.actual, report.expected)
  assert.equal(report.bytes, bytes)
}

async function bundle(entry, outfile, options) {
  const { warnings } = await build({
    absWorkingDir: project,
    entryPoints: [entry],
    outfile,
    bundle: true,
    minify: true,
    format: 'esm',
    ...options,
  })
  assert.deepEqual(warnings, [])
}

async function assertPage(url) {
  const page = await browser.newPage()
  const complaints = complaintsOf(page)
  await page.goto(url)
  const report = await page.textContent('output:not(:empty)').catch((error) => error)
  await page.close()
  assert.deepEqual(complaints, [])
  assertReport(report)
}

async function assertFolder(t, folder) {
  const server = await serveFolder(join(project, folder))
  t.after(server.close)
  await assertPage(server.url)
}

test('esbuild bundles it for Chromium', async (t) => {
  await bundle('page.mjs', 'esbuild/page.mjs', { platform: 'browser' })
  cpSync(join(project, 'index.html'), join(project, 'esbuild/index.html'))
  await assertFolder(t, 'esbuild')
})

for (const vite of [olderVite, newerVite]) {
  function configFor(warnings) {
    const keep = (message) => warnings.push(message)
    const customLogger = { ...vite.createLogger('silent'), warn: keep, warnOnce: keep, error: keep }
    return { root: project, configFile: false, cacheDir: `.vite-${vite.version}`, customLogger }
  }

  test(`Vite ${vite.version} builds it for Chromium`, async (t) => {
    const warnings = []
    await vite.build({ ...configFor(warnings), logLevel: 'warn', build: { outDir: 'vite' } })
    assert.deepEqual(warnings, [])
    await assertFolder(t, 'vite')
  })

  test(`the dev server of Vite ${vite.version} serves it to Chromium`, async (t) => {
    const warnings = []
    const server = await vite.createServer({
      ...configFor(warnings),
      server: { host: '127.0.0.1', port: 0 },
      optimizeDeps: { entries: 'index.html' },
    })
    t.after(() => server.close())
    await server.listen()
    await assertPage(server.resolvedUrls.local[0])
    assert.deepEqual(warnings, [])
  })
}

const AS_WRANGLER = { platform: 'neutral', conditions: ['workerd', 'worker', 'browser'] }

test('workerd runs it without Node compatibility, bundled as wrangler bundles', async () => {
  await bundle('worker.mjs', 'worker.bundle.mjs', AS_WRANGLER)
  assertReport(run(tool('workerd'), ['test', 'workerd.capnp']))
})

for (const [name, ...args] of [
  ['deno', 'run', '--no-remote', '--allow-read'],
  ['bun', 'run', '--no-install'],
]) {
  test(`${name} runs it as it is installed`, () => {
    assertReport(run(tool(name), [...args, 'print.mjs']), 'Buffer')
  })

  test(`${name} runs its bundle`, async () => {
    await bundle('print.mjs', 'print.bundle.mjs', { platform: 'browser' })
    assertReport(run(tool(name), [...args, 'print.bundle.mjs']), 'Buffer')
  })
}

test('a proxy in workerd sends a readable page, whatever the coding of its origin', async (t) => {
  const { address, close } = await serveCompressedPages()
  t.after(close)
  await bundle('codings.mjs', 'codings.bundle.mjs', AS_WRANGLER)
  const args = ['test', 'codings.capnp', `--external-addr=origin=${address}`]
  assertReadable(await runAsync(tool('workerd'), args))
})

for (const [name, command, ...args] of [
  ['node', process.execPath],
  ['deno', tool('deno'), 'run', '--no-remote', '--allow-read', '--allow-net=127.0.0.1'],
  ['bun', tool('bun'), 'run', '--no-install'],
]) {
  test(`a proxy in ${name} sends a readable page, whatever the coding of its origin`, async (t) => {
    const { address, close } = await serveCompressedPages()
    t.after(close)
    const program = `import { proxyAll } from './codings.mjs'\nawait proxyAll('http://${address}/')`
    writeFileSync(join(project, 'proxy.mjs'), program)
    assertReadable(await runAsync(command, [...args, 'proxy.mjs']))
  })
}

// The README tells the users of these to install the tarball.
for (const name of ['bun', 'pnpm', 'yarn']) {
  test(`${name} installs the tarball`, async (t) => {
    // The folder is outside `project`, so that it cannot borrow what npm has installed there.
    const folder = mkdtempSync(join(tmpdir(), `fibrio-${name}-`))
    t.after(() => rmSync(folder, { recursive: true, force: true }))
    cpSync(join(ROOT, 'fixtures/web'), folder, { recursive: true })
    writeFileSync(join(folder, 'package.json'), '{ "private": true }')
    const registry = run('npm', ['config', 'get', 'registry']).trim()
    run(tool(name), ['add', tarball, '--registry', registry, '--prefer-offline'], folder)
    assertReport(run(process.execPath, ['print.mjs'], folder), 'Buffer')
    writeFileSync(join(folder, 'page.html'), '<p>a b')
    const command = join(folder, 'node_modules/.bin/fibrio')
    assert.equal(run(command, ['--find', 'a', '--wrap', 'i', 'page.html'], folder), '<p><i>a</i> b')
  })
}
