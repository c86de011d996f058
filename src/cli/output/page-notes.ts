import type { Input } from '../files/inputs'
import { otherLanguageOf, type OtherLanguage } from '../files/kinds'
import type { PageResult } from '../work/page'
import type { Reporter } from './reporter'

/** Prints the notes on each page, and drops the repeats that workers cannot know of. */
export class PageNotes {
  private readonly reporter: Reporter
  private readonly notedLanguages = new Set<OtherLanguage>()
  private hasSiteNote = false

  constructor(reporter: Reporter) {
    this.reporter = reporter
  }

  print({ path, kind }: Input, { note, siteNote }: PageResult): void {
    const text = [kind === 'page' && this.noteOtherLanguage(path), note]
      .filter(Boolean)
      .join('. Also, ')
    if (text) this.reporter.note(path, text)
    if (siteNote && !this.hasSiteNote) this.reporter.note(path, siteNote)
    this.hasSiteNote ||= siteNote !== undefined
  }

  /** Gives a note for the first file of each language that is not HTML. */
  private noteOtherLanguage(path: string): string | undefined {
    const language = otherLanguageOf(path)
    if (!language || this.notedLanguages.has(language)) return undefined
    this.notedLanguages.add(language)
    return `this is ${language.name}, but it and others like it are read as HTML, so code and links may be edited and text missed; ${language.advice}`
  }
}
