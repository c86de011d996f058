// What `import` loads. It only renames the CommonJS build, so both loaders share one copy.
// Node and Bun differ on the default import of that build, so this one is taken by its name.
export { Fibrio as default } from '../api/fibrio.js'
// Listed by name, because `export *` would also export the build's `__esModule` marker.
export { compile, defineConfig, FibrioError, html, terms } from '../index.js'
export type * from '../index.js'
