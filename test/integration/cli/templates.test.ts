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
