import fc from 'fast-check'
import { stringify as toYaml } from 'yaml'
import { termsFileOptions } from '../../src/cli/job/terms'
import { parseTermsFile } from '../../src/files/terms-file'
import { check } from '../support/property'

const { stringify: toToml } = require('smol-toml')

function read(name: string, content: string | Buffer, replace?: string, more = {}) {
  const notes: string[] = []
  const flags = { paths: [], preset: true, replace, ...more }
  const options = termsFileOptions(flags, (note) => notes.push(note))
  const terms = parseTermsFile(Buffer.from(content), name, options)
  return { terms, notes }
}

const tea = { term: 'tea', url: '/t', value: '/t' }
const pair = (term: string, value: unknown) => ({ term, value })
const ADVICE = 'a header needs a column named term, word, phrase, find, from or old'

test.each([
  ['t.CSV', ' Term , URL \r\n\r\n,\r\n "tea" , /t \r\n', [tea]],
  ['t.csv', 'sep=|\nterm|url\ntea|/t', [tea]],
  ['t.csv', 'Teas, pots, cups\n\nterm;url\ntea;/t\nterm;url', [tea]],
  ['t.csv', ',term,url,\n0,tea,/t,', [tea]],
  ['t.txt', 'term\turl\ntea\t/t\n', [tea]],
  ['t.csv', 'New,Old\nb,a', [{ term: 'a', old: 'a', new: 'b', value: 'b' }]],
  ['t.csv', 'term,url,value\ntea,/t,v', [{ ...tea, value: 'v' }]],
  ['t.csv', 'term\nWashington, D.C.\n"a, b"', ['Washington, D.C.', 'a, b']],
  ['t.csv', 'word\nterm\n5" disk', ['word', 'term', '5" disk']],
  ['t.tsv', 'term\tvalue\n5" disk\t"Big" one', [pair('5" disk', '"Big" one')]],
  ['t.yml', '# Words\n- no\n- 1.10\n-\n- null', ['no', '1.10', 'null']],
  ['t.yml', 'a: on\nnull:\nc: ""', [pair('a', 'on'), pair('null', null), pair('c', '')]],
  ['t.yml', '- tea: /t\n- [pot, ~]', [pair('tea', '/t'), pair('pot', null)]],
  ['t.yml', 'a: &x {url: /t}\nb: {<<: *x}', ['a', 'b'].map((term) => ({ term, url: '/t' }))],
  ['t.yml', 'green tea\n#tag\npot', ['green tea', '#tag', 'pot']],
  ['t.yml', '[sic]\n@home\n*star', ['[sic]', '@home', '*star']],
  ['t.toml', 'green tea\npot', ['green tea', 'pot']],
  ['t.toml', '["green tea"]\nsince = 2024-01-02', [{ term: 'green tea', since: '2024-01-02' }]],
  ['t.csv', '{"tea": "/t"}', [pair('tea', '/t')]],
  ['t', '[{"term": "a", "value": 1}, {"term": "b"}]', [pair('a', 1), pair('b', null)]],
  ['t.txt', '[sic]\nWashington, D.C.', ['[sic]', 'Washington, D.C.']],
])('%s with %j is read without a note', (name, content, terms) => {
  expect(read(name, content)).toEqual({ terms, notes: [] })
})

test('rows with no header are terms and values if $<value> is in use, and else lines', () => {
  const content = 'word,/w\nold,new\nx,y'
  expect(read('t.csv', content, '$<value>')).toEqual({
    terms: [pair('word', '/w'), pair('old', 'new'), pair('x', 'y')],
    notes: [],
  })
  expect(read('t.csv', content, '$$<value>')).toEqual({
    terms: content.split('\n'),
    notes: [`read as a term a line, though line 1 has several cells; ${ADVICE}`],
  })
})

test('without the command, the reader needs no options and names no flag', () => {
  expect(parseTermsFile(Buffer.from('term,url\ntea,/t\n,/x'), 't.csv', {})).toEqual([tea])
  const russian = Buffer.from([0xf7, 0xe0, 0xe9])
  expect(parseTermsFile(russian, 't.txt', { encoding: 'windows-1251' })).toEqual(['чай'])
  expect(() => parseTermsFile(russian, 't.txt', {})).toThrow(/with the encoding option$/)
})

