import { execFile } from 'node:child_process'
import { join } from 'node:path'
import { installed } from '../../support/site'

test("the plugins fit their hosts' own types", async () => {
  const file = join(__dirname, '../../../fixtures/plugins/hosts.mts')
  const flags = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'node16', '--types', 'node']
  const outcome = await new Promise((resolve) => {
    execFile(process.execPath, [installed('typescript/bin/tsc'), ...flags, file], (error, stdout) =>
      resolve({ failed: error !== null, stdout }),
    )
  })
  expect(outcome).toEqual({ failed: false, stdout: '' })
}, 120_000)
