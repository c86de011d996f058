import Fibrio, { compile } from '../../../src'
import { asWholeWords, toRegExp } from '../../../src/cli/job/regex'

const MENU = '<a href=/>tea</a><a href=/d>pot</a>'
const found = (finder: { match: readonly { 0: string }[] }): string =>
  finder.match.map((match) => match[0]).join(' ')

it.each([
  ['Green', 'Tea', '<a>Green</a><a>Tea</a>'],
  ['tea', 'pot', MENU],
  ['tea', 'pot', '<a href=/><img>tea</a><a href=/d>pot<img></a>'],
  ['tea', '1', '<p>tea<sup><a href=#n>1</a></sup>'],
  ['tea', '1', '<p>tea<a href=#n><sup>1</sup></a>'],
  ['tea', 'TM', '<p>tea<sup>TM</sup>'],
  ['tea', '1', '<p>tea<a href=#n epub:type=noteref>1</a>'],
  ['tea', 's', '<p>tea<span role="doc-noteref link">s</span>'],
  ['1', 'tea', '<p><a href=#r role=doc-backlink>1</a>tea'],
  ['tea', 'pot', '<p>tea<b style="color:red; DISPLAY: block !important">pot</b>'],
  ['a', 'b', '<p style="display:inline-flex"><b>a</b><b>b</b>'],
  ['7', 'int', '<pre><span class=lineno>7</span>int</pre>'],
  ['tea', 'pot', '<pre><span class=line>tea</span><span class=line>pot</span></pre>'],
  ['tea', 'new', '<h2>tea<span class="siteBadge">new</span></h2>'],
  ['tea', 'pot', '<p>tea<i class="icon-arrow"></i>pot'],
  ['tea', 'opens', '<a href=/>tea<span class=sr-only>opens a tab</span></a>'],
  ['tea', 'pot', '<p class="md:flex gap-2"><b>tea</b><b>pot</b>'],
  ['tea', 'pot', '<p>tea<span class=ml-2>pot</span>'],
  ['tea', 'pot', '<p><span style="margin:0 8px 0 0">tea</span>pot'],
  ['42', 'Cups', '<div><strong>42</strong><span>Cups</span></div>'],
  ['tea', 'pot', '<div><span class=key>tea</span><span class=value>pot</span></div>'],
  ['tea', '12', '<li><a href=/>tea<span>12</span></a>'],
  ['Tea', 'Since', '<h1>Tea<small>Since 1900</small></h1>'],
  ['tea', 'pot', '<a href=/>tea&shy;</a><a href=/d>&lrm;pot</a>'],
])('%s and %s are words in %s', (left, right, html) => {
  expect(found(Fibrio(html).find([left, right]))).toBe(`${left} ${right}`)
  expect(found(Fibrio(html, { addBdry: ':apart' }).find(left + right))).toBe('')
})

it.each([
  ['tea', '<b>tea</b>pot'],
  ['Buffer', '<code>Buffer</code>s'],
  ['H', 'H<sub>2</sub>O'],
  ['tea', '<p>tea<a href=#g epub:type=glossref>pot</a>'],
  ['1', '1<sup>st</sup> <a href=/>1<sup>st</sup></a>'],
  ['tea', '<a href=/>tea</a><a href=/>pot</a>'],
  ['tea', '<a class=tag href=/>tea</a>s'],
  ['tea', '<div><span>tea</span><span>pot</span></div>'],
  ['tea', '<p>tea<span style="display:none">x</span>'],
  ['r', '<pre><span class="token tag">r</span><span class="token string">Aw</span></pre>'],
  ['Java', '<li><span class=c1>Java</span><span class=c2>Script</span>'],
  ['Java', '<td><span lang=EN-GB>Java</span><span lang=EN-GB>Script</span>'],
  ['Java', '<li><span style="font-weight: 400">Java</span><span>Script</span>'],
  ['T', '<h1 class=flex><span>T</span><span>e</span><span>a</span></h1>'],
  ['Java', '<p><span>Java</span><span>Script</span>'],
  ['Tea', '<a class=logo><span>Tea</span><span class=accent>Shop</span></a>'],
  ['he', '<p><span style="display:block;float:left">T</span>he'],
  ['T', '<h1 style="display:flex"><span class=char>T</span><span class=char>V</span></h1>'],
  ['x', '<span class=katex><span style="margin-right:0.3em">x</span><span>y</span></span>'],
])('%s is no word in %s', (term, html) => {
  expect(found(Fibrio(html).find([term]))).toBe('')
  expect(Fibrio(html).qsa(':apart:not(h1)').find(/./g).match).toHaveLength(0)
})

it('is turned off with the preset, or taken out of the boundaries', () => {
  expect(found(Fibrio(MENU, { preset: false }).find(['tea']))).toBe('')
  expect(found(Fibrio(MENU, { removeBdry: ':apart' }).find(['tea']))).toBe('')
  expect(found(Fibrio(MENU).removeBdry().find(['tea']))).toBe('')
  expect(found(Fibrio(MENU).removeBdry('p').find(['tea']))).toBe('tea')
  expect(Fibrio.preset.HTML5.BDRY).not.toContain(':apart')
})

it('leaves a RegExp to read across a gap', () => {
  expect(found(Fibrio(MENU).find(/\w+/g))).toBe('teapot')
})

it('works in every selector', () => {
  const html = 'a<sup><a href=#n>a</a></sup>'
  const action = { find: 'a', replace: 'b' }
  expect(compile({ ...action, except: ':apart' })(html)).toBe('b<sup><a href=#n>a</a></sup>')
  expect(compile({ ...action, within: ':apart:first' })(html)).toBe('a<sup><a href=#n>b</a></sup>')
  expect(Fibrio.matches('<sup>TM</sup>', ':apart')).toBe(true)
  expect(Fibrio.matches('<sup>2</sup>', ':not(:apart)')).toBe(true)
})

it('lets a shorter term match where a longer one ends inside a word', () => {
  expect(found(Fibrio(MENU).find(['tea', 'teapo']))).toBe('tea')
})

it('finds gaps after an excepted span, and in each of several actions', () => {
  const html = `skip this ${MENU}`
  expect(compile({ find: ['pot'], replace: 'cup', except: /skip this/g })(html)).toBe(
    'skip this <a href=/>tea</a><a href=/d>cup</a>',
  )
  const finder = Fibrio(MENU).replace(['tea'], 'a').replace(['pot'], 'b').replace(['a'], 'c')
  expect(finder.html).toBe('<a href=/>c</a><a href=/d>b</a>')
})

it.each([
  ['tea|pot', MENU, 'tea pot'],
  ['te|tea', MENU, 'tea'],
  ['teapo|tea|pot', MENU, 'tea pot'],
  ['ea|po', MENU, ''],
  ['tea|pot', '<b>tea</b>pot tea', 'tea'],
  ['t\\w*?', `${MENU} to`, 'tea to'],
])('%s as whole words in %s finds "%s"', (source, html, expected) => {
  expect(found(Fibrio(html).find(asWholeWords(toRegExp(source, 'g'))))).toBe(expected)
})