const twice = (first: number, second: number, kept = first) =>
  `lines ${first} and ${second} give "a" different values; line ${kept} counts`

test.each([
  ['t.txt', ' \n', 'it has no terms, so nothing is found'],
  ['t.csv', 'term,url\n', 'it has no terms, so nothing is found'],
  ['t.csv', 'term,url\na,/a\n,/b', 'line 3 has no term, so it is skipped'],
  [
    't.txt',
    'term,url\na,/a',
    'read as a term a line, but it looks like a table; if it is, rename it to .csv',
  ],
  [
    't.txt',
    '- a\n- b',
    'read as a term a line, but it looks like YAML; if it is, rename it to .yaml',
  ],
  [
    't.toml',
    'banned = ["a", "b"]',
    'its only term is "banned", with a list for its value; put the terms at the top level, or make each a record with a "term" key',
  ],
  ['t.csv', 'term,note\n\na,"x\ny"\nb,z\nb,z\na,z', twice(3, 7)],
  [
    't.yml',
    '-a\n-b',
    'read as a term a line; for a list or a map, put a plain space after each "-" or ":"',
  ],
  ['t.yml', 'a: x\n\na: y', twice(1, 3)],
  ['t.json', '\n{"a": "x",\n"a": "y"}', twice(2, 3, 3)],
  ['t.json', '{"t": [\n{"term": "a", "u": [1]},\n{"term": "a"}]}', twice(2, 3)],
  ['t.toml', '[[t]]\nterm = "a"\nu = 1\n[[t]]\nterm = "a"', twice(1, 4)],
  ['t.toml', 't = [\n{term = "a", u = "a"},\n\n{term = "a"}]', twice(2, 4)],
])('%s with %j gets a note', (name, content, note) => {
  expect(read(name, content).notes).toEqual([note])
})

test('terms that the flags make alike are one term', () => {
  expect(read('t.csv', 'old,new\na,x\nA,y\nA,x', '', { ignoreCase: true }).notes).toEqual([
    twice(2, 3),
  ])
})

