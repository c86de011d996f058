import ejs from 'ejs'
import fc from 'fast-check'
import Handlebars from 'handlebars'
import { Liquid } from 'liquidjs'
import { parseFragment, serialize } from 'parse5'
import { load } from 'cheerio'
import Fibrio, { compile } from '../../src'
import { check } from '../support/property'

const run = (action, page, template: unknown = true, options = {}) =>
  compile(action, { template, ...options })(page)
/** In these pages, `TEA` stands for a `tea` that is text, and so gets wrapped. */
const marks = (page: string, template: unknown = true, options = {}) =>
  expect(run({ find: 'tea', wrap: 'u' }, page.replaceAll('TEA', 'tea'), template, options)).toBe(
    page.replaceAll('TEA', '<u>tea</u>'),
  )

test.each([
  'TEA {{ tea }} {{{ tea }}} {% tea %} {# tea #} <% tea %> <?= $tea ?> <? tea ?> TEA',
  '<a {% if n > 1 %}title="tea"{% endif %}>TEA <?php echo $a->tea ?></a>',
  '<a href="{{ "tea>" | tea }}" title=<%= a > tea %>>TEA</a>',
  '<a {{ name }}="a > tea">TEA</a>',
  '<div{% if a > tea %} hidden{% endif %}>TEA</div><h{{ n }}>TEA</h{{ n }}><{{ t }} tea>TEA</{{ t }}>',
  '<!-- <%= "-->" + tea %> tea -->TEA<script><%= "</script>" %> tea</script>TEA',
  '{{ "}}" | tea }} TEA {{ f({a: {b: 1}}, tea) }} TEA {% set a = "%} tea" %} TEA',
  "{{ it's }} TEA {{ it's }} {{ a | split: '\\' }} TEA {{ 'b' }}",
  "{{!-- }} tea --}} TEA {{! it's tea }} TEA <%-- %> tea --%> TEA {{/* }} tea */}}",
  '<?php $a = "?> tea"; /* ?> tea */ $b = <<<E\n?> tea\'\nE; // it\'s ?> TEA',
  '{{ f({"a": {"b": 1}}, {"c": tea}) }} TEA {{ a in"}}" ~ tea }} TEA {# tea {# tea #} TEA',
  `{{ f({a: {b: 1}}, "${'x'.repeat(500)}", tea) }} TEA`,
  '{{ f("\\"}}", tea) }} TEA {{ a | split: "\\" }} TEA {{ a | split: "\\" }} TEA',
  '<? $a="?> tea"; ?> TEA <%= "%%> tea" %> TEA',
  '<?php echo "{$a["it\'s"]} ?> tea", "${a["?>"]} tea", "\\{$tea" ?> TEA',
  '{% comment "why" %}tea{% endcomment %}TEA{% doc %}tea{% enddoc %}TEA',
  "{% stylesheet 'scss' %}.tea{}{% endstylesheet %}TEA",
  'TEA <?php class A { function f() { return $this->tea; } }',
  '{% raw %}{{ TEA }} {% TEA %}{% endraw %} {{ tea }} {%- verbatim -%} TEA {%- endverbatim -%}',
  '{% comment %}<script> tea{% endcomment %}TEA{% schema %}{"a": "tea"}{% endschema %}',
  'TEA {{ TEA {% TEA <% TEA {# TEA',
  '<style>@media print{#a{top:0}}</style>TEA {# tea #}',
  '---\ntitle: tea\n---\n<!doctype html>\n<title>tea</title><p>TEA\n---\nTEA\n---\n',
  '\ufeff+++\r\ntitle = "tea"\r\n+++\r\nTEA',
  '---\nTEA',
  '<table>{% for a in b %}<tr>{{ a }}<td>TEA{% endfor %}</table>',
  'te{{ x }}a te{# #}a te<i class="{{ x }}"></i>',
])('only text is found in %j', (page) => marks(page))

test('code in XML, and in its CDATA, is left alone', () => {
  const page = '<?xml version="1.0"?><a b="{{ "tea" }}">tea<![CDATA[tea {{ tea }}]]></a>'
  expect(run({ find: 'tea', replace: 'pot' }, page, true, { xml: true })).toBe(
    '<?xml version="1.0"?><a b="{{ "tea" }}">pot<![CDATA[pot {{ tea }}]]></a>',
  )
})

