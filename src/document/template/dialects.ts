// The template languages that have code beyond the common delimiters. Their syntax is ordinary text
// in other languages, so a dialect applies only to a file whose extension names it.

export type DialectName = 'blade' | 'jsp' | 'heex' | 'smarty'

/** One form of code. It is only its opener, unless it has `until` or `closer`. */
export interface CodeForm {
  /** A sticky RegExp that matches the start of the code. */
  readonly opener: RegExp
  /** The code runs to the next match of this global RegExp. */
  readonly until?: RegExp
  /** Whether what lies between `opener` and `until` is text. */
  readonly enclosesText?: boolean
  /** The code runs to this character, outside of strings and nested brackets. */
  readonly closer?: ')' | '}' | '>'
}

export interface Dialect {
  /** The forms are tried in order, and before the common delimiters. */
  readonly forms: readonly CodeForm[]
  /** Matches what new text must not form. */
  readonly delimiter: RegExp
}

export const DIALECTS: Readonly<Record<DialectName, Dialect>> = {
  blade: {
    forms: [
      { opener: /\{!!/y, until: /!!\}/g },
      { opener: /\B@verbatim\b/y, until: /@endverbatim/g, enclosesText: true },
      { opener: /\B@php\b(?![ \t]*\()/y, until: /@endphp/g },
      // An application can define its own directives, so any name counts.
      { opener: /\B@\w+(?:::\w+)?[ \t]*\(/y, closer: ')' },
      { opener: /\B@\w+(?:::\w+)?/y },
    ],
    delimiter: /\{!!|!!\}|\B@\w+[ \t]*\(|\B@[\w@{]/g,
  },
  jsp: {
    forms: [
      { opener: /[$#]\{/y, closer: '}' },
      { opener: /<jsp:(?:scriptlet|expression|declaration)>/y, until: /<\/jsp:\w+>/g },
      // A library's tag may stand inside an attribute, as in `href="<c:url value="/a"/>"`.
      { opener: /<\/?[a-zA-Z]\w*:\w/y, closer: '>' },
    ],
    delimiter: /[$#]\{/g,
  },
  heex: {
    forms: [
      { opener: /\{/y, closer: '}' },
      // To an HTML parser, the tag of a component or a slot, such as `<.link>`, is text.
      { opener: /<\/?[.:]\w/y, closer: '>' },
    ],
    delimiter: /\{/g,
  },
  smarty: {
    forms: [
      { opener: /\{\*/y, until: /\*\}/g },
      { opener: /\{literal\}/y, until: /\{\/literal\}/g, enclosesText: true },
      { opener: /\{php\}/y, until: /\{\/php\}/g },
      { opener: /\{(?![\s{%#])/y, closer: '}' },
    ],
    delimiter: /\{\S|\{$/g,
  },
}

/**
 * Gives the offset after the `closer` that ends code, or -1 if there is none. It passes over strings,
 * nested brackets and `<% %>`, and over what a string interpolates, as in `"#{f("}")}"`.
 */
export function balancedEnd(text: string, from: number, closer: string): number {
  const awaited = [closer]
  for (let index = from; index < text.length; index++) {
    const char = text[index]
    const innermost = awaited[awaited.length - 1]
    if (char === innermost) {
      awaited.pop()
      if (awaited.length === 0) return index + 1
    } else if (innermost === '"' || innermost === "'") {
      if (char === '\\') index++
      else if (innermost === '"' && startsInterpolation(text, index)) awaited.push('}')
    } else if (char === '"' || (char === "'" && !/\w/.test(text[index - 1]))) {
      awaited.push(char)
    } else if (char === '{') {
      awaited.push('}')
    } else if (char === '(' && innermost === ')') {
      awaited.push(')')
    } else if (text.startsWith('<%', index)) {
      index = text.indexOf('%>', index) + 1
      if (index === 0) break
    }
  }
  return -1
}

/** Elixir interpolates with `#{`, JSP with `${`, and PHP and Smarty with `{$`. */
function startsInterpolation(text: string, index: number): boolean {
  return text[index] === '{' && (/[#$]/.test(text[index - 1]) || text[index + 1] === '$')
}
