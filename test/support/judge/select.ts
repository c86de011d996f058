// parse5 7 has the standard's earlier rules for `select`, which ignored most tags in one. It cannot
// judge the inputs on which those differ from the current rules. select.test.ts covers these.
import { Parser, type DefaultTreeAdapterMap, type Token } from 'parse5'
import { page as anyPage } from '../generators'
import { PARSER_OPTIONS } from './tree'

/** These are parse5's numbers for "in select" and "in select in table", which it does not export. */
const SELECT_MODES = [15, 16]

const UNCHANGED_START_TAGS =
  /^(option|optgroup|hr|select|script|template|head|caption|tbody|thead|tfoot|tr|td|th)$/
/** Other end tags are still ignored, because their elements are out of scope in a `select`. */
const CHANGED_END_TAGS = /^(p|br|form|a|b|big|code|em|font|i|nobr|s|small|strike|strong|tt|u)$/

class SelectWatcher extends Parser<DefaultTreeAdapterMap> {
  hasChanged = false

  override onStartTag(token: Token.TagToken) {
    const isPlainInput = token.tagName === 'input' && token.attrs.length === 0
    if (!isPlainInput && !UNCHANGED_START_TAGS.test(token.tagName)) this.noteIfInSelect()
    super.onStartTag(token)
  }

  override onEndTag(token: Token.TagToken) {
    if (CHANGED_END_TAGS.test(token.tagName)) this.noteIfInSelect()
    super.onEndTag(token)
  }

  private noteIfInSelect() {
    if (SELECT_MODES.includes(this.insertionMode)) this.hasChanged = true
  }
}

/** Tells whether parse5 meets no tag in this input for which the rules of `select` have changed. */
export function canJudge(html: string): boolean {
  if (!/<select/i.test(html)) return true
  const watcher = new SelectWatcher(PARSER_OPTIONS)
  watcher.tokenizer.write(html, true)
  return !watcher.hasChanged
}

/** The generated pages that parse5 can judge. */
export const judgedPage = anyPage.filter(canJudge)