test('RegExps name another syntax, and true keeps the common ones', () => {
  marks('[[ tea ]] {{ TEA }} <a [[ a > tea ]]>TEA</a>', /\[\[.*?\]\]/)
  marks('[[ tea ]] {{ tea }} @tea TEA', [/\[\[.*?\]\]/y, /@\w+/, true])
  expect(run({ find: 'a', replace: '[[' }, 'a<p>]] [[ a ]]', /\[\[.*?\]\]/s)).toBe(
    '&#91;&#91;<p>]] [[ a ]]',
  )
  expect(run({ find: '-', replace: '' }, '@-a', /@\w+/)).toBe('&#64;a')
})

test('of a RegExp’s punctuation, only what would form a delimiter is escaped', () => {
  const shortcode = /\[\/?[a-z][^\]]*\]/
  expect(run({ find: 'tea', wrap: '<a href="/g/$&">' }, 'tea', shortcode)).toBe(
    '<a href="/g/tea">tea</a>',
  )
  const replaced = (replace, page = 'x') => run({ find: 'x', replace }, page, shortcode)
  expect(replaced('a/b [1 c')).toBe('a/b [1 c')
  expect(replaced('[a b/c]')).toBe('&#91;a b/c&#93;')
  // The other half of the code may be in another paragraph.
  expect(replaced('[a', 'x<p>]')).toBe('&#91;a<p>]')
  expect(replaced(']', '[a<p>x')).toBe('[a<p>&#93;')
  expect(run({ find: 'x', replace: 'a[0] (b) ))' }, 'x', /\[\[.*?\]\]|\(\(.*?\)\)/)).toBe(
    'a[0] (b) &#41;&#41;',
  )
})

test.each([
  [
    'x',
    '{{ a }} {% b %} {# c #} <%d%> {e}',
    '&#123;&#123; a &#125;&#125; &#123;&#37; b &#37;&#125; &#123;&#35; c &#35;&#125; &lt;%d%&gt; {e}',
  ],
  ['{x', '{', '{&#123;'],
  ['{x{ a }x}', '', '&#123;{ a &#125;}'],
  ['x{{ a }}x', '{}', '{}{{ a }}{}'],
  ['x{{ a }}', '{', '&#123;{{ a }}'],
  ['{x{{ a }}', '', '&#123;{{ a }}'],
  ['{{ a <p>x', '}}', '{{ a <p>&#125;&#125;'],
  ['x\na: 1\n---\n', '---', '&#45;&#45;&#45;\na: 1\n---\n'],
  [
    '<img alt="x {{ x | f: "&amp;" }} x">',
    '{{',
    '<img alt="&#123;&#123; {{ x | f: "&amp;" }} &#123;&#123;">',
  ],
  ['<img alt={{ f("a b") }}x>', 'y', '<img alt={{ f("a b") }}y>'],
  ['<img alt={{ f("a b") }}x>', 'y "z"', '<img alt="{{ f("a b") }}y &quot;z&quot;">'],
  [
    '<img {% if x %}alt="x"{% endif %} title=x>',
    '5%',
    '<img {% if x %}alt="5%"{% endif %} title="5%">',
  ],
])('in %j, replacing x with %j spells no code', (page, replace, expected) => {
  expect(run({ find: 'x', replace, attributes: true }, page)).toBe(expected)
})

test('a second action still leaves the code in a value alone', () => {
  const actions = [
    { find: 'x', replace: 'y', attributes: true },
    { find: 'y', replace: 'z', attributes: true },
    { transform: (text) => text.toUpperCase(), attributes: true },
  ]
  expect(run(actions, '<img alt="x {{ x + y }} y">')).toBe('<img alt="Z {{ x + y }} Z">')
})

test("a stencil's own code stays code, but a page's text never gets into it", () => {
  const wrap = '<a href="{{ base }}/$1" title="$&"><!/>{{ icon }}{{ $1 }}</a>'
  expect(run({ find: /(a)\S*/g, wrap }, '{% raw %}a{{b}}{% endraw %}')).toBe(
    '{% raw %}<a href="{{ base }}/a" title="a&#123;&#123;b&#125;&#125;">a{{b}}{{ icon }}&#123;&#123; a &#125;&#125;</a>{% endraw %}',
  )
})

