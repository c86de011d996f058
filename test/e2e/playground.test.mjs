// Uses the playground in Chromium, as `npm run playground` serves it.
import assert from 'node:assert/strict'
import { spawn } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { after, afterEach, before, beforeEach, test } from 'node:test'
import { recipesIn } from '../../playground/recipes.mjs'
import { launchChromium } from './support/chromium.mjs'

const ROOT = join(import.meta.dirname, '../..')
const TASKS = ['glossary', 'rename', 'highlight', 'autolink', 'typography', 'redact']
const leftOut = []
let server, url, browser, context, page, pageErrors

before(async () => {
  server = spawn(process.execPath, [join(ROOT, 'playground/start.mjs')], {
    env: { ...process.env, PORT: '0' },
    stdio: ['ignore', 'pipe', 'inherit'],
  })
  for await (const line of createInterface(server.stdout)) {
    if ((url = /http:\S+/.exec(line)?.[0])) break
    leftOut.push(/^"(.*)" is left out/.exec(line)?.[1])
  }
  assert.ok(url, 'The playground did not start')
  browser = await launchChromium()
  context = await browser.newContext({ permissions: ['clipboard-read', 'clipboard-write'] })
  context.on('weberror', (failure) => pageErrors.push(failure.error().message))
  page = await context.newPage()
})

after(async () => {
  server.kill()
  await browser?.close()
})

beforeEach(async () => {
  pageErrors = []
  // A file of the site that is not the playground gives a fresh start, with no fragment and no state.
  await page.goto(`${url}style.css`)
  await page.evaluate('localStorage.clear()')
  await page.goto(url)
  await shown()
})

afterEach(async () => {
  await context.unrouteAll({ behavior: 'ignoreErrors' })
  assert.deepEqual(pageErrors, [])
})

/** Opens an address as a link from another page does: in a new document and a new history entry. */
async function visit(address) {
  await page.goto(`${url}style.css`)
  await page.goto(address)
  return shown()
}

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

const button = (name) => page.getByRole('button', { name, exact: true })
const pick = (option) => page.getByLabel('Example').selectOption(option).then(shown)
const clipboard = () => page.evaluate('navigator.clipboard.readText()')
const stored = () => page.evaluate('JSON.stringify(localStorage)')
const fields = async () => [await page.inputValue('#html'), await page.inputValue('#action')]

async function click(name) {
  await button(name).click()
  return shown()
}

async function paste(html) {
  await page.evaluate((text) => navigator.clipboard.writeText(text), html)
  await page.focus('#html')
  await page.keyboard.press('ControlOrMeta+a')
  await page.keyboard.press('ControlOrMeta+v')
  return shown()
}

async function downloaded() {
  await shown()
  const [file] = await Promise.all([page.waitForEvent('download'), button('Download').click()])
  return readFileSync(await file.path(), 'utf8')
}

async function linkTo(html, action) {
  await run(html, action)
  await button('Copy link').click()
  await page.getByText('The link is copied').waitFor()
  return clipboard()
}

test('opens on the glossary, and lists the tasks first', async () => {
  const titles = await page.locator('option').allTextContents()
  assert.deepEqual(titles.slice(0, TASKS.length), TASKS)
  assert.equal(await frame().locator('a[href="/green"]').innerHTML(), '<b>green</b> tea')
})

test('shows each task at work, in one line', async () => {
  const expected = {
    glossary: '{+<a class="glossary" href="/pot">+}pots{+</a>+}',
    rename: '[-ACME-]{+APEX+}',
    highlight: '{+<mark>+}Caf&eacute;{+</mark>+}',
    autolink: '{+<a href="/issues/12">+}#12{+</a>+}',
    typography: '{+“+}<code>brew "hot"</code>',
    redact: '{+[redacted]+} ships in May',
  }
  for (const label of TASKS) {
    const { diff, error } = await pick({ label })
    assert.ok(diff.includes(expected[label]), `${label}: ${error}${diff}`)
    assert.match(await page.inputValue('#action'), new RegExp(`^{ actions: ${label}\\(.*}$`))
  }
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
  ['a bare task', "highlight('tea', { wrap: 'u' })"],
  [
    'data',
    "export default { find: 'tea', wrap: (mat) => mat.data && html`<u>` }\nexport const data = 1\nimport { html } from 'fibrio-ts'",
  ],
  ['a call of compile', "compile({ find: 'tea', wrap: 'u' }, { template: true })"],
  ['a config', "export default { actions: { find: 'tea', wrap: 'u' }, options: { xml: true } }"],
  ['a function', "import F from 'fibrio-ts'\nexport default (p) => F(p).wrap('tea', 'u').html"],
]) {
  test(`takes ${kind}`, async () => {
    assert.equal((await run('tea', action)).diff, '{+<u>+}tea{+</u>+}')
  })
}

