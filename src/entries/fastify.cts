// What `require` loads: the function itself.
import plugin = require('../plugins/fastify')

export = plugin.default
