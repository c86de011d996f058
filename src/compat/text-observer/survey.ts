import type { Element } from 'domhandler'
import { preset } from '../../api/presets'
import { nameSet } from '../../document/syntax/chars'
import type { Page } from '../../document/page'
import { ContextCollector, type Context } from '../../engine/read/contexts'
import { Reader } from '../../engine/read/reader'
import { AVOIDED, rulesOf, withRole, type RoleOf, type Rules } from '../../engine/read/rules'
import { attributeContext, type AttributeContext } from '../../engine/read/attributes'
import type { PerformanceOptions } from './options'

/** Not shown where scripts run, or written out with no escapes. */
const UNREAD = nameSet('script style template noscript iframe noembed noframes xmp plaintext')

/** In SVG, each of these is a text of its own. */
const SVG_BOUNDARIES = ['text', 'desc', 'metadata', 'foreignObject', 'foreignobject']

/** These are not shown, so their `title` is no tooltip. */
const UNTITLED = nameSet('script style template link meta')

function isShown({ name: tag, attribs }: Element, name: string): boolean {
  const isInput = (type: string): boolean => tag === 'input' && attribs.type?.toLowerCase() === type
  switch (name) {
    case 'title':
      return !UNTITLED.has(tag)
    case 'alt':
      return tag === 'img' || tag === 'area' || isInput('image') || attribs.role === 'img'
    case 'placeholder':
      return tag === 'input' || tag === 'textarea'
    default:
      return name === 'value' && isInput('button')
  }
}

/** All that an observer could take from a tree, whether it is new or not. */
export interface Survey {
  readonly contexts: readonly Context[]
  readonly values: readonly AttributeContext[]
  readonly styles: readonly Element[]
}

class Surveyor extends ContextCollector implements Survey {
  readonly values: AttributeContext[] = []
  readonly styles: Element[] = []
  private readonly options: PerformanceOptions

  constructor(roleOf: RoleOf, options: PerformanceOptions) {
    super(roleOf)
    this.options = options
  }

  element(element: Element): void {
    const { attributes, cssContent } = this.options
    if (
      cssContent &&
      element.name === 'style' &&
      /^(text\/css)?$/i.test(element.attribs.type ?? '')
    ) {
      this.styles.push(element)
    }
    if (!attributes) return
    for (const name of Object.keys(element.attribs)) {
      const value = isShown(element, name) && attributeContext(element, name, 0, 0)
      if (value) this.values.push(value)
    }
  }
}

function rulesFor({ shadows }: PerformanceOptions, xml: boolean): Rules {
  const rules = rulesOf(UNREAD, [...preset.HTML5.BDRY, ...SVG_BOUNDARIES], xml)
  if (shadows) return rules
  const isTemplate = ({ name }: Element): boolean => name === 'template'
  return { isStable: true, prepare: () => withRole(rules.prepare(), isTemplate, AVOIDED) }
}

export function survey(page: Page, options: PerformanceOptions): Survey {
  const rules = rulesFor(options, page.source.xml)
  const { roots, roleOf } = new Reader(page).reach({ rules, scope: [] })
  const surveyor = new Surveyor(roleOf, options)
  for (const root of roots) surveyor.collect(root)
  return surveyor
}
