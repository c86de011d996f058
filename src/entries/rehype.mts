// What `import` loads. It only renames what `require` loads, so both loaders share one copy.
// Node and bundlers agree on the default import of an `export =`, but not of an `export default`.
export { default } from './rehype.cjs'
