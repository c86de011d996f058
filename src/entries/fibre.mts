// What `import` loads. It only renames the CommonJS build, so both loaders share one copy.
import compat from '../compat/fibre.js'

export const Fibre = compat.default
export default Fibre
export type { Finder, Match, Portion } from '../compat/fibre.js'
