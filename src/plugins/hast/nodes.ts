// As much of hast and MDX as the plugin uses, so that its types need neither.

export interface Point {
  line: number
  column: number
  offset?: number
}

export interface MdxAttribute {
  type: string
  /** A spread attribute has no name. */
  name?: string
  value?: unknown
}

export interface HastNode {
  type: string
  value?: string
  children?: HastNode[]
  position?: { start: Point; end: Point }
  data?: object
  tagName?: string
  properties?: Record<string, unknown>
  /** The content of a `<template>` element. */
  content?: HastNode
  /** The name of an MDX element. A fragment has none. */
  name?: string | null
  attributes?: MdxAttribute[]
}

export function isMdxElement({ type }: HastNode): boolean {
  return type === 'mdxJsxFlowElement' || type === 'mdxJsxTextElement'
}

/** The node that holds this one's children: itself, or the `content` of a `<template>`. */
export function childHolderOf(node: HastNode): HastNode {
  return node.content?.children ? node.content : node
}
