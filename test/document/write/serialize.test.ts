import Fibrio, { compile } from '../../../src'

describe('an end tag that the page leaves out', () => {
  const rename = compile({ find: 'tea', replace: 'mate', attributes: true })

  it.each([
    '<ul><li>a<li title=tea>b</ul>',
    '<p>a<p title=tea>b',
    '<table><tr><td>a<tr title=tea><td>b<td title=tea>c</table>',
    '<select><option>a<option label=tea></select>',
    '<a href=1>a<a title=tea>b',
  ])('stays out when an attribute of the next tag is edited: %s', (page) => {
    expect(rename(page)).toBe(page.replaceAll('tea', 'mate'))
  })

  it('is written when the next tag no longer ends the element', () => {
    const renamed = Fibrio('<p>a<div>b</div>')
    renamed.context.find('div')[0].name = 'span'
    expect(renamed.html).toBe('<p>a</p><span>b</span>')

    const plain = Fibrio('<svg><font color=red>b</font>')
    plain.context.find('font').removeAttr('color')
    expect(plain.html).toBe('<svg></svg><font>b</font>')
  })
})
