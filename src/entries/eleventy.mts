// What `import` loads. It only renames the CommonJS build, so both loaders share one copy.
import plugin from '../plugins/eleventy.js'

export default plugin.default
