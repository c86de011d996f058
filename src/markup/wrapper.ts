// Finds the place for the wrapped text in a template's parts.
import { HTML } from '../document/syntax/namespaces'
import { namespaceOf, takesElements, VOID } from '../document/tree/places'
import { isText } from '../document/tree/traverse'
import { elementOf, type Part } from './part'
import { holdsCode } from './urls'

/** Stands in for white space around a wrapper, so that the other parts keep their indexes. */
const PADDING: Part = { parent: -1, what: 'content' }

function isPadding({ parent, what }: Part): boolean {
  return parent < 0 && typeof what === 'object' && isText(what) && what.data.trim() === ''
}

function takesText(part: Part, xml: boolean): boolean {
  const element = elementOf(part)
  if (!element || (namespaceOf(element) === HTML && VOID.has(element.name))) return false
  return xml ? !holdsCode(element.name) : takesElements(element, [])
}

/** The index of the innermost first element. The search does not go into an icon or a template. */
function innermost(parts: readonly Part[], root: Part, xml: boolean): number {
  const namespace = namespaceOf(elementOf(root)!)
  let holder = parts.indexOf(root)
  for (let index = holder + 1; index < parts.length; index++) {
    const element = parts[index].parent === holder ? elementOf(parts[index]) : undefined
    if (!element || namespaceOf(element) !== namespace || element.name === 'template') continue
    if (takesText(parts[index], xml) || /^(table|tbody|thead|tfoot|tr)$/.test(element.name)) {
      holder = index
    }
  }
  return holder
}

/** The parts with one root and one place for the text. Throws if they make no wrapper. */
export function wrapperParts(given: readonly Part[], description: string, xml: boolean): Part[] {
  const refuse = (reason: string): never => {
    throw new TypeError(`The wrapper ${description} ${reason}`)
  }
  const roots = given.filter((part) => part.parent < 0 && !isPadding(part))
  if (roots.length !== 1 || !elementOf(roots[0])) refuse('must be exactly one element')
  const parts = given.map((part) => (isPadding(part) ? PADDING : part))
  const slots = given.filter(({ what }) => what === 'content')
  if (slots.length > 1) refuse('has more than one <!/>')
  const holder = slots.length > 0 ? slots[0].parent : innermost(parts, roots[0], xml)
  if (!takesText(parts[holder], xml)) {
    refuse(`cannot hold text in <${elementOf(parts[holder])?.name}>`)
  }
  return slots.length > 0 ? parts : [...parts, { parent: holder, what: 'content' }]
}
