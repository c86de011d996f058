// Runs fixtures/web/checks.mjs, with the packed package, through each bundler and in each runtime.
import assert from 'node:assert/strict'
import { execFileSync } from 'node:child_process'
import { cpSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { after, before, test } from 'node:test'
import { build } from 'esbuild'
import * as newerVite from 'vite'
import * as olderVite from '../../../node_modules/vite/dist/node/index.js'
import { complaintsOf, launchChromium } from '../support/chromium.mjs'
import { serveFolder } from '../support/serve.mjs'

const ROOT = resolve(import.meta.dirname, '../../..')
const project = realpathSync(mkdtempSync(join(tmpdir(), 'fibrio-runtimes-')))
const tool = (name) => join(import.meta.dirname, 'node_modules/.bin', name)

// Under `npm run`, the first would point npm back at the checkout.
const env = { ...process.env, npm_config_local_prefix: undefined, DENO_NO_UPDATE_CHECK: '1' }
const run = (command, args, cwd = project) =>
  execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe', timeout: 120_000 })

let browser

before(async () => {
  cpSync(join(ROOT, 'fixtures/web'), project, { recursive: true })
  writeFileSync(join(project, 'package.json'), '{ "private": true }')
  const packed = run('npm', ['pack', '--ignore-scripts', '--pack-destination', project], ROOT)
  const tarball = packed.trim().split('\n').at(-1)
  run('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', `./${tarball}`])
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

test('workerd runs it without Node compatibility, bundled as wrangler bundles', async () => {
  const conditions = ['workerd', 'worker', 'browser']
  await bundle('worker.mjs', 'worker.bundle.mjs', { platform: 'neutral', conditions })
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