test.each([
  ['t.csv', 'term,url\na,/a\n"b,/b\nc,/c', /^line 3: a quote opens a cell, but none closes it$/],
  ['t.csv', 'term,url\n"b,/b\nc,"/c"', /^line 2: a quote opens a cell, but none closes it$/],
  ['t.csv', 'term,note\na,hot, wet', /^line 2 has more cells than the header's 2;/],
  ['t.json', '[\n"a",\n]', /^it is not valid JSON: line 3: /],
  ['t.json', '[\n"a"\n"b"]', /^it is not valid JSON: line 3: /],
  ['t.json', '[\n{"name": "a"}]', /line 2 has a record with the keys name$/],
  ['t.yml', 'a: x\nb: see: y', /^it is not valid YAML: line 2: /],
  ['t.yml', '- a\n- !important', /^it is not valid YAML: line 2: /],
  ['t.yml', '- term: a\n\turl: b', /^it is not valid YAML: line 2: indent with spaces, not tabs$/],
  ['t.toml', 'a =\u00a0"x"', /^it is not valid TOML: line 1: .*; the line has a no-break space$/],
  [
    't.csv',
    Buffer.from('caf\xc3\xa9\nth\xe9', 'latin1'),
    /^it is UTF-8 in part, but line 2 is not;/,
  ],
  ['t.yml', '- a\n- *b', /^line 2: \*b names no anchor; put it in quotes$/],
  ['t.toml', 'a = "x"\ngreen tea = "y"', /^it is not valid TOML: line 2: /],
])('%s with %j is refused, and the line is named', (name, content, message) => {
  expect(() => read(name, content)).toThrow(message)
})

describe('a generated glossary reads back the same', () => {
  const pieces = [...'aé東 ,;\t"\'\\:#-[{&*|=', 'no', '1.10', 'null', 'term']
  const text = (...more: string[]) =>
    fc
      .string({ unit: fc.constantFrom(...pieces, ...more), minLength: 1, maxLength: 6 })
      .map((one) => one.trim() || 'x')
  const records = fc.uniqueArray(
    fc.record(
      { term: text(), url: text().map((one) => `/${one}`), note: text('\n') },
      { noNullPrototype: true },
    ),
    { minLength: 1, maxLength: 5, selector: ({ term }) => term.replace(/\s+/g, ' ') },
  )
  const saving = fc.record({
    end: fc.constantFrom('\n', '\r\n', '\r'),
    bom: fc.constantFrom('', 'utf8', 'utf16le'),
  })
  const save = (content: string, { end, bom }) =>
    Buffer.from((bom && '\ufeff') + content.replaceAll('\n', end), bom || 'utf8')

  test('from a table', () => {
    const style = fc.record({
      delimiter: fc.constantFrom(',', ';', '\t'),
      quotesAll: fc.boolean(),
      hasSep: fc.boolean(),
      title: fc.constantFrom([], [['Teas, pots; cups', '', ''], []], [['Glossary']]),
      columns: fc.shuffledSubarray(['term', 'url', 'note'], { minLength: 3 }),
    })
    check(
      fc.property(records, style, saving, (list, { delimiter, columns, ...look }, how) => {
        const quote = (cell: string) =>
          look.quotesAll || /["\n]/.test(cell) || cell.includes(delimiter)
            ? `"${cell.replaceAll('"', '""')}"`
            : cell
        const rows = [...look.title, columns, ...list.map((one) => columns.map((key) => one[key]))]
        const lines = rows.map((row) => `${row.map(quote).join(delimiter)}\n`)
        const content = (look.hasSep ? `sep=${delimiter}\n` : '') + lines.join('')
        const first = columns.find((name) => name !== 'term')!
        expect(read('t.csv', save(content, how))).toEqual({
          terms: list.map((one) => ({ ...one, value: one[first] })),
          notes: [],
        })
      }),
    )
  })

  test.each([
    ['t.json', (data) => JSON.stringify(data, null, 1)],
    ['t.yaml', toYaml],
    ['t.toml', toToml],
  ])('from %s', (name, write) => {
    const shapes = ['under a key', 'map', ...(name === 't.toml' ? [] : ['list'])]
    check(
      fc.property(records, fc.constantFrom(...shapes), saving, (list, shape, how) => {
        const map = Object.fromEntries(list.map(({ term, ...fields }) => [term, fields]))
        const data = { list, map, 'under a key': { terms: list } }[shape]
        expect(read(name, save(write(data), how))).toEqual({ terms: list, notes: [] })
      }),
    )
  })
})

describe('every damaged row of a table is named', () => {
  /** Makes a table of 12 lines, in which lines 3, 6 and 9 are `damaged`, given as bytes. */
  function table(good: string, damaged: string) {
    const rows = Array.from({ length: 11 }, (_, at) =>
      [3, 6, 9].includes(at + 2) ? Buffer.from(`${damaged}\n`, 'latin1') : Buffer.from(`${good}\n`),
    )
    return Buffer.concat([Buffer.from('term,url\n'), ...rows])
  }

  test.each([
    ['чай,/a', '\xd1,/b', /^it is UTF-8 in part, but lines 3, 6 and 9 are not;/],
    ['café,/a', 'th\xe9,/b', /^it is UTF-8 in part, but lines 3, 6 and 9 are not;/],
    ['tea,/a', '\xf7\xe0\xe9,/b', /^it is neither UTF-8 nor windows-1252 on lines 3, 6 and 9;/],
    ['tea,/a', 'a\0,/b', /holds a NUL on lines 3, 6 and 9;/],
    ['tea,/a', 'a,b,c', /^lines 3, 6 and 9 have more cells than the header's 2;/],
    ['tea,/a', 'a,"b c', /^lines 3, 6 and 9: a quote opens a cell, but none closes it$/],
  ])('among %j, for %j', (good, damaged, message) => {
    expect(() => read('t.csv', table(good, damaged))).toThrow(message)
  })

  test('also if they are damaged in different ways', () => {
    expect(() => read('t.csv', 'term,url\na,"b\nc,d,e')).toThrow(
      /^line 2: a quote .*; line 3 has more/,
    )
  })
})
