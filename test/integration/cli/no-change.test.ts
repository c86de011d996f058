import { Sandbox } from './sandbox'

const site = new Sandbox({
  's/a.html': '<title>pot</title><nav><a href=/t>tea</a></nav><p>tea',
  's/b.html': '<nav><a href=/t>tea</a></nav><main>tea</main>',
  'typo.json': '{ "actions": { "find": "tea", "wrap": "b", "within": ".mian" } }',
  'idle.mjs': `export default { actions: { find: 'tea', wrap: () => void console.error('called'), limit: 1 } }`,
})
const ALONE = 'fibrio: s/a.html: all matches were left alone:'

test.concurrent.each([
  [
    '--find tea --wrap b --within .mian',
    ['fibrio: --within: .mian matched no element on any page'],
  ],
  ['--config typo.json', ['fibrio: typo.json: within: .mian matched no element on any page']],
  ['--find cup --wrap b --within main', []],
  ['--find tea --wrap b --within .mian --quiet', []],
  [
    '--find tea --wrap a --once',
    [
      `${ALONE} the first, at 1:35, is in a link, which cannot hold another; such a match still uses up its turn, so give --except a`,
    ],
  ],
  ['--find tea --wrap a --once --except a', []],
  [
    '--find pot --wrap b --remove-avoid head,title',
    [`${ALONE} the first, at 1:8, is in <title>, which cannot hold a wrapper`],
  ],
  ['--find tea --replace tea', []],
  ['--find tea --wrap a --once --idempotent', []],
  [
    '--config idle.mjs',
    ['called', 'called', expect.stringContaining(`${ALONE} a callback returned nothing`)],
  ],
])('%s has the notes %j', async (args, notes) => {
  const { stderr } = await site.run([...args.split(' '), '--check', 's'])
  expect(stderr.split('\n').filter((line) => line && !line.endsWith('TIME'))).toEqual(notes)
})
