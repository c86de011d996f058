// What `import` loads. It only renames the CommonJS build, so both loaders share one copy.
import plugin from '../plugins/vite.js'

export default plugin.default
