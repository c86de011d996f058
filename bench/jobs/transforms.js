import { ok } from 'node:assert'
import Fibrio, { compile } from '../../dist/entries/index.mjs'
import { flatten } from './job.js'

const shifted = (char) => String.fromCharCode(char.charCodeAt(0) + 0x3d0)

export const TRANSFORMS = {
  'smart quotes': (text) => text.replace(/"(\w+)"/g, '“$1”'),
  'upper case': (text) => text.toUpperCase(),
  'every character to another': (text) => text.replace(/[^]/g, shifted),
  'every character to two others': (text) =>
    text.replace(/[^]/g, (char) => shifted(char).repeat(2)),
  'reversed, so that a diff finds only noise': (text) => `${[...text].reverse().join('')}!`,
}

/** One context of `length` characters, in many inline elements. The words never repeat in order. */
function contextOf(length) {
  let seed = 1
  const word = () => (seed = (seed * 48271) % 2147483647).toString(36)
  let html = '<p>'
  for (let size = 0; size < length;) {
    const [plain, quoted, bold] = [word(), word(), word()]
    html += `${plain} "${quoted}" <b>${bold}</b> `
    size += plain.length + quoted.length + bold.length + 5
  }
  return flatten(html)
}

export function transforming(name, length) {
  const html = contextOf(length)
  const apply = compile({ transform: TRANSFORMS[name] })
  const textOf = (page) => Fibrio(page).text[1][0]
  return {
    run: () => flatten(apply(html)),
    check: () => ok(textOf(apply(html)) === TRANSFORMS[name](textOf(html)), 'The text is wrong'),
  }
}
