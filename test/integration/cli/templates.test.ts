import { fails, prints, Sandbox } from './sandbox'

const WRAP_A = ['--find', 'a', '--wrap', 'b']

test.concurrent('a server template is edited around its code', async () => {
  const site = new Sandbox({ 'a.php': '<?php echo $v->a ?>a', 'b.html.erb': '<%= a %>' })
  expect(await site.run([...WRAP_A, '--write', '*.{php,erb}'])).toEqual(prints(''))
  expect(site.files()).toEqual({ 'a.php': '<?php echo $v->a ?><b>a</b>', 'b.html.erb': '<%= a %>' })
})

test.concurrent('server code is refused if the config turns template off', async () => {
  const config =
    "export default { actions: { find: 'a', wrap: 'b' }, options: { template: false } }"
  const site = new Sandbox({ 'a.php': '<?php echo $v->a ?>a', 'c.mjs': config })
  expect(await site.run(['--config', 'c.mjs', 'a.php'])).toEqual(
    fails(/^fibrio: a.php: it holds server code \(<\?php\)/),
  )
})

test.concurrent('--template takes no path for its value', async () => {
  const site = new Sandbox({ 'p.html': '{{ a }} [a] a' })
  expect(await site.run([...WRAP_A, '--template', 'p.html'])).toMatchObject({
    stdout: '{{ a }} [<b>a</b>] <b>a</b>',
  })
  expect(await site.run([...WRAP_A, '--template=\\[.*?]', 'p.html', '--template'])).toMatchObject({
    stdout: '{{ a }} [a] <b>a</b>',
  })
})

test.concurrent('an edit in what looks like code gets a note', async () => {
  const site = new Sandbox({
    '1.html': '{{ a }}',
    '2.html': '---\nx: a\n---\n',
    '3.html': '{{ x }} a',
  })
  const { stderr } = await site.run([...WRAP_A, '--write', '.'])
  expect(stderr.split('\n').slice(0, -2)).toEqual([
    'fibrio: 1.html: an edit lies in what looks like template code ({{); to leave that alone, give --template',
    'fibrio: 2.html: an edit lies in what looks like front matter; to leave that alone, give --template',
  ])
})

const RENAME = ['--find', 'post', '--replace', 'note']
/** In these files, `POST` stands for a `post` that is text, and so gets renamed. */
const DIALECT_FILES = {
  'a.blade.php': `@if (Route::has('post)')) POST {!! $post !!} @post POST@x.org @endif
    <a @class(['a' => $b > 1]) class="post">POST</a> @php $post = 1 @endphp @php($post) POST
    @verbatim {{ POST }} @endverbatim {{-- post --}} <?= $post ?>`,
  'a.jsp': '${post.title} POST ${f("}", post)} <a href="<c:url value="/a"/>" class="post">POST</a>',
  'a.html.heex': `{@post} POST {%{a: post}} {"#{f("}")} post"} <.link class="post" a={b > 1}>POST</.link>
    <a href={~p"/a > post"}>POST</a><:post />`,
  'a.tpl': `{$post} POST {* it's post *} {if $a > 1}POST{/if} {l s='} post'} { POST }
    {literal}{a POST}{/literal}`,
  'a.php': '@POST {POST} ${POST}',
}

test.concurrent('a dialect’s code is left alone, in the files that are named for it', async () => {
  const filesWith = (word) =>
    Object.fromEntries(
      Object.entries(DIALECT_FILES).map(([name, text]) => [name, text.replaceAll('POST', word)]),
    )
  const site = new Sandbox(filesWith('post'))
  await site.run([...RENAME, '--write', '*.{php,jsp,heex,tpl}'])
  expect(site.files()).toEqual(filesWith('note'))
})

test.concurrent('new text forms no code of a dialect', async () => {
  const site = new Sandbox({ 'a.jsp': 'x', 'a.heex': 'x', 'a.tpl': 'x', 'a.blade.php': 'x' })
  await site.run([
    '--find',
    'x',
    '--replace',
    '${y} @if a@b {!!',
    '--write',
    '*.{php,jsp,heex,tpl}',
  ])
  expect(site.files()).toEqual({
    'a.jsp': '&#36;&#123;y} @if a@b {!!',
    'a.heex': '$&#123;y} @if a@b &#123;!!',
    'a.tpl': '$&#123;y} @if a@b &#123;&#33;!',
    'a.blade.php': '${y} &#64;if a@b &#123;&#33;&#33;',
  })
})

const notesOf = async (files, ...flags) => {
  const { stderr } = await new Sandbox(files).run([
    ...RENAME,
    ...flags,
    '--write',
    ...Object.keys(files),
  ])
  return stderr.split('\n').slice(0, -2)
}

test.concurrent('each other language gets one note', async () => {
  expect(await notesOf({ 'a.md': 'post', 'b.md': 'post', 'c.vue': '<template>post' })).toEqual([
    expect.stringMatching(/^fibrio: a.md: this is Markdown, .* read as HTML.* rehype/),
    expect.stringMatching(/^fibrio: c.vue: this is Vue, /),
  ])
})

test.concurrent('an edit in a tag that code has cut short gets a note', async () => {
  expect(await notesOf({ 'a.liquid': '<a {% if n > 1 %}class="post"{% endif %}>' })).toEqual([
    expect.stringContaining('a tag that holds template code'),
  ])
})

test.concurrent(
  'an avoided element that is never closed gets a note if it hides text',
  async () => {
    const files = {
      'a.php': '\n{% if a %}<video muted>{% else %}<video>{% endif %}</video><p>post',
      'b.html': '<title>a</title>\n\n<p>The <title> of a post',
      'c.html': '<svg/><select><option>a</select><script>"<video>"</script>post<div><video> </div>',
    }
    expect(await notesOf(files)).toEqual([
      expect.stringContaining('a.php: line 2: <video> is never closed'),
      expect.stringContaining('b.html: line 3: <title> is never closed'),
    ])
  },
)

test.concurrent('an edit of a feed’s addresses gets a note, whose advice works', async () => {
  const files = {
    'a.rss': '<rss><link>/post</link><guid>1</guid><wp:base_url>/post</wp:base_url></rss>',
    'b.atom': '<feed><link href="/post"/><id>1</id><summary>post</summary></feed>',
  }
  const except = 'link, wp\\:base_url'
  expect(await notesOf(files)).toEqual([expect.stringContaining(`give --except '${except}'`)])
  expect(await notesOf(files, '--except', except)).toEqual([])
})

test.concurrent('an edit in a block whose text is used elsewhere gets a note', async () => {
  const files = {
    'a.liquid': 'post\n{%- capture attributes -%}data-post="1"{%- endcapture -%}',
    'b.twig': '{% block title %}post{% endblock %}',
    'c.twig': '{% set a = 1 %}post{% set b %}x{% endset %}{% block body %}post{% endblock %}',
  }
  expect(await notesOf(files, '--template')).toEqual([
    expect.stringContaining('a.liquid: line 2: an edit lies in a "capture" block'),
    expect.stringContaining('b.twig: line 1: an edit lies in a "block title" block'),
  ])
})
