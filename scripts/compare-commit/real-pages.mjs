// The jobs that run on real pages. They follow the recipes in the manual.
import { readFileSync } from 'node:fs'
import { generateActions, generateOptions, TRANSFORMS } from './actions.mjs'

const APART = { addBdry: "':apart'" }
const GLOSSARY =
  "terms({ file: '/file', function: '/fn', 'for example': '/eg', table: '/table', value: '/value', 'the same': '/same' }, { ignoreCase: true })"
const SENTENCES = String.raw`(text) => [...text.matchAll(/\bThe [^.]{5,200}\./g)].map((m) => ({ start: m.index, end: m.index + m[0].length }))`

const JOBS = [
  { actions: [{ find: String.raw`/\bthe\b/gi`, wrap: "'mark'" }] },
  {
    actions: [
      {
        find: GLOSSARY,
        wrap: `'<a href="$<value>">'`,
        mode: "'whole'",
        once: 'true',
        except: "'h1, h2, code, pre'",
        idempotent: 'true',
      },
    ],
    options: APART,
  },
  {
    actions: [
      {
        find: String.raw`/\b(the|an?) (\w+)/g`,
        replace: "'one such $2'",
        mode: "'align'",
        except: String.raw`['pre', /https?:\S+/g]`,
        attributes: 'true',
        idempotent: 'true',
      },
    ],
    options: { ...APART, removeAvoid: "'head, title, button'" },
  },
  {
    actions: [
      { transform: TRANSFORMS[0], keep: String.raw`['code, pre, kbd, tt', /https?:\S+/g]` },
      { transform: TRANSFORMS[1], keep: "'code, pre'" },
    ],
  },
  {
    actions: [
      {
        transform: String.raw`(text) => text.replace(/\bthe /g, '').replace(/\bis\b/g, 'has been').replace(/\b[a-f]/g, (letter) => letter.toUpperCase())`,
        except: "'pre'",
        attributes: 'true',
      },
    ],
  },
  { actions: [{ find: SENTENCES, wrap: "'mark'", mode: "'whole'", except: "'pre'" }] },
  {
    actions: [
      {
        find: String.raw`/\d+/g`,
        replace: "({ text }) => 'x'.repeat(text.length)",
        when: '(mat) => mat[0].length > 1',
        limit: '200',
      },
    ],
  },
  {
    actions: [
      { find: String.raw`/(\w+)\(\)/g`, group: '1', wrap: "'b'", within: "'p, li, dd'" },
      { find: "['is', 'to', 'of']", replace: 'html`<i>$&</i>`', lang: "'en'" },
    ],
    options: { template: 'true' },
  },
]

/** Two cases for a page: the next of the jobs above in turn, and a generated one. */
export function realPageCases(path, index, random) {
  const bytes = readFileSync(path)
  const page = random.chance(0.5) ? bytes : bytes.toString()
  const whole = ['result = compile(actions, options).run(page)', 'void output(result.output)']
  const streamed = [
    'output(await pump(compile(actions, options).stream(), cut(page, [4096, 1500, 16384])))',
  ]
  const found = [
    'void (subject = Fibrio(page, options))',
    'subject.plain',
    'output(subject.action(actions).render(), subject.ohtml)',
    'subject.text',
    "subject.revert('all')",
  ]
  const steps = () => random.pick([whole, whole, streamed, found])
  return [
    { page, options: {}, ...JOBS[index % JOBS.length], steps: steps() },
    {
      page,
      actions: generateActions(random).slice(0, 2),
      options: generateOptions(random),
      steps: steps(),
    },
  ]
}
