import Fibrio, { compile, type Action, type Options, type Pattern } from '../../src'

/** The page after an action. Fails unless the finder and `compile()` agree, and a revert is exact. */
export function acted(page: string, action: Action, options?: Options): string {
  const fib = Fibrio(page, options).action(action)
  const output = fib.render()
  expect(compile(action, options)(page)).toBe(output)
  expect(fib.revert().html).toBe(page)
  return output
}

/** The page with each match in square brackets. */
export function bracketed(page: string, find: Pattern, keys: Action = {}): string {
  return acted(page, { find, replace: '[$&]', mode: 'first', ...keys })
}

/** Both doors must refuse the action when it is given, before any page is read. */
export function expectRefused(action: unknown, message: RegExp, options?: Options): void {
  for (const give of [
    () => Fibrio('', options).action(action as Action),
    () => compile(action as Action, options),
  ]) {
    expect(give).toThrow(TypeError)
    expect(give).toThrow(message)
  }
}
