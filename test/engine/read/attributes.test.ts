import { load } from 'cheerio'
import Fibrio, { compile, html, type Action, type Options } from '../../../src'
import { acted } from '../../support/actions'

const renamed = (page: string, keys?: Action, options?: Options): string =>
  acted(page, { find: 'oak', replace: 'elm', attributes: true, ...keys }, options)

describe('attributes: true', () => {
  it.each([
    '<img alt="oak" title=oak>',
    '<input placeholder=oak><textarea placeholder=oak></textarea>',
    '<button aria-label=oak></button>',
    '<x-tab label=oak>oak</x-tab>',
    '<input type=SUBMIT value=oak><input value=oak type=button><input type=reset value=oak>',
    "<P TITLE = 'oak &eacute;\r\noak'>",
  ])('reaches %s', (page) => {
    expect(renamed(page)).toBe(page.replaceAll('oak', 'elm'))
  })

  it.each([
    '<a href=oak class=oak id=oak data-k=oak oak></a>',
    '<input value=oak><input type=hidden value=oak><button value=oak></button>',
    '<script title=oak></script><style title=oak></style>',
    '<template><img alt=oak></template>',
    '<!-- <img alt=oak> -->',
    'o<i title=a></i>k<img alt=o title=ak>',
  ])('does not reach %s', (page) => {
    expect(renamed(page)).toBe(page)
  })
})

it('a list names just the attributes to reach, in any case', () => {
  expect(renamed('<i data-k=oak title=oak>oak', { attributes: ['DATA-K'] })).toBe(
    '<i data-k=elm title=oak>elm',
  )
})

it('elements that the caller leaves out keep their attributes', () => {
  const page = '<code title=oak></code><img class=k alt=oak>'
  expect(renamed(page, { except: 'code, img' })).toBe(page)
  expect(renamed(page, {}, { addAvoid: 'code, .k' })).toBe(page)
  expect(renamed(page, { within: 'img' })).toBe('<code title=oak></code><img class=k alt=elm>')
})

it('values take their turn in document order', () => {
  const page = 'oak <i title=oak>oak</i><img alt=oak>oak'
  expect(renamed(page, { replace: (_, mat) => mat.index })).toBe('0 <i title=1>2</i><img alt=3>4')
  expect(renamed(page, { limit: 2 })).toBe('elm <i title=elm>oak</i><img alt=oak>oak')
})

it('excepted spans hold in values', () => {
  expect(renamed('<img alt="{oak} oak">', { except: /{.*?}/ })).toBe('<img alt="{oak} elm">')
})

it.each([
  ['<img alt=oak>', 'red elm', '<img alt="red elm">'],
  ['<img alt=oak src=k>', '', '<img alt="" src=k>'],
  ['<img alt=oak>', 'a=b', '<img alt="a=b">'],
  ['<img alt=oak>', `"'>`, `<img alt="&quot;'&gt;">`],
  ['<img alt="oak">', `"'&`, `<img alt="&quot;'&amp;">`],
  ["<img alt='oak'>", `"'`, `<img alt='"&#39;'>`],
  ['<img alt="&oak;">', 'lt', '<img alt="&amp;lt;">'],
])('%s with %j is spelled %s', (page, replace, expected) => {
  expect(renamed(page, { replace })).toBe(expected)
})

it('a value gets the text of markup, and no wrapper', () => {
  expect(renamed('<img alt=oak>oak', { wrap: 'b' })).toBe('<img alt=elm><b>elm</b>')
  expect(renamed('<img alt=oak>', { replace: html`<b>$&s</b>` })).toBe('<img alt=oaks>')
})

it('a value keeps its spelling over several actions, and each reverts', () => {
  const fib = Fibrio('<img alt=&eacute;a>')
  const step = (find: string, replace: string) =>
    fib.action({ find, replace, attributes: true }).render()
  expect([step('a', 'b c'), step('b c', 'd'), fib.revert().html, fib.revert().html]).toEqual([
    '<img alt="&eacute;b c">',
    '<img alt=&eacute;d>',
    '<img alt="&eacute;b c">',
    '<img alt=&eacute;a>',
  ])
})

describe('in a URL', () => {
  const url = (href: string, find: string, replace: string): string =>
    acted(`<a href="${href}"></a>`, { find, replace, attributes: ['href'] }).slice(9, -6)

  it.each([
    ['http://k/', 'http', 'https', 'https://k/'],
    ['ftp://k/oak', 'oak', 'elm', 'ftp://k/elm'],
    ['oak', 'oak', 'JavaScript:go()', 'about:invalid'],
    ['java-script:go()', '-', '', 'about:invalid'],
    ['data:text/plain,k', 'plain', 'html', 'about:invalid'],
    ['javascript:oak()', 'oak', 'elm', 'javascript:oak()'],
  ])('%s with %s as %j gives %s', (href, find, replace, expected) => {
    expect(url(href, find, replace)).toBe(expected)
  })
})

it('works in XML, where names keep their case', () => {
  expect(renamed('<r Alt="oak" alt="oak"/>', { attributes: ['Alt'] }, { xml: true })).toBe(
    '<r Alt="elm" alt="oak"/>',
  )
})

it('works on a cheerio selection', () => {
  const $ = load('<img alt=oak>')
  const fib = Fibrio($('img')).action({ find: 'oak', replace: '"', attributes: true }).process()
  expect($('img').attr('alt')).toBe('"')
  expect(fib.revert().html).toBe('<img alt="oak">')
})

describe('the reach of attributes', () => {
  const action = { find: 'cat', replace: 'dog', attributes: true }

  it.each([
    '<select><optgroup label=cat><option label=cat>cat!</select>',
    '<map><area alt=cat></map>',
    '<button><img alt=cat>cat!</button>',
    '<video><track label=cat></video>',
  ])('takes in the controls of %s, but not its text', (page) => {
    expect(acted(page, action)).toBe(page.replaceAll('=cat', '=dog'))
  })

  it('stops at an excepted control, and at a template', () => {
    const page = '<select><option class=no label=cat></select><template><img alt=cat></template>'
    expect(acted(page, { ...action, except: '.no' })).toBe(page)
  })

  it('edits the one start tag of formatting that is reopened', () => {
    expect(acted('<p><b title=cat>x<p>y</b>z', action)).toBe('<p><b title=dog>x<p>y</b>z')
  })

  it('keeps a value that was set through cheerio when the action is reverted', () => {
    const fib = Fibrio('<img alt=cat title=cat>').action(action).process()
    fib.context.find('img').attr('alt', 'mine')
    expect(fib.revert().html).toBe('<img alt=mine title=cat>')
  })
})

describe('a wildcard', () => {
  const page = '<p data-a=x data-b-c=x title=x onclick=x style=x>x'
  const run = (attributes) => compile({ find: 'x', replace: 'y', attributes })(page)

  it('reaches the attributes that it matches', () => {
    expect(run(['data-*'])).toBe('<p data-a=y data-b-c=y title=x onclick=x style=x>y')
    expect(run(['d*-*-c'])).toBe('<p data-a=x data-b-c=y title=x onclick=x style=x>y')
  })

  it('never reaches code', () => {
    expect(run(['*'])).toBe('<p data-a=y data-b-c=y title=y onclick=x style=x>y')
  })

  it('leaves it to mat.attribute to say where a match is', () => {
    const replace = (_, mat) => mat.attribute ?? 'text'
    expect(compile({ find: 'x', replace, attributes: ['data-*'] })('<p data-a=x>x')).toBe(
      '<p data-a=data-a>text',
    )
  })
})
