// Converts between HTML's attributes and hast's properties or MDX's attributes.
import { find, html, svg, type Info } from 'property-information'
import { lowerAscii } from '../../document/syntax/chars'
import { isMdxElement, type HastNode } from './nodes'

const infoOf = (name: string, isSvg: boolean): Info => find(isSvg ? svg : html, name)

export interface Attribute {
  readonly name: string
  readonly value: string
  /** Gives `node`, which is the element or a copy of it, another value, or removes the attribute. */
  set(node: HastNode, value: string | undefined): void
}

/** The attributes that the element would be serialized with. */
export function attributesOf(node: HastNode, isSvg: boolean): Attribute[] {
  return isMdxElement(node) ? mdxAttributesOf(node) : hastAttributesOf(node, isSvg)
}

function hastAttributesOf({ properties }: HastNode, isSvg: boolean): Attribute[] {
  return Object.entries(properties ?? {}).flatMap(([key, given]) => {
    const info = infoOf(key, isSvg)
    if (given === null || given === undefined || given === false || Number.isNaN(given)) return []
    const items = given === true ? [] : [given].flat()
    const set = (node: HastNode, value: string | undefined): void => {
      if (value === undefined) delete node.properties![key]
      else node.properties![key] = typeof given === 'string' ? value : propertyValue(info, value)
    }
    return { name: info.attribute, value: items.join(info.commaSeparated ? ', ' : ' '), set }
  })
}

/** The value of an attribute that is an expression is not known, so it reads as empty. */
function mdxAttributesOf({ attributes = [] }: HastNode): Attribute[] {
  return attributes.flatMap(({ name, value: given }) => {
    if (!name) return []
    const set = (node: HastNode, value: string | undefined): void => {
      const own = node.attributes!.find((attribute) => attribute.name === name)!
      if (value === undefined) node.attributes = node.attributes!.filter((other) => other !== own)
      else own.value = value
    }
    const isRenamed = name === 'className' || name === 'htmlFor'
    const value = typeof given === 'string' ? given : ''
    return { name: isRenamed ? infoOf(name, false).attribute : name, value, set }
  })
}

export function addAttribute(node: HastNode, name: string, value: string, isSvg: boolean): void {
  const info = infoOf(name, isSvg)
  if (isMdxElement(node)) {
    const own = name === 'class' || name === 'for' ? info.property : name
    node.attributes ??= []
    node.attributes.push({ type: 'mdxJsxAttribute', name: own, value })
  } else {
    node.properties ??= {}
    node.properties[info.property] = propertyValue(info, value)
  }
}

/** Converts an attribute's value to the property value that rehype's own parser would give. */
function propertyValue(info: Info, value: string): unknown {
  const isOn = value === '' || lowerAscii(value) === lowerAscii(info.attribute)
  if ((info.boolean || info.overloadedBoolean) && isOn) return true
  const primitive = (item: string): string | number =>
    info.number && String(Number(item)) === item ? Number(item) : item
  const separator = separatorOf(info)
  return separator ? value.trim().split(separator).filter(Boolean).map(primitive) : primitive(value)
}

function separatorOf(info: Info): RegExp | undefined {
  if (info.spaceSeparated) return /[\t\n\f\r ]+/
  if (info.commaSeparated) return /\s*,\s*/
  return info.commaOrSpaceSeparated ? /[\s,]+/ : undefined
}
