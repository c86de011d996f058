// A Rollup plugin that rewrites our source for the web build, in ways that a user's minifier cannot.
// The Node build keeps every name, so its stack traces and profiles read as the source does.
import { inlineConstants } from './inline-constants.mjs'
import { shortNames } from './short-names.mjs'
import { applyEdits, fileAt, parseFolder } from './source-files.mjs'

export function shrinkSource(entries) {
  let files
  let shortenNames
  return {
    name: 'shrink-source',
    buildStart() {
      files = parseFolder('src')
      shortenNames = shortNames(files, entries)
    },
    load(id) {
      const file = fileAt(files, id)
      return file && applyEdits(file, [...inlineConstants(file, files), ...shortenNames(file)])
    },
  }
}
