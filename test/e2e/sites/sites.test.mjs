// Builds real sites with the Markdown plugins, and uses them in Chromium.
import assert from 'node:assert/strict'
import { join } from 'node:path'
import { after, before, describe, test } from 'node:test'
import { launchChromium } from '../support/chromium.mjs'
import { bin, build, clean, install, open, run } from './support.mjs'

const SITES = {
  vitepress: {
    output: '.vitepress/dist',
    framework: 'VitePress',
    hydrate: (page) => page.waitForFunction(`document.querySelector('#app').__vue_app__`),
  },
  astro: {
    output: 'dist',
    framework: 'Astro',
    async hydrate(page) {
      await page.waitForSelector('astro-island:not([ssr])')
      await page.getByText('Cups: 0').click()
      await page.getByText('Cups: 1').waitFor()
    },
  },
}

const HOME = ['<em>green</em> tea → /green', 'Oolong → /oolong']

const linksOn = (page) =>
  page.$$eval('a.term', (links) => links.map((a) => `${a.innerHTML} → ${a.getAttribute('href')}`))

async function follow(page, route, heading) {
  await page.click(`a.term[href="${route}"]`)
  await page.locator('h1', { hasText: heading }).waitFor()
}

await install()
const browser = await launchChromium()

after(async () => {
  await browser.close()
  clean()
})

for (const [name, { output, framework, hydrate }] of Object.entries(SITES)) {
  describe(name, () => {
    let site
    before(async () => (site = await build(name)))
    const embolden = (word) =>
      run(site.folder, bin('fibrio'), '--find', word, '--wrap', 'b', '--write', output)

    test('builds with no warning', () => {
      assert.doesNotMatch(site.log, /warn|error|deprecat|\(!\)/i)
    })

    test('keeps its links through hydration and navigation, with none to the page itself', async (t) => {
      const { page, complaints } = await open(t, browser, join(site.folder, output))
      await hydrate(page)
      assert.deepEqual(await linksOn(page), HOME)
      assert.equal(await page.getByText('Welcome, oolong.').count(), 1)

      await page.evaluate('window.isFirstLoad = true')
      await follow(page, '/oolong', /^Oolong\W*$/)
      assert.deepEqual(await linksOn(page), ['green tea → /green'])
      await follow(page, '/green', /^Green tea/)
      assert.deepEqual(await linksOn(page), ['oolong → /oolong'])
      await page.evaluate('history.go(-2)')
      await page.locator('h1', { hasText: 'Oolong and' }).waitFor()
      await hydrate(page)
      assert.deepEqual(await linksOn(page), HOME)

      assert.equal(await page.evaluate('window.isFirstLoad'), true)
      assert.deepEqual(complaints, [])
    })

    test("gets the command's note, once, for an edit of what it hydrates", async () => {
      const log = await embolden('pot')
      assert.deepEqual(log.match(/\w+(?= will hydrate)/g), [framework])
    })

    if (name === 'vitepress') {
      test('reads components as Vue does', async (t) => {
        const { page, complaints } = await open(t, browser, join(site.folder, output))
        await hydrate(page)
        await page.getByRole('link', { name: 'Components' }).click()
        await page.locator('h1', { hasText: 'Components' }).waitFor()
        assert.deepEqual(await linksOn(page), ['green tea → /green'])
        assert.equal(await page.locator('a a').count(), 0)
        assert.deepEqual(complaints, [])
      })
    }

    if (name !== 'astro') return

    test('does lose that edit in the browser', async (t) => {
      const { page, complaints } = await open(t, browser, join(site.folder, output))
      await hydrate(page)
      assert.equal(await page.locator('b').count(), 0)
      assert.match(complaints.join(), /#418/)
    })

    test("gets no note for an edit in an island's slot", async () => {
      const log = await embolden('About')
      assert.match(log, /^3 files read, 1 changed, 1 match, [\d.]+ s\n$/)
    })
  })
}
