// Builds the task that --glossary or --rename describes. A task is loaded only by a run that uses it.
import type { Task } from '../../api/task'
import type { Glossary } from '../../files/rows'
import { withSubject } from '../errors'
import type { Flags } from '../flags'
import { toSelection } from './action'

export async function toTask(flags: Flags, entries: Glossary | undefined): Promise<Task> {
  const selection = await toSelection(flags)
  const { rename: from, to, base, relative, wrap } = flags
  if (from !== undefined) {
    const { rename } = await import('../../tasks/rename/index')
    return withSubject('--rename', () => rename(from, to!, selection))
  }
  const { glossary } = await import('../../tasks/glossary/index')
  return withSubject('--glossary', () => glossary(entries!, { ...selection, base, relative, wrap }))
}
