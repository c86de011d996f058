// A Rollup plugin that writes each member of a `const enum` as its number, as the TypeScript compiler
// does. esbuild sees one file at a time, so it would leave a property lookup in the parser's loops.
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'

const COMMENT = /\/\*[^]*?\*\/|\/\/.*/g
const CONST_ENUM = /const enum (\w+) \{([^}]*)\}/g

/** Gives the number of each member, by names such as `Syntax.Raw`. */
function readMembers(folder) {
  const members = new Map()
  for (const file of readdirSync(folder, { recursive: true })) {
    if (!file.endsWith('.ts')) continue
    const code = readFileSync(join(folder, file), 'utf8')
    for (const [, name, body] of code.replace(COMMENT, '').matchAll(CONST_ENUM)) {
      // An enum with initializers stays an object.
      if (body.includes('=')) continue
      body.match(/\w+/g).forEach((member, index) => {
        if (members.has(`${name}.${member}`)) throw new Error(`Two enums are named ${name}`)
        members.set(`${name}.${member}`, index)
      })
    }
  }
  return members
}

/** It has to run after the types have been stripped. */
export function inlineEnums(folder) {
  let members
  return {
    name: 'inline-enums',
    buildStart() {
      members = readMembers(folder)
    },
    transform(code, id) {
      if (!id.endsWith('.ts')) return null
      return code.replace(/(?<![\w.`])[A-Z]\w*\.[A-Z]\w*/g, (name) => members.get(name) ?? name)
    },
  }
}
