// The expected trees are those of Chromium's DOMParser. parse5 7 has the earlier rules for `select`.
import { compile } from '../../../src'
import { parse } from '../../../src/document/page'
import { Source } from '../../../src/document/source'
import { following, isElement, isText } from '../../../src/document/tree/traverse'
import { canJudge } from '../../support/judge/select'

/** Names the elements around the text `x`, from the outside in. */
function pathOfX(html: string): string {
  const root = parse(new Source(html, false), 100)
  let node = following(root, root)!
  while (!isText(node) || node.data !== 'x') node = following(node, root)!
  const names: string[] = []
  for (let up = node.parent; up && up !== root && isElement(up); up = up.parent)
    names.unshift(up.name)
  return names.join(' ')
}

it.each([
  ['<select><button><span>x', 'select button span'],
  ['<select><div><option><b>x', 'select div option b'],
  ['<select><option><b>a</option><option>x', 'select b option'],
  ['<select><optgroup><option><p>a<option>x', 'select optgroup option'],
  ['<select><optgroup><option>a<optgroup>x', 'select optgroup'],
  ['<select><optgroup><option>a<hr>x', 'select'],
  ['<select><textarea>x', 'select textarea'],
  ['<select><keygen>x', 'select'],
  ['<select><div><input>x', ''],
  ['<select><div><select>x', ''],
  ['<select><div></select>x', ''],
  ['<p><select><p>x', 'p select p'],
  ['<div><select></div>x', 'div select'],
  ['<select><object><input>x', 'select object'],
  ['<table><tr><td><select><div><td>x', 'table tr td'],
])('in %s, x is inside "%s"', (html, path) => {
  expect(pathOfX(html)).toBe(path)
})

it('leaves a style sheet in a select alone, and reads an image there', () => {
  const rename = compile(
    { find: 'tea', replace: 'mate', attributes: true },
    { removeAvoid: 'select, option' },
  )
  expect(rename('<select><style>.tea{}</style><option><img alt=tea>tea')).toBe(
    '<select><style>.tea{}</style><option><img alt=mate>mate',
  )
})

it.each([
  ['<select><optgroup><option>a<hr></div></select><b>', true],
  ['<select><option><b>', false],
  ['<table><td><select></p>', false],
])('whether parse5 can judge %s is %s', (html, expected) => {
  expect(canJudge(html)).toBe(expected)
})
