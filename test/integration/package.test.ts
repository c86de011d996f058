import { execFile } from 'node:child_process'
import {
  cpSync,
  existsSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import ts from 'typescript'
import * as source from '../../src'

const ROOT = join(__dirname, '../..')
const TOOLS = join(ROOT, 'node_modules/.bin')
const PACKAGE_FILES = [
  'src',
  'scripts',
  'docs',
  'README.md',
  'LICENSE',
  'package.json',
  'package-lock.json',
  'tsconfig.json',
  'rollup.config.mjs',
  '.gitignore',
]
const INSTALL = ['install', '--prefer-offline', '--no-audit', '--no-fund']

const temp = mkdtempSync(join(tmpdir(), 'fibrio-package-'))
const repository = join(temp, 'repository')
const fromTarball = join(temp, 'from-tarball')
const fromGit = join(temp, 'from-git')
const tarball = join(temp, `fibrio-ts-${require('../../package.json').version}.tgz`)

// Installing from git also installs the build tools, which is slow on a cold cache.
jest.setTimeout(600_000)

// Under `npm test` or a git hook, these variables would point the tools back at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_config_local_prefix|GIT_DIR|GIT_INDEX_FILE|GIT_WORK_TREE)$/.test(name),
  ),
)

function run(cwd: string, command: string, ...args: string[]) {
  return new Promise<string>((resolve, reject) => {
    execFile(command, args, { cwd, env }, (error, stdout) =>
      // tsc and the package linters explain a failure on standard output.
      error ? reject(new Error(error.message + stdout)) : resolve(stdout),
    )
  })
}

async function install(project: string, specifier: string) {
  cpSync(join(ROOT, 'fixtures/consumer'), project, { recursive: true })
  writeFileSync(join(project, 'package.json'), '{ "private": true }')
  await run(project, 'npm', ...INSTALL, specifier)
}

async function packAndInstall() {
  symlinkSync(join(ROOT, 'node_modules'), join(repository, 'node_modules'), 'junction')
  await run(repository, 'npm', 'pack', '--pack-destination', temp)
  await install(fromTarball, tarball)
}

// Packing builds, so it works on a copy: other tests are running the checkout's dist meanwhile.
beforeAll(async () => {
  for (const name of PACKAGE_FILES) {
    cpSync(join(ROOT, name), join(repository, name), { recursive: true })
  }
  const settings = ['user.name=test', 'user.email=test@example.com', 'commit.gpgsign=false']
  await run(repository, 'git', 'init')
  await run(repository, 'git', 'add', '.')
  await run(repository, 'git', ...settings.flatMap((s) => ['-c', s]), 'commit', '-m', 'Copy')
  await Promise.all([packAndInstall(), install(fromGit, `git+${pathToFileURL(repository)}`)])
})

afterAll(() => rmSync(temp, { recursive: true, force: true }))

describe.each([
  ['npm pack', fromTarball],
  ['a git URL', fromGit],
])('installed from %s', (_name, project) => {
  test('import and require give one copy of every public name', async () => {
    const names = Object.keys(source).sort()
    expect(JSON.parse(await run(project, 'node', 'both.mjs'))).toEqual({
      names,
      shared: names,
      html: '<i>a</i> b',
    })
  })

  test('import and require give the same function for each plugin', async () => {
    const plugins = ['eleventy', 'vite', 'rehype', 'markdown-it', 'express', 'fastify', 'fetch']
    const output = await run(project, 'node', 'plugins-both.mjs', ...plugins)
    expect(output.trim().split('\n')).toEqual(plugins)
  })

  test('import and require give the same function for each compatibility entry', async () => {
    const entries = ['find-and-replace-dom-text', 'fibre', 'html-toolbox', 'text-observer']
    const output = await run(project, 'node', 'plugins-both.mjs', ...entries)
    expect(output.trim().split('\n')).toEqual(entries)
  })

  test('import and require give the same readTerms, and nothing else', async () => {
    writeFileSync(join(project, 'terms.csv'), 'tea,/tea')
    expect(JSON.parse(await run(project, 'node', 'files-both.mjs', 'terms.csv'))).toEqual({
      imported: ['readTerms'],
      required: ['readTerms'],
      isShared: true,
      records: [{ term: 'tea', value: '/tea' }],
    })
  })

  test('no host of a plugin is installed with it', () => {
    const hosts = Object.keys(require('../../package.json').peerDependencies)
    expect(hosts.filter((host) => existsSync(join(project, 'node_modules', host)))).toEqual([])
  })

  test('the command runs', async () => {
    writeFileSync(join(project, 'page.html'), '<p>a b')
    const command = join(project, 'node_modules/.bin/fibrio')
    const output = await run(project, command, '--find', 'a', '--wrap', 'i', 'page.html')
    expect(output).toBe('<p><i>a</i> b')
  })
})

