// What `require` loads: the function itself, which is also there by its name.
import compat = require('../compat/find-and-replace-dom-text')

const findAndReplaceDOMText = Object.assign(compat.default, {
  findAndReplaceDOMText: compat.default,
})

declare namespace findAndReplaceDOMText {
  type Finder = compat.Finder
  type Match = compat.Match
  type Options = compat.Options
  type Portion = compat.Portion
}

export = findAndReplaceDOMText
