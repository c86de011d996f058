import type { Text } from 'domhandler'
import { isInPair } from '../syntax/chars'
import { INSIDE_UNKNOWN_ENTITY, Offsets } from './offsets'
import { SourceText, TextRole } from './text'

/** Is told that `piece` is the text of `node` from `start` on. */
type CutWatcher = (node: Text, start: number, piece: Text) => void

let watcher: CutWatcher | undefined

/** Lets what is known about a text node pass to its pieces, whichever action cuts it. */
export function watchCuts(watch: CutWatcher): void {
  watcher = watch
}

/** Cuts one text node into pieces that keep their source spelling. */
export class Cutter {
  readonly node: Text
  readonly text: string
  private readonly loaded: SourceText | undefined
  /** Plain text needs none. */
  private readonly offsets: Offsets | undefined

  constructor(node: Text) {
    this.node = node
    this.text = node.data
    this.loaded = node instanceof SourceText && node.start >= 0 ? node : undefined
    this.offsets = this.loaded?.isPlain === false ? new Offsets(this.loaded) : undefined
  }

  /** Whether a cut here would part a character reference or a surrogate pair. */
  isInsideCharacter(offset: number): boolean {
    return (
      (this.offsets !== undefined && this.offsets.at(offset) < 0) || isInPair(this.text, offset)
    )
  }

  /** In XML, an entity that the document defines for itself reads as its own spelling. */
  isInsideUnknownEntity(offset: number): boolean {
    return this.offsets?.at(offset) === INSIDE_UNKNOWN_ENTITY
  }

  /** The offset and the spelling of each. */
  unknownEntitiesIn(start: number, end: number): [number, string][] {
    const { offsets, text } = this
    const entities: [number, string][] = []
    for (let at = start; offsets && at < end; at++) {
      if (offsets.at(at) < 0 || !this.isInsideUnknownEntity(at + 1)) continue
      entities.push([at, text.slice(at, text.indexOf(';', at) + 1)])
    }
    return entities
  }

  /** Where the character at `offset` is spelled in the node's source, if it is. */
  sourceOffset(offset: number): number | undefined {
    const { loaded, offsets } = this
    if (!offsets) return loaded && loaded.start + offset
    while (offsets.at(offset) < 0) offset--
    return loaded!.start + offsets.at(offset)
  }

  /** Adds the text from `start` to `end` to `pieces`. Half of a reference is spelled anew. */
  cut(start: number, end: number, pieces: { push(piece: Text): unknown }): void {
    if (start >= end) return
    if (!watcher) return this.split(start, end, pieces)
    const made: Text[] = []
    this.split(start, end, made)
    for (const piece of made) {
      watcher(this.node, start, piece)
      pieces.push(piece)
      start += piece.data.length
    }
  }

  private split(start: number, end: number, pieces: { push(piece: Text): unknown }): void {
    const { loaded, offsets, text } = this
    if (!loaded) return void pieces.push(SourceText.of(text.slice(start, end)))
    if (!offsets) return void pieces.push(this.piece(loaded, start, end, undefined))
    let from = start
    let to = end
    while (from < end && offsets.at(from) < 0) from++
    while (to > from && offsets.at(to) < 0) to--
    if (start < from) pieces.push(SourceText.of(text.slice(start, from)))
    if (from < to)
      pieces.push(this.piece(loaded, offsets.at(from), offsets.at(to), text.slice(from, to)))
    if (to < end) pieces.push(SourceText.of(text.slice(to, end)))
  }

  /** Adds `replacement` for the text from `start` to `end`, keeping unknown entities that it repeats. */
  replace(
    start: number,
    end: number,
    replacement: string,
    pieces: { push(piece: Text): unknown },
  ): void {
    const { text } = this
    if (replacement.length === end - start && text.startsWith(replacement, start)) {
      return this.cut(start, end, pieces)
    }
    let done = 0
    let places: Map<string, number[]> | undefined
    for (const [at, entity] of this.unknownEntitiesIn(start, end)) {
      const left = (places ??= findEntities(replacement)).get(entity)
      let found = left?.pop()
      while (found !== undefined && found < done) found = left!.pop()
      if (found === undefined) continue
      if (done < found) pieces.push(SourceText.of(replacement.slice(done, found)))
      this.cut(at, at + entity.length, pieces)
      done = found + entity.length
    }
    if (done < replacement.length) pieces.push(SourceText.of(replacement.slice(done)))
  }

  /** `data` is needed where it differs from the spelling, whose reading can depend on what follows. */
  private piece(
    whole: SourceText,
    start: number,
    end: number,
    data: string | undefined,
  ): SourceText {
    const { source, syntax, role: standing } = whole
    const isPlain = data === undefined
    const piece = new SourceText(source, whole.start + start, whole.start + end, syntax, isPlain)
    piece.text = data
    if (standing !== TextRole.Shown) piece.role = standing
    return piece
  }
}

/** Where each spelling of an entity stands in `text`, last first. */
function findEntities(text: string): Map<string, number[]> {
  const places = new Map<string, number[]>()
  for (const { 0: entity, index } of [...text.matchAll(/&[^&;]+;/g)].reverse()) {
    const known = places.get(entity)
    if (known) known.push(index)
    else places.set(entity, [index])
  }
  return places
}

/** Matches come in document order, so one cutter at a time is enough to map each node only once. */
export class Cutters {
  private last: Cutter | undefined = undefined

  of(node: Text): Cutter {
    return this.last?.node === node ? this.last : (this.last = new Cutter(node))
  }
}
