// A Rollup plugin that writes each RegExp literal with a Unicode property as `new RegExp()`. V8 checks
// every literal as it loads a file, even in a function that never runs, and for these that takes a
// tenth of the package's load time. esbuild can do the same, but misses a property inside brackets.
import { parse, tokTypes } from 'acorn'

const UNICODE_PROPERTY = /\\p\{/i

export function deferRegExps() {
  return {
    name: 'defer-regexps',
    renderChunk(code) {
      const tokens = []
      parse(code, { ecmaVersion: 'latest', onToken: tokens })
      let result = ''
      let copiedTo = 0
      for (const { type, value, start, end } of tokens) {
        if (type !== tokTypes.regexp || !UNICODE_PROPERTY.test(value.pattern)) continue
        result += code.slice(copiedTo, start)
        result += `new RegExp(${JSON.stringify(value.pattern)}, "${value.flags}")`
        copiedTo = end
      }
      return result + code.slice(copiedTo)
    },
  }
}
