// Finds the old names of a rename, and gives each the new name in the right case.
//
// A name with a capital matches as written and in capitals. A name in lower case matches in any case.
import type { Found, Groups, Matcher, WordGaps } from '../../patterns/matcher'
import { needlesOf } from '../../patterns/needles'
import { entryOf, groupsOfEntries, groupsOfEntry, type Entry } from '../../patterns/terms/entries'
import { TermsMatcher } from '../../patterns/terms/matcher'

/** An old name, the new one, and the other fields of its record. */
export type NameEntry = readonly [from: string, to: string, fields?: Entry[2]]

/** One way in which a name may be written on a page. */
interface Form {
  readonly text: string
  readonly ignoresCase: boolean
  readonly entry: NameEntry
  /** The new name for this form. It is undefined if the form is a new name already, and has to stay. */
  readonly newName: string | undefined
}

const hasCapital = (text: string): boolean => text !== text.toLowerCase()

function formsOf(entries: readonly NameEntry[]): Form[] {
  const asListed = entries.map((entry): Form => {
    const [from, to] = entry
    return { text: from, ignoresCase: !hasCapital(from), entry, newName: to }
  })
  const listed = new Set(entries.map(([from]) => from))
  const inCapitals = entries
    .filter(([from]) => hasCapital(from) && !listed.has(from.toUpperCase()))
    .map((entry): Form => {
      const [from, to] = entry
      return { text: from.toUpperCase(), ignoresCase: false, entry, newName: to.toUpperCase() }
    })
  const forms = [...asListed, ...inCapitals]
  return [...forms, ...forms.flatMap(escapedForms)]
}

const APOSTROPHE_REFERENCES = ['&rsquo;', '&#8217;', '&#39;', '&#039;', '&#x27;', '&apos;']

/**
 * Generators often leave character references in JSON-LD, and escape a `meta` twice. So the text of
 * `Let's Encrypt` may be `Let&rsquo;s Encrypt` even after it has been decoded.
 */
function escapedForms(form: Form): Form[] {
  if (!/['’&]/.test(form.text)) return []
  const text = form.text.replaceAll('&', '&amp;')
  const newName = form.newName!.replaceAll('&', '&amp;').replaceAll('<', '&lt;')
  const texts = new Set(APOSTROPHE_REFERENCES.map((reference) => text.replace(/['’]/g, reference)))
  return [...texts].map((escaped) => ({ ...form, text: escaped, newName }))
}

/** Finds the leftmost form, and then the longest. A form with its own case wins a tie. */
class FormFinder {
  readonly all: TermsMatcher
  /** If there are forms of both kinds, `all` only finds candidates, and these two decide. */
  private readonly byKind: readonly TermsMatcher[] | undefined

  constructor(forms: readonly Form[]) {
    const matcherOf = (some: readonly Form[], ignoreCase: boolean): TermsMatcher =>
      new TermsMatcher(
        some.map((form) => [form.text, form]),
        { ignoreCase },
      )
    const exact = forms.filter((form) => !form.ignoresCase)
    const anyCase = forms.filter((form) => form.ignoresCase)
    this.all = matcherOf(forms, anyCase.length > 0)
    const hasBothKinds = exact.length > 0 && anyCase.length > 0
    this.byKind = hasBothKinds ? [matcherOf(exact, false), matcherOf(anyCase, true)] : undefined
  }

  find(text: string, from: number, gaps?: WordGaps): Found | null {
    for (;;) {
      const candidate = this.all.find(text, from, gaps)
      if (!candidate || !this.byKind) return candidate
      const { index } = candidate
      const upToItsEnd = text.slice(0, index + candidate[0].length)
      let longest: Found | undefined
      for (const matcher of this.byKind) {
        const found = matcher.find(upToItsEnd, index, gaps)
        if (found?.index === index && found[0].length > (longest?.[0].length ?? 0)) longest = found
      }
      if (longest) return longest
      from = index + 1
    }
  }
}

const formOf = (found: Found): Form => entryOf(found)![1] as Form

/**
 * Gives the new names that hold an old one, as `Acme Labs` holds `Acme`. They are searched for too, so
 * that the longer match hides the shorter one, and a second run changes nothing.
 */
function formsThatStay(forms: readonly Form[], finder: FormFinder): Form[] {
  return forms.flatMap((form) => {
    const [from, to] = form.entry
    // An author may have written `ACME Labs`, which no rename gives.
    const texts = new Set([form.newName!, to.split(from).join(form.text)])
    return [...texts]
      .filter((text) => {
        const found = finder.find(text, 0)
        return found !== null && found[0].length < text.trim().length
      })
      .map((text) => ({ ...form, text, newName: undefined }))
  })
}

export class NameMatcher implements Matcher {
  readonly groups: Groups
  readonly findsAll = true
  readonly needsWordGaps = true
  readonly needles: readonly string[] | undefined
  private readonly finder: FormFinder

  constructor(entries: readonly NameEntry[]) {
    const forms = formsOf(entries)
    const finder = new FormFinder(forms)
    const staying = formsThatStay(forms, finder)
    this.needles = needlesOf(entries.map(([from]) => from))
    this.groups = groupsOfEntries(entries)
    this.finder = staying.length > 0 ? new FormFinder([...forms, ...staying]) : finder
  }

  find(text: string, from: number, gaps?: WordGaps): Found | null {
    let found = this.finder.find(text, from, gaps)
    while (found && formOf(found).newName === undefined) {
      found = this.finder.find(text, found.index + found[0].length, gaps)
    }
    if (found) found.groups = groupsOfEntry(formOf(found).entry)
    return found
  }

  mayMatchIn(text: string, cuts: WordGaps): boolean {
    return this.finder.all.mayMatchIn(text, cuts)
  }

  advance(_text: string, index: number): number {
    return index + 1
  }
}

/** Gives the text that takes the place of what a `NameMatcher` has found. */
export function newNameFor(found: Found): string {
  const { ignoresCase, newName } = formOf(found)
  return ignoresCase ? inCaseOf(found[0].replace(/&#?\w+;/g, ''), newName!) : newName!
}

/** Writes `name` in capitals, in title case or with a first capital, if `model` is written so. */
function inCaseOf(model: string, name: string): string {
  if (!hasCapital(model)) return name
  const letters = [...model].filter((letter) => letter.toLowerCase() !== letter.toUpperCase())
  if (letters.length > 1 && letters.every(hasCapital)) return name.toUpperCase()
  if (!hasCapital(letters[0])) return name
  const words = model.split(/[\s-]+/)
  const isTitleCase = words.length > 1 && words.every(hasCapital)
  return name.replace(isTitleCase ? /[^\s-]+/g : /[^\s-]+/, capitalized)
}

/** A word that has a capital of its own, as `iPhone` has, stays as it is. */
function capitalized(word: string): string {
  return hasCapital(word) ? word : word.replace(/[\p{L}\p{N}]/u, (first) => first.toUpperCase())
}
