// As much of hast and MDX as the plugin uses, so that its types need neither.

export interface Point {
  line: number
  column: number
  offset?: number
}

export interface MdxAttribute {
  type: string
  /** A spread has none. */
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
  /** What is in a `template`. */
  content?: HastNode
  /** An MDX element's. A fragment has none. */
  name?: string | null
  attributes?: MdxAttribute[]
}

export function isMdxElement({ type }: HastNode): boolean {
  return type === 'mdxJsxFlowElement' || type === 'mdxJsxTextElement'
}

/** The node whose `children` are this one's content. */
export function holderOf(node: HastNode): HastNode {
  return node.content?.children ? node.content : node
}
