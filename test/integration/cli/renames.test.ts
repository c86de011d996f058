import { Sandbox } from './sandbox'

describe('--replace', () => {
  const replaced = async (...flags: string[]) =>
    (await new Sandbox({}).run(['--find', 'Acme Cloud', ...flags], { input: 'Acme <a>Cloud</a>' }))
      .stdout

  test.concurrent('aligns only where retain would move a tag into a word', async () => {
    expect(await replaced('--replace', 'Apexian Cloud')).toBe('Apexian <a>Cloud</a>')
    expect(await replaced('--replace', 'Apex Big Cloud')).toBe('Apex <a>Big Cloud</a>')
  })

  test.concurrent('keeps to a mode that is given', async () => {
    expect(await replaced('--replace', 'Apexian Cloud', '--mode', 'retain')).toBe(
      'Apexi<a>an Cloud</a>',
    )
  })
})

test.concurrent('with --idempotent, --check passes after --write', async () => {
  const sandbox = new Sandbox({ 'a.html': 'Acme' })
  const rename = ['--find', 'Acme', '--replace', 'Acme Cloud', '--idempotent', 'a.html']
  const statuses = []
  for (const flag of ['--check', '--write', '--check']) {
    statuses.push((await sandbox.run([...rename, flag])).status)
  }
  expect(statuses).toEqual([1, 0, 0])
})
