// A task names some work in a form that can be sent to another process. The named export takes
// `args`, prepares what is not to be measured, and returns:
//   run()    does the work once, and returns what a caller would still hold afterwards
//   check()  does it too, and returns facts about the result or throws if it is wrong
//   hold()   is weighed in place of run(), for work that lets go of its memory before it ends
//   verify(result)  throws if what was weighed is wrong, for work that is too long to do twice

/** `module` is a path in the jobs folder. */
export function task(module, name, ...args) {
  return { module, name, args }
}

export async function prepare({ module, name, args }) {
  const exported = await import(`../jobs/${module}`)
  return exported[name](...args)
}
