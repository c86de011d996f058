/**
 * The cause of a `FibrioError`:
 *
 * - `TOO_LARGE`: the input is over a limit on size, or its nodes and matches would fill the heap.
 * - `TOO_DEEP`: elements are nested deeper than `limits.depth`.
 * - `ENCODING`: the page cannot be read or written in its encoding.
 * - `RAW_TEXT`: new text cannot be written safely where nothing can be escaped, as in `script`.
 *   `redact` throws it too, for a match that it cannot remove.
 * - `TREE_CHANGED`: other code has changed the tree in a way that prevents the operation.
 * - `PLACEHOLDERS`: an answer to `translate` lacks, repeats, invents or misnests a placeholder.
 *
 * @example
 * const isOverLimit = (code: ErrorCode) => code === 'TOO_LARGE' || code === 'TOO_DEEP'
 */
export type ErrorCode =
  'TOO_LARGE' | 'TOO_DEEP' | 'ENCODING' | 'RAW_TEXT' | 'TREE_CHANGED' | 'PLACEHOLDERS'

/**
 * The error for a fault in a document. A wrong argument throws a `TypeError` instead.
 *
 * @example
 * try { Fibrio(page) } catch (error) { error.code } // 'TOO_LARGE'
 */
export class FibrioError extends Error {
  override readonly name: string = 'FibrioError'
  /** The cause of the error, for programs to check. */
  readonly code: ErrorCode

  constructor(code: ErrorCode, message: string) {
    super(message)
    this.code = code
  }
}
