import { html } from '../../src'
import { expectRefused } from '../support/actions'

it.each([
  ['<%>', /tag name/],
  ['<h%>', /tag name/],
  ['<b %>', /attribute's name/],
  ['<b data-%=1>', /attribute's name/],
  ['<b onclick="go(%)">', /event handler/],
  ['<b ONFOCUS=%>', /event handler/],
  ['<b style="color:%">', /style/],
  ['<b><iframe srcdoc="%"></iframe></b>', /srcdoc/],
  ['<b><script>go(%)</script></b>', /script/],
  ['<b><script src="%"></script></b>', /script/],
  ['<b><svg><script>%</script></svg></b>', /script/],
  ['<b><style>%</style></b>', /style/],
  ['<b><svg><set attributeName="href" to="%"/></svg></b>', /set/],
  ['<b><meta http-equiv=refresh content="%"></b>', /meta/],
  ['<a href="javascript:go(%)">', /script URL/],
  ['<a href="data:text/html,%">', /script URL/],
  ['<b><!-- % --></b>', /comment/],
  ['<b></b %>', /end tag/],
])('a slot in %s is refused', (shape, message) => {
  const literals = shape.split('%')
  expect(() => html(Object.assign(literals, { raw: literals }), 'k')).toThrow(message)
  expectRefused({ find: /(k)/, wrap: literals.join('$1') }, message)
})

it('a token in the literals of html is refused too', () => {
  expectRefused({ find: 'k', replace: html`<b onclick="$&"></b>` }, /event handler/)
})

it('a nested result cannot carry a value into a handler', () => {
  expect(() => html`<b onclick="${html`go(${'k'})`}"></b>`).toThrow(/event handler/)
})

it.each(['<b><script>$&</script></b>', '<b><h:script><![CDATA[$&]]></h:script></b>'])(
  'a slot in %s is refused in XML',
  (wrap) => {
    expectRefused({ find: 'k', wrap }, /script/, { xml: true })
  },
)

it.each(['script', 'style', '<b><h:script><!/></h:script></b>'])(
  "%s cannot wrap the page's text in XML",
  (wrap) => {
    expectRefused({ find: 'k', wrap }, /cannot hold text/, { xml: true })
  },
)
