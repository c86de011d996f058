// Small pages in which words run across tags. They are well nested, so that each library's parser
// builds the same tree and what differs is the editing.
const TEXT = [
  ...['the ', 'the ', 'th', 'e ', 'of the ', 'of ', 'The ', 'cat', 's ', 'other ', '12 ', '3.5 '],
  ...[' ', '\n', 'é', '&eacute;', '&amp; ', '&lt;b&gt;', '&nbsp;', '$&amp; ', '$1', '😀'],
]
const LEAVES = [
  '<br>',
  '<img alt="the">',
  '<!-- the -->',
  '<a href="/x">the cat</a>',
  '<script>the(12)</script>',
  '<textarea>of the</textarea>',
  '<button>the</button>',
  '<select><option>the cat</option></select>',
  '<template>the</template>',
  '<iframe>the</iframe>',
  '<svg><text>the</text></svg>',
]
const INLINE = ['b', 'i', 'em', 'code', 'span', 'span class="note"']
const BLOCKS = [
  ['<p>', '</p>'],
  ['<p class="note">', '</p>'],
  ['<h2>', '</h2>'],
  ['<pre>', '</pre>'],
  ['<ul>\n<li>', '</li>\n</ul>'],
  ['<table>\n<tbody><tr> <td>', '</td></tr>\n</tbody></table>'],
  ['<center>', '</center>'],
  ['', ''],
]

/** Gives whole numbers below its argument, from a linear congruential generator. */
export function randomFrom(seed) {
  let state = seed
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * bound)
  }
}

export function generatePages(count, seed) {
  const random = randomFrom(seed)
  const pick = (list) => list[random(list.length)]
  const some = (most, make) => Array.from({ length: 1 + random(most) }, make).join('')
  // A parser lets at most three alike be open at once, so the depth stays below that.
  const inline = (depth) =>
    some(5, () => {
      const choice = random(20)
      if (choice === 0) return pick(LEAVES)
      if (choice > 5 || depth === 2) return pick(TEXT)
      const tag = pick(INLINE)
      return `<${tag}>${inline(depth + 1)}</${tag.split(' ')[0]}>`
    })
  const block = () =>
    random(6) === 0 ? `<div>${some(2, block)}</div>` : pick(BLOCKS).join(inline(0))
  return Array.from({ length: count }, (_, index) => ({
    name: `generated page ${index}`,
    html: `<!DOCTYPE html><html><head><title>the title</title></head><body>${some(3, block)}</body></html>`,
  }))
}
