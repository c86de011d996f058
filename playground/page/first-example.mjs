/** What the page opens with. Unlike the recipes, it is a bare action. */
export const FIRST_EXAMPLE = {
  title: 'Start here',
  about:
    'Find text as a reader sees it, across tags, and change no other byte. Edit the HTML or the action, or pick a recipe.',
  html: `<h2 class=title>Brewing</h2>
<p>Steep <b>green</b> tea at 80&nbsp;&deg;C, and
oolong a little hotter.
<p title='green tea'>Call <code>brew(oolong)</code>,
or see <a href='/shop'>our oolong</a>.
`,
  code: `[
  {
    find: terms({ 'green tea': '/green', oolong: '/oolong' }),
    wrap: '<a href="$<value>">',
    mode: 'whole',
    except: 'code',
  },
  { find: /\\d+\\s°C/g, wrap: 'mark' },
  { find: 'a little', replace: 'much' },
]
`,
}
