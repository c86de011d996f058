import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { examplesIn, ROOT, runExample } from '../support/examples'

const pages = ['README.md', ...readdirSync(join(ROOT, 'docs')).map((name) => `docs/${name}`)]
const examples = pages
  .filter((page) => page.endsWith('.md'))
  .flatMap((page) =>
    examplesIn(readFileSync(join(ROOT, page), 'utf8')).map((example) => ({ page, ...example })),
  )

it.each(examples)('the example at $page line $line does what it says', async ({ code }) => {
  await expect(runExample(code)).resolves.toBeUndefined()
})

it('every link between pages leads to a file, and to a heading that it has', () => {
  const prose = (page: string) => readFileSync(page, 'utf8').replace(/^```[^]*?^```/gm, '')
  const anchorsOf = (page: string) =>
    Array.from(prose(page).matchAll(/^#+ (.*)/gm), ([, heading]) =>
      heading
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    )
  const links = pages
    .filter((page) => page.endsWith('.md'))
    .flatMap((page) =>
      Array.from(
        prose(join(ROOT, page)).matchAll(/\]\((?!https:)([^)#]*)#?([^)]*)\)/g),
        (link) => ({
          page,
          file: join(ROOT, link[1] ? join(dirname(page), link[1]) : page),
          anchor: link[2],
        }),
      ),
    )
  expect(links.length).toBeGreaterThan(50)
  expect(
    links.filter(
      ({ file, anchor }) => !existsSync(file) || (anchor && !anchorsOf(file).includes(anchor)),
    ),
  ).toEqual([])
})

describe('the example runner', () => {
  it('finds js blocks only, indented ones too', () => {
    expect(
      examplesIn('```sh\na\n```\n```js\nb\n```\n  ```js\n  c\n  ```\n```json\n1\n```'),
    ).toEqual([
      { line: 4, code: 'b\n' },
      { line: 7, code: '  c\n' },
    ])
  })

  it.each([
    ['import', `import F, { compile } from 'fibrio-ts'\nF('a').html + compile([])('b') // => 'ab'`],
    ['require', `const F = require('fibrio-ts')\nF('a').html + F.compile([])('b') // => 'ab'`],
    ['a subpath', `require('fibrio-ts/package.json').name // => 'fibrio-ts'`],
    ['top-level await', `const a = await Promise.resolve(1) // => 1\nconsole.log(a) // => 1`],
    ['a value over several lines', 'Array.of(1, 2)\n// => [1,\n//     2]\n// A remark.'],
  ])('takes %s', async (_name, code) => {
    await expect(runExample(code)).resolves.toBeUndefined()
  })

  it.each([
    ['a false claim', '1 + 1 // => 3', /toEqual/],
    ['a claim that is never reached', 'if (false) {\n  1 // => 1\n}', /0 of 1/],
    ['a claim about nothing', '// => 1', /0 of 1/],
    ['an entry that the package lacks', `require('fibrio-ts/none')`, /does not export/],
    ['bad syntax', 'f(1', /expected/],
  ])('fails on %s', async (_name, code, message) => {
    await expect(runExample(code)).rejects.toThrow(message)
  })
})
