import { terms, type TermList } from '../../api/terms'
import type { Action, Pattern } from '../../index'
import { about } from '../errors'
import type { Flags } from '../flags'
import { toRegExp } from './regex'

/** Turns flags into the action they describe. The API checks the wrapper, selectors and mode. */
export async function toAction(flags: Flags, termList: TermList | undefined): Promise<Action> {
  const { replace, wrap, mode, group, within, except, once, limit, attributes } = flags
  const find = await toPattern(flags, termList)
  checkValueToken(flags, termList)
  return {
    find,
    replace,
    wrap,
    mode,
    group: group !== undefined && /^\d+$/.test(group) ? Number(group) : group,
    within,
    except: await about('--except', () => except?.map(toException)),
    once,
    limit,
    attributes: typeof attributes === 'string' ? attributes.trim().split(/[\s,]+/) : attributes,
  }
}

function toPattern(flags: Flags, termList: TermList | undefined): Promise<Pattern> {
  const { find, regex, ignoreCase, ignoreDiacritics, wholeWord = false } = flags
  const folding = { ignoreCase, ignoreDiacritics }
  if (termList !== undefined) return about(flags.terms!, () => terms(termList, folding))
  if (regex) return about('--regex', () => toRegExp(regex, ignoreCase ? 'gi' : 'g', wholeWord))
  if (find) return about('--find', () => terms(find, { ...folding, wholeWord }))
  // An empty pattern matches between all characters; it is far more often an unset shell variable.
  throw new Error('nothing to find: give --find, --regex, --terms or --config (see --help)')
}

/** With no value to give, the token would delete each match or leave an attribute empty. */
function checkValueToken(flags: Flags, termList: TermList | undefined): void {
  const flag = (['replace', 'wrap'] as const).find((name) =>
    flags[name]?.replaceAll('$$', ' ').includes('$<value>'),
  )
  if (!flag || flags.regex?.includes('(?<value>')) return
  if (termList !== undefined) {
    const values = Object.values(termList)
    if (values.length === 0) return
    if (!Array.isArray(termList) && values.some((value) => value !== null)) return
  }
  throw new Error(
    `--${flag} has $<value>, but no term has a value: give --terms a JSON object, or write $& for the match`,
  )
}

/** No selector starts with a slash. */
function toException(text: string): string | RegExp {
  const [, source, flags] = /^\/(.+)\/([a-z]*)$/s.exec(text) ?? []
  return source ? toRegExp(source, `g${flags.replace(/[gu]/g, '')}`) : text
}
