import { fails, manyPages, prints, Sandbox } from './sandbox'

const ACTIONS = `{ actions: { find: terms(['a']), wrap: 'b' } }`
const MODULE = `import { defineConfig, terms } from 'fibrio-ts'\nexport default defineConfig(${ACTIONS})`
const TYPESCRIPT = `import Fibrio, { terms, type Config } from 'fibrio-ts'
  import { Tag } from './tag'
  const config: Config = { actions: { find: await terms(['a']), wrap: Tag.Bold } }
  export default Fibrio.defineConfig(config)`
const JSON_FILE = '\ufeff{ "actions": [{ "find": ["a"], "wrap": "b" }] }'
const OTHERS = { 'p.html': 'a', 'tag.ts': `export enum Tag { Bold = 'b' }` }

test.concurrent.each([
  ['js', `const { terms } = require('fibrio-ts')\nmodule.exports = ${ACTIONS}`],
  ['mjs', MODULE],
  ['cjs', `const { terms } = require('fibrio-ts')\nmodule.exports = ${ACTIONS}`],
  ['ts', TYPESCRIPT],
  ['mts', TYPESCRIPT],
  ['json', JSON_FILE],
])('fibrio.config.%s is found, said so, and leaves no file behind', async (type, source) => {
  const files = { ...OTHERS, [`fibrio.config.${type}`]: source }
  const site = new Sandbox(files)
  const { status, stdout, stderr } = await site.run(['p.html'], { env: { FORCE_COLOR: undefined } })
  expect([status, stdout]).toEqual([0, '<b>a</b>'])
  expect(stderr.split('\n').slice(0, -2)).toEqual([
    `fibrio: fibrio.config.${type}: using this config`,
  ])
  expect(site.files()).toEqual(files)
})

test.concurrent('of two, the note names the one that is not used', async () => {
  const site = new Sandbox({ ...OTHERS, 'fibrio.config.mjs': MODULE, 'fibrio.config.json': '' })
  expect((await site.run(['p.html'])).stderr).toMatch(
    /^fibrio: fibrio.config.mjs: using this config, and not fibrio.config.json\n/,
  )
})

test.concurrent('a flag that says what to find leaves the config unread', async () => {
  const site = new Sandbox({ ...OTHERS, 'fibrio.config.mjs': 'throw new Error()' })
  expect(await site.run(['--find', 'a', '--wrap', 'i', 'p.html'])).toEqual(prints('<i>a</i>'))
})

test.concurrent("an action's flag is not dropped in silence", async () => {
  const site = new Sandbox({ ...OTHERS, 'fibrio.config.mjs': MODULE })
  expect(await site.run(['-i', 'p.html'])).toEqual(
    fails('--ignore-case cannot go with fibrio.config.mjs: give --find, --regex or --terms too'),
  )
})

test.concurrent('workers load a TypeScript config too', async () => {
  const site = new Sandbox({
    ...OTHERS,
    ...manyPages(40, () => 'a'),
    'fibrio.config.ts': TYPESCRIPT,
  })
  expect(await site.run(['-q', '-j', '2', '--write', 'site'])).toMatchObject({ status: 0 })
  expect(Object.values(site.files('site'))).toEqual(Array(40).fill('<b>a</b>'))
})

test.concurrent.each([
  ['c.json', '{ "actions": [], }', /^fibrio: c.json: .*JSON at position 17/],
  ['c.json', '[]', 'c.json: it must be { actions, options }'],
  ['c.ts', 'export default {', /^fibrio: c.ts: .*Unexpected token/],
  ['c.ts', 'export const a: number = 1', 'c.ts: its default export must be { actions, options }'],
])('%s with %j is refused with the cause', async (name, source, message) => {
  expect(await new Sandbox({ [name]: source }).run(['--config', name])).toEqual(fails(message))
})
