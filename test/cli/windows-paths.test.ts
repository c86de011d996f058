import { toIsIgnored } from '../../src/cli/files/globs'

jest.mock('node:path', () => jest.requireActual('node:path').win32)

test.each([
  ['[id].html', 'site\\app\\[id].html', true],
  ['[id].html', 'site\\app\\i.html', true],
  ['[id].html', 'site\\app\\a.html', false],
  ['{a,b}.html', 'site\\{a,b}.html', true],
  ['[id]\\*.html', 'site\\[id]\\a.html', true],
  ['site\\[id]', 'site\\[id]\\a.html', true],
])('on Windows, --ignore %s for %s is %s', (glob, path, expected) => {
  expect(toIsIgnored([glob])(path, path.slice('site\\'.length), false)).toBe(expected)
})
