// An ID must be unique. So where one element becomes several, only the first of them keeps it.
import type { ChildNode, Element } from 'domhandler'
import { isElement } from './traverse'

/** Removes the attributes by which a link can point to this element. */
export function removeId({ name, attribs }: Pick<Element, 'name' | 'attribs'>): void {
  delete attribs.id
  delete attribs['xml:id']
  if (name === 'a') delete attribs.name
}

/** Removes the IDs from all elements of a wrapper, but not from the `content` that it wraps. */
export function removeWrapperIds(wrapper: Element, content: readonly ChildNode[]): void {
  const elements = [wrapper]
  for (const element of elements) {
    removeId(element)
    for (const child of element.children) {
      if (isElement(child) && !content.includes(child)) elements.push(child)
    }
  }
}
