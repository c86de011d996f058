// What `import` loads. It only renames the CommonJS build, so both loaders share one copy.
import compat from '../compat/text-observer/observer.js'

export const TextObserver = compat.default
export type TextObserver = InstanceType<typeof compat.default>
export default TextObserver
export type { PerformanceOptions } from '../compat/text-observer/observer.js'
