import Fibrio from '../../../src'
import { found, replaced, wrapped } from '../../support/edits'

const xml = { xml: true }

describe('in XML mode', () => {
  it('the prolog and namespaces are kept', () => {
    const page = (text: string) =>
      `<?xml version="1.0"?>\n<!DOCTYPE html>\n<html xmlns:epub="urn:e"><head><title>oak</title>` +
      `</head><body><p epub:type='k'>${text}<br /></p></body></html>`
    expect(wrapped(page('oak'), 'oak', xml)).toBe(page('<x>oak</x>'))
  })

  it('names keep their case in selectors', () => {
    const fib = () => Fibrio('<Note Kind="k">a</Note><note kind="k">a</note>', xml)
    const expected = '<Note Kind="k">b</Note><note kind="k">a</note>'
    expect(fib().qsa('Note').replace('a', 'b').html).toBe(expected)
    expect(fib().qsa('[Kind]').replace('a', 'b').html).toBe(expected)
    expect(fib().addAvoid('note').replace('a', 'b').html).toBe(expected)
  })

  it('a wrapper keeps its case', () => {
    expect(Fibrio('<p>oak</p>', xml).wrap('oak', 'treeName').html).toBe(
      '<p><treeName>oak</treeName></p>',
    )
  })

  it('a self-closed stencil is opened around the text', () => {
    expect(Fibrio('<p>oak</p>', xml).wrap('oak', '<b class="k"/>').html).toBe(
      '<p><b class="k">oak</b></p>',
    )
  })

  it.each(['a', 'script', 'title', 'textarea'])('<%s/> is closed', (name) => {
    expect(Fibrio(`<p><${name}/>oak</p>`, xml).wrap('oak', 'a').html).toBe(
      `<p><${name}/><a>oak</a></p>`,
    )
  })

  it('no end tag is implied', () => {
    expect(found('<p class="k">a<div>b</div></p>c', /\w/g, { xml: true, addAvoid: '.k' })).toEqual([
      'c',
    ])
  })

  it('the named references of HTML are decoded', () => {
    expect(wrapped('<p>th&eacute;&nbsp;&apos;</p>', "thé\u00a0'", xml)).toBe(
      '<p><x>th&eacute;&nbsp;&apos;</x></p>',
    )
  })

  it('an unknown reference is never cut', () => {
    const html = '<p>an &oakname; b</p>'
    expect([html, '<p>an <x>&oakname;</x> b</p>']).toContain(wrapped(html, 'oak', xml))
    expect([html, '<p>an elm b</p>']).toContain(replaced(html, 'oak', 'elm', xml))
  })

  it('an unknown reference is not read as a known one that starts it', () => {
    expect(found('<p>&copyholder;</p>', '©', xml)).toEqual([])
  })

  it('CDATA is read as it stands', () => {
    expect(found('<p>a<![CDATA[<b>&lt;]]>c</p>', /.+/g, xml)).toEqual(['a<b>&lt;c'])
  })

  it('CDATA is replaced without escaping', () => {
    expect(replaced('<p><![CDATA[an oak]]></p>', 'oak', '<&>', xml)).toBe(
      '<p><![CDATA[an <&>]]></p>',
    )
  })

  it('CDATA is not wrapped', () => {
    expect(wrapped('<p><![CDATA[oak]]> oak</p>', 'oak', xml)).toBe(
      '<p><![CDATA[oak]]> <x>oak</x></p>',
    )
  })

  it('an edit does not end CDATA early', () => {
    const output = replaced('<p><![CDATA[a_]]></p>', '_', ']]><b>', xml)
    expect(Fibrio(output, xml).text).toEqual(['', ['a]]><b>'], ''])
  })

  it('an edit does not put ]]> together in text', () => {
    expect(replaced('<p>]]_></p>', '_', '', xml)).toBe('<p>]]&gt;</p>')
  })

  it('the text of a script is escaped like any other', () => {
    expect(replaced('<script>_</script>', '_', 'a<b', { xml: true, removeAvoid: 'script' })).toBe(
      '<script>a&lt;b</script>',
    )
  })

  it('a revert gives back the original', () => {
    const html = '<P>oak<![CDATA[oak]]>&k;<a/></P>'
    expect(Fibrio(html, xml).replace('oak', 'elm').wrap('elm', 'b').revert('all').html).toBe(html)
  })
})

it('leaves a match alone if its replacement would turn an unknown entity into text', () => {
  const page = '<p><i>a</i>&own;b</p>'
  expect(Fibrio(page, xml).mode('first').replace(/a.*b/, '$&').html).toBe(page)
  expect(Fibrio(page, xml).replace(/a.*b/, Fibrio.html`<u>$&</u>`).html).toBe(page)
  expect(Fibrio(page, xml).mode('first').replace(/a.*b/, 'c').html).toBe('<p><i>c</i></p>')
})

it('avoids MathML and SVG that have a prefix', () => {
  const foreign = '<m:math><m:mi>a</m:mi></m:math><s:svg><s:text>a</s:text></s:svg>'
  expect(Fibrio(`${foreign}a`, xml).replace('a', 'b').html).toBe(`${foreign}b`)
})
