export type ErrorCode = 'TOO_LARGE' | 'TOO_DEEP' | 'ENCODING' | 'RAW_TEXT' | 'TREE_CHANGED'

/**
 * A fault in a document, as opposed to a wrong argument, which is a `TypeError`.
 *
 * @example
 * try { Fibrio(page) } catch (error) { error.code } // 'TOO_LARGE'
 */
export class FibrioError extends Error {
  override readonly name: string = 'FibrioError'
  readonly code: ErrorCode

  constructor(code: ErrorCode, message: string) {
    super(message)
    this.code = code
  }
}