test('offers every recipe that a browser can run, and each changes its page', async () => {
  const sections = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8').split(/^#{2,3} /m)
  const titles = sections
    .slice(1)
    .filter((section) => section.includes('```js\n'))
    .map((section) => section.split('\n')[0].replaceAll('`', ''))
    .filter((title) => !leftOut.includes(title))
  assert.ok(titles.length > leftOut.length, `Most recipes were left out: ${leftOut}`)
  assert.deepEqual(await page.locator('[label=Recipes] option').allTextContents(), titles)
  for (const [index, title] of titles.entries()) {
    const { diff, error } = await pick({ index: TASKS.length + index })
    assert.equal(error, '', title)
    assert.match(diff, /\{\+|\[-/, title)
  }
})

test('reads each form of recipe, and skips what needs Node', () => {
  const recipeOf = (...blocks) => {
    const code = blocks.map((block) => `\`\`\`js\n${block}\n\`\`\``).join('\n\n')
    const [recipe] = recipesIn(`# All\n\n## One\n\nAbout it.\n\n${code}\n`)
    return recipe.skipped ?? [recipe.html, recipe.code.trim()]
  }
  const config = "import { rename } from 'fibrio-ts'\nexport default { actions: rename('a', 'b') }"
  const call = "import config from './c.mjs'\nconst page = '<p>a'\ncompile(config.actions)(page)"
  assert.deepEqual(recipeOf(config, call), ['<p>a', config])
  assert.deepEqual(recipeOf(`${config}\nedit('a', { id: 1 }) // => 'b'\nedit('c')`), [
    'a',
    `${config}\n\nexport const data = { id: 1 }`,
  ])
  const exported = 'export default function edit(page) {}'
  assert.deepEqual(recipeOf(`${exported}\nedit(\`<p>a\`)`), ['<p>a', exported])
  assert.deepEqual(recipeOf("function edit() {}\nconst result = await edit('<p>a', 1, 2)"), [
    '<p>a',
    'function edit() {}\n\nexport default (page) => edit(page, 1, 2)',
  ])
  for (const name of ['node:fs', 'path', 'fibrio-ts/files', 'fibrio-ts/express']) {
    assert.equal(recipeOf(`import a from '${name}'\n${config}\nedit('a')`), `it needs ${name}`)
  }
  assert.equal(recipeOf(config), 'it is not tried on a page')
})

test("copies and downloads the result, with the page's own line ends", async () => {
  await run('', MARK)
  await paste('<p>tea\r\n<p>a\n<p>b\r\n')
  await page.keyboard.type('c\nd')
  const result = '<p><mark>tea</mark>\r\n<p>a\n<p>b\r\nc\r\nd'
  assert.equal(await downloaded(), result)
  await page.reload()
  await click('Copy')
  await page.getByText('The edited page is copied').waitFor()
  assert.equal(await clipboard(), result)
})

test('marks a download as UTF-8 if the page declares another encoding', async () => {
  await run('<meta charset=latin1>thé', MARK)
  assert.equal(await downloaded(), '\ufeff<meta charset=latin1>thé')
})

test('keeps drafts through a reload, and for a later visit', async () => {
  await pick({ index: 1 })
  const mine = await run('my tea', MARK)
  await page.reload()
  assert.deepEqual(await shown(), mine)
  assert.deepEqual(await visit(url), mine)
  await page.waitForURL(/#/)
  await page.reload()
  assert.deepEqual(await shown(), mine)
  await click('Reset')
  assert.match(await page.inputValue('#action'), /rename\(/)
})

test('runs the code of a link only after a click', async () => {
  const link = await linkTo('their tea', MARK)
  assert.equal(page.url(), link)
  await page.evaluate('localStorage.clear()')
  let workers = 0
  page.on('worker', () => workers++)
  const assertWaits = async () => {
    assert.equal((await shown()).diff, '')
    assert.ok(await button('Run this code').isVisible())
    assert.equal(workers, 0)
  }
  await visit(link)
  assert.deepEqual(await fields(), ['their tea', MARK])
  await assertWaits()
  await type('more tea', `${MARK} `)
  await assertWaits()
  await page.reload()
  await assertWaits()
  await visit(url)
  await assertWaits()
  assert.equal((await click('Run this code')).diff, 'more {+<mark>+}tea{+</mark>+}')
  assert.equal(workers, 1)

  // A link that is put into the address bar of an open playground loads no new document.
  await page.goto(link)
  await button('Run this code').waitFor()
  assert.equal((await shown()).diff, '')
})

test('leaves stored drafts alone when a link is opened and run', async () => {
  const link = await linkTo('their tea', MARK)
  const mine = await run('my milk', "{ find: 'milk', wrap: 'b' }")
  const before = await stored()
  await visit(link)
  await click('Run this code')
  await page.reload()
  await button('Run this code').waitFor()
  assert.equal(await stored(), before)
  await run('their own tea', `${MARK} `)
  assert.deepEqual(await pick({ index: 0 }), mine)
})

test('says that a link is damaged, and that a draft was not stored', async () => {
  const link = await linkTo('my tea', MARK)
  await visit(link.slice(0, -9))
  assert.match(await page.textContent('#notice'), /cannot be read/)
  assert.deepEqual(await fields(), ['my tea', MARK])

  await page.evaluate("Storage.prototype.setItem = () => { throw new Error('full') }; 0")
  await run('more tea', MARK)
  assert.match(await page.textContent('#notice'), /did not store/)
  await page.waitForURL((address) => !link.startsWith(address.href))
  await page.reload()
  await shown()
  assert.deepEqual(await fields(), ['more tea', MARK])
})

test('marks every change in a large page, opens at the first, and steps through them', async () => {
  const filler = '<p>Nothing to see.</p>\n'.repeat(200)
  const lines = Array.from({ length: 1400 }, (_, n) => `<p><b>Cup ${n}</b> holds some tea.</p>\n`)
  await run('', "{ find: 'tea', wrap: 'b' }")
  const { diff, status } = await paste(filler + lines.join(''))
  assert.equal(status, '1,400 matches')
  assert.equal(diff.split('{+<b>+}tea{+</b>+}').length - 1, 1400)

  const assertAt = async (number) => {
    assert.equal(await page.textContent('#position'), `${number.toLocaleString('en')} of 1,400`)
    const pane = await page.locator('#diff').boundingBox()
    const change = await page
      .locator('ins')
      .nth(2 * (number - 1))
      .boundingBox()
    assert.ok(change.y > pane.y && change.y + change.height < pane.y + pane.height)
  }
  await assertAt(1)
  await click('Next change')
  await assertAt(2)
  await click('Previous change')
  await click('Previous change')
  await assertAt(1400)
})

test('names the invisible characters in a change', async () => {
  await run('teapot a b', String.raw`{ transform: () => 'tea\u00adpot a\u202fb\u2063\u00a0' }`)
  const labels = await page.$$eval('ins .invisible', (spans) =>
    spans.map(
      (span) => span.offsetWidth > 10 && globalThis.getComputedStyle(span, '::before').content,
    ),
  )
  assert.deepEqual(labels, ['"shy"', '"nnbsp"', '"U+2063"', '"nbsp"'])
})

test('keeps a pasted page when an example is picked, with the sample a click away', async () => {
  await pick({ index: 1 })
  const [sample] = await fields()
  await pick({ index: 0 })
  await paste('<p>My Acme')
  assert.equal((await pick({ index: 1 })).diff, '<p>My [-Acme-]{+Apex+}')
  await click('Show the sample')
  assert.equal(await page.inputValue('#html'), sample)
  await click('Show my page')
  assert.equal(await page.inputValue('#html'), '<p>My Acme')

  // An edit of the sample does not cost the pasted page.
  await click('Show the sample')
  await paste('<p>Another')
  await click('Show my other page')
  assert.equal(await page.inputValue('#html'), '<p>My Acme')
})

test('keeps the action that was typed while another example is looked at', async () => {
  const mine = await run('tea', MARK)
  assert.notDeepEqual(await pick({ index: 1 }), mine)
  assert.deepEqual(await pick({ index: 0 }), mine)
})

test('does not time a slow download, nor start it anew for each key', async () => {
  let downloads = 0
  await context.route('**/libraries/fibrio-ts.js', async (route) => {
    downloads++
    await new Promise((resolve) => setTimeout(resolve, 6000))
    await route.continue()
  })
  await type('milk', MARK)
  await page.getByText('Loading…').waitFor()
  assert.equal((await run('tea', MARK)).status, '1 match')
  assert.equal(downloads, 1)
})

test('says that a download has failed, and tries again', async () => {
  await context.route('**/libraries/fibrio-ts.js', (route) => route.abort(), { times: 1 })
  assert.match((await run('milk', MARK)).error, /"fibrio-ts" could not be downloaded/)
  assert.equal((await run('tea', MARK)).status, '1 match')
})

test('names the line of a typo, and not the line where it is noticed', async () => {
  const withLine4 = (line) =>
    `import { compile, html, terms } from 'fibrio-ts'\nexport default compile([\n  {\n    ${line}\n` +
    "    replace: html`<br>`,\n  },\n  { find: 'a', wrap: 'b' },\n  { find: 'c', wrap: 'i' },\n])"
  for (const [line, cause] of [
    ["find: 'tea'", 'A , seems to be missing'],
    ["find: terms(['tea'],", 'A ) seems to be missing'],
    ["find: ['tea', 'pot',", 'A ] seems to be missing'],
    ['find: `tea,', 'A ` seems to be missing'],
    ['find: () => { return [],', 'A } seems to be missing'],
    ["find: 'tea', mdoe: 'whole',", 'unknown key "mdoe"'],
    ["find: 'tea', mode: 'whol',", 'but got "whol"'],
    ["find: 'tea', except: 'p[',", 'not a valid CSS selector'],
    ["find: 'tea', when: 1,", 'must be a function'],
    ["find: trems(['tea']),", 'trems is not defined'],
  ]) {
    const { error } = await run('tea', withLine4(line))
    assert.ok(error.includes(cause) && error.endsWith('(line 4)'), `${line} gave ${error}`)
  }
})

for (const [kind, action, cause] of [
  ['a RegExp that backtracks', "{ wrap: 'b',\nfind: /(a+)+b/g }", /RegExp on line 2 backtracks/],
  ['a promise that never settles', "{ find: 'a', when: () => new Promise(() => {}) }", /promise/],
]) {
  test(`names ${kind} as the cause of a stop`, async () => {
    assert.match((await run(`${'a'.repeat(60)} b`, action)).error, cause)
  })
}

test('gives the focus to a rendered page with no links', async () => {
  await run('<p>tea', MARK)
  await frame().locator('mark').waitFor()
  await button('Download').focus()
  await page.keyboard.press('Tab')
  await frame().locator('body:focus-visible').waitFor({ timeout: 5000 })
  assert.equal(await page.evaluate('document.activeElement.id'), 'rendered')
})

test('stays on the rendered page when a link is used', async () => {
  const link = (text, target = 'target=_self') => `<a href="${url}style.css" ${target}>${text}</a>`
  await run(
    `<p>tea ${link('one')} ${link('two', 'target=""')} <a href=#x>three</a>` +
      `<svg height=30>${link('<text y=20>four</text>', '')}</svg>` +
      `<div><template shadowrootmode=open>${link('five')}</template></div>`,
    MARK,
  )
  for (const text of ['one', 'two', 'three', 'four', 'five']) {
    // Chromium reports each window that the sandbox refuses. A link that navigates asks for none.
    const refusal = page.waitForEvent('console', (line) => /Blocked opening/.test(line.text()))
    await frame().getByText(text).click()
    await refusal
  }
  assert.equal(await frame().locator('mark').textContent(), 'tea')
})

for (const [kind, action, error] of [
  [
    'a syntax error',
    "{\n  find: 'tea'\n  wrap: 'b' }",
    /^SyntaxError: Unexpected token\. A , seems to be missing \(line 2\)$/,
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
    assert.ok(await button('Download').isDisabled())
    assert.equal(await page.getAttribute('#action', 'aria-invalid'), 'true')
  })
}

test('stops an action that never ends, and answers meanwhile', async () => {
  await type('tea', "{ find: 'tea', when() { for (;;); } }")
  await page.getByText('Running…').waitFor()
  assert.match((await shown()).error, /^The action was stopped .* loop on line 1 never ends/)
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