describe('the types', () => {
  function tsc(...args: string[]) {
    const flags = ['--strict', '--lib', 'es2022', '--types', 'node']
    const typeRoots = ['--typeRoots', join(ROOT, 'node_modules/@types')]
    return run(fromTarball, join(TOOLS, 'tsc'), ...flags, ...typeRoots, ...args)
  }

  // One program for each, so that neither can lean on the method that the other declares.
  test.each([
    ['an ES module', 'usage.mts', 'usage.mjs'],
    ['CommonJS', 'usage.cts', 'usage.cjs'],
  ])('let %s import by name and add a method', async (_name, file, compiled) => {
    cpSync(join(fromTarball, 'usage.ts'), join(fromTarball, file))
    await tsc('--module', 'node16', file)
    expect((await run(fromTarball, 'node', compiled)).split('\n')).toEqual([
      '<mark>a</mark> <b>b</b> <code>a</code>',
      '<i>a</i> <mark>b</mark>',
      '<mark>a</mark>',
      'b',
      'TOO_LARGE',
      '',
    ])
  })

  test('of the subpaths take a cheerio root, and need none from the hosts', async () => {
    const files = ['plugins.mts', 'plugins.cts', 'compat.mts', 'compat.cts']
    for (const file of files) {
      cpSync(join(fromTarball, file.replace(/.ts$/, 'ts')), join(fromTarball, file))
    }
    await tsc('--module', 'node16', ...files)
    for (const extension of ['mjs', 'cjs']) {
      expect(await run(fromTarball, 'node', `plugins.${extension}`)).toBe(
        'function,function,function\n<i>a</i><b>a</b>\n<i>a</i> b\n',
      )
      expect(await run(fromTarball, 'node', `compat.${extension}`)).toBe(
        '<p><i>a</i> <b>b</b> d</p> true\n',
      )
    }
  })

  test.concurrent.each(['esnext', 'preserve'])('hold for a bundler, as %s', async (module) => {
    const flags = ['--noEmit', '--module', module, '--moduleResolution', 'bundler']
    expect(await tsc(...flags, '--target', 'es2022', 'usage.ts', 'plugins.ts', 'compat.ts')).toBe(
      '',
    )
  })

  test('hold for module: commonjs, with the default target and no esModuleInterop', async () => {
    await tsc('--module', 'commonjs', '--outDir', 'old-style', 'required.ts')
    expect(await run(fromTarball, 'node', 'old-style/required.js')).toBe('<i>a</i> b a true\n')
  })

  test('can be named in the declarations of a library with module: commonjs', async () => {
    const flags = ['--module', 'commonjs', '--target', 'es2022', '--esModuleInterop']
    const output = ['--skipLibCheck', '--declaration', '--outDir', 'library']
    expect(await tsc(...flags, ...output, 'library.ts', 'plugins.ts')).toBe('')
  })

  test('name every public type for require as well', () => {
    const dist = join(fromTarball, 'node_modules/fibrio-ts/dist')
    const files = [join(dist, 'entries/index.d.mts'), join(dist, 'entries/index.d.cts')]
    const program = ts.createProgram(files, {
      module: ts.ModuleKind.Node16,
      types: [],
      noLib: true,
    })
    const checker = program.getTypeChecker()
    const isType = (symbol: ts.Symbol) =>
      (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol).flags &
      ts.SymbolFlags.Type
    const [declared, required] = files.map((file) =>
      checker
        .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)!)!)
        .filter((symbol) => symbol.name !== 'default' && isType(symbol))
        .map((symbol) => symbol.name)
        .sort(),
    )
    expect(declared).toContain('Finder')
    expect(required).toEqual(declared)
  })
})

describe('the tarball', () => {
  test('holds the files that the README links to', () => {
    const root = join(fromTarball, 'node_modules/fibrio-ts')
    const readme = readFileSync(join(root, 'README.md'), 'utf8')
    const links = Array.from(readme.matchAll(/\]\(([\w./-]+)[#)]/g), ([, link]) => link)
    expect(links).toContain('docs/cli.md')
    expect(links.filter((link) => !existsSync(join(root, link)))).toEqual([])
  })

  test('passes publint', async () => {
    expect(await run(temp, join(TOOLS, 'publint'), '--strict', tarball)).toContain('All good!')
  })

  test('passes are-the-types-wrong', async () => {
    expect(await run(temp, join(TOOLS, 'attw'), tarball)).toContain('No problems found')
  })
})

test('the lockfile names no registry, so it installs from any', () => {
  expect(readFileSync(join(ROOT, 'package-lock.json'), 'utf8')).not.toContain('"resolved"')
})
