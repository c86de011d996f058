import HTMLToolbox, { type Config, type SearchResult } from '../../src/compat/html-toolbox'
import { faultOf } from '../support/edits'

const { BEGIN, END } = HTMLToolbox

type Edit = (toolbox: HTMLToolbox, result: SearchResult) => void

function edited(html: string, query: string | RegExp | undefined, edit: Edit, config = {}) {
  const toolbox = new HTMLToolbox(html, config)
  for (const result of toolbox.search(query)) edit(toolbox, result)
  return toolbox.getHTML(null)
}

const remove: Edit = (toolbox) => toolbox.remove()

describe('the rendered text', () => {
  test.each([
    [
      '<div>a  b\n c<q>d</q><input value="v"><br>e&nbsp;f</div><table><tr><td>1<td>2</table>',
      'a b c"d" v \ne\u00a0f\n1\t2',
    ],
    [' a\nb\t<b> c&#32;&#32;</b> d ', 'a b c d'],
    ['<p>a </p> <p> b</p>', 'a\nb'],
    ['<br>a<br><br> b<hr>', '\na\n\nb'],
    ['<table><tr><td>1 <td> 2<tr><td>3</table>', '1\t2\n3'],
    ['<ul><li>a<li>b</ul>', 'a b'],
    ['a<!-- b --><script>c d</script><style>e</style>f</x>g', 'afg'],
    ['a<template><p>b<br></p></template><iframe>c</iframe>d', 'a d'],
    ['<template shadowrootmode=open>a</template>', 'a'],
    ['<input type=HIDDEN value=a><input type=password value=b><input value="c &amp; d">', 'c & d'],
    ['<constructor>a</constructor>b', 'a b'],
    ['', ''],
  ])('of %j is %j', (html, text) => {
    expect(new HTMLToolbox(html).getText()).toBe(text)
    expect(new HTMLToolbox(html).getString()).toBe(text)
  })

  test.each<[Partial<Config>, string, string]>([
    [{ separators: { i: '_' } }, 'a<i>b</i>c<p>d', 'a_b_c d'],
    [{ separators: { li: ' | ' } }, '<li>a</li><li>b</li>c', 'a | b | c'],
    [{ defaultSeparator: '' }, 'a<strong>b</strong>', 'ab'],
    [{ lineBreakTags: ['wbr', 'li'] }, 'a<wbr>b<br>c<li>d</li>e', 'a\nbcd\ne'],
    [{ rawTags: ['code'] }, 'a<code>b<i>c</i></code><script>d</script>', 'ad'],
    [{ convertNbspToSpace: true }, 'a&nbsp; b\u00a0c', 'a b c'],
    [{ processInputValues: false }, 'a<input value=b>c', 'a c'],
  ])('follows %j', (config, html, text) => {
    expect(new HTMLToolbox(html, config).getText()).toBe(text)
  })

  test("follows a later change to one instance's config", () => {
    const toolbox = new HTMLToolbox('<q>a</q>')
    expect(toolbox.getText()).toBe('"a"')
    toolbox.separators.q = "'"
    expect(toolbox.getText()).toBe("'a'")
    expect(new HTMLToolbox('<q>a</q>').getText()).toBe('"a"')
  })
})

