import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { compile, terms } from '../../src'
import * as entry from '../../src/files'
import { glossary } from '../../src/tasks/glossary'
import { rename } from '../../src/tasks/rename'
import { tempFolder } from '../support/temp-folder'

const { readTerms } = entry

function read(name: string, content: string | Buffer, options = {}) {
  const notes: string[] = []
  const path = join(tempFolder({ [name]: content }), name)
  const records = readTerms(path, { onNote: (note) => notes.push(note), ...options })
  return { records, notes, path }
}

test('the entry exports only readTerms', () => {
  expect(Object.keys(entry)).toEqual(['readTerms'])
})

test.each([
  ['t.txt', 'tea\npot', [{ term: 'tea' }, { term: 'pot' }]],
  ['t.csv', 'tea,/t\npot\ncup', [{ term: 'tea', value: '/t' }, { term: 'pot' }, { term: 'cup' }]],
  ['t.txt', 'Acme\tApex', [{ term: 'Acme', value: 'Apex' }]],
  ['t.json', '{"tea": "/t"}', [{ term: 'tea', value: '/t' }]],
  ['t.toml', '[tea]\nurl = "/t"', [{ term: 'tea', url: '/t' }]],
  ['t.yml', '- term: tea\n  caseSensitive: no', [{ term: 'tea', caseSensitive: false }]],
])('%s with %j gives records', (name, content, records) => {
  expect(read(name, content)).toMatchObject({ records, notes: [] })
})

test('a list in which a few terms have a comma stays a list', () => {
  const { records, notes } = read('t.csv', 'Paris\nWashington, D.C.\nRome')
  expect(records.map(({ term }) => term)).toEqual(['Paris', 'Washington, D.C.', 'Rome'])
  expect(notes).toEqual([expect.stringContaining('read as a term a line')])
})

test('lines that may be names or pairs are pairs, with a note', () => {
  const { records, notes } = read('t.csv', 'Smith, Jo')
  expect(records).toEqual([{ term: 'Smith', value: 'Jo' }])
  expect(notes).toEqual([expect.stringContaining('add a first line "term"')])
})

const LINK = '<a class="glossary" href="/t" title="A hot drink">tea</a>'
const ABBR = '<abbr title="A hot drink">tea</abbr>'

test.each([
  ['t.csv', 'tea,/t', '<a class="glossary" href="/t">tea</a>'],
  ['t.csv', 'tea,A hot drink', ABBR],
  ['t.yml', 'tea: A hot drink', ABBR],
  ['t.csv', 'Term,Definition,Link\ntea,A hot drink,/t', LINK],
  ['t.csv', 'Term,Category,URL,Meaning\ntea,drinks,/t,A hot drink', LINK],
  ['t.csv', 'Term,Category,Page,Title\ntea,drinks,/t,A hot drink', LINK],
  ['t.csv', 'Term,Category,Definition\ntea,drinks,A hot drink', ABBR],
  ['t.csv', 'Term,Category,URL,Definition\ntea,drinks,,A hot drink', ABBR],
  ['t.csv', 'Term,Aliases,URL,Title\nchai,cha; tea,/t,A hot drink', LINK],
  ['t.json', '[{"Term": "tea", "URL": "/t", "Definition": "A hot drink"}]', LINK],
  ['t.csv', 'Term,URL,caseSensitive\nTea,/t,TRUE', 'tea'],
  ['t.csv', 'Term,Case sensitive,URL,Title\nTeA,no,/t,A hot drink', LINK],
])('glossary() takes %s with %j', (name, content, expected) => {
  expect(compile(glossary(read(name, content).records))('tea')).toBe(expected)
})

test.each([
  ['t.csv', 'Acme,Apex'],
  ['t.csv', 'Acme;Apex\nA B C;D E F\nG H I;J K L'],
  ['t.csv', 'Old,Comment,New\nAcme,since May,Apex'],
  ['t.csv', 'term,notes,preferred\nAcme,since May,Apex'],
  ['t.json', '[{"from": "Acme", "to": "Apex"}]'],
  ['t.yml', 'Acme: Apex'],
])('rename() takes %s with %j', (name, content) => {
  expect(compile(rename(read(name, content).records))('Acme')).toBe('Apex')
})

test('terms() has the columns as tokens', () => {
  const { records } = read('t.csv', 'Term,Link,Kind\ntea,/t,drink')
  const wrap = '<a href="$<value>" class="$<kind>" id="$<link>">'
  expect(compile({ find: terms(records), wrap })('tea')).toBe(
    '<a href="/t" class="drink" id="/t">tea</a>',
  )
})

test('it takes a file URL and an encoding', () => {
  const folder = tempFolder({ 'a b.txt': Buffer.from([0x92, 0x83]) })
  const url = pathToFileURL(join(folder, 'a b.txt'))
  expect(readTerms(url, { encoding: 'shift_jis' })).toEqual([{ term: '茶' }])
  expect(readTerms(url.href, { encoding: 'shift_jis' })).toEqual([{ term: '茶' }])
})

test('a note names the file, and is a warning unless onNote takes it', () => {
  const emitWarning = jest.spyOn(process, 'emitWarning').mockImplementation(() => {})
  const { notes, path } = read('t.csv', 'term,url\n,/t\npot,/p')
  expect(notes).toEqual([`${path}: line 2 has no term, so it is skipped`])
  readTerms(path)
  expect(emitWarning.mock.calls).toEqual([[notes[0], 'FibrioWarning']])
  emitWarning.mockRestore()
})

test('an error names the file and the line', () => {
  expect(() => read('t.csv', 'term,url\ntea,/t,x')).toThrow(/t\.csv: line 2 has more cells/)
  expect(() => read('t.csv', 'term,caseSensitive\ntea,maybe')).toThrow(
    /t\.csv: line 2: caseSensitive/,
  )
  expect(() => readTerms('missing.csv')).toThrow(/ENOENT.*missing\.csv/)
})

test.each([
  [[3], 'The path must be a path or a file URL'],
  [[new URL('https://tea.example/t.csv')], 'The path must be a path or a file URL'],
  [['t.csv', { rot: '.' }], '"rot"'],
  [['t.csv', { root: 1 }], 'root must be'],
  [['t.csv', { onNote: true }], 'onNote must be a function'],
  [['t.csv', { encoding: 'tea' }], 'encoding'],
])('the arguments %j are refused', (args, message) => {
  expect(() => Reflect.apply(readTerms, undefined, args)).toThrow(message)
})
