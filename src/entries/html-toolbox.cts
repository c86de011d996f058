// What `require` loads: the class itself, which also holds itself by name.
import toolbox = require('../compat/html-toolbox/index')

type HTMLToolbox = toolbox.default
const HTMLToolbox = Object.assign(toolbox.default, { HTMLToolbox: toolbox.default })

declare namespace HTMLToolbox {
  type Config = toolbox.Config
  type HTMLToolbox = toolbox.default
  type SearchResult = toolbox.SearchResult
  type ToolboxNode = toolbox.ToolboxNode
}

export = HTMLToolbox
