import { copySite, installed } from '../../support/site'

const VITE = installed('vite/bin/vite.js')
const ABOUT = '<p>/about/index.html <mark>tea</mark></p>'
const HOME = [
  '<P CLASS=a>Green <b><mark>t</mark></b><mark>ea</mark></P>',
  '<footer>More <mark>tea</mark></footer></body></html>',
]
let site: ReturnType<typeof copySite>

// Vite adds scripts of its own, with names that change between its versions.
const markedLines = (page: string) => page.split('\n').filter((line) => line.includes('<mark>'))

jest.setTimeout(60_000)
beforeEach(() => void (site = copySite('vite', ['vite'])))
afterEach(() => site.remove())

test('a build edits every page, after the other plugins', async () => {
  await site.node(VITE, 'build')
  expect(markedLines(site.read('dist/index.html'))).toEqual(HOME)
  expect(site.read('dist/about/index.html')).toBe(`<!doctype html>\n${ABOUT}\n`)
})

test('the dev server gives the same edits, and leaves scripts alone', async () => {
  const { stdout } = await site.node('fetch-dev.mjs', '/', '/about/?a=1', '/main.js')
  const [home, about, script] = JSON.parse(stdout)
  expect([home, about].map(markedLines)).toEqual([HOME, [ABOUT]])
  expect(script.split('\n')[0]).toBe("console.log('tea')")
})

test('a page has the same path in a build and on the dev server', async () => {
  site.write('thé vert.html', '<!doctype html>\n<p>About tea</p>')
  site.write('vite.config.mjs', site.read('vite.config.mjs').replace('about/index', 'thé vert'))
  await site.node(VITE, 'build')
  const [served] = JSON.parse((await site.node('fetch-dev.mjs', '/thé vert.html')).stdout)
  const line = '<p>/thé vert.html <mark>tea</mark></p>'
  expect([site.read('dist/thé vert.html'), served].map(markedLines)).toEqual([[line], [line]])
})

test('a callback may wait, and one that rejects fails the build', async () => {
  site.write('about/index.html', '<p>oolong</p>')
  await site.node(VITE, 'build')
  expect(site.read('dist/about/index.html')).toBe('<p>OOLONG</p>')
  site.write('about/index.html', '<p>cocoa</p>')
  await expect(site.node(VITE, 'build')).rejects.toThrow('No cocoa here')
})

test('an action that throws fails the build', async () => {
  site.write('about/index.html', '<p>coffee</p>')
  await expect(site.node(VITE, 'build')).rejects.toThrow('No coffee here')
})