describe('search', () => {
  const places = (html: string, query: string | RegExp) =>
    Array.from(new HTMLToolbox(html).search(query), (result) => [
      result.match.index,
      `${result.start_node.type} ${result.start_node.value} ${result.start_offset}`,
      `${result.end_node.type} ${result.end_node.value} ${result.end_offset}`,
    ])

  test('gives the offset in the text, and the words at both ends', () => {
    expect(places('<p>one  t&#119;o<b>three</b>', 'woth')).toEqual([
      [5, 'Text two 1', 'Text three 2'],
    ])
  })

  test('gives a separator only if the match has nothing else', () => {
    expect(places('<q>a</q>', /"a|"/g)).toEqual([
      [0, 'Text a 0', 'Text a 1'],
      [2, 'Sep " 0', 'Sep " 1'],
    ])
  })

  test('finds one match without the g flag, and leaves lastIndex alone', () => {
    const query = Object.assign(/a/g, { lastIndex: 2 })
    expect([places('a a', /a/).length, places('a a', query).length]).toEqual([1, 2])
    expect(query.lastIndex).toBe(2)
  })

  test('gives nodes that lead to their neighbours and their parent', () => {
    const [{ start_node: node }] = new HTMLToolbox("<P ID='x' hidden>a b</P>").search('a')
    const { parent } = node
    expect([node.prev?.type, node.next?.value, node.next?.next?.str_index]).toEqual(['Sep', ' ', 2])
    expect([parent?.name, parent?.rawName, parent?.parent]).toEqual(['p', 'P', null])
    expect(parent?.body?.map(({ value }) => value)).toEqual(['\n', 'a', ' ', 'b', '\n'])
    expect(parent?.attributes).toEqual([
      { name: { type: 'Text', value: 'id' }, value: { value: 'x', quote: "'" } },
      { name: { type: 'Text', value: 'hidden' }, value: undefined },
    ])
  })

  test('with no query visits each tag', () => {
    const results = [...new HTMLToolbox('<!DOCTYPE html><p>a<!--b--><br></x><i>c').search()]
    expect(results.map(({ start_node }) => start_node.name).join()).toBe('!doctype,p,!--,br,i')
  })

  test('with no query lets whole elements be edited', () => {
    const html = edited('<p><b>a</b><i>b</i><u>c</u></p>', undefined, (toolbox, { start_node }) => {
      if (start_node.name === 'b') toolbox.remove()
      if (start_node.name === 'i') toolbox.wrap('(<s><!/></s>)')
      if (start_node.name === 'u') toolbox.replace('<br>')
      if (start_node.name === 'p') toolbox.insert('<hr>', END)
    })
    expect(html).toBe('<p>(<s><i>b</i></s>)<br></p><hr>')
  })
})

describe("the manual's examples", () => {
  const page = '<!DOCTYPE html>this is a tesss<b><b></b></b>sssst!</div>'
  const numbers = '<div>1 and 2 and 3</div>'

  test('remove', () => {
    expect(edited(page, /te(s+)t/gm, remove)).toBe('<!DOCTYPE html>this is a !</div>')
  })

  test('replace', () => {
    expect(edited(page, /te(s+)t/gm, (toolbox) => toolbox.replace('<div>trial</div>'))).toBe(
      '<!DOCTYPE html>this is a <div>trial</div>!</div>',
    )
    expect(
      edited(numbers, /(\d) and/gm, (toolbox, { match }) => toolbox.replace(`${match[1]} or`)),
    ).toBe('<div>1 or 2 or 3</div>')
  })

  test('wrap', () => {
    const toolbox = new HTMLToolbox(numbers)
    toolbox.wrapAll(/[12]/gm, '<span>Number <!/></span>')
    expect(toolbox.getHTML(null)).toBe(
      '<div><span>Number 1</span> and <span>Number 2</span> and 3</div>',
    )
  })
})

describe('remove', () => {
  test.each([
    ['a \n <b> b</b>', ' ', 'a<b>b</b>'],
    ['<p>xa</p>\n<p>bx</p>', 'a\nb', '<p>x</p><p>x</p>'],
    ['a<br>b', '\n', 'ab'],
    ['<q>a</q>', '"', '<q>a</q>'],
    ["x<input value='a&#98;c'>y", 'x a', "<input value='&#98;c'>y"],
    ['a<b><i>b</i></b>c', 'abc', ''],
    ['a<b>b</b>c', 'b', 'a<b></b>c'],
    ['a<b>b<img src=x></b><i><!--c--></i></x>d', 'ab d', '<b><img src=x></b><i><!--c--></i></x>'],
    ['a<table>\n<tr><td>b</table>c', /a[^]*c/, ''],
    ['&lt; script> < b> &amXp;', / (?=[sb])|X/g, '&lt;script> &lt;b> &amp;amp;'],
  ])('in %j of %p leaves %j', (html, query, expected) => {
    expect(edited(html, query, remove)).toBe(expected)
  })

  test('keeps emptied elements without deleteEmpty', () => {
    expect(edited('a<b>b</b><br>c', 'ab\nc', remove, { deleteEmpty: false })).toBe('<b></b>')
  })

  test('refuses to end a script early, and changes nothing', () => {
    const toolbox = new HTMLToolbox('<script></scrXipt></script>', { rawTags: [] })
    expect(faultOf(() => toolbox.removeAll('X')).code).toBe('RAW_TEXT')
    expect(toolbox.getHTML(null)).toBe('<script></scrXipt></script>')
  })
})

