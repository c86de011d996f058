import { once } from 'node:events'
import { chmodSync, chownSync, mkdirSync, readdirSync, statSync, watch } from 'node:fs'
import { fails, manyPages, prints, Sandbox, WRAP_A } from './sandbox'

const identity = (path: string) => {
  const { ino, mtimeMs } = statSync(path)
  return { ino, mtimeMs }
}

describe('--write', () => {
  test.concurrent('keeps modes and links, and does not touch unchanged files', async () => {
    const site = new Sandbox({ 'a.html': 'a a', 'same.html': 'x' }).link('link.html', 'a.html')
    chmodSync(site.path('a.html'), 0o766)
    const before = identity(site.path('same.html'))
    expect(await site.run([...WRAP_A, '--write', 'link.html', '.'])).toEqual({
      status: 0,
      stdout: '',
      stderr: '2 files read, 1 changed, 2 matches, TIME\n',
    })
    expect(site.files()).toEqual({
      'a.html': '<b>a</b> <b>a</b>',
      'link.html': '-> a.html',
      'same.html': 'x',
    })
    expect(statSync(site.path('a.html')).mode & 0o777).toBe(0o766)
    expect(identity(site.path('same.html'))).toEqual(before)
  })

  // Only root may give a file to another user.
  ;(process.getuid?.() === 0 ? test : test.skip)('keeps the owner and the setgid bit', async () => {
    const site = new Sandbox({ 'a.html': 'a' })
    chownSync(site.path('a.html'), 1234, 5678)
    chmodSync(site.path('a.html'), 0o2775)
    await site.run([...WRAP_A, '--write', 'a.html'])
    const { uid, gid, mode } = statSync(site.path('a.html'))
    expect([site.files(), uid, gid, mode & 0o7777]).toEqual([
      { 'a.html': '<b>a</b>' },
      1234,
      5678,
      0o2775,
    ])
  })

  test.concurrent('leaves a page that it cannot decode or write in full, and goes on', async () => {
    const big = 'a '.repeat(5000)
    const utf32 = Buffer.from([0xff, 0xfe, 0, 0, 0x61, 0, 0, 0])
    const site = new Sandbox({ 'big.html': big, 'odd.html': utf32, 'small.html': 'a' })
    // A limit on the size of files cuts a write short, just as a full disk does.
    expect(await site.shell('ulimit -f 8; fibrio --find a --wrap b --write .')).toEqual(
      fails(/^fibrio: big.html: cannot write it: file too large\nfibrio: odd.html: .*UTF-32.*\n1 /),
    )
    expect(site.files('.', 'latin1')).toEqual({
      'big.html': big,
      'odd.html': utf32.toString('latin1'),
      'small.html': '<b>a</b>',
    })
  })

  test.each([
    ['SIGKILL', '1', 1],
    ['SIGKILL', '2', 100],
    ['SIGINT', '1', 20],
    ['SIGTERM', '2', 20],
    ['SIGHUP', '1', 20],
  ] as const)('%s with %s job(s) leaves each page old or new', async (signal, jobs, events) => {
    const filler = `<!--${'x'.repeat(50_000)}-->`
    const [old, fresh] = [`a${filler}a`, `<b>a</b>${filler}<b>a</b>`]
    const pages = manyPages(400, () => old)
    const site = new Sandbox(pages)
    const child = site.start([...WRAP_A, '--write', '--jobs', jobs, 'site'])
    // Sent when the folder changes, so that it lands among the writes.
    let seen = 0
    const watcher = watch(site.path('site'), () => ++seen >= events && child.kill(signal))
    const ending = await once(child, 'close')
    watcher.close()

    expect(ending).toEqual([null, signal])
    const files = site.files()
    expect(Object.keys(pages).filter((name) => ![old, fresh].includes(files[name]))).toEqual([])
    // What a kill leaves behind must not pass for a page in the next run.
    expect(Object.keys(files).filter((name) => name.endsWith('.html'))).toEqual(Object.keys(pages))
    if (signal !== 'SIGKILL') expect(Object.keys(files)).toEqual(Object.keys(pages))
  })
})

describe('--out-dir', () => {
  test.concurrent('makes the whole site, also inside its source, and only once', async () => {
    const site = new Sandbox({
      'a.html': 'a',
      'same.html': 'x',
      'api/a.html': 'a',
      'css/a.css': 'a',
      'node_modules/a.html': 'a',
    }).link('home.html', 'a.html')
    chmodSync(site.path('css/a.css'), 0o444)
    const args = [...WRAP_A, '--ignore', 'api', '--out-dir', 'out', '.']
    const identities = () => ['out/a.html', 'out/css/a.css'].map((at) => identity(site.path(at)))
    expect(await site.run(args)).toEqual(prints(''))
    const first = identities()
    expect(await site.run(args)).toEqual(prints(''))

    expect(site.files('out')).toEqual({
      'a.html': '<b>a</b>',
      'same.html': 'x',
      'api/a.html': 'a',
      'css/a.css': 'a',
      'home.html': '-> a.html',
    })
    expect(statSync(site.path('out/css/a.css')).mode & 0o777).toBe(0o444)
    expect(identities()).toEqual(first)
  })

  test.concurrent.each(['s', "'s/*'", 's/*'])('makes the same tree from %s', async (paths) => {
    const site = new Sandbox({ 's/i.html': 'a', 's/drafts/d.html': 'a', 's/node_modules/m.js': '' })
    for (const empty of ['s/blank', 's/drafts/none']) mkdirSync(site.path(empty))
    expect(await site.shell(`fibrio --find a --wrap b --out-dir out ${paths}`)).toEqual(prints(''))
    const tree = ['blank', 'drafts', 'drafts/d.html', 'drafts/none', 'i.html']
    expect(readdirSync(site.path('out'), { recursive: true }).sort()).toEqual(tree)
  })

  test.concurrent('keeps two folders apart', async () => {
    const site = new Sandbox({ 's/x/a.html': 'a', 's/y/a.html': 'y' })
    await site.run([...WRAP_A, '--out-dir', 'out', 's/x', 's/y'])
    expect(site.files('out')).toEqual({ 'x/a.html': '<b>a</b>', 'y/a.html': 'y' })
  })

  test.concurrent('puts listed files at their paths, over what was there', async () => {
    const site = new Sandbox({ 'x/a.html': 'a', 'x/a.css': 'new', 'out/x/a.css': 'old' })
    site.link('out/x/a.html', '../../x/a.html')
    await site.run([...WRAP_A, '--out-dir', 'out', '--files-from', '-'], {
      input: 'x/a.html\nx/a.css',
    })
    expect(site.files()).toEqual({
      'x/a.html': 'a',
      'x/a.css': 'new',
      'out/x/a.html': '<b>a</b>',
      'out/x/a.css': 'new',
    })
  })

  test.concurrent.each([
    ['two inputs for one output', ['out', 'x', 'x/b.html'], /would both be written to b.html/],
    ['the source itself', ['x', 'x'], /x.a.html would be overwritten; for that, use --write/],
    ['a file', ['y/a.html', 'x'], /it is not a folder/],
    ['a linked folder in it', ['z', 'x/a.html', 'y/a.html'], /its folder is a symlink/],
  ])('refuses %s', async (_name, args, message) => {
    const site = new Sandbox({ 'x/a.html': 'a', 'y/a.html': 'a', 'z/a': '' }).link('z/x', '../x')
    site.link('z/y', '../y').link('x/b.html', '../y/a.html')
    const before = site.files()
    expect(await site.run([...WRAP_A, '--out-dir', ...args])).toEqual(fails(message))
    expect(site.files()).toEqual(before)
  })
})
