// Adapts a stencil's nodes to a tree that the caller parsed. cheerio serializes such a tree, and it
// treats `<template>` and `<noscript>` differently from our serializer.
import { Document, type AnyNode, type Element, type ParentNode } from 'domhandler'
import { HTML } from '../document/syntax/namespaces'
import { SourceElement } from '../document/tree/element'
import { FibrioError } from '../document/errors'
import { isElement, isText } from '../document/tree/traverse'

/** Whether cheerio serializes the content of an element of this name in a special way. */
export function needsAdapting(name: string): boolean {
  return name === 'template' || name === 'noscript'
}

/**
 * Adapts new nodes that will go into `host`. Nothing is done if `host` is in one of our own trees.
 */
export function adaptToTree(nodes: readonly (AnyNode | undefined)[], host: ParentNode): void {
  let outermost: Element | undefined
  for (let node: ParentNode | null = host; node; node = node.parent) {
    if (isElement(node)) outermost = node
  }
  if (SourceElement.isRoot(outermost)) return
  // Only parse5 records namespaces. htmlparser2 keeps the content of a `<template>` as its
  // children.
  const isParse5 = !outermost || outermost.namespace !== undefined
  for (const node of nodes) {
    if (!node || !isElement(node)) continue
    if (node.name === 'noscript') checkNoscript(node)
    else if (node.name === 'template' && node.namespace === HTML && isParse5) addFragment(node)
  }
}

/**
 * Moves the children of a `<template>` into a fragment, which parse5 expects as its first child.
 */
function addFragment(template: Element): void {
  const fragment = new Document(template.children)
  for (const child of fragment.children) child.parent = fragment
  fragment.parent = template
  template.children = [fragment]
}

/** Throws if the text of a `<noscript>` would be read as a tag once cheerio has serialized it. */
function checkNoscript({ children }: Element): void {
  const text = children.map((child) => (isText(child) ? child.data : ' ')).join('')
  if (!/<[a-z/!?]/i.test(text)) return
  throw new FibrioError(
    'RAW_TEXT',
    'The edit would put a tag into <noscript>, whose text cheerio does not escape',
  )
}
