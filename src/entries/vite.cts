// What `require` loads: the function itself.
import plugin = require('../plugins/vite')

export = plugin.default
