// What `import` loads. It only renames the CommonJS build, so both loaders share one copy.
import api from '../index.js'

export default api.default
// Listed by name, because `export *` would also export the build's `__esModule` marker.
export { compile, defineConfig, FibrioError, html, terms } from '../index.js'
export type * from '../index.js'
