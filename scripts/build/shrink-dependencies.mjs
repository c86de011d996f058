// A Rollup plugin that rewrites the dependencies in the web build, in ways that a user's minifier cannot.
import { readFileSync } from 'node:fs'
import { transform } from 'esbuild'

/** What TypeScript makes of an enum: `var E; (function (E) { … })(E || (E = {}));`. */
const ENUM = /var (\w+);\s*\(function \(\1\) \{([^]*?)\}\)\(\1 \|\| \(\1 = \{\}\)\);/g
const ENUM_MEMBER = /\w+\["(\w+)"\] = (\d+|"[^"]*")/g

/** These files declare the enums that several packages use: the types of nodes and of selectors. */
const SHARED_ENUMS = ['domelementtype/lib/esm/index.js', 'css-what/lib/es/types.js']

/**
 * For a file, how to cut what is never used, and the properties that no other file reads, which get
 * short names. If a new version of the file does not match a pattern, it is only left larger.
 */
const FILES = [
  {
    path: /\/diff-sequences\/build\/index\.js$/,
    // It checks the types of its arguments, which TypeScript has done for our calls.
    trim: (code) => code.replace(/^ {2}validate(Length|Callback)\('\w+', \w+\);$/gm, ''),
    ownProperties: /^(\w+Preceding|\w+Following|isCommon|foundSubsequence)$/,
  },
  {
    path: /\/entities\/dist\/esm\/decode\.js$/,
    // Neither we nor cheerio's parser give the decoder a listener for parse errors.
    trim: (code) =>
      code.replace(/^ +\(_a = this\.errors\).*;$/gm, '').replace('if (this.errors)', 'if (false)'),
    ownProperties:
      /^((state|emit)[A-Z]\w+|addToNumericResult|consumed|excess|treeIndex|decode(Tree|Mode))$/,
  },
]

export function shrinkDependencies() {
  const sharedEnums = SHARED_ENUMS.flatMap((path) =>
    enumsIn(readFileSync(`node_modules/${path}`, 'utf8')),
  )
  return {
    name: 'shrink-dependencies',
    async transform(code, id) {
      if (id.startsWith('\0') || !/node_modules.*\.js$/.test(id)) return
      const plain = withPlainEnums(code, sharedEnums)
      const file = FILES.find(({ path }) => path.test(id.replaceAll('\\', '/')))
      if (!file) return plain
      const result = await transform(file.trim(plain), { mangleProps: file.ownProperties })
      return result.code
    },
  }
}

/** Lists the enums in some code whose members are all literals, and are never looked up by a variable. */
function enumsIn(code) {
  return [...code.matchAll(ENUM)].flatMap(([declaration, name, body]) => {
    const values = new Map(Array.from(body.matchAll(ENUM_MEMBER), ([, key, value]) => [key, value]))
    const hasOnlyLiterals = values.size === body.split(`${name}["`).length - 1
    const isIndexed = code.replace(declaration, '').includes(`${name}[`)
    return hasOnlyLiterals && !isIndexed ? [{ declaration, name, values }] : []
  })
}

/**
 * Writes the values of enums where they are used. Each enum becomes an object literal, which a bundler
 * can drop, without the way back from a number to its name.
 */
function withPlainEnums(code, sharedEnums) {
  let result = code
  for (const { declaration, name, values } of [...enumsIn(code), ...sharedEnums]) {
    const members = Array.from(values, ([key, value]) => `${key}: ${value}`)
    const use = new RegExp(`(?<![\\w.])${name}\\.(\\w+)`, 'g')
    result = result
      .replace(declaration, `const ${name} = { ${members.join(', ')} };`)
      .replace(use, (written, key) => values.get(key) ?? written)
  }
  return result
}
