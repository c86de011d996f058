import { wellFormed } from '../../document/syntax/chars'
import type { Flags } from '../flags'
import { printable } from './text'

/** What --plain prints for one of `count` inputs. Several pages each get a heading, as from `head`. */
export function formatPlain(path: string, plain: string, { json }: Flags, count: number): string {
  const text = wellFormed(plain)
  if (json) return `${JSON.stringify({ path, text })}\n`
  return count > 1 ? `==> ${printable(path)} <==\n${text}\n\n` : `${text}\n`
}
