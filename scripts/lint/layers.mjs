// The lint rule that keeps imports pointing one way: down the layers, and never round in a cycle.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join, relative, sep } from 'node:path'
import ts from 'typescript'

/** The files that a module's relative imports name, with those of types and of `require`. */
function importsIn(file, text) {
  return ts
    .preProcessFile(text, true, true)
    .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
    .flatMap(({ fileName, pos }) => {
      const base = join(dirname(file), fileName)
      const target = [`${base}.ts`, join(base, 'index.ts')].find((path) => existsSync(path))
      return target ? [{ target, pos }] : []
    })
}

const known = new Map()

function targetsOf(file) {
  if (!known.has(file)) known.set(file, importsIn(file, readFileSync(file, 'utf8')))
  return known.get(file).map(({ target }) => target)
}

/** The shortest chain of imports from one file to another, if there is one. */
function chain(from, to) {
  const chains = new Map([[from, [from]]])
  for (const [file, path] of chains) {
    if (file === to) return path
    for (const next of targetsOf(file)) if (!chains.has(next)) chains.set(next, [...path, next])
  }
}

/**
 * `layers` lists paths under `root` from the bottom up. The paths of one layer may not import each
 * other, and a file belongs to the longest path that it starts with.
 */
export default {
  meta: { type: 'problem', schema: false },
  create({ filename, sourceCode, options: [{ root, layers }], report }) {
    const nameOf = (file) => relative(root, file).replaceAll(sep, '/')
    const places = layers
      .flatMap((paths, height) => paths.map((path) => ({ path, height })))
      .sort((a, b) => b.path.length - a.path.length)
    const placeOf = (file) => places.find(({ path }) => nameOf(file).startsWith(path))
    return {
      Program(node) {
        const own = placeOf(filename)
        if (!own) return report({ node, message: 'This file is in none of the layers' })
        for (const { target, pos } of importsIn(filename, sourceCode.text)) {
          const loc = sourceCode.getLocFromIndex(pos)
          const other = placeOf(target)
          const cycle = chain(target, filename)
          if (other && other !== own && other.height >= own.height) {
            report({ loc, message: `${own.path} may not import ${other.path}, which is not below` })
          } else if (cycle) {
            report({ loc, message: `Import cycle: ${cycle.map(nameOf).join(' → ')}` })
          }
        }
      },
    }
  },
}
