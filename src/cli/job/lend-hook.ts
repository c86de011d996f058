import type { ResolveHook } from 'node:module'

/**
 * A module hook that lend-package.ts registers where Node has no `registerHooks`. If a file cannot
 * find `fibrio-ts` or one of its entries, such as `fibrio-ts/files`, the name is resolved from this
 * file, and so gives the copy that is running.
 */
export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context)
  } catch (error) {
    if (specifier.split('/')[0] !== 'fibrio-ts') throw error
    return next(specifier, { ...context, parentURL: import.meta.url })
  }
}
