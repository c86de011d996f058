// What `require` loads: the function itself.
import plugin = require('../plugins/eleventy')

export = plugin.default
