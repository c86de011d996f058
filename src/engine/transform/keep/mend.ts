// A tool takes the marks at the ends of kept text for those of the sentence. This undoes the harm that
// it does beside them for that reason.
import { Characters } from '../../align/characters'

const MARK = /(?!\ufffc)[\p{P}\p{S}]/u
const OPENING = /[\p{Ps}\p{Pi}„‚]/u
const CLOSING = /[\p{Pe}\p{Pf}\p{Term}…]/u

const STOP = /[\p{Term}…]/u

const isAlike = (a = '', b = ''): boolean =>
  new Characters(a).kinds[0] === new Characters(b).kinds[0]

/** The share of the free part at `index`, without that harm. */
export function mended(parts: readonly string[], shares: readonly string[], index: number): string {
  const areStops = [parts, shares].every((texts) => STOP.test(texts[index - 1]?.at(-1) ?? ''))
  const fresh = areStops ? withStop(parts[index], shares[index]) : shares[index]
  return withSpaces(parts, shares, index, fresh)
}

/** After the code `x,` a tool takes the sentence's own comma for a slip, and drops it or sets it apart. */
function withStop(old: string, fresh: string): string {
  if (!STOP.test(old.charAt(0))) return fresh
  if (fresh.startsWith(` ${old[0]}`)) return fresh.slice(1)
  return STOP.test(fresh.trimStart().charAt(0)) ? fresh : old[0] + fresh
}

/** A tool closes up `the .git folder`, taking the dot for a full stop, and so glues `the` to the code. */
function withSpaces(
  parts: readonly string[],
  shares: readonly string[],
  index: number,
  fresh: string,
): string {
  const old = parts[index]
  const misleads = (at: number, edge: 0 | -1): boolean => {
    const char = parts[at]?.at(edge)
    return char !== undefined && /\S/.test(char) && (MARK.test(char) || shares[at] === '')
  }
  const [left, right] = [misleads(index - 1, -1), misleads(index + 1, 0)]
  const words = old.trim()
  if (words === '') {
    const isBetween = index > 0 && index < parts.length - 1
    return fresh === '' && isBetween && (left || right) ? old : fresh
  }
  const head = left && isAlike(words[0], fresh[0]) && !CLOSING.test(fresh[0])
  const tail = right && isAlike(words.at(-1), fresh.at(-1)) && !OPENING.test(fresh.at(-1)!)
  return (
    (head ? old.slice(0, old.length - old.trimStart().length) : '') +
    fresh +
    (tail ? old.slice(old.trimEnd().length) : '')
  )
}
