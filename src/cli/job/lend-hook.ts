import type { ResolveHook } from 'node:module'

/** Resolves the package's name as if from here, where it means the package itself. */
export const resolve: ResolveHook = (specifier, context, next) =>
  next(specifier, specifier === 'fibrio-ts' ? { ...context, parentURL: import.meta.url } : context)
