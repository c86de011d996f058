// Uses the playground in Chromium, as `npm run playground` serves it.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { after, afterEach, before, beforeEach, test } from 'node:test'
import { launchChromium } from './support/chromium.mjs'

const ROOT = join(import.meta.dirname, '../..')
let server, url, browser, page, pageErrors

before(async () => {
  server = spawn(process.execPath, [join(ROOT, 'playground/start.mjs')], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  for await (const line of createInterface(server.stdout)) {
    if ((url = /http:\S+/.exec(line)?.[0])) break
  }
  assert.ok(url, 'The playground did not start')
  browser = await launchChromium()
  page = await browser.newPage()
  page.on('pageerror', (error) => pageErrors.push(error.message))
})

after(async () => {
  server.kill()
  await browser?.close()
})

beforeEach(async () => {
  pageErrors = []
  await page.goto(url)
  await shown()
})

afterEach(() => assert.deepEqual(pageErrors, []))

/** Waits for the run to end. In the diff, `[-…-]` was removed and `{+…+}` added. */
async function shown() {
  await page.waitForSelector('#diff[aria-busy=false]')
  const marked = (diff) =>
    Array.from(diff.children, ({ className, textContent: text }) => {
      const marks = { added: `{+${text}+}`, removed: `[-${text}-]`, skipped: `(${text})` }
      return marks[className] ?? text
    }).join('')
  return {
    diff: await page.$eval('#diff', marked),
    status: await page.textContent('#status'),
    error: await page.getByRole('alert', { includeHidden: true }).textContent(),
  }
}

async function type(html, action) {
  await page.getByRole('textbox', { name: 'HTML' }).fill(html)
  await page.getByRole('textbox', { name: 'Action' }).fill(action)
}

const run = (html, action) => type(html, action).then(shown)
const frame = () => page.frameLocator('#rendered')
const MARK = "{ find: 'tea', wrap: 'mark' }"

test('opens with an example that has run', async () => {
  assert.equal(await frame().locator('a[href="/green"]').innerHTML(), '<b>green</b> tea')
})

test('shows the diff of the source and the rendered page', async () => {
  assert.deepEqual(await run('<p CLASS=a>tea &amp; milk', MARK), {
    diff: '<p CLASS=a>{+<mark>+}tea{+</mark>+} &amp; milk',
    status: '1 match',
    error: '',
  })
  assert.equal(await frame().locator('p').innerHTML(), '<mark>tea</mark> &amp; milk')
})

test('marks a phrase whole, and only the changed words of a tag', async () => {
  const action = "{ find: 'a little', replace: 'much', attributes: true }"
  const { diff } = await run('<p title="a little more">Just a little more', action)
  assert.equal(diff, '<p title="[-a little-]{+much+} more">Just [-a little-]{+much+} more')
})

test('leaves out the middle of a long stretch that has not changed', async () => {
  const { diff } = await run(`tea${'.'.repeat(2000)}`, MARK)
  const end = '.'.repeat(300)
  assert.equal(diff, `{+<mark>+}tea{+</mark>+}${end}(1,400 unchanged characters)${end}`)
})

for (const [kind, action] of [
  ['a list after a comment', `// Mine\n[{ find: terms(['tea']), wrap: async () => html\`<u>\` }]`],
  ['a call of compile', "compile({ find: 'tea', wrap: 'u' }, { template: true })"],
  ['a config', "export default { actions: { find: 'tea', wrap: 'u' }, options: { xml: true } }"],
  ['a function', "import F from 'fibrio-ts'\nexport default (p) => F(p).wrap('tea', 'u').html"],
]) {
  test(`takes ${kind}`, async () => {
    assert.equal((await run('tea', action)).diff, '{+<u>+}tea{+</u>+}')
  })
}

test('offers every recipe, and each changes its page', async () => {
  const recipes = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8').replaceAll('`', '')
  const titles = Array.from(recipes.matchAll(/^## (.*)/gm), ([, title]) => title)
  assert.deepEqual(await page.locator('option').allTextContents(), ['Start here', ...titles])
  for (const label of titles) {
    await page.getByLabel('Recipe').selectOption({ label })
    const { diff, error } = await shown()
    assert.equal(error, '', label)
    assert.match(diff, /\{\+/, label)
  }
})

test('keeps what was typed while another recipe is looked at', async () => {
  const mine = await run('tea', MARK)
  await page.getByLabel('Recipe').selectOption({ index: 1 })
  assert.notDeepEqual(await shown(), mine)
  await page.getByLabel('Recipe').selectOption({ index: 0 })
  assert.deepEqual(await shown(), mine)
})

for (const [kind, action, error] of [
  [
    'a syntax error',
    "{\n  find: 'tea'\n  wrap: 'b' }",
    /^SyntaxError: Unexpected token \(line 3\)$/,
  ],
  ['a wrong key', "{ find: 'tea', wrp: 'b' }", /^TypeError: An action has the unknown key "wrp"/],
  [
    'a callback that throws',
    "{ find: 'tea',\nwhen: (mat) => mat.a.b }",
    /^TypeError: .*\(line 2\)$/,
  ],
  ['an unknown package', "import 'none'", /^Error: The playground has no "none", only fibrio-ts, /],
  ['no action', '', /^TypeError: Write an action, such as/],
  ['a function that gives no page', 'export default () => {}', /must return a string of HTML/],
]) {
  test(`shows the error for ${kind}, and no old result`, async () => {
    const result = await run('tea', action)
    assert.match(result.error, error)
    assert.equal(result.diff, '')
    assert.equal(await page.getAttribute('#action', 'aria-invalid'), 'true')
  })
}

test('stops an action that never ends, and answers meanwhile', async () => {
  await type('tea', "{ find: 'tea', when() { for (;;); } }")
  await page.getByText('Running…').waitFor()
  assert.match((await shown()).error, /^The action was stopped/)
  await type('tea ', "{ find: 'tea', when() { for (;;); } }")
  await page.getByText('Running…').waitFor()
  assert.deepEqual(await run('milk', MARK), {
    diff: 'milk',
    status: '0 matches, no change',
    error: '',
  })
})

test('runs no script of the page, and adds no step to the history', async () => {
  const steps = await page.evaluate('history.length')
  await run('<p>tea</p><script>document.querySelector("p").textContent = "ran"</script>', MARK)
  assert.equal(await frame().locator('p').textContent(), 'tea')
  assert.equal(await page.getAttribute('#rendered', 'sandbox'), '')
  assert.equal(await page.evaluate('history.length'), steps)
})

test('fits a phone, and has the result beside the input on a desktop', async () => {
  const box = (id) => page.locator(id).boundingBox()
  assert.ok((await box('#diff')).x > (await box('#html')).x + (await box('#html')).width)
  await page.setViewportSize({ width: 320, height: 600 })
  assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 320)
  assert.ok((await box('#diff')).y > (await box('#action')).y)
})
