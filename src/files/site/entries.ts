// Finds the entries of a glossary page: in description lists, under headings, or in `dfn` elements.
import type { Element } from 'domhandler'
import { after, isElement, someElement, textOf } from '../../document/tree/traverse'
import { isBlock } from '../../engine/read/blocks'
import { findId } from './anchors'
import { lineOf, select, termOf, type Entry } from './content'
import { firstParagraph, isHeading } from './definition'

/** Matches the name of a group in an alphabet, such as `A`, `X–Z`, `0-9` or `あ行`. */
const LETTER = /^[-–—[\s]*(?:[^\p{sc=Han}](?:\s*[-–—,/]\s*.)*行?|Symbols|Numbers)[-–—\].\s]*$/u
/** These headings name a part of a page, and are no terms. */
const PAGE_PART =
  /^(?:see also|related(?: \w+)?|further reading|references|(?:foot)?notes|examples?|external links|(?:table of )?contents|on this page|introduction|overview|glossary(?: of .*)?|voir aussi|siehe auch|véase también|関連項目)$/i

/**
 * Gives the entries of a page's content. A list whose terms have ids is the glossary. Without one,
 * the markup that gives the most entries is.
 */
export function findEntries(content: Element, title: string): Entry[] {
  const listed = listEntries(content)
  if (listed.some(({ id }) => id)) return listed
  const others = [headingEntries(content, title), dfnEntries(content)]
  return others.reduce((most, entries) => (entries.length > most.length ? entries : most), listed)
}

/** If some lists have ids, those without are something else, such as the options of one entry. */
function listEntries(content: Element): Entry[] {
  const lists = select(content, 'dl').map((list) => entriesOfList(list, content))
  const withIds = lists.filter((entries) => entries.some(({ id }) => id))
  const order = new Map(select(content, 'dt').map((element, index) => [element, index]))
  const entries = (withIds.length > 0 ? withIds : lists).flat()
  const ids = new Set(entries.map(({ id }) => id))
  return entries
    .map((entry) => ({ ...entry, id: entry.id ?? referredId(entry, ids) }))
    .sort((left, right) => order.get(left.element)! - order.get(right.element)!)
}

