// In a template, new text could spell a delimiter, alone or with its neighbours, and so become code.
import type { Text } from 'domhandler'
import { splitAtCode, type TemplateSyntax } from './syntax'
import { FibrioError } from '../errors'
import type { Source } from '../source'
import { Syntax } from '../syntax/decode'
import { SourceElement } from '../tree/element'
import { isTemplateCode, type SourceText } from '../tree/text'

/** A part of a run of text, or of an attribute's value. */
export interface Piece {
  readonly spelling: string
  readonly kind: 'code' | 'old' | 'new'
  /** Whether it followed the piece before it in the source too. */
  readonly continues?: boolean
}

const OPENS_FRONT_MATTER = /^(\ufeff?)(?:---|\+\+\+)/

/**
 * The pieces of a node that has a spelling. What comes from elsewhere than the page is a stencil's,
 * whose author may write code, but only whole: with a token in it, the page's text would be run.
 */
export function piecesOf(node: SourceText, page: Source, before?: SourceText): Piece[] {
  const { raw: spelling, source, start } = node
  const continues = before?.source === source && before.start >= 0 && before.end === start
  if (isTemplateCode(node)) return [{ spelling, kind: 'code', continues }]
  const isOwn = source === page
  const shift = isOwn ? start : 0
  const code = isOwn ? page.codeIn(start, node.end) : page.template!.find(spelling)
  return splitAtCode(shift, shift + spelling.length, code).map(([from, to, isInCode], index) => ({
    spelling: spelling.slice(from - shift, to - shift),
    kind: isInCode ? 'code' : isOwn ? 'old' : 'new',
    continues: index > 0 || continues,
  }))
}

/** The pieces' spellings, with references wherever they would spell what the source did not. */
export function disarm(
  pieces: readonly Piece[],
  syntax: TemplateSyntax,
  startsPage = false,
): string[] {
  const spellings = pieces.map(({ spelling }) => spelling)
  if (pieces.every(({ kind, continues }, at) => kind !== 'new' && (continues || at === 0))) {
    return spellings
  }
  const text = spellings.join('')
  const starts: number[] = []
  const owners = new Uint32Array(text.length)
  /** For each piece, the count of seams up to it. */
  const seams: number[] = []
  let offset = 0
  pieces.forEach(({ spelling, continues }, index) => {
    starts.push(offset)
    owners.fill(index, offset, (offset += spelling.length))
    seams.push((seams.at(-1) ?? 0) + (continues ? 0 : 1))
  })
  const kindAt = (index: number): Piece['kind'] => pieces[owners[index]].kind
  const escaped = new Set<number>()
  const hazards = syntax.hazardsIn(text)
  const opening = startsPage && syntax.hasCommon ? OPENS_FRONT_MATTER.exec(text) : null
  if (opening) hazards.push([opening[1].length, opening[0].length])
  for (const [start, end] of hazards) {
    const isAsItWas = seams[owners[start]] === seams[owners[end - 1]] && kindAt(start) !== 'new'
    if (isAsItWas) continue
    const places = Array.from({ length: end - start }, (_, at) => start + at).filter(
      (at) => kindAt(at) !== 'code' && !/[\w\s&;\ud800-\udfff]/.test(text[at]),
    )
    const added = places.filter((at) => kindAt(at) === 'new')
    for (const at of added.length > 0 ? added : places.slice(0, 1)) escaped.add(at)
  }
  if (escaped.size === 0 && syntax.punctuation === '') return spellings
  return pieces.map(({ spelling, kind }, index) =>
    spelling.replace(/&#?\w+;|[^\w\s]/gu, (char: string, at: number) => {
      const isDelimiter = kind === 'new' && syntax.punctuation.includes(char)
      const isReference = char.length > 2
      return !isReference && (isDelimiter || escaped.has(starts[index] + at))
        ? `&#${char.codePointAt(0)};`
        : char
    }),
  )
}

/**
 * The spellings of a run of text in a template, parted at its seams. `added` gives the spelling of
 * each node that has none which holds here.
 */
export function spellInTemplate(
  nodes: readonly Text[],
  page: Source,
  syntax: Syntax,
  added: (node: Text) => string | undefined,
): string[] {
  let before: SourceText | undefined
  const pieces = nodes.flatMap((node): Piece[] => {
    const spelling = added(node)
    const own = spelling === undefined ? piecesOf(node as SourceText, page, before) : undefined
    before = own && (node as SourceText)
    return own ?? [{ spelling: spelling!, kind: 'new' }]
  })
  const startsPage = !nodes[0]?.prev && SourceElement.isRoot(nodes[0]?.parent)
  const spellings = disarm(pieces, page.template!, startsPage)
  const isLiteral = syntax === Syntax.Raw || syntax === Syntax.Cdata
  if (isLiteral && spellings.some((spelling, index) => spelling !== pieces[index].spelling)) {
    throw new FibrioError(
      'RAW_TEXT',
      'The edit would spell a delimiter of template code where text cannot be escaped',
    )
  }
  return joinNeighbours(pieces, spellings)
}

/** Joins the spellings of pieces that have no seam between them. */
function joinNeighbours(pieces: readonly Piece[], spellings: readonly string[]): string[] {
  const joined: string[] = []
  spellings.forEach((spelling, index) => {
    if (pieces[index].continues) joined[joined.length - 1] += spelling
    else joined.push(spelling)
  })
  return joined
}
