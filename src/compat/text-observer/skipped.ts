// Text that is shown, but that an observer leaves alone.
import type { Text } from 'domhandler'
import { inheritedTest, type Setting } from '../../document/tree/traverse'
import { declarationsIn } from './declarations'
import type { PerformanceOptions } from './options'

const ICON_FAMILY = /icon|awesome|material symbols/i
const ICON_FONT_CLASS =
  /(^|\s)(material-(icons|symbols)(-\S+)?|fa[bdlrs]?|fa-(solid|regular|light|thin|brands|duotone)|bi|mdi|glyphicon|dashicons|codicon|octicon|iconfont)(\s|$)/
/** These also name things that only hold an icon, so they count on `i` and `span` alone. */
const ICON_CLASS = /(^|\s)(icon|(icon|fa|bi|mdi)-\S+)(\s|$)/

const isEditable: Setting = ({ name, attribs }) => {
  // A shadow tree does not take this from its host.
  if (name === 'template') return false
  const value = attribs.contenteditable?.toLowerCase()
  if (value === '' || value === 'true' || value === 'plaintext-only') return true
  return value === 'false' ? false : undefined
}

const hasIconFont: Setting = ({ name, attribs }) => {
  const { style = '', class: classes = '' } = attribs
  const font = /font/i.test(style)
    ? declarationsIn(style).findLast(({ name }) => name === 'font' || name === 'font-family')
    : undefined
  if (font) {
    const family = font.words.map(({ value }) => value).join(' ')
    return /^(inherit|unset)\b/i.test(family) ? undefined : ICON_FAMILY.test(family)
  }
  const isInline = name === 'i' || name === 'span'
  return ICON_FONT_CLASS.test(classes) || (isInline && ICON_CLASS.test(classes)) || undefined
}

/** The test holds for as long as the tree stays the same. */
export function skipTest(options: PerformanceOptions): (node: Text) => boolean {
  // cheerio writes a CDATA section out as it is, so a result could end it.
  const tests = [({ parent }: Text): boolean => (parent?.type as string) === 'cdata']
  if (options.contentEditable) tests.push(inheritedTest(isEditable))
  if (options.iconFonts) tests.push(inheritedTest(hasIconFont))
  return (node) => tests.some((test) => test(node))
}
