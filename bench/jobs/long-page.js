import { flatten } from '../harness/flatten.js'
import { joinPages } from '../harness/pages.js'
import * as ours from './ours.js'

/** The job on `size` bytes of real pages, through the door of that name. It is only weighed. */
export function longPage(paths, size, door) {
  const html = joinPages(paths, size)
  return { run: () => flatten(ours[door](html)) }
}
