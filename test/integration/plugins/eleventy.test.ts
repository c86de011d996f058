import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { copySite, installed } from '../../support/site'

const ELEVENTY = installed('@11ty/eleventy/cmd.cjs')
let site: ReturnType<typeof copySite>

jest.setTimeout(60_000)
beforeEach(() => void (site = copySite('eleventy')))
afterEach(() => site.remove())

test('a build edits the pages, XHTML as XML, and no other file', async () => {
  await site.node(ELEVENTY)
  const files = ['index.html', 'about/index.html', 'book.xhtml', 'feed.xml']
  expect(files.map((file) => site.read(`_site/${file}`))).toEqual([
    '<h1>Menu</h1>\n<p><u>Green</u> <em><mark>tea</mark></em> and <code>tea</code></p>\n',
    '<P CLASS=a>/about/ in ./_site/about/index.html: <mark>tea</mark><BR/>\n',
    '<p><script/><mark>tea</mark></p>\n',
    '<feed>tea</feed>\n',
  ])
})

test('a callback may wait, and one that rejects fails the build', async () => {
  site.write('pages/other.md', 'oolong')
  await site.node(ELEVENTY)
  expect(site.read('_site/other/index.html')).toBe('<p>OOLONG</p>\n')
  site.write('pages/other.md', 'cocoa')
  await expect(site.node(ELEVENTY)).rejects.toThrow(/other\.md[^]*No cocoa here/)
})

test('an action that throws fails the build, and its page is not written', async () => {
  site.write('pages/other.md', 'coffee')
  await expect(site.node(ELEVENTY)).rejects.toThrow(/other\.md[^]*No coffee here/)
  expect(existsSync(join(site.folder, '_site/other/index.html'))).toBe(false)
})

test('callbacks get the route of the page', async () => {
  site.write('pages/thé 100%.md', 'ROUTE')
  site.write('pages/index.md', 'ROUTE')
  await site.node(ELEVENTY)
  expect(site.read('_site/thé 100%/index.html')).toBe('<p>/thé 100%</p>\n')
  expect(site.read('_site/index.html')).toBe('<p>/</p>\n')
})
