// What `require` loads: the function itself.
import plugin = require('../plugins/rehype')

export = plugin.default
