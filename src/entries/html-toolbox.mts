// What `import` loads. It only renames the CommonJS build, so both loaders share one copy.
import toolbox from '../compat/html-toolbox/index.js'

export type HTMLToolbox = toolbox.default
export const HTMLToolbox = toolbox.default
export default HTMLToolbox
export type { Config, SearchResult, ToolboxNode } from '../compat/html-toolbox/index.js'
