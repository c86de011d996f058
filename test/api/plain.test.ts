import { load } from 'cheerio'
import Fibrio from '../../src'

test.each([
  ['<h1>Tea</h1>\n<p>Hot\n  &amp; <b>gre</b>en<br>cup', 'Tea\n\nHot & green\ncup'],
  ['', ''],
  [' \n<p> </p><br><img> ', ''],
  ['  a <b> b </b> <i> </i> c  ', 'a b c'],
  ['a&nbsp;&nbsp;b&nbsp;', 'a\xa0\xa0b\xa0'],
  ['a <br> b<br><br>c<br>', 'a\nb\n\nc'],
  ['<div><div>a <br></div><br></div><hr><p><br> b', 'a\n\nb'],
  ['a<img>b <img> c<img><br>d<button>e</button><p>f', 'a b c\nd\n\nf'],
  ['<ul><li>a<li>b</ul><table><td>c<td>d</table>', 'a\n\nb\n\nc\n\nd'],
  ['<p>a <pre>\n  b\r\n\t<i>c  d</i> </pre> e', 'a\n\n  b\n\tc  d \n\ne'],
  ['<pre>a <br> b</pre>', 'a \n b'],
  ['<p style="color:red; white-space: pre-wrap">a  <i style="white-space:normal">b  c', 'a  b c'],
  ['<p style="white-space:pre;\n white-space:normal">a  b', 'a b'],
  ['<title>a</title><style>b</style><p>c<!-- d -->e<script>f</script>g<svg><text>h', 'ce g'],
  ['<ruby>漢<rt>kan</rt></ruby>字', '漢 kan 字'],
])('%j reads as %j', (page, text) => {
  expect(Fibrio(page).plain).toBe(text)
})

test('hits of the scope are parted by what lies between them', () => {
  const page = '<p><b>a</b> x <b>b</b><b>c</b><br><b>d</b><pre>x<b>e  f</b></pre>'
  expect(Fibrio(page).qsa('b').plain).toBe('a b c\nd\n\ne  f')
  expect(Fibrio(page).qsa('p, b').plain).toBe('a x b c\nd\n\ne  f')
  expect(Fibrio(page).qsa('i').plain).toBe('')
})

test('it follows the avoid set and the boundary set', () => {
  const page = '<title>t</title><p>a<code>b</code>c<i>d</i><p><a href=g>Guide</a><a href=a>API</a>'
  expect(Fibrio(page).addAvoid('code').addBdry('i').plain).toBe('ac d\n\nGuideAPI')
  expect(Fibrio(page).removeAvoid('head, title').addBdry(':apart').plain).toBe(
    't\n\nabcd\n\nGuide API',
  )
})

test('template code is a boundary', () => {
  expect(Fibrio('a{{ b }}c {% d %} e', { template: true }).plain).toBe('a c e')
})

test('it reads the page as it is now, and cheerio trees too', () => {
  expect(Fibrio('<p>a<p>b').replace('a', 'x  y').plain).toBe('x y\n\nb')
  expect(Fibrio(load('<p> a<p>b <i>c</i><p>d')('p').slice(0, 2)).plain).toBe('a\n\nb c')
})
