// What `require` loads: the function itself.
import plugin = require('../plugins/express')

export = plugin.default
