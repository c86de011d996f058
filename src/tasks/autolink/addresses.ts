// Finds URLs, `www.` hosts and e-mail addresses. The search looks only for a sign such as `://` or
// `@`, and then reads outwards from it. All but a path is of bounded length, so the time is linear.
import { lazy } from '../../lazy'
import { checkScheme, INVALID_URL, type Schemes } from '../../markup/urls'
import { NO_EDGE, type Found, type Matcher, type WordGaps } from '../../patterns/matcher'
import { pathEnd, UNSPACED } from './path'

interface Address {
  readonly start: number
  readonly end: number
  /** What the link needs before the text of the address, such as `mailto:`. */
  readonly prefix: string
}

/** These only say where a line may break, so they are no part of a link's target. */
const BREAK_HINTS = /[\u00ad\u200b\u2060]/g
const MAX_LOCAL_PART = 64
const MAX_SCHEME = 32
const MAX_HOST = 253

const patterns = lazy(() => {
  const letter = String.raw`[\p{L}\p{Nd}\p{M}]`
  const spaced = String.raw`(?![${UNSPACED}])${letter}`
  const unspaced = String.raw`(?=[${UNSPACED}])${letter}`
  const inLabel = String.raw`[-_\u00ad\u200b]`
  // Only the first label may mix scripts, since `www.a.comとwww.b.com` is two hosts.
  const firstLabel = `(?:${letter}|${inLabel})+(?=\\.${letter})`
  const innerLabel = `(?:${unspaced})(?:${letter}|-)*(?=\\.${letter})`
  const spacedLabel = `${spaced}(?:${spaced}|${inLabel})*`
  const unspacedTopLevel = String.raw`(?<!\.(?:com|org|net|[a-z]{2})\.)(?:\p{sc=Han}{2,4}|[ァ-ー]{2,6}|[가-힣]{2}|みんな|ไทย)`
  const label = `(?:${innerLabel}|${spacedLabel}|${unspacedTopLevel})`
  return {
    host: new RegExp(`^(?:${firstLabel}|${spacedLabel})(?:\\.${label})*(?<![-_])`, 'u'),
    topLevel: /\.(?:\p{L}[\p{L}\p{M}]+|xn--[a-z\d-]+)$/iu,
    spaced: new RegExp(`^${spaced}$`, 'u'),
    unspaced: new RegExp(`^${unspaced}$`, 'u'),
  }
})

/** What follows the `@` in `icon@2x.png`, `getty@tty1.service` or `tool@1.2.0-rc.one` is no domain. */
const NOT_A_DOMAIN = /\.(?:png|jpe?g|gif|svg|webp|avif|js|css|json|service|socket)$|^v?\d+\.\d+\./i
/** The e-mail addresses after these are a path, a handle or a URL of another kind. */
const BEFORE_NO_MAILBOX = /(?:[/\\@%]|\b(?:sips?|xmpp|acct):)$/i

/** Makes a matcher for the addresses that may be linked. Its group `href` is the link's target. */
export function addressMatcher(schemes: Schemes): Matcher {
  const withoutSlashes = ['mailto', ...schemes].map((name) => name.replace(/[+.]/g, '\\$&'))
  const sign = new RegExp(`://|@|www\\.|\\b(?:${withoutSlashes.join('|')}):(?!//)`, 'gi')
  return {
    groups: { count: 0, names: ['href'] },
    findsAll: true,
    needsWordGaps: true,
    advance: (_text, index) => index + 1,
    find(text: string, from: number, gaps?: WordGaps): Found | null {
      sign.lastIndex = from
      for (let found = sign.exec(text); found; found = sign.exec(text)) {
        const address = new AddressReader(text, from, gaps).read(found[0], found.index, schemes)
        if (!address) continue
        const written = text.slice(address.start, address.end)
        const href = address.prefix + written.replace(BREAK_HINTS, '')
        if (checkScheme(href, undefined, schemes) !== INVALID_URL && URL.canParse(href)) {
          return Object.assign([written] as [string], { index: address.start, groups: { href } })
        }
        // Nothing inside a refused URL is linked, such as the host of `ftp://www.tea.example`.
        from = sign.lastIndex = address.end
      }
      return null
    },
  }
}

/** Reads the address around one sign. It never reads before `from`, or across a word gap. */
class AddressReader {
  private readonly text: string
  private readonly from: number
  private readonly gaps: WordGaps | undefined

  constructor(text: string, from: number, gaps: WordGaps | undefined) {
    this.text = text
    this.from = from
    this.gaps = gaps
  }

  read(sign: string, at: number, schemes: Schemes): Address | undefined {
    if (sign === '://') return this.url(at, schemes)
    if (sign === '@') return this.email(at)
    if (sign.endsWith('.')) return this.wwwHost(at)
    return this.urlWithoutSlashes(at, at + sign.length)
  }

