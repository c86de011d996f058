// Cuts text nodes into smaller ones that still point into the source, so that the text around an
// edit keeps its raw form. Cutting `a&amp;b` after the `&` gives nodes for `a&amp;` and `b`.
import type { Text } from 'domhandler'
import { indexAt } from '../ranges'
import { isInPair } from '../syntax/chars'
import { decode } from '../syntax/decode'
import { SourceText, TextRole } from './text'

const INSIDE_REFERENCE = -1
const INSIDE_UNKNOWN_ENTITY = -2

/** What the new nodes are added to, such as an array. */
interface TextSink {
  push(piece: Text): unknown
}

/** Is called for each new `piece`, which holds the text of `node` from `start` on. */
type CutWatcher = (node: Text, start: number, piece: Text) => void

let watcher: CutWatcher | undefined

/** Sets the one watcher of all cuts, which can pass what it knows of a node on to its pieces. */
export function watchCuts(watch: CutWatcher): void {
  watcher = watch
}

/** Cuts one text node into pieces. Its methods take offsets in the node's decoded text. */
export class Cutter {
  readonly node: Text
  readonly text: string
  /** The same node, if its text still stands in a source. */
  private readonly loaded: SourceText | undefined
  /** This is undefined if the text needs no decoding, so that the offsets are the same. */
  private readonly offsets: OffsetMap | undefined

  constructor(node: Text) {
    this.node = node
    this.text = node.data
    this.loaded = node instanceof SourceText && node.start >= 0 ? node : undefined
    this.offsets = this.loaded?.isPlain === false ? new OffsetMap(this.loaded) : undefined
  }

  /** Tells whether a cut here would split a character reference or a surrogate pair. */
  isInsideCharacter(offset: number): boolean {
    return (
      (this.offsets !== undefined && this.offsets.at(offset) < 0) || isInPair(this.text, offset)
    )
  }

  /**
   * Tells whether a cut here would split an entity that an XML document defines for itself. Such an
   * entity is not decoded, so `&product;` reads as those nine characters.
   */
  isInsideUnknownEntity(offset: number): boolean {
    return this.offsets?.at(offset) === INSIDE_UNKNOWN_ENTITY
  }

  /** Gives the offset and the raw text of each unknown entity from `start` to `end`. */
  unknownEntitiesIn(start: number, end: number): [number, string][] {
    const { offsets, text } = this
    const entities: [number, string][] = []
    for (let at = start; offsets && at < end; at++) {
      if (offsets.at(at) < 0 || !this.isInsideUnknownEntity(at + 1)) continue
      entities.push([at, text.slice(at, text.indexOf(';', at) + 1)])
    }
    return entities
  }

  /** Gives the offset in the source of the character at `offset`, or undefined for new text. */
  sourceOffset(offset: number): number | undefined {
    const { loaded, offsets } = this
    if (!offsets) return loaded && loaded.start + offset
    while (offsets.at(offset) < 0) offset--
    return loaded!.start + offsets.at(offset)
  }

  /**
   * Adds the text from `start` to `end` to `pieces`. If the range takes only part of what a
   * character reference stands for, that part becomes new text.
   */
  cut(start: number, end: number, pieces: TextSink): void {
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

  private split(start: number, end: number, pieces: TextSink): void {
    const { loaded, offsets, text } = this
    if (!loaded) {
      pieces.push(SourceText.of(text.slice(start, end)))
      return
    }
    if (!offsets) {
      pieces.push(this.piece(loaded, start, end, undefined))
      return
    }
    let from = start
    let to = end
    while (from < end && offsets.at(from) < 0) from++
    while (to > from && offsets.at(to) < 0) to--
    if (start < from) pieces.push(SourceText.of(text.slice(start, from)))
    if (from < to)
      pieces.push(this.piece(loaded, offsets.at(from), offsets.at(to), text.slice(from, to)))
    if (to < end) pieces.push(SourceText.of(text.slice(to, end)))
  }

  /**
   * Adds `replacement` to `pieces`, in place of the text from `start` to `end`. An unknown entity
   * that the replacement repeats is taken from the source, so that its `&` is not escaped.
   */
  replace(start: number, end: number, replacement: string, pieces: TextSink): void {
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

  /**
   * Makes the node for `start` to `end` of the raw text. Unless the text is plain, `data` must be
   * given, because how a character reference is decoded can depend on what follows it.
   */
  private piece(
    whole: SourceText,
    start: number,
    end: number,
    data: string | undefined,
  ): SourceText {
    const { source, syntax, role } = whole
    const isPlain = data === undefined
    const piece = new SourceText(source, whole.start + start, whole.start + end, syntax, isPlain)
    piece.text = data
    if (role !== TextRole.Shown) piece.role = role
    return piece
  }
}

/** Gives the offsets at which each entity stands in `text`, last first. */
function findEntities(text: string): Map<string, number[]> {
  const places = new Map<string, number[]>()
  for (const { 0: entity, index } of [...text.matchAll(/&[^&;]+;/g)].reverse()) {
    const known = places.get(entity)
    if (known) known.push(index)
    else places.set(entity, [index])
  }
  return places
}

/** A text node with more characters than this is too long to be mapped again for each range. */
export const LONG_TEXT = 500

/**
 * Keeps the last cutter. Matches come in document order, so each node is mapped only once. Ranges
 * that overlap come back to earlier nodes, so the cutters of long nodes are kept too.
 */
export class CutterCache {
  private last: Cutter | undefined = undefined
  private long: Map<Text, Cutter> | undefined = undefined

  of(node: Text): Cutter {
    if (this.last?.node === node) return this.last
    this.last = this.long?.get(node) ?? new Cutter(node)
    if (this.last.text.length > LONG_TEXT) (this.long ??= new Map()).set(node, this.last)
    return this.last
  }
}

/** Maps the offsets in a node's decoded text to those in its raw text. */
class OffsetMap {
  /** The offsets in the decoded text at which the distance between the two changes. */
  private readonly starts = [0]
  /** For each of `starts`, its offset in the raw text, or one of the `INSIDE_` constants. */
  private readonly rawOffsets = [0]
  private readonly length: number
  private readonly rawLength: number

  constructor({ raw, syntax, source, data }: SourceText) {
    let shrinkage = 0
    decode(raw, syntax, source.xml, (start, end, text) => {
      const decodedStart = start - shrinkage
      const isUnknown = text.length > 2 && text[0] === '&'
      if (text.length > 1)
        this.add(decodedStart + 1, isUnknown ? INSIDE_UNKNOWN_ENTITY : INSIDE_REFERENCE)
      this.add(decodedStart + text.length, end)
      shrinkage += end - start - text.length
    })
    this.length = data.length
    this.rawLength = raw.length
  }

  /**
   * Gives the offset in the raw text, or a negative number inside a character reference. A NUL that
   * decoding drops belongs to the character before it, if there is one.
   */
  at(offset: number): number {
    if (offset === this.length) return this.rawLength
    if (offset === 0) return 0
    const { starts, rawOffsets } = this
    const index = indexAt(starts, offset, 0, starts.length - 1)
    return rawOffsets[index] < 0 ? rawOffsets[index] : rawOffsets[index] + offset - starts[index]
  }

  private add(start: number, rawOffset: number): void {
    this.starts.push(start)
    this.rawOffsets.push(rawOffset)
  }
}