describe('insert and replace', () => {
  test('take a side, and replaceAll takes the end unless told', () => {
    const html = 'a<b>b</b>'
    expect(edited(html, 'ab', (toolbox) => toolbox.insert('x'))).toBe('xa<b>b</b>')
    expect(edited(html, 'ab', (toolbox) => toolbox.insert('x', END))).toBe('a<b>bx</b>')
    expect(edited(html, 'ab', (toolbox) => toolbox.replace('x'))).toBe('x<b></b>')
    const toolbox = new HTMLToolbox(`${html} c<b>d</b>`)
    toolbox.replaceAll('ab', '$&')
    toolbox.replaceAll('cd', 'y', BEGIN)
    expect(toolbox.getHTML(null)).toBe('<b>$&</b> y<b></b>')
  })

  test.each([
    ['<I class=x>&eacute;</I>', '<I class=x>&eacute;</I>'],
    ['<b>x', '<b>x</b>'],
    ['x</div></b>y', 'xy'],
    ['<b><i>x</b>y</i>', '<b><i>x</i></b><i>y</i>'],
    ['<!--x', '<!--x-->'],
    ['x<a href="', 'x'],
    ['<textarea>x', '<textarea>x</textarea>'],
    ['<', '&lt;'],
  ])('keep %j to itself', (given, written) => {
    expect(edited('<div>ab</div>', 'a', (toolbox) => toolbox.replace(given))).toBe(
      `<div>${written}b</div>`,
    )
  })

  test.each([
    ['<input value=a>', '<input value="&quot;x y&lt;">'],
    ['<textarea>a</textarea>', '<textarea>"x y&lt;</textarea>'],
    ['<a>a</a>', '<a>"x y&lt;</a>'],
  ])('give only text in %s', (html, expected) => {
    expect(edited(html, 'a', (toolbox) => toolbox.replace('<a>"x y&lt;</a>'))).toBe(expected)
  })

  test('put HTML at an empty match', () => {
    expect(edited('<p>a b<p>c<br><br>', /^|$/gm, (toolbox) => toolbox.replace('|'))).toBe(
      '<p>|a b|<p>|c|<br>|<br>',
    )
  })

  test('go beside a separator, but never in its place', () => {
    const html = '<p>a<p>b'
    expect(edited(html, '\n', (toolbox) => toolbox.replace('x'))).toBe(html)
    expect(edited(html, '\n', (toolbox) => toolbox.insert('x'))).toBe('<p>ax<p>b')
    expect(edited(html, '\n', (toolbox) => toolbox.insert('x', END))).toBe('<p>a<p>xb')
  })

  test('replace a line break', () => {
    expect(edited('a<br>b', '\n', (toolbox) => toolbox.replace(', '))).toBe('a, b')
  })
})

describe('wrap', () => {
  test.each([
    ['x&#97;<b>b</b>y', 'ab', '<i><!/></i>', 'x<i>&#97;</i><b><i>b</i></b>y'],
    ['<p>a</p> <p>b<br>c', /[^]+/, '<i>', '<p><i>a</i></p> <p><i>b</i><br><i>c</i>'],
    ['a', 'a', '[<!/>]<sup>1</sup>', '[a]<sup>1</sup>'],
    ['a', 'a', '</p2><b><!/>', '<b>a</b>'],
    ['&lt;b&gt;', '<b>', '<i><!/></i>', '<i>&lt;b&gt;</i>'],
    ['b>', 'b', '<<!/>', '&lt;b>'],
    ['😀', /[^]/g, '<i>', '<i>😀</i>'],
    ['a', /(?:)/g, '<i>', 'a'],
    ['<input value=a><title>a</title>', 'a', '<i>', '<input value=a><title>a</title>'],
    ['<a>a</a>', 'a', '<a href=x>', '<a>a</a>'],
  ])('in %j of %p in %j gives %j', (html, query, envelope, expected) => {
    expect(edited(html, query, (toolbox) => toolbox.wrap(envelope))).toBe(expected)
  })
})