  private url(colon: number, schemes: Schemes): Address | undefined {
    const before = this.before(colon, MAX_SCHEME).toLowerCase()
    const scheme =
      schemes.find((name) => /[.-]/.test(name) && before.endsWith(name)) ??
      /[a-z][a-z\d+]*$/.exec(before)?.[0]
    if (!scheme) return undefined
    const start = colon - scheme.length
    const afterSlashes = colon + '://'.length
    const user = /^[\w.%:+~-]+@/.exec(this.after(afterSlashes, MAX_HOST))?.[0] ?? ''
    const hostStart = afterSlashes + user.length
    const host = /^\[[\da-f:.]+\]/i.exec(this.after(hostStart, 48))?.[0] ?? this.hostAt(hostStart)
    // A `file:` URL needs no host, but `https://` and `https://www.` are only the start of a URL.
    if (scheme.startsWith('http') && /^(?:www)?$/i.test(host)) return undefined
    const end = this.endAfterHost(hostStart + host.length)
    return end > afterSlashes ? { start, end, prefix: '' } : undefined
  }

  /** Reads a URL such as `mailto:bob@tea.example?subject=Tea` or `sms:+15550100`. */
  private urlWithoutSlashes(start: number, afterColon: number): Address | undefined {
    const isMail = this.text.slice(start, afterColon).toLowerCase() === 'mailto:'
    if (isMail && !/^[^\s@:]+@[^\s.]/.test(this.after(afterColon, MAX_HOST))) return undefined
    const end = pathEnd(this.text, afterColon, this.gaps)
    return end > afterColon ? { start, end, prefix: '' } : undefined
  }

  private wwwHost(start: number): Address | undefined {
    const previous = this.before(start, 1)
    if (/[-_@/\\]/.test(previous) || patterns().spaced.test(previous)) return undefined
    if (/\w\.$/.test(this.before(start, 2))) return undefined
    const hostStart = start + 'www.'.length
    const domain = this.hostAt(hostStart)
    const hostEnd = hostStart + domain.length
    if (!patterns().topLevel.test(domain) || this.text[hostEnd] === '@') return undefined
    return { start, end: this.endAfterHost(hostEnd), prefix: 'https://' }
  }

  private email(at: number): Address | undefined {
    const domain = this.hostAt(at + 1)
    if (!patterns().topLevel.test(domain) || NOT_A_DOMAIN.test(domain)) return undefined
    const end = at + 1 + domain.length
    // `git@tea.example:shop/site.git` is a place on a server.
    if (/^(?::[\w~/]|@)/.test(this.after(end, 2))) return undefined
    const start = at - localPartOf(this.before(at, MAX_LOCAL_PART + 1)).length
    if (start === at || at - start > MAX_LOCAL_PART) return undefined
    if (BEFORE_NO_MAILBOX.test(this.before(start, 6))) return undefined
    return { start, end, prefix: 'mailto:' }
  }

  private hostAt(start: number): string {
    const host = patterns().host.exec(this.after(start, MAX_HOST))?.[0] ?? ''
    // The next URL may follow with no space, as in `bob@tea.example.https://tea.example`.
    if (this.text.startsWith('://', start + host.length)) return host.replace(/\.?https?$/i, '')
    // Two hyphens stand for a dash, except in Punycode.
    return host.replace(/(?<!\bxn[\w-]*)--[^.]*$/i, '')
  }

  private endAfterHost(hostEnd: number): number {
    const rest = /^(:\d{1,5}(?!\d))?([/?#])?/.exec(this.after(hostEnd, 8))!
    const portEnd = hostEnd + (rest[1]?.length ?? 0)
    return rest[2] ? pathEnd(this.text, portEnd, this.gaps) : portEnd
  }

  /** Gives up to `length` characters that touch `end`, back to white space or a word gap. */
  private before(end: number, length: number): string {
    const { text, gaps } = this
    const limit = Math.max(this.from, end - length)
    let start = end
    while (start > limit && text[start - 1] > ' ') start--
    for (let edge = gaps?.nextEdge(start + 1) ?? NO_EDGE; edge <= end;) {
      if (gaps!.has(edge, edge)) start = edge
      edge = gaps!.nextEdge(edge + 1)
    }
    return text.slice(start, end)
  }

  /** Gives up to `length` characters from `start` on, as far as a space or a word gap. */
  private after(start: number, length: number): string {
    const { gaps } = this
    const [run] = this.text.slice(start, start + length).split(' ', 1)
    for (let edge = gaps?.nextEdge(start) ?? NO_EDGE; edge < start + run.length;) {
      if (gaps!.has(edge, edge)) return run.slice(0, edge - start)
      edge = gaps!.nextEdge(edge + 1)
    }
    return run
  }
}

/** Gives the mailbox name at the end of a text. In `連絡先はbob` it starts where the script changes. */
function localPartOf(text: string): string {
  const { spaced, unspaced } = patterns()
  const letter = unspaced.test(text.slice(-1)) ? unspaced : spaced
  let start = text.length
  while (start > 0 && (/[-\d._+']/.test(text[start - 1]) || letter.test(text[start - 1]))) start--
  const name = text.slice(start).replace(/^.*(?:\.\.|--)/, '')
  return name.endsWith('.') ? '' : name.replace(/^[-.'+]+/, '')
}
