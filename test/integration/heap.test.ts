// These start Node with a small heap, to show that a hostile page cannot end the process.
import { execFileSync } from 'node:child_process'
import { join } from 'node:path'

it('refuses input far past a limit under a 512 MB heap', () => {
  const script = `
    const Fibrio = require('fibrio-ts')
    const codeOf = (html, xml) => { try { Fibrio(html, { xml }) } catch (error) { return error.code } }
    const fill = (piece) => piece.repeat(2 ** 26 / piece.length)
    console.log(
      ...['<div>', '<b>a', '<table><td>', '<svg>', '<template>'].map((piece) => codeOf(fill(piece))),
      codeOf(fill('<e>'), true),
      codeOf('<p>'.repeat(2 ** 26)),
    )`
  const flags = ['--max-old-space-size=512', '-e', script]
  const output = execFileSync(process.execPath, flags, { cwd: join(__dirname, '../..') })
  expect(String(output)).toBe(`${'TOO_DEEP '.repeat(6)}TOO_LARGE\n`)
}, 60_000)
