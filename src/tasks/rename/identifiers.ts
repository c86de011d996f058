// Tells a name that is a part of some code from one that is a word, where the page has not marked the
// code as such. `acme_config` needs no rule, since `_` does not end a word.
import type { Hit } from '../../engine/match/match'
import type { Prose } from '../prose'

/** Each of these matches the text that touches a name on its left, if that makes the name code. */
const CODE_BEFORE = [
  // A member or a namespace: `site.Acme`, `Site::Acme`, `site->Acme`, `Site\Acme`.
  /(?:[A-Za-z_]\w\.|\(\)\.|::|\w->|\\)$/,
  // A variable, a placeholder, a hashtag or a setting: `$acme`, `${acme}`, `#Acme`, `name=Acme`.
  /(?:[$#]|[$#{]\{|\w=["']?)$/,
  // A flag: `--acme`, `--with-acme`. After a word, two hyphens are a dash.
  /^[([“"'‘`]*--(?:\w[\w-]*-)?$/,
]

/** Each of these matches the text that touches a name on its right, if that makes the name code. */
const CODE_AFTER = [
  // A member, a namespace or a setting: `Acme.Client`, `Acme::Site`, `acme:build`, `ACME=1`.
  /^(?:\.[A-Za-z_]|::\w|:[a-z]|->\w|\\\w|=\S)/,
  // A call, or a manual page: `Acme()`, `Acme(config)`, `acme(1)`. `Acme(s)` and `Acme(tm)` are prose.
  /^\((?!(?:e?s|tm|r|c)\))(?:[)"'{$]|\d\)|[a-z_]\w*[),.=(])/,
]

/** No more than this is read on each side of a hit, to see whether it is in markup. */
const MAX_MARKUP_SIDE = 300
const OPEN_TAG = /<\/?[a-z][\w-]*\s+[\w:-]+=[^<>]*$/i
const OPEN_CODE_ELEMENT = /<(?:code|pre|kbd|samp|tt|var)\b[^<>]*>[^<]*$/i

export function isInIdentifier(hit: Hit, prose: Prose): boolean {
  const [before, after] = prose.tokenAround(hit)
  if (before !== '' && CODE_BEFORE.some((pattern) => pattern.test(before))) return true
  if (after !== '' && CODE_AFTER.some((pattern) => pattern.test(after))) return true
  const isInBackticks = before.endsWith('`') && after.startsWith('`')
  return isInBackticks || isInWrittenMarkup(hit)
}

/** A value in JSON-LD, a tooltip or a `textarea` can hold HTML as text. Its tags and its code stay. */
function isInWrittenMarkup({ context: { text }, start, end }: Hit): boolean {
  const before = text.slice(Math.max(0, start - MAX_MARKUP_SIDE), start)
  if (!before.includes('<')) return false
  if (OPEN_CODE_ELEMENT.test(before)) return true
  const isInTag = /<\/?$/.test(before) || OPEN_TAG.test(before)
  return isInTag && /^[^<]*>/.test(text.slice(end, end + MAX_MARKUP_SIDE))
}
