// What `import` loads. It only renames the CommonJS build, so both loaders share one copy.
import compat from '../compat/find-and-replace-dom-text.js'

export const findAndReplaceDOMText = compat.default
export default findAndReplaceDOMText
export type { Finder, Match, Options, Portion } from '../compat/find-and-replace-dom-text.js'