describe('a loop', () => {
  test('may edit one match several times', () => {
    const html = edited('xay', 'a', (toolbox) => {
      toolbox.wrap('<b><!/></b>')
      toolbox.insert('1')
      toolbox.remove()
      toolbox.replace('z')
      toolbox.insert('2')
      toolbox.insert('3', END)
      toolbox.wrap('<i><!/></i>')
    })
    expect(html).toBe('x12<i><b>z</b></i>3y')
  })

  test('that is left early keeps its edits, and its last match', () => {
    const toolbox = new HTMLToolbox('a a a')
    for (const { match } of toolbox.search('a')) {
      if (match.index > 0) break
      toolbox.replace('b')
    }
    toolbox.wrap('<i>')
    expect(toolbox.getHTML(null)).toBe('b <i>a</i> a')
  })

  test('sees its edits in getText, and does not search them', () => {
    const texts: string[] = []
    const html = edited('a a<input value="a a">', 'a', (toolbox) => {
      toolbox.insert('a', END)
      texts.push(toolbox.getText())
      toolbox.replace('b')
    })
    expect(texts).toEqual(['aa a a a', 'ba aa a a', 'ba ba aa a', 'ba ba ba aa'])
    expect(html).toBe('ba ba<input value="ba ba">')
  })

  test('may hold another', () => {
    const html = edited('a b a b', 'a', (toolbox) => {
      toolbox.replaceAll(/b/, 'ccc')
      toolbox.wrap('<i>')
    })
    expect(html).toBe('<i>a</i> ccc <i>a</i> ccc')
  })

  test('may take turns with another', () => {
    const toolbox = new HTMLToolbox('abc')
    const [late, early] = [toolbox.search(/bc|a/g), toolbox.search(/[ab]/g)]
    for (const search of [late, early, late]) search.next()
    toolbox.replace('1')
    early.next()
    toolbox.wrap('<i>')
    expect(toolbox.getHTML(null)).toBe('a1')
  })

  test('can edit many matches in one text node', () => {
    const html = edited('a  '.repeat(200), 'a', (toolbox, { start_node }) => {
      toolbox.replace(`${start_node.value}b`)
    })
    expect(html).toBe('ab  '.repeat(200))
  })
})

describe('setTag and setAttribute', () => {
  const retagged = (html: string, tag: string, config = {}) =>
    edited(html, /a/, (box, { start_node }) => box.setTag(start_node.parent!, tag), config)

  test.each([
    ["<B  id='x'>a</B>", 'EM', "<em  id='x'>a</em>"],
    ['<p>a<p>b', 'h1', '<h1>a</h1><p>b'],
    ['<textarea>a<b></textarea>', 'div', '<div>a&lt;b&gt;</div>'],
    ['<b id=x>a</b>', 'hr', '<hr id="x">a'],
  ])('rename %j to %s', (html, tag, expected) => {
    expect(retagged(html, tag)).toBe(expected)
  })

  test('write no end tag for noCloseTags', () => {
    expect(retagged('<b id=x>a</b>', 'x-y', { noCloseTags: ['x-y'] })).toBe('<x-y id="x">a')
  })

  test.each([
    ['<p>a</p>', 'script'],
    ['<p>a<!--</title><img>--></p>', 'title'],
    ['<p>a<textarea><img></textarea></p>', 'svg'],
    ['<svg><text>a</text></svg>', 'p'],
  ])('refuse to let %j be read as <%s>', (html, tag) => {
    expect(() => retagged(html, tag)).toThrow(/would be read anew/)
  })

  test('put a word in an element, with the edits of its match', () => {
    const html = edited('x cat y', 'a', (toolbox, { start_node }) => {
      toolbox.replace('u')
      toolbox.setTag(start_node, 'b')
    })
    expect(html).toBe('x <b>cut</b> y')
  })

  test('set an attribute as text, and keep the others as they were', () => {
    const html = edited("<p  ID='x' lang=en>a</p>", 'a', (toolbox, { start_node }) => {
      toolbox.setAttribute(start_node.parent!, 'Id', "'y")
      toolbox.setAttribute(start_node.parent!, 'title', '"><b>&')
      toolbox.setAttribute(start_node, 'class', 'ignored')
    })
    expect(html).toBe(`<p  ID='&#39;y' lang=en title="&quot;&gt;&lt;b&gt;&amp;">a</p>`)
  })

  test('work outside a loop, on a node that was changed before', () => {
    const toolbox = new HTMLToolbox('<input value=a>')
    const [{ start_node: input }] = toolbox.search()
    toolbox.setAttribute(input, 'value', 'b')
    expect(toolbox.getText()).toBe('b')
    toolbox.setTag(input, 'data')
    toolbox.apply()
    expect([input.name, toolbox.getHTML(null)]).toEqual(['data', '<data value="b"></data>'])
  })
})

