// Reads pages as a browser does, so that outputs are compared as trees and not as spellings.
import { load } from 'cheerio'

export const parse = (html) => load(html, { scriptingEnabled: false })

export const normalize = (html) => parse(html).html()

/** The page, respelled, with `change(data, parentName)` made to each piece of text. */
export function mapText(html, change) {
  const $ = parse(html)
  for (const element of $('*')) {
    for (const node of element.children) {
      if (node.type === 'text') node.data = change(node.data, element.name)
    }
  }
  return $.html()
}

const STRUCTURE = /^(html|head|table|tbody|thead|tfoot|tr|colgroup)$/

export function withoutUnshownSpace(html) {
  return mapText(html, (data, parent) => (STRUCTURE.test(parent) ? '' : data))
}

export const withoutAstral = (html) => html.replace(/[\u{10000}-\u{10ffff}]/gu, '☺')
