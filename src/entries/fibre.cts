// What `require` loads: the function itself, which is also there by its name.
import compat = require('../compat/fibre')

const Fibre = Object.assign(compat.default, { Fibre: compat.default })

declare namespace Fibre {
  type Finder = compat.Finder
  type Match = compat.Match
  type Portion = compat.Portion
}

export = Fibre