test('a delimiter that cannot be escaped is refused, and nothing changes', () => {
  const finder = Fibrio('<script>x</script>', { template: true, removeAvoid: 'script' })
  expect(() => finder.replace('x', '{{')).toThrow(expect.objectContaining({ code: 'RAW_TEXT' }))
  expect(finder.html).toBe('<script>x</script>')
})

test('a whole wrapper does not repeat a tag that holds code', () => {
  const action = { find: 'a b', wrap: 'u', mode: 'whole' }
  expect(run(action, 'a <i class="{% cycle %}">b c</i>')).toBe(
    '<u>a </u><i class="{% cycle %}"><u>b</u> c</i>',
  )
  expect(run(action, 'a <i class="{{ x }}">b</i>')).toBe('<u>a <i class="{{ x }}">b</i></u>')
})

test('a transform reads code in place, and cannot change it', () => {
  const transform = (text) => text.replace(/"(.*)"/, '“$1”').toUpperCase()
  expect(run({ transform }, 'say "{{ name }}" now')).toBe('SAY “{{ name }}” NOW')
})

test('wrong values, and trees that are parsed already, are refused', () => {
  for (const template of ['liquid', [], [false]]) {
    expect(() => run([], '', template)).toThrow(/^template must be true, a RegExp/)
  }
  expect(() => Fibrio(load('a'), { template: true })).toThrow(/^template needs a string or bytes/)
})

describe('editing and then rendering gives what rendering and then editing gives', () => {
  const liquid = new Liquid()
  const ENGINES = {
    Liquid: {
      render: (page, data) => liquid.parseAndRenderSync(page, data),
      values: [
        '{{ tea }}',
        '{{ "a>b" | size }}',
        '{{ "tea}}" | size }}',
        '{% comment %}tea{% endcomment %}',
      ],
      blocks: [
        ['{% if tea.size > 1 %}', '{% endif %}'],
        ['{% for tea in list %}', '{% endfor %}'],
      ],
    },
    Handlebars: {
      render: (page, data) => Handlebars.compile(page)(data),
      values: ['{{tea}}', '{{{tea}}}', '{{lookup this "tea"}}', '{{!-- tea > }} --}}'],
      blocks: [
        ['{{#if tea}}', '{{/if}}'],
        ['{{#each list as |tea|}}', '{{/each}}'],
      ],
    },
    EJS: {
      render: ejs.render,
      values: ['<%= tea %>', '<%- tea.length > 1 %>', '<%= "tea</p>".length %>', '<%# tea %>'],
      blocks: [
        ['<% if (tea.length > 1) { %>', '<% } %>'],
        ['<% list.forEach((tea) => { %>', '<% }) %>'],
      ],
    },
  }
  const action = fc.constantFrom(
    { find: 'tea', wrap: '<a title="$&">' },
    { find: 'tea pot', wrap: 'u' },
    { find: /tea/g, replace: '{{ tea }} <%= tea %> {% x %}', attributes: true },
    { find: 'tea', replace: '{', attributes: true },
    { find: 'pot', replace: '', attributes: true },
  )

  test.each(Object.entries(ENGINES))('%s', (_, { render, values, blocks }) => {
    const code = fc.constantFrom(...values).map((value) => `, ${value},`)
    const word = fc.constantFrom('tea', ' tea pot ', 'tea{pot{tea', ' &amp; ', ' ')
    const words = fc.array(fc.oneof(word, code), { maxLength: 3 }).map((list) => list.join(''))
    const block = fc.constantFrom(...blocks)
    const { content } = fc.letrec((tie) => ({
      content: fc.array(tie('item'), { maxLength: 3 }).map((list) => list.join('')),
      item: fc.oneof(
        { maxDepth: 3 },
        words,
        fc
          .tuple(block, tie('content'))
          .map(([[start, end], inner]) => `,${start},${inner},${end},`),
        fc
          .tuple(fc.constantFrom('i', 'div'), words, fc.constantFrom(blocks[0]), tie('content'))
          .map(
            ([name, title, [start, end], inner]) =>
              `<${name} ${start}title="${title}"${end}>${inner}</${name}>`,
          ),
      ),
    }))
    const data = { tea: 'green', list: ['one', 'two'] }
    const read = (html) => serialize(parseFragment(html))
    check(
      fc.property(content, action, (page, edit) => {
        expect(read(render(run(edit, page), data))).toBe(read(run(edit, render(page, data), false)))
      }),
    )
  })
})
