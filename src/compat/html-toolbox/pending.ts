import type { ChildNode, Element } from 'domhandler'
import { SourceElement } from '../../document/tree/element'
import type { Journal } from '../../document/tree/journal'
import type { Page } from '../../document/page'
import { Editor } from '../../engine/edit/editor'
import type { LocatedRange } from '../../engine/read/plain/locator'
import { Stencil } from '../../markup/stencil'
import { noChange, type Change } from './change'
import { Envelope } from './fragments'
import { changeNode, deleteIfEmpty } from './node-edits'
import type { Reading } from './reading'
import { rename } from './tags'
import { TextEdits } from './text-edits'
import type { Trail } from './trail'

/** What a search has yielded: a range of its text, or with no query, a node. */
export type Target = { reading: Reading; start: number; end: number } | { node: ChildNode }

/** Edits wait here and are made together, which is what keeps a loop linear. */
export class Pending {
  private readonly page: Page
  private readonly trail: Trail
  private changes = new Map<Target, Change>()
  private words = new Map<LocatedRange, Change>()
  private tags: ((journal: Journal) => void)[] = []
  /** For the elements that `setTag` had to replace. */
  private readonly successors = new WeakMap<Element, Element>()

  constructor(page: Page, trail: Trail) {
    this.page = page
    this.trail = trail
  }

  changeOf(target: Target): Change {
    let change = this.changes.get(target)
    if (!change) this.changes.set(target, (change = noChange()))
    return change
  }

  isReplaced(target: Target): boolean {
    return this.changes.get(target)?.replacement !== undefined
  }

  /** Text is given a tag by putting it in an element, or after one that `standsAlone`. */
  tagWord(word: LocatedRange, tag: string, standsAlone: boolean): void {
    const change = noChange()
    if (standsAlone) {
      change.before = [Stencil.ofNodes([SourceElement.spelled(tag, `<${tag}>`, '', false)])]
    } else {
      change.envelopes = [new Envelope(`<${tag}>`)]
    }
    this.words.set(word, change)
  }

  setTag(element: Element, tag: string, standsAlone: boolean): void {
    this.tags.push((journal) => {
      const old = this.latest(element)
      const renamed = rename(journal, old, tag, standsAlone)
      if (renamed !== old) this.successors.set(old, renamed)
    })
  }

  setAttribute(element: Element, name: string, value: string): void {
    this.tags.push((journal) => {
      journal.setAttribute(this.latest(element), name, value)
      // Matches in the old value must not bring it back.
      if (element.name === 'input') this.trail.valueOf(element)
    })
  }

  apply(deletesEmpty: boolean): void {
    const { page, trail, changes, words, tags } = this
    if (changes.size + words.size + tags.length === 0) return
    this.changes = new Map()
    this.words = new Map()
    this.tags = []

    // Words come first, so that a match in one is edited inside its new element.
    const wordEdits = new TextEdits(page, trail)
    for (const [word, change] of words) wordEdits.add([word], change)
    wordEdits.commit()

    const textEdits = new TextEdits(page, trail)
    const editor = new Editor(page)
    for (const [target, change] of changes) {
      if ('node' in target) {
        editor.afterwards((journal) => changeNode(journal, target.node, change))
        continue
      }
      const { reading, start, end } = target
      addRange(textEdits, reading, start, end, change)
      if (!deletesEmpty || change.replacement === undefined) continue
      for (const element of reading.locator.enclosed(start, end)) {
        editor.afterwards((journal) => deleteIfEmpty(journal, element))
      }
    }
    textEdits.commit()
    for (const change of tags) editor.afterwards(change)
    editor.commit()
  }

  private latest(element: Element): Element {
    for (let next; (next = this.successors.get(element));) element = next
    return element
  }
}

function addRange(
  edits: TextEdits,
  { locator }: Reading,
  start: number,
  end: number,
  change: Change,
): void {
  const stretches = locator.locate(start, end)
  if (stretches.length > 0) return edits.add(stretches, change)
  const addAt = (offset: number, own: Change): void => {
    const point = locator.point(offset)
    if (point) edits.add([point], own)
  }
  if (start === end) return addAt(start, change)
  // Separators are not in the page, so they cannot be edited; but HTML can go beside them.
  if (change.before.length > 0) addAt(start, { ...noChange(), before: change.before })
  if (change.after.length > 0) addAt(end, { ...noChange(), after: change.after })
}
