import { KEEPS_WORDS_WHOLE } from '../../api/action'
import { terms } from '../../api/terms'
import type { Glossary } from '../../files/rows'
import type { Action, Pattern } from '../../index'
import { tokenNames } from '../../markup/tokens'
import { about } from '../errors'
import type { Flags } from '../flags'
import { asWholeWords, toRegExp } from './regex'
import { whenValuesExist } from './terms'

/** Turns flags into the action they describe. The API checks the wrapper, selectors and mode. */
export async function toAction(flags: Flags, glossary: Glossary | undefined): Promise<Action> {
  const { replace, wrap, mode, group, within, except, once, limit, attributes } = flags
  const find = await toPattern(flags, glossary)
  if (glossary === undefined) checkValueToken(flags)
  return {
    find,
    replace,
    wrap,
    mode,
    ...(mode === undefined && { [KEEPS_WORDS_WHOLE]: true }),
    group: group !== undefined && /^\d+$/.test(group) ? Number(group) : group,
    within,
    except: await about('--except', () => except?.map(toException)),
    lang: flags.lang?.flatMap((list) => list.trim().split(/[\s,]+/)),
    when: glossary && whenValuesExist(glossary, flags),
    once,
    limit,
    idempotent: flags.idempotent,
    attributes: typeof attributes === 'string' ? attributes.trim().split(/[\s,]+/) : attributes,
  }
}

/** For --plain: finds nothing, and leaves the text that it was given in the page's data. */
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
  if (glossary !== undefined) return about(flags.terms!, () => terms(glossary, folding))
  if (regex) {
    return about('--regex', () => {
      const regExp = toRegExp(regex, ignoreCase ? 'gi' : 'g')
      return wholeWord ? asWholeWords(regExp) : regExp
    })
  }
  if (find) return about('--find', () => terms(find, { ...folding, wholeWord }))
  // An empty pattern matches between all characters; it is far more often an unset shell variable.
  throw new Error('nothing to find: give --find, --regex, --terms or --config (see --help)')
}

/** With no value to give, the token would be written out as it is, or delete each match. */
function checkValueToken(flags: Flags): void {
  const flag = (['replace', 'wrap'] as const).find((name) =>
    tokenNames(flags[name] ?? '').includes('value'),
  )
  if (!flag || flags.regex?.includes('(?<value>')) return
  throw new Error(
    `--${flag} has $<value>, but no term has a value: give --terms a file with values, or write $& for the match`,
  )
}

/** No selector starts with a slash. */
function toException(text: string): string | RegExp {
  const [, source, flags] = /^\/(.+)\/([a-z]*)$/s.exec(text) ?? []
  return source ? toRegExp(source, `g${flags.replace(/[gu]/g, '')}`) : text
}
