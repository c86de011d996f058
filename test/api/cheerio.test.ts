import * as full from 'cheerio'
import * as slim from 'cheerio/slim'
import { Text } from 'domhandler'
import Fibrio from '../../src'

describe.each([
  ['cheerio', (html: string) => full.load(html, null, false)],
  ['cheerio/slim', (html: string) => slim.load(html)],
])('%s', (_entry, load) => {
  describe('as input', () => {
    it('has its root edited in place', () => {
      const $ = load('<p>o<i>ak</i></p>')
      const expected = '<p><b>o</b><i><b>ak</b></i></p>'
      expect(Fibrio($).wrap('oak', 'b').html).toBe(expected)
      expect($.html()).toBe(expected)
    })

    it('may be the selection of the root', () => {
      expect(Fibrio(load('oak<p>oak</p>').root()).replace('oak', 'elm').html).toBe('elm<p>elm</p>')
    })

    it('limits edits to a selection, and gives its outer HTML', () => {
      const $ = load('<p>a</p>a<p>a</p>')
      expect(Fibrio($('p')).replace('a', 'b').html).toBe('<p>b</p><p>b</p>')
      expect($.html()).toBe('<p>b</p>a<p>b</p>')
    })

    it('leaves a node where it stands', () => {
      const $ = load('<div>a<p>a</p>a</div>')
      const p = $('p')[0]
      expect(Fibrio(p).wrap('a', 'b').html).toBe('<p><b>a</b></p>')
      expect(p.parent).toBe($('div')[0])
      expect($.html()).toBe('<div>a<p><b>a</b></p>a</div>')
    })

    it('may be a text node', () => {
      const $ = load('<p>an oak<i>oak</i></p>')
      const fib = Fibrio($('p')[0].children[0]).wrap('oak', 'b')
      expect($.html()).toBe('<p>an <b>oak</b><i>oak</i></p>')
      expect(fib.html).toBe('an <b>oak</b>')
    })

    it('may be an empty selection', () => {
      expect(Fibrio(load('a')('p')).wrap('a', 'b').html).toBe('')
    })

    it('edits text under nested members of a selection once', () => {
      const $ = load('<div>a<div>a</div></div>')
      Fibrio($('div')).replace('a', 'aa')
      expect($.html()).toBe('<div>aa<div>aa</div></div>')
    })

    it('is avoided under an avoided ancestor', () => {
      const i = load('<button><i>a</i></button>')('i')
      expect(Fibrio(i).wrap('a', 'b').html).toBe('<i>a</i>')
    })

    it('gets no link under a link', () => {
      const i = load('<a href="/k"><i>a</i></a>')('i')
      expect(Fibrio(i).wrap('a', '<a href="/a">').html).toBe('<i>a</i>')
    })

    it('is serialized afresh, with non-ASCII characters as they are', () => {
      expect(Fibrio(load('<P ID=é>th&eacute; &lt;茶&gt;<BR/>')).wrap('thé', 'b').html).toBe(
        '<p id="é"><b>thé</b> &lt;茶&gt;<br></p>',
      )
    })

    it('keeps a script unescaped', () => {
      const html = '<p>a</p><script>a < 1 && b</script>'
      expect(Fibrio(load(html)).html).toBe(html)
    })

    it('keeps sibling and parent links sound', () => {
      const $ = load('<p><i>1</i>a b a<i>2</i></p>')
      Fibrio($).wrap('a', 'b')
      const p = $('p')[0]
      expect(p.children).toHaveLength(5)
      p.children.forEach((node, at) => {
        expect(node.parent).toBe(p)
        expect(node.prev).toBe(p.children[at - 1] ?? null)
        expect(node.next).toBe(p.children[at + 1] ?? null)
      })
    })

    it('gets its own nodes back on revert, and keeps .ohtml', () => {
      const $ = load('<p>an oak</p>')
      const [text] = $('p')[0].children
      const fib = Fibrio($).wrap('oak', 'b')
      expect(fib.ohtml).toBe('<p>an oak</p>')
      fib.revert()
      expect($('p')[0].children[0]).toBe(text)
      expect($.html()).toBe('<p>an oak</p>')
    })

    it('takes a scope', () => {
      const div = load('<p>a</p><div>a<p>a</p></div>')('div')
      expect(Fibrio(div).qsa('p').replace('a', 'b').html).toBe('<div>a<p>b</p></div>')
    })
  })

  describe('as a wrapper', () => {
    it('is cloned for each portion, from a selection or a node', () => {
      const $ = load('<div><u class="k"></u></div>')
      for (const wrapper of [$('u'), $('u')[0]]) {
        expect(Fibrio('o<i>ak</i>').wrap('oak', wrapper).html).toBe(
          '<u class="k">o</u><i><u class="k">ak</u></i>',
        )
      }
      expect($.html()).toBe('<div><u class="k"></u></div>')
    })

    it('takes the text in its innermost first element', () => {
      expect(Fibrio('oak').wrap('oak', load('<u><i>é </i></u>')('u')).html).toBe(
        '<u><i>é oak</i></u>',
      )
    })

    it('may come from the document being edited', () => {
      const $ = load('<u></u>a a')
      expect(Fibrio($).wrap('a', $('u')).html).toBe('<u></u><u>a</u> <u>a</u>')
    })
  })

  describe('as a replacement', () => {
    it('goes once into the first portion of each match', () => {
      const $ = load('<p><img src="oak.png"></p>')
      expect(Fibrio('o<i>ak</i> oak').replace('oak', $('img')).html).toBe(
        '<img src="oak.png"><i></i> <img src="oak.png">',
      )
      expect($.html()).toBe('<p><img src="oak.png"></p>')
    })

    it('is cloned when a callback returns it', () => {
      const $ = load('<p><q>é</q></p>')
      expect(Fibrio('o<i>ak</i>').replace('oak', () => $('q')[0]).html).toBe(
        '<q>é</q><i><q>é</q></i>',
      )
      expect($('p > q').text()).toBe('é')
    })

    it('is wrapped when the action has a wrapper too', () => {
      const replace = load('<q>elm</q>')('q')
      expect(Fibrio('oak').action({ find: 'oak', replace, wrap: 'b' }).render()).toBe(
        '<b><q>elm</q></b>',
      )
    })

    it('becomes its text where no element may go', () => {
      const fib = Fibrio('<textarea>oak</textarea>').removeAvoid('textarea')
      expect(fib.replace('oak', load('<q>a &lt; b</q>')('q')).html).toBe(
        '<textarea>a &lt; b</textarea>',
      )
    })
  })
})

it('escapes a domhandler text node given as a replacement', () => {
  expect(Fibrio('oak').replace('oak', () => new Text('<b>')).html).toBe('&lt;b&gt;')
})

it('serializes a whole page from cheerio with its doctype', () => {
  expect(Fibrio(full.load('<!DOCTYPE html><title>a</title>a')).wrap('a', 'b').html).toBe(
    '<!DOCTYPE html><html><head><title>a</title></head><body><b>a</b></body></html>',
  )
})

it('writes the prefixes of attributes that parse5 has read', () => {
  const page = '<svg xml:space="preserve"><use xlink:href="#a"/></svg>'
  expect(Fibrio(full.load(page)('svg')).html).toBe(page)
})

it('puts no tag into the noscript of a tree that cheerio will write', () => {
  const $ = slim.load('<noscript>NAME</noscript>')
  expect(() => Fibrio($).replace('NAME', '<img>')).toThrow(
    expect.objectContaining({ code: 'RAW_TEXT' }),
  )
  Fibrio($).replace('NAME', '1 < 2')
  expect($.html()).toBe('<noscript>1 < 2</noscript>')
})
