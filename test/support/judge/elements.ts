// What parse5 says of the elements in a page and of the text in them.
import { Parser, type DefaultTreeAdapterMap, type DefaultTreeAdapterTypes as Tree } from 'parse5'
import { readText } from './contexts'
import { parsePage, walk } from './tree'

export function elementsOf(html: string): Tree.Element[] {
  const elements: Tree.Element[] = []
  walk(parsePage(html), { enter: (element) => elements.push(element), leave() {}, text() {} })
  return elements
}

/** Each element's name and the names of its attributes. */
export function shapeOf(html: string): string[] {
  return elementsOf(html).map(({ tagName, attrs }) =>
    [tagName, ...attrs.map(({ name }) => name)].join(' '),
  )
}

/** Each code point that a reader sees, with the names of the elements around it, `wrapper` aside. */
export function placesOf(html: string, wrapper?: string): [char: string, path: string][] {
  return readText(parsePage(html))
    .runs.flatMap((run) => run.nodes)
    .flatMap(({ value, parentNode }) => {
      let path = ''
      for (let node = parentNode; node && 'tagName' in node; node = node.parentNode) {
        if (node.tagName !== wrapper) path = `${node.tagName} ${path}`
      }
      return Array.from(value, (char): [string, string] => [char, path])
    })
}

/** Whether every end tag ends the element that was opened last, and none is left open. */
export function isWellNested(html: string): boolean {
  const open: string[] = []
  let isNested = true
  const parser = new Parser<DefaultTreeAdapterMap>()
  parser.onStartTag = ({ tagName }) => {
    if (!/^(br|wbr|img)$/.test(tagName)) open.push(tagName)
  }
  parser.onEndTag = ({ tagName }) => {
    if (open.pop() !== tagName) isNested = false
  }
  parser.tokenizer.write(html, true)
  return isNested && open.length === 0
}
