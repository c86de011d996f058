import type { ResolveHook } from 'node:module'

/**
 * A module hook that lend-package.ts registers. It resolves `fibrio-ts` as if this file had
 * imported it, and so finds the copy of the package that is running.
 */
export const resolve: ResolveHook = (specifier, context, next) =>
  next(specifier, specifier === 'fibrio-ts' ? { ...context, parentURL: import.meta.url } : context)
