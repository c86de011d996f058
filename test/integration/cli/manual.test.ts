// Runs the command's docs.
// In a `console` block, `$ ` starts a command and the other lines are its output.
// A `$ cat` of a new file gives that file, unless it is in public/, where the commands write.
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { Sandbox } from './sandbox'

const read = (name: string) => readFileSync(join(__dirname, '../../../docs', name), 'utf8')
const manual = read('cli.md')
const withoutTime = (text: string) => text.replace(/[\d.]+ s$/gm, 'TIME')

test.each(['guide.md', 'cli.md', 'glossaries.md'])(
  'the commands of %s print what it shows',
  async (name) => {
    const steps = [...read(name).matchAll(/^```console\n([^]*?)^```/gm)].flatMap(([, block]) => [
      ...block.matchAll(/^\$ (.*)\n((?:(?!\$ ).*\n)*)/gm),
    ])
    expect(steps.length).toBeGreaterThanOrEqual(5)
    const site = new Sandbox()
    for (const [, command, output] of steps) {
      const file = /^cat (\S+)$/.exec(command)?.[1]
      if (file && !file.startsWith('public/') && !existsSync(site.path(file))) {
        mkdirSync(dirname(site.path(file)), { recursive: true })
        writeFileSync(site.path(file), output)
        continue
      }
      const { stdout } = await site.shell(`{ ${command.replace(/^npx /, '')}; } 2>&1`)
      expect([command, withoutTime(stdout)]).toEqual([command, withoutTime(output)])
    }
  },
)

test('the manual names every flag that --help has', async () => {
  const flags = (await new Sandbox().run(['--help'])).stdout.match(/--[a-z-]+/g)!
  expect(flags.filter((flag) => !manual.includes(`\`${flag}`))).toEqual([])
})