describe('getHTML', () => {
  const page =
    '<!DOCTYPE html><html><head><title> t </title></head><body> <div> a <b>b</b><p> c </p>' +
    '<pre> d\n</pre><ul><li>e<li>f</ul></div></body></html>'

  test('indents blocks with a tab', () => {
    expect(new HTMLToolbox(page).getHTML().split('\n')).toEqual([
      ...['<!DOCTYPE html>', '<html>', '\t<head>', '\t\t<title> t </title>', '\t</head>'],
      ...['\t<body>', '\t\t<div>', '\t\t\ta <b>b</b>', '\t\t\t<p>c</p>', '\t\t\t<pre> d', '</pre>'],
      ...['\t\t\t<ul>', '\t\t\t\t<li>e', '\t\t\t\t<li>f', '\t\t\t</ul>', '\t\t</div>'],
      ...['\t</body>', '</html>'],
    ])
  })

  test('compresses with the empty string', () => {
    const toolbox = new HTMLToolbox(new HTMLToolbox(page).getHTML('  '))
    expect(toolbox.getHTML('')).toBe(
      '<!DOCTYPE html><html><head><title> t </title></head><body><div>a <b>b</b><p>c</p>' +
        '<pre> d\n</pre><ul><li>e<li>f</ul></div></body></html>',
    )
  })

  test.each([
    'a<textarea> <p> </textarea><script> <p> </script>b',
    'a<div hidden>b</div>c',
    '<div style="white-space: pre"> a<p> b </p></div>',
    'a<table>b<tr></table>',
    '<pre> a <p> ',
  ])('leaves %j alone', (html) => {
    expect(new HTMLToolbox(html).getHTML()).toBe(html)
  })
})

describe('the print methods', () => {
  function printed(print: (toolbox: HTMLToolbox) => void) {
    const log = jest.spyOn(console, 'log').mockImplementation(() => {})
    print(new HTMLToolbox('<q id=x>a</q>'))
    const { calls } = log.mock
    log.mockRestore()
    return calls
  }

  test('printTraverse prints each step', () => {
    expect(printed((toolbox) => toolbox.printTraverse()).map((call) => call.join())).toEqual([
      ...['Tag,,', 'Sep,0,"', 'Text,1,a', 'Sep,2,"', 'Tag,,'],
    ])
  })

  test('printNodes prints the tree', () => {
    expect(JSON.parse(printed((toolbox) => toolbox.printNodes())[0][0])).toEqual([
      {
        type: 'Tag',
        name: 'q',
        rawName: 'q',
        attributes: [{ name: { type: 'Text', value: 'id' }, value: { value: 'x', quote: '' } }],
        body: [
          { type: 'Sep', value: '"', str_index: 0 },
          { type: 'Text', value: 'a', str_index: 1 },
          { type: 'Sep', value: '"', str_index: 2 },
        ],
      },
    ])
  })
})

test.each<[RegExp, Edit]>([
  [/The input must/, () => new HTMLToolbox(1 as never)],
  [/rawTags must/, () => new HTMLToolbox('', { rawTags: 'b' as never })],
  [/The query must/, (toolbox) => toolbox.removeAll('')],
  [/needs a match/, () => new HTMLToolbox('a').remove()],
  [/needs a match/, (toolbox) => [toolbox.remove(), toolbox.apply(), toolbox.insert('b')]],
  [/The position must/, (toolbox) => toolbox.insert('b', 0)],
  [/nothing can end/, (toolbox) => toolbox.insert('<plaintext>')],
  [/nothing can end/, (toolbox) => toolbox.insert('<script><!--<script>')],
  [/cannot hold text/, (toolbox) => toolbox.wrap('<script><!/></script>')],
  [/cannot hold text/, (toolbox, { start_node }) => toolbox.setTag(start_node, 'style')],
  [/more than one/, (toolbox) => toolbox.wrap('<!/><!/>')],
  [/The tag must/, (toolbox, { start_node }) => toolbox.setTag(start_node, 'b><i')],
  [/The attribute must/, (toolbox, { start_node }) => toolbox.setAttribute(start_node, 'a b', '')],
  [/The node must/, (_, { start_node }) => new HTMLToolbox('a').setTag(start_node, 'b')],
  [/The indent must/, (toolbox) => toolbox.getHTML('-')],
])('a wrong call throws %p', (message, edit) => {
  expect(() => edited('a', 'a', edit)).toThrow(message)
})

test('a copy of a result keeps its nodes and offsets', () => {
  const copies = Array.from(new HTMLToolbox('one<b>two</b>').search('netw'), (val) => ({ ...val }))
  expect(copies).toMatchObject([
    { start_node: { value: 'one' }, start_offset: 1, end_node: { value: 'two' }, end_offset: 2 },
  ])
})
