import Fibrio, { compile } from '../../dist/entries/index.mjs'
import { PATTERN, WRAPPER } from './job.js'

// Ten actions share out the matches of the one by the word that follows, so the output is the same.
const INITIALS = ['ab', 'c', 'de', 'f', 'ghijkl', 'mno', 'pqr', 's', 'tuvwxyz']
const TEN_ACTIONS = [...INITIALS.map((letters) => `(?=\\s[${letters}])`), '(?!\\s[a-z])'].map(
  (next) => ({ find: new RegExp(PATTERN.source + next, PATTERN.flags), wrap: WRAPPER }),
)

export const compiled = compile({ find: PATTERN, wrap: WRAPPER })
export const finder = (html) => Fibrio(html).wrap(PATTERN, WRAPPER).html

export const compiledTen = compile(TEN_ACTIONS)
export const finderTen = (html) => Fibrio(html).action(TEN_ACTIONS).render()
