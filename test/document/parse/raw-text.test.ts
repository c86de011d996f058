import Fibrio from '../../../src'
import { faultOf, found, replaced, wrapped } from '../../support/edits'

const open = (html: string) => Fibrio(html).removeAvoid()
const RAW = ['script', 'style', 'xmp', 'iframe', 'noembed', 'noframes']

describe('reading', () => {
  it.each(['textarea', 'title'])('decodes references but no tags in %s', (name) => {
    expect(open(`<${name}>&lt;i&gt; <b></${name}>`).text).toEqual(['', ['<i> <b>'], ''])
  })

  it.each(RAW)('decodes neither in %s', (name) => {
    expect(open(`<${name}>&lt; <b>a</b></${name}>z`).text).toEqual(['', ['&lt; <b>a</b>'], 'z'])
  })

  it.each(RAW)('puts no wrapper in what looks like markup in %s', (name) => {
    const element = `<${name}><p>oak</p></${name}>`
    expect(open(`${element}oak`).wrap('oak', 'x').html).toBe(`${element}<x>oak</x>`)
  })

  it('never ends plaintext', () => {
    expect(found('a<plaintext>b</plaintext>c', /\w/g)).toEqual(['a'])
  })

  it.each([...RAW, 'textarea', 'title'])('does not close <%s/>', (name) => {
    expect(found(`<${name}/><p>a</${name}>b`, /\w/g)).toEqual(['b'])
  })

  it.each(['title', 'style', 'script'])('closes <%s/> in svg', (name) => {
    expect(wrapped(`<svg><${name}/></svg>oak`, 'oak')).toBe(`<svg><${name}/></svg><x>oak</x>`)
  })

  it('ends raw text at its own end tag only, in any case', () => {
    expect(found('<style>a</styles>b</script>c</STYLE\n>d', /\w/g)).toEqual(['d'])
  })

  it('does not end a script at the end tag of one that it writes inside a comment', () => {
    expect(found('<script><!-- w("<script></script>"); a --></script>b', /\w/g)).toEqual(['b'])
  })

  it('ends a script inside a comment that opened no other', () => {
    expect(found('<script><!-- a </script>b', /\w/g)).toEqual(['b'])
  })

  it('reads noscript as markup', () => {
    expect(wrapped('<p>a</p><noscript><p>oak</p></noscript>', 'oak')).toBe(
      '<p>a</p><noscript><p><x>oak</x></p></noscript>',
    )
  })
})

describe('replacing', () => {
  it.each(RAW)('does not escape in %s', (name) => {
    expect(replaced(`<${name}>TEST</${name}>`, 'TEST', 'a<b && c>d', { removeAvoid: name })).toBe(
      `<${name}>a<b && c>d</${name}>`,
    )
  })

  it('allows the end tag of another element', () => {
    expect(open('<script>"_"</script>').replace('_', '</style>').html).toBe(
      '<script>"</style>"</script>',
    )
  })

  it('allows anything in plaintext', () => {
    expect(open('<plaintext>_').replace('_', '</plaintext>').html).toBe('<plaintext></plaintext>')
  })
})

describe('RAW_TEXT', () => {
  it.each([
    ['inserts the end tag', '<script>_</script>', '</script>'],
    ['inserts it in upper case', '<style>_</style>', '</STYLE '],
    ['completes the end tag', '<script></scr_></script>', 'ipt'],
    ['joins the end tag by removal', '<iframe><_/iframe></iframe>', ''],
    ['joins it out of several matches', '<xmp><_/x_mp></xmp>', ''],
    ['hides the end tag', '<script>_</script>a', '<!--<script>'],
    ['reveals a hidden end tag', '<script><!-- _<script></script>--></script>', '-->'],
  ])('refuses an edit that %s, and changes nothing', (_name, element, text) => {
    const html = `<p>_</p>${element}`
    const fib = open(html)
    expect(faultOf(() => fib.replace('_', text)).code).toBe('RAW_TEXT')
    expect(fib.html).toBe(html)
  })

  it('refuses an end tag that two actions put together', () => {
    const fib = open('<script>1 2</script>').replace('1 ', '</scr')
    expect(faultOf(() => fib.replace('2', 'ipt>')).code).toBe('RAW_TEXT')
    expect(fib.html).toBe('<script></scr2</script>')
  })
})
