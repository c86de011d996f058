// Collects the edits that a toolbox is asked for, and applies them in the right order.
import type { ChildNode, Element } from 'domhandler'
import { SourceElement } from '../../document/tree/element'
import type { Journal } from '../../document/tree/journal'
import type { Page } from '../../document/page'
import { Editor } from '../../engine/edit/editor'
import type { LocatedRange } from '../../engine/read/plain/locator'
import { Stencil } from '../../markup/stencil'
import { emptyRequest, Envelope, type EditRequest } from './request'
import { deleteIfEmpty, editNode, rename } from './node-edits'
import type { Snapshot } from './snapshot'
import { TextEdits } from './text-edits'
import type { TextTracker } from './text-tracker'

/** What a search has yielded: a range of its text or, if it had no query, a node. */
export type SearchTarget = { snapshot: Snapshot; start: number; end: number } | { node: ChildNode }

/**
 * Holds the edits of a toolbox until they are applied together. Applying each edit at once would
 * make a loop over the matches take quadratic time.
 */
export class EditQueue {
  private readonly page: Page
  private readonly tracker: TextTracker
  private requests = new Map<SearchTarget, EditRequest>()
  private wordRequests = new Map<LocatedRange, EditRequest>()
  private tagEdits: ((journal: Journal) => void)[] = []
  /** Maps each element that `setTag` had to replace to the element that took its place. */
  private readonly successors = new WeakMap<Element, Element>()

  constructor(page: Page, tracker: TextTracker) {
    this.page = page
    this.tracker = tracker
  }

  /** Gives the request for a target, to which the caller adds its edit. */
  requestFor(target: SearchTarget): EditRequest {
    let request = this.requests.get(target)
    if (!request) {
      request = emptyRequest()
      this.requests.set(target, request)
    }
    return request
  }

  isReplaced(target: SearchTarget): boolean {
    return this.requests.get(target)?.replacement !== undefined
  }

  /**
   * Gives a word a tag by wrapping it in a new element. With `hasNoEndTag`, the element goes before
   * the word instead.
   */
  tagWord(word: LocatedRange, tag: string, hasNoEndTag: boolean): void {
    const request = emptyRequest()
    if (hasNoEndTag) {
      request.before = [Stencil.ofNodes([SourceElement.fromTags(tag, `<${tag}>`, '', false)])]
    } else {
      request.envelopes = [new Envelope(`<${tag}>`)]
    }
    this.wordRequests.set(word, request)
  }

  setTag(element: Element, tag: string, hasNoEndTag: boolean): void {
    this.tagEdits.push((journal) => {
      const old = this.latest(element)
      const renamed = rename(journal, old, tag, hasNoEndTag)
      if (renamed !== old) this.successors.set(old, renamed)
    })
  }

  setAttribute(element: Element, name: string, value: string): void {
    this.tagEdits.push((journal) => {
      journal.setAttribute(this.latest(element), name, value)
      // The tracker must see the new value, or an edit to a match in the old one would restore it.
      if (element.name === 'input') this.tracker.valueOf(element)
    })
  }

  /** Makes all the waiting edits through the engine's editor, and empties the queue. */
  apply(deletesEmpty: boolean): void {
    const { page, tracker, requests, wordRequests, tagEdits } = this
    if (requests.size + wordRequests.size + tagEdits.length === 0) return
    this.requests = new Map()
    this.wordRequests = new Map()
    this.tagEdits = []

    // Words are tagged first, so that a match in one is edited inside its new element.
    const wordEdits = new TextEdits(page, tracker)
    for (const [word, request] of wordRequests) wordEdits.add([word], request)
    wordEdits.commit()

    const textEdits = new TextEdits(page, tracker)
    const editor = new Editor(page)
    for (const [target, request] of requests) {
      if ('node' in target) {
        editor.afterwards((journal) => editNode(journal, target.node, request))
        continue
      }
      const { snapshot, start, end } = target
      addRange(textEdits, snapshot, start, end, request)
      if (!deletesEmpty || request.replacement === undefined) continue
      for (const element of snapshot.locator.enclosed(start, end)) {
        editor.afterwards((journal) => deleteIfEmpty(journal, element))
      }
    }
    textEdits.commit()
    for (const edit of tagEdits) editor.afterwards(edit)
    editor.commit()
  }

  /** Gives the element that has taken this one's place, or the element itself. */
  private latest(element: Element): Element {
    while (this.successors.has(element)) element = this.successors.get(element)!
    return element
  }
}

/** Adds the request for a range of the rendered text to the edits. */
function addRange(
  edits: TextEdits,
  { locator }: Snapshot,
  start: number,
  end: number,
  request: EditRequest,
): void {
  const ranges = locator.locate(start, end)
  if (ranges.length > 0) return edits.add(ranges, request)
  const addAt = (offset: number, own: EditRequest): void => {
    const point = locator.point(offset)
    if (point) edits.add([point], own)
  }
  if (start === end) return addAt(start, request)
  // The range holds only separators. They are not in the page, so they cannot be edited, but HTML
  // can go beside them.
  if (request.before.length > 0) addAt(start, { ...emptyRequest(), before: request.before })
  if (request.after.length > 0) addAt(end, { ...emptyRequest(), after: request.after })
}
