import { fails, manyPages, prints, Sandbox } from './sandbox'

const GLOSSARY = 'term,url\npot,/p\npots,/p\n'
const LINK = ['--terms', 'g.csv', '--wrap', '<a href="$<url>">']

describe('--terms', () => {
  const replace = (json: string, token: string) =>
    new Sandbox({ 't.json': json }).run(['--terms', 't.json', '--replace', token], {
      input: 'green tea, tea, pot',
    })

  test.concurrent('leaves a term with no value alone, and deletes for ""', async () => {
    expect(await replace('{"green tea":null,"tea":"T","pot":""}', '$<value>')).toEqual({
      status: 0,
      stdout: 'green tea, T, ',
      stderr:
        'fibrio: t.json: line 1: "green tea" has no $<value>, so it is left alone\n1 file read, 1 changed, 2 matches, TIME\n',
    })
  })

  test.concurrent('refuses a token that no term has, or that would print an object', async () => {
    expect(await replace('{"tea":"/t"}', '$<url>')).toEqual(
      fails('t.json: no term has $<url>; the tokens are $<term>, $<value>, and $& for the match'),
    )
    expect(await replace('{"tea":{"url":"/t"}}', '$<value>')).toEqual(
      fails(/"tea", where it has the fields url, term;/),
    )
  })

  test.concurrent('gives workers the fields', async () => {
    const site = new Sandbox({ 'g.csv': `${GLOSSARY}tea,`, ...manyPages(40, () => 'tea pots pot') })
    await site.run([...LINK, '--once', 'url', '--jobs', '2', '--write', 'site'])
    expect(Object.values(site.files('site'))).toEqual(
      Array(40).fill('tea <a href="/p">pots</a> pot'),
    )
  })
})

test.concurrent.each([
  [['--once', 'url'], 'url/a.html:1:1: pot\nurl/a.html:1:5: pots\n'],
  [['--once', 'u*'], 'url/a.html:1:1: pot\nurl/a.html:1:5: pots\n'],
  [['--once=url', 'url'], 'url/a.html:1:1: pot\n'],
  [['--once', 'value', 'url'], 'url/a.html:1:1: pot\n'],
])('in %j, a path stays a path and another name is a group', async (args, output) => {
  const site = new Sandbox({ 'g.csv': GLOSSARY, 'url/a.html': 'pot pots pot' })
  expect(await site.run(['--terms', 'g.csv', '--list', ...args])).toEqual(prints(output))
})
