// A page of tiny tags, or one with a match in every word, takes a hundred times its length in memory.
// A full heap ends the process, and nothing can catch that. So a page counts what it holds, and is
// refused while there is still room to say why.
import { heapSize } from '../dependencies'
import { FibrioError } from './errors'

/** About how many bytes each thing takes in a 64-bit V8, with the arrays that list it. */
export const enum Bytes {
  /** An element, a comment or a directive. */
  Node = 230,
  /** A text node, and its share of the context that it is read into. */
  Text = 290,
  /** A hit that is kept for later, with its public form. */
  Hit = 700,
  /** An edited portion: its pieces of text, their place in the journal, and their output. */
  Portion = 300,
  /** A text that `once` remembers. */
  Seen = 120,
  /** A range of template code, or one that a function has found. */
  Range = 100,
  /** A run or a change in a diff, with the copies that are made of it. */
  Change = 200,
  /** A character of a text that is diffed by words. */
  Word = 60,
}

/** The rest of the heap is left for the program, and for what the estimates miss. */
const SHARE_OF_HEAP = 0.75
/** Any heap has room for this many bytes, so most pages never ask for its size. */
const ALWAYS_FITS = 2 ** 23
/** A runtime that does not tell the size of its heap is taken to have this many bytes. */
const USUAL_HEAP = 2 ** 31

/** Counts the bytes that one page holds, and throws `TOO_LARGE` before they fill the heap. */
export class Budget {
  /** The bytes of the source, the tree and the edits that have been made. */
  kept = 0
  /** The bytes that the running action holds, which are free again when it ends. */
  held = 0

  keep(bytes: number): void {
    this.kept += bytes
    this.check(0)
  }

  /** A negative number gives bytes back. */
  hold(bytes: number): void {
    this.held += bytes
    this.check(0)
  }

  /** Throws unless there is room for `bytes` more. */
  check(bytes: number): void {
    checkRoom(this.kept + this.held + bytes)
  }
}

export function fitsInHeap(bytes: number): boolean {
  return bytes <= ALWAYS_FITS || bytes <= (heapSize() || USUAL_HEAP) * SHARE_OF_HEAP
}

/** V8 takes two bytes for each character, unless all are Latin-1. Only a long text is worth checking. */
export function bytesPerCharacter(text: string): number {
  return text.length < 2 ** 20 || /[^\0-\xff]/.test(text) ? 2 : 1
}

/**
 * Throws unless `bytes` fit in the heap. Code that builds a list and has no budget at hand calls this
 * with a few times the size of the list, since the page takes room as well.
 */
export function checkRoom(bytes: number): void {
  if (fitsInHeap(bytes)) return
  throw new FibrioError(
    'TOO_LARGE',
    'The page has too many nodes or matches to fit in memory. ' +
      'Split it, or give Node a larger heap with --max-old-space-size',
  )
}
