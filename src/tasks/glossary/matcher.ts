// Finds the names of all entries in one pass, and tells which entry each match mentions.
import type { Found, Groups, Matcher, WordGaps } from '../../patterns/matcher'
import {
  groupsOfEntries,
  groupsOfEntry,
  type Entry,
  type FoundTerm,
} from '../../patterns/terms/entries'
import { Folding, UNSPACED, WORD } from '../../patterns/terms/folding'
import { TermsMatcher } from '../../patterns/terms/matcher'
import type { GlossaryEntry } from './entries'
import { englishPlurals, hasInnerCapital } from './names'

/** A name of an entry, or a plural of one. */
export interface Form {
  readonly entry: GlossaryEntry
  /** The form with its capitals, folded so that it can be compared with a page's text. */
  readonly written: string
  readonly isCaseSensitive: boolean
  readonly isPlural: boolean
}

export interface Mention extends FoundTerm {
  form: Form
}

function fold(text: string, ignoresCase: boolean): string {
  return Folding.of(ignoresCase, false).foldTerm(text).join()
}

/** It searches in any case, and then checks the capitals of each match. */
export class GlossaryMatcher implements Matcher {
  readonly groups: Groups
  readonly findsAll = true
  readonly needsWordGaps = true
  readonly needles: readonly string[] | undefined
  /** The value of each of its terms is the list of the forms that differ only in case. */
  private readonly anyCase: TermsMatcher

  constructor(entries: readonly GlossaryEntry[], plurals: boolean | readonly string[]) {
    this.groups = groupsOfEntries(entries.map(({ record }) => record))
    const formsByKey = new Map<string, readonly [text: string, forms: Form[]]>()
    const add = (entry: GlossaryEntry, name: string, text: string): void => {
      const key = fold(text, true)
      if (key === '') return
      if (!formsByKey.has(key)) formsByKey.set(key, [text, []])
      const isCaseSensitive = entry.caseSensitive ?? hasInnerCapital(name)
      const form = { entry, written: fold(text, false), isCaseSensitive, isPlural: text !== name }
      formsByKey.get(key)![1].push(form)
    }
    // Where entries share a form, a whole term comes before another name, and that before a plural.
    for (const entry of entries) {
      if (entry.names.includes(entry.term)) add(entry, entry.term, entry.term)
    }
    for (const entry of entries) {
      for (const name of entry.names) if (name !== entry.term) add(entry, name, name)
    }
    for (const entry of entries) {
      for (const name of entry.names) {
        for (const plural of pluralsOf(name, plurals)) add(entry, name, plural)
      }
    }
    this.anyCase = new TermsMatcher([...formsByKey.values()] as Entry[], { ignoreCase: true })
    this.needles = this.anyCase.needles
  }

  find(text: string, from: number, gaps?: WordGaps): Mention | null {
    for (;;) {
      const found = this.anyCase.find(text, from, gaps)
      if (!found) return null
      const mention = mentionOf(found) ?? this.shorterMention(text, found, gaps)
      if (mention) return mention
      from = found.index + 1
    }
  }

  mayMatchIn(text: string, cuts: WordGaps): boolean {
    return this.anyCase.mayMatchIn(text, cuts)
  }

  advance(_text: string, index: number): number {
    return index + 1
  }

  /** In `tea API`, the term `tea` still matches if the term `Tea API` fails by its capitals. */
  private shorterMention(text: string, longest: Found, gaps?: WordGaps): Mention | undefined {
    const { index } = longest
    let end = index + longest[0].length
    for (;;) {
      const found = this.anyCase.find(text.slice(0, end - 1), index, gaps)
      if (found?.index !== index) return undefined
      end = index + found[0].length
      const mention = isInsideWord(text, end) ? undefined : mentionOf(found)
      if (mention) return mention
    }
  }
}

function pluralsOf(name: string, plurals: boolean | readonly string[]): string[] {
  if (typeof plurals !== 'boolean') return plurals.map((ending) => name + ending)
  return plurals ? englishPlurals(name) : []
}

function isInsideWord(text: string, index: number): boolean {
  const folding = Folding.of(true, false)
  const before = folding.flagsAt(text, index - 1)
  const after = folding.flagsAt(text, index)
  return (after & WORD) !== 0 && ((before | after) & UNSPACED) === 0
}

/** Turns a match in any case into a mention. Gives undefined if its capitals fit no entry. */
function mentionOf(found: Found): Mention | undefined {
  const form = formOf(found[0], (found as FoundTerm).entry[1] as Form[])
  if (!form) return undefined
  const { record } = form.entry
  return Object.assign(found, { form, entry: record, groups: groupsOfEntry(record) })
}

/** The form that is written just like the text wins, unless it is a plural and another is a name. */
function formOf(text: string, forms: readonly Form[]): Form | undefined {
  if (forms.length === 1 && !forms[0].isCaseSensitive) return forms[0]
  const written = fold(text, false)
  const exact = forms.find((form) => form.written === written)
  const loose = forms.find((form) => !form.isCaseSensitive)
  const losesToName = exact?.isPlural && !exact.isCaseSensitive && !loose?.isPlural
  return losesToName ? loose : (exact ?? loose)
}
