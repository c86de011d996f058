// What `require` loads: the function itself, which holds the named exports as properties.
import api = require('../index')
import type { PageData } from '../api/route'
import type { Untyped } from '../engine/match/match'

type Arguments = Parameters<typeof api.default>

// An `export =` cannot re-export an interface, only extend it. These signatures come first,
// so that finders have the extended type, to which users add their own methods.
interface MakesFinders {
  (...args: Arguments): Fibrio.Finder
  new (...args: Arguments): Fibrio.Finder
  fn: Fibrio.Finder
}

const Fibrio: MakesFinders & typeof api.default = api.default

declare namespace Fibrio {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type -- only interfaces merge
  interface Finder extends api.Finder {}
  type Action<Data = Untyped> = api.Action<Data>
  type AsyncAction<Data = Untyped> = api.AsyncAction<Data>
  type Compiled<Data = Untyped> = api.Compiled<Data>
  type Config<Data = PageData> = api.Config<Data>
  type FibrioError = api.FibrioError
  type Markup = api.Markup
  type Match<Data = Untyped> = api.Match<Data>
  type Options = api.Options
  type Pattern<Data = Untyped> = api.Pattern<Data>
  type Portion = api.Portion
  type Terms = api.Terms
  type TextRange = api.TextRange
}

export = Fibrio
