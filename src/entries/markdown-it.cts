// What `require` loads: the function itself.
import plugin = require('../plugins/markdown-it')

export = plugin.default
