// Builds the action that flags such as --find and --wrap describe.
import { KEEPS_WORDS_WHOLE } from '../../api/action'
import { terms } from '../../api/terms'
import type { Glossary } from '../../files/rows'
import type { Action, Pattern } from '../../index'
import { tokenNames } from '../../markup/tokens'
import type { TaskOptions } from '../../tasks/options'
import { withSubject } from '../errors'
import type { Flags } from '../flags'
import { asWholeWords, toRegExp } from './regex'
import { whenValuesExist } from './terms'

/** The wrapper, the selectors and the mode are not checked here, since the API checks them. */
export async function toAction(flags: Flags, glossary: Glossary | undefined): Promise<Action> {
  const { replace, wrap, mode, group, once, limit, attributes } = flags
  const find = await toPattern(flags, glossary)
  if (glossary === undefined) checkValueToken(flags)
  return {
    find,
    replace,
    wrap,
    mode,
    ...(mode === undefined && { [KEEPS_WORDS_WHOLE]: true }),
    group: group !== undefined && /^\d+$/.test(group) ? Number(group) : group,
    ...(await toSelection(flags)),
    when: glossary && whenValuesExist(glossary, flags),
    once,
    limit,
    idempotent: flags.idempotent,
    attributes: typeof attributes === 'string' ? attributes.trim().split(/[\s,]+/) : attributes,
  }
}

/** Gives the keys for --within, --except and --lang, which actions and tasks both take. */
export async function toSelection({ within, except, lang }: Flags): Promise<TaskOptions> {
  return {
    within,
    except: await withSubject('--except', () => except?.map(toException)),
    lang: lang?.flatMap((list) => list.trim().split(/[\s,]+/)),
  }
}

/**
 * Makes the action for --plain. It finds nothing, and saves the text that it is given in `data`.
 */
export function plainAction({ within }: Flags): Action {
  const find = (text: string, data: { plain?: string }): [] => {
    data.plain = text
    return []
  }
  return { find, within }
}

function toPattern(flags: Flags, glossary: Glossary | undefined): Promise<Pattern> {
  const { find, regex, ignoreCase, ignoreDiacritics, wholeWord = false } = flags
  const folding = { ignoreCase, ignoreDiacritics }
  if (glossary !== undefined) return withSubject(flags.terms!, () => terms(glossary, folding))
  if (regex) {
    return withSubject('--regex', () => {
      const regExp = toRegExp(regex, ignoreCase ? 'gi' : 'g')
      return wholeWord ? asWholeWords(regExp) : regExp
    })
  }
  if (find) return withSubject('--find', () => terms(find, { ...folding, wholeWord }))
  // An empty --regex ends up here too. It would match everywhere, and is usually an unset variable.
  throw new Error('nothing to find: give --find, --regex, --terms or --config (see --help)')
}

/**
 * Refuses `$<value>` if nothing gives it a value. It would be written as it is, or delete each
 * match.
 */
function checkValueToken(flags: Flags): void {
  const flag = (['replace', 'wrap'] as const).find((name) =>
    tokenNames(flags[name] ?? '').includes('value'),
  )
  if (!flag || flags.regex?.includes('(?<value>')) return
  throw new Error(
    `--${flag} has $<value>, but no term has a value: give --terms a file with values, or write $& for the match`,
  )
}

/**
 * Reads a value of --except. One such as `/a+/i` is a RegExp, since no selector starts with a
 * slash.
 */
function toException(text: string): string | RegExp {
  const [, source, flags] = /^\/(.+)\/([a-z]*)$/s.exec(text) ?? []
  return source ? toRegExp(source, `g${flags.replace(/[gu]/g, '')}`) : text
}