/** An entry such as `Row: See Tuple.` often has no id. It then takes that of the entry it links to. */
function referredId({ element, definition }: Entry, ids: Set<unknown>): string | undefined {
  let dd = element.next
  while (dd && !(isElement(dd) && dd.name === 'dd')) dd = dd.next
  const [link] = dd ? select(dd, 'a[href*="#"]') : []
  if (!link) return undefined
  const id = link.attribs.href.replace(/^[^#]*#/, '')
  const otherWords = definition.replace(lineOf(link), '').match(/\p{L}+/gu) ?? []
  return otherWords.length <= 2 && ids.has(id) ? id : undefined
}

/** The HTML standard calls some `dt` elements and the `dd` elements after them a name-value group. */
interface Group {
  terms: Element[]
  values: Element[]
}

function groupsOf(list: Element): Group[] {
  const groups: Group[] = []
  for (const item of select(list, 'dt, dd')) {
    if (closest(item, ({ name }) => name === 'dl') !== list) continue
    const last = groups.at(-1)
    if (item.name === 'dd') last?.values.push(item)
    else if (last?.values.length === 0) last.terms.push(item)
    else groups.push({ terms: [item], values: [] })
  }
  return groups
}

function entriesOfList(list: Element, content: Element): Entry[] {
  return groupsOf(list).flatMap(({ terms, values }) => {
    const names = [...new Set(terms.map(termOf))].filter(Boolean)
    if (names.length === 0 || values.length === 0) return []
    const isOwnWrapper = (wrapper: Element): boolean =>
      !someElement(wrapper, (other) => other.name === 'dt' && !isInGroup(other, terms, values))
    const id = terms.map((term) => findId(term, content, isOwnWrapper)).find(Boolean)
    const paragraphs = values.map((dd) => firstParagraph(dd, dd, ({ name }) => name === 'dt'))
    const definition = paragraphs.find(Boolean) ?? ''
    // With no text of its own, an item may be a line of a table of contents, or a letter's group.
    if (definition === '' && (!id || LETTER.test(names[0]))) {
      if (values.some((dd) => textOf(dd).trim() !== '')) return []
    }
    return [{ element: terms[0], names, id, definition }]
  })
}

function isInGroup(dt: Element, terms: Element[], values: Element[]): boolean {
  return terms.includes(dt) || closest(dt, (parent) => values.includes(parent)) !== undefined
}

function closest(element: Element, test: (ancestor: Element) => boolean): Element | undefined {
  for (let node = element.parent; node && isElement(node); node = node.parent) {
    if (test(node)) return node
  }
  return undefined
}

function headingEntries(content: Element, title: string): Entry[] {
  const headings = termHeadings(content, title)
  const hasSubheadings = (index: number): boolean =>
    headings[index + 1]?.name > headings[index].name
  // If all the headings of a level have subheadings, they name groups of terms.
  const termLevels = new Set(
    headings.filter((_, at) => !hasSubheadings(at)).map(({ name }) => name),
  )
  const entries = headings.flatMap((element, index) => {
    const term = termOf(element)
    const isOwnWrapper = (wrapper: Element): boolean =>
      !someElement(wrapper, (one) => one !== element && isHeading(one) && one.name <= element.name)
    const id = findId(element, content, isOwnWrapper)
    const definition = firstParagraph(after(element, content), content, isHeading)
    const isGroup = !termLevels.has(element.name) || definition === '' || LETTER.test(term)
    if (!id || (hasSubheadings(index) && isGroup)) return []
    return [{ element, names: [term], id, definition }]
  })
  // A letter with a definition is a term, as the language `C` is, unless most headings are letters.
  const letters = entries.filter(({ names }) => LETTER.test(names[0]))
  const areGroups = letters.length * 2 > entries.length
  return entries.filter((one) => !letters.includes(one) || (!areGroups && one.definition !== ''))
}

/** Lists the headings without the page's title, and without those that name a part of an entry. */
function termHeadings(content: Element, title: string): Element[] {
  const all = select(content, 'h1, h2, h3, h4, h5, h6')
  const pageTitle = all.find(({ name }) => name === 'h1')
  const headings = all
    .map((element) => ({ element, term: termOf(element) }))
    .filter(({ element, term }) => element !== pageTitle && !(element === all[0] && term === title))
    .filter(({ term }) => term !== '' && !PAGE_PART.test(term) && !/\p{L}\s?[?？]$/u.test(term))
  // A subheading such as `Usage` comes again under other terms.
  const topLevel = headings.map(({ element }) => element.name).sort()[0]
  const counts = new Map<string, number>()
  for (const { element, term } of headings) {
    if (element.name !== topLevel) counts.set(term, (counts.get(term) ?? 0) + 1)
  }
  const hasLetters = headings.some(
    ({ element, term }) => element.name === topLevel && LETTER.test(term),
  )
  return headings
    .filter(({ term }) => hasLetters || (counts.get(term) ?? 0) < 2)
    .map(({ element }) => element)
}

/** Reads paragraphs such as `<p><dfn id="tea">Tea</dfn>: A drink.` */
function dfnEntries(content: Element): Entry[] {
  return select(content, 'dfn').flatMap((element) => {
    const block = closest(element, isBlock)
    const term = termOf(element)
    if (!block || isHeading(block) || term === '') return []
    const id = findId(element, content, (wrapper) => select(wrapper, 'dfn').length === 1)
    if (!id) return []
    const text = lineOf(block)
    // The term may be a label, with its abbreviation in brackets. Otherwise it is in a sentence.
    const label = text.startsWith(term) ? LABEL_END.exec(text.slice(term.length)) : null
    const definition = label ? text.slice(term.length + label[0].length) : text
    const alias = label?.[1] && select(block, 'abbr').map(lineOf).includes(label[1]) ? label[1] : ''
    return [{ element, names: alias ? [term, alias] : [term], id, definition }]
  })
}

const LABEL_END = /^\s*(?:[(（]([^()（）]*)[)）])?\s*(?:[:：–—]|-\s)\s*/
