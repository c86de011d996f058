import { fails, manyPages, prints, Sandbox } from './sandbox'

const CONFIG = {
  'c.mjs': 'export default { actions: { transform: (_, data) => `${data.route}` } }',
}
const SITE = { 'site/index.html': 'x', 'site/tea/index.html': 'x', 'site/tea/thé.html': 'x' }
const run = (site: Sandbox, ...args: string[]) => site.run(['--config', 'c.mjs', ...args])

test.concurrent.each([[['site']], [['site/**/*.html']], [['site/tea', 'site/index.html']]])(
  'routes count from the folder that holds %j',
  async (paths) => {
    const site = new Sandbox({ ...CONFIG, ...SITE })
    expect(await run(site, '--write', ...paths)).toEqual(prints(''))
    expect(Object.values(site.files('site'))).toEqual(['/', '/tea', '/tea/thé'])
  },
)

test.concurrent('a file that is no page counts for that folder, as with --out-dir', async () => {
  const site = new Sandbox({ ...CONFIG, 'site/a.css': '', 'site/tea/a.html': 'x' })
  expect(await run(site, 'site/a.css', 'site/tea')).toEqual(prints('/tea/a'))
})

test.concurrent('--root names the folder, also through a symlink', async () => {
  const site = new Sandbox({ ...CONFIG, ...SITE }).link('www', 'site')
  expect(await run(site, '--root', 'site', 'site/tea/index.html')).toEqual(prints('/tea'))
  expect(await run(site, '--root', 'www', 'site/tea/index.html')).toEqual(prints('/tea'))
})

test.concurrent('--root must be a folder that holds the pages', async () => {
  const site = new Sandbox({ ...CONFIG, ...SITE })
  expect(await run(site, '--root', 'site/tea', 'site/index.html')).toEqual(
    fails('site/index.html: it is not in site/tea, so it has no route'),
  )
  expect(await run(site, '--root', 'c.mjs', '--write', 'site')).toEqual(
    fails('c.mjs: --root must be a folder'),
  )
})

test.concurrent('workers get the routes too', async () => {
  const site = new Sandbox({ ...CONFIG, ...manyPages(40, () => 'x') })
  expect(await run(site, '-j', '2', '--write', 'site')).toEqual(prints(''))
  expect(site.files('site')['039.html']).toBe('/039')
})
