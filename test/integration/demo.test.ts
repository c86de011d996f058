import { execSync } from 'node:child_process'
import { join } from 'node:path'

test('npm start shows what changed in the sample page', () => {
  const output = execSync('npm start --silent', { cwd: join(__dirname, '../..'), encoding: 'utf8' })
  expect(output.split('\n\n')).toEqual(
    expect.arrayContaining([
      [
        'fixtures/sample.html:17',
        '- <h1>Cold <em>brew</em> at home</h1>',
        '+ <h1><mark>Cold </mark><em><mark>brew</mark></em> at home</h1>',
      ].join('\n'),
      expect.stringMatching(/^8 matches\./),
    ]),
  )
})
