import fc from 'fast-check'
import type { DefaultTreeAdapterTypes as Tree } from 'parse5'
import HTMLToolbox from '../../src/compat/html-toolbox'
import { hostileText, pattern, solidPattern, soup } from '../support/generators'
import { judgedPage as page } from '../support/judge/select'
import { dumpElements, dumpTree, parsePage } from '../support/judge'
import { check } from '../support/property'
import { prose } from '../support/prose'

const textOf = (html: string, config = {}) => new HTMLToolbox(html, config).getText()
const squeezed = (text: string) => text.replace(/ +/g, ' ').trim()

test('each match starts and ends where its nodes say', () => {
  check(
    fc.property(soup, fc.constantFrom(/[ab]+/g, /\w[^]{0,3}\w/g), (html, query) => {
      for (const result of new HTMLToolbox(html).search(query)) {
        const { match, start_node, start_offset, end_node, end_offset } = result
        expect(start_node.value![start_offset]).toBe(match[0][0])
        expect(end_node.value![end_offset - 1]).toBe(match[0].at(-1))
        expect(start_node.str_index! + start_offset).toBe(match.index)
      }
    }),
  )
})

test('any match has nodes at its ends, and reading them changes nothing', () => {
  check(
    fc.property(soup, pattern, (html, query) => {
      const toolbox = new HTMLToolbox(html)
      for (const { start_node, end_node } of toolbox.search(query)) {
        expect(start_node.str_index).toBeLessThanOrEqual(end_node.str_index!)
      }
      expect(toolbox.getHTML(null)).toBe(html)
    }),
  )
})

test('a wrap changes no other byte, and no other node', () => {
  check(
    fc.property(page, pattern, (html, query) => {
      const toolbox = new HTMLToolbox(html)
      toolbox.wrapAll(query, '<x-w><!/></x-w>')
      const output = toolbox.getHTML(null)
      expect(output.replace(/<\/?x-w>/g, '')).toBe(html)
      expect(dumpTree(parsePage(output), ['x-w'])).toEqual(dumpTree(parsePage(html)))
    }),
  )
})

test('a replacement in prose reads as one in its text does', () => {
  const config = { defaultSeparator: '' }
  check(
    fc.property(prose, fc.constantFrom(/a ?b/g, / /g, /[^\n]{2}/gu, /\b/g), (html, query) => {
      const toolbox = new HTMLToolbox(html, config)
      const expected = toolbox.getText().replace(query, 'Z')
      toolbox.replaceAll(query, 'Z')
      expect(textOf(toolbox.getHTML(null), config)).toBe(expected)
    }),
  )
})

test('no edit of text makes an element', () => {
  const escaped = hostileText.map((text) => text.replace(/[<&]/g, (c) => `&#${c.charCodeAt(0)};`))
  const names = (html: string) => new Set(dumpElements(parsePage(html)).map(squeezed))
  check(
    fc.property(prose, hostileText, solidPattern, escaped, (html, text, query, replacement) => {
      const input = `${html}<p>${text.replaceAll('<', '< ')}<input value='${text.replaceAll("'", '')}'>`
      const toolbox = new HTMLToolbox(input, { deleteEmpty: false })
      toolbox.replaceAll(query, replacement)
      const unvalued = (markup: string) => markup.replace(/ value='[^']*'/, '')
      expect(names(unvalued(toolbox.getHTML(null)))).toEqual(names(unvalued(input)))
    }),
  )
})

test('applying after each match gives what applying at the end does', () => {
  const edits: ((toolbox: HTMLToolbox) => void)[] = [
    (toolbox) => toolbox.remove(),
    (toolbox) => toolbox.replace('a<i>b</i>', HTMLToolbox.END),
    (toolbox) => toolbox.insert('a'),
    (toolbox) => toolbox.wrap('<u>a<!/></u>'),
  ]
  const steps = fc.array(fc.constantFrom(...edits), { minLength: 1 })
  check(
    fc.property(prose, solidPattern, steps, (html, query, chosen) => {
      const [late, early] = [false, true].map((applies) => {
        const toolbox = new HTMLToolbox(`${html}<input value="a b&amp;a">`)
        for (const { match } of toolbox.search(query)) {
          chosen[match.index % chosen.length](toolbox)
          if (applies) toolbox.apply()
        }
        return toolbox.getHTML(null)
      })
      expect(early).toBe(late)
    }),
  )
})

const BLOCK = /^(p|div|li|ul|h1|pre|hr|form|table|tbody|tr|td|caption|col|colgroup|xmp|body|head)$/
const KEEPS_SPACE = /^(pre|xmp|textarea|script|style|title|iframe)$/

/** The lines that a browser shows: white space collapses, except where it is preformatted. */
function linesOf(html: string): string[] {
  const read = (node: Tree.Node, keepsSpace: boolean): string => {
    if (node.nodeName === '#text') {
      const { value } = node as Tree.TextNode
      return keepsSpace ? encodeURIComponent(JSON.stringify(value)) : value.replace(/\s+/g, ' ')
    }
    const keeps = keepsSpace || KEEPS_SPACE.test(node.nodeName)
    const children = 'childNodes' in node ? node.childNodes : []
    const text = children.map((child) => read(child, keeps)).join('')
    if (node.nodeName === 'head') return text.replaceAll(' ', '')
    return BLOCK.test(node.nodeName) ? `\n${text}\n` : text
  }
  return read(parsePage(html), false).split('\n').map(squeezed).filter(Boolean)
}

test('indenting changes nothing that a browser shows', () => {
  check(
    fc.property(fc.oneof(page, prose), fc.constantFrom('\t', '  ', ''), (html, unit) => {
      const output = new HTMLToolbox(html).getHTML(unit)
      expect(output.replace(/\s/g, '')).toBe(html.replace(/\s/g, ''))
      expect(linesOf(output)).toEqual(linesOf(html))
    }),
  )
})
