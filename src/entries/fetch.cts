// What `require` loads: the function itself.
import plugin = require('../plugins/fetch')

export = plugin.default
