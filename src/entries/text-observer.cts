// What `require` loads: the class itself, which is also there by its name.
import compat = require('../compat/text-observer/observer')

const TextObserver = Object.assign(compat.default, { TextObserver: compat.default })

type TextObserver = compat.default

declare namespace TextObserver {
  type TextObserver = compat.default
  type PerformanceOptions = compat.PerformanceOptions
}

export = TextObserver
