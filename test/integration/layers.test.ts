import { execFileSync } from 'node:child_process'
import { join } from 'node:path'

/** What the linter says of the imports, if `file` had this text. */
function complaints(cases: [file: string, text: string][]): string[][] {
  const script = `
    const eslint = new (require('eslint').ESLint)()
    const lint = async ([filePath, text]) => (await eslint.lintText(text, { filePath }))[0].messages
      .filter(({ ruleId }) => ruleId === 'fibrio/layers').map(({ message }) => message)
    Promise.all(${JSON.stringify(cases)}.map(lint)).then((all) => console.log(JSON.stringify(all)))`
  const cwd = join(__dirname, '../..')
  return JSON.parse(execFileSync(process.execPath, ['-e', script], { cwd, encoding: 'utf8' }))
}

test('the linter refuses an import that points up, and a cycle of types', () => {
  expect(
    complaints([
      ['src/engine/read/walk.ts', "require('../edit/editor')"],
      ['src/engine/read/walk.ts', "import type { Context } from './contexts'"],
      ['src/engine/read/walk.ts', "import '../../document/page'"],
    ]),
  ).toEqual([
    ['engine/read/ may not import engine/edit/, which is not below'],
    ['Import cycle: engine/read/contexts.ts → engine/read/walk.ts'],
    [],
  ])
})
