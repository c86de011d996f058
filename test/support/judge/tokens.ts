// What a finished tree no longer shows. parse5 has no public hook between its tokenizer and its
// tree builder, and the tokenizer alone cannot tell raw text from markup, so these extend Parser.
import {
  defaultTreeAdapter,
  ErrorCodes,
  Parser,
  Token,
  type DefaultTreeAdapterMap,
  type DefaultTreeAdapterTypes as Tree,
} from 'parse5'
import { matchesIn, readText } from './contexts'
import { PARSER_OPTIONS, withoutMark } from './tree'

const LOCATED = { ...PARSER_OPTIONS, sourceCodeLocationInfo: true }

class MarkupRecorder extends Parser<DefaultTreeAdapterMap> {
  /** End by start, which also counts a token once when the parser processes it again. */
  readonly ranges = new Map<number, number>()

  constructor() {
    super({
      ...LOCATED,
      // These two kinds of markup never become a token.
      onParseError: ({ code, startOffset }) => {
        if (code === ErrorCodes.missingEndTagName) this.ranges.set(startOffset - 2, startOffset + 1)
        const unfinished = code === ErrorCodes.eofInTag && this.tokenizer['currentToken']?.location
        if (unfinished) this.ranges.set(unfinished.startOffset, Infinity)
      },
    })
  }

  private record({ location }: Token.Token) {
    if (location) this.ranges.set(location.startOffset, location.endOffset)
  }

  override onStartTag(token: Token.TagToken) {
    this.record(token)
    super.onStartTag(token)
  }

  override onEndTag(token: Token.TagToken) {
    this.record(token)
    super.onEndTag(token)
  }

  override onComment(token: Token.CommentToken) {
    this.record(token)
    super.onComment(token)
  }

  override onDoctype(token: Token.DoctypeToken) {
    this.record(token)
    super.onDoctype(token)
  }
}

/** The source of every tag, comment and doctype, also of those that the parser ignores. */
export function markupOf(html: string): string[] {
  const source = withoutMark(html)
  const parser = new MarkupRecorder()
  parser.tokenizer.write(source, true)
  const markup = Array.from(parser.ranges, ([start, end]) => source.slice(start, end))
  return source === html ? markup : [html[0], ...markup]
}

/** Names a character token in a way that holds from one parse of a source to the next. */
const keyOf = ({ type, location }: Token.CharacterToken) => `${type} ${location?.startOffset}`

/** Gives each character token a text node of its own. */
class TextTracer extends Parser<DefaultTreeAdapterMap> {
  readonly keys = new Map<Tree.TextNode, string>()
  private key = ''

  constructor() {
    super(LOCATED)
    const traced = (text: string) => {
      const node = defaultTreeAdapter.createTextNode(text)
      this.keys.set(node, this.key)
      return node
    }
    this.treeAdapter = {
      ...defaultTreeAdapter,
      insertText: (parent, text) => defaultTreeAdapter.appendChild(parent, traced(text)),
      insertTextBefore: (parent, text, next) =>
        defaultTreeAdapter.insertBefore(parent, traced(text), next),
    }
  }

  override _insertCharacters(token: Token.CharacterToken) {
    this.key = keyOf(token)
    super._insertCharacters(token)
  }
}

/** Builds the tree from a source's own tokens, with other text in some of them. */
class Replayer extends Parser<DefaultTreeAdapterMap> {
  constructor(private readonly edits: Map<string, string>) {
    super(LOCATED)
  }

  private replay(token: Token.CharacterToken): boolean {
    const text = this.edits.get(keyOf(token))
    if (text === undefined) return false
    // A line break that an edit leaves first in a `pre` is still text, and can be spelled as such.
    this.skipNextNewLine = false
    for (const [chars, blank] of text.matchAll(/([\t\n\f ]+)|[^\t\n\f ]+/g)) {
      const type = blank ? Token.TokenType.WHITESPACE_CHARACTER : Token.TokenType.CHARACTER
      this._processToken({ type, chars, location: null })
    }
    return true
  }

  override onCharacter(token: Token.CharacterToken) {
    if (!this.replay(token)) super.onCharacter(token)
  }

  override onWhitespaceCharacter(token: Token.CharacterToken) {
    if (!this.replay(token)) super.onWhitespaceCharacter(token)
  }
}

/**
 * The tree that the standard builds after a flawless replace in `retain` mode. The edit is made on
 * tokens and never spelled as source, so it has no seams: where this tree's shape differs from the
 * input's, no way of writing the same text between the same tags could have kept it.
 */
export function treeAfterIdealEdit(
  html: string,
  pattern: string | RegExp,
  replace: (match: RegExpExecArray) => string,
): Tree.Document {
  const source = withoutMark(html)
  const tracer = new TextTracer()
  tracer.tokenizer.write(source, true)
  const { runs } = readText(tracer.document)

  const edits = new Map<string, string>()
  matchesIn(runs, pattern).forEach((matches, index) => {
    const { text, nodes } = runs[index]
    // One cell per code unit: each takes one unit of the replacement, and a match's last the rest.
    const cells = text.split('')
    const inserts = new Map<number, string>()
    for (const match of matches) {
      const replacement = replace(match)
      const last = match[0].length - 1
      for (let i = 0; i < last; i++) cells[match.index + i] = replacement.charAt(i)
      if (last < 0) inserts.set(match.index, replacement)
      else cells[match.index + last] = replacement.slice(last)
    }
    for (const [at, insert] of inserts) {
      if (at < cells.length) cells[at] = insert + cells[at]
      else cells[at - 1] += insert
    }
    let start = 0
    for (const node of nodes) {
      const edited = cells.slice(start, (start += node.value.length)).join('')
      if (edited !== node.value) edits.set(tracer.keys.get(node)!, edited)
    }
  })

  const replayer = new Replayer(edits)
  replayer.tokenizer.write(source, true)
  return replayer.document
}
