import { Sandbox } from './sandbox'

const LIST_PARSERS = `process.on('exit', () => {
  const loaded = Object.keys(require.cache).join()
  const isLoaded = (name) => loaded.includes(require('node:path').join('node_modules', name, '/'))
  require('node:fs').writeFileSync('loaded', ['csv-parse', 'smol-toml', 'yaml'].filter(isLoaded).join())
})`

test.concurrent.each([
  ['t.txt', 'tea', ''],
  ['t.json', '["tea"]', ''],
  ['t.csv', 'term\ntea', 'csv-parse'],
  ['t.toml', 'tea = "/t"', 'smol-toml'],
  ['t.yaml', '- tea', 'yaml'],
])('%s loads only its own parser', async (name, content, parser) => {
  const site = new Sandbox({ [name]: content, 'a.html': 'tea', 'list.cjs': LIST_PARSERS })
  await site.shell(
    `export NODE_OPTIONS='-r ./list.cjs'; fibrio --terms ${name} --wrap b --write a.html`,
  )
  expect(site.files()).toMatchObject({ 'a.html': '<b>tea</b>', loaded: parser })
})
