// Warns when an edit changes an address or an identifier in a feed. These are text like any other,
// and someone may be moving a domain, so the edit is made.

const FEED_ROOT = /<(?:rss|(?:\w+:)?feed|rdf:RDF)[\s>]/
/** The names, without a prefix, of such elements in RSS, Atom, their extensions and WordPress exports. */
const ADDRESS_NAMES = `link guid id comments uri icon logo url docs email identifier commentRss origLink
  new-feed-url \\w+_(?:url|id|slug|nicename|login|email|parent|taxonomy) post_name post_type meta_key`
/** Matches such an element. It matches CDATA and comments too, in order to pass over the tags in them. */
const ADDRESS = new RegExp(
  String.raw`<!\[CDATA\[.*?\]\]>|<!--.*?-->|<((?:[\w-]+:)?(?:${ADDRESS_NAMES.split(/\s+/).join('|')}))(?:\s[^<>]*)?(?<!/)>(.*?)</\1\s*>`,
  'gs',
)

/** Gives a note if `before` is a feed, and the edit has changed any of its addresses or identifiers. */
export function noteFeedAddresses(before: string, readAfter: () => string): string | undefined {
  if (!FEED_ROOT.test(before)) return undefined
  const edited = addressesIn(readAfter())
  const names = [...addressesIn(before)]
    .filter(([name, content]) => edited.get(name) !== content)
    .map(([name]) => name.replace(':', '\\:'))
  if (names.length === 0) return undefined
  return `an edit changes addresses or identifiers in this feed; to leave those alone, give --except '${names.join(', ')}'`
}

/** Gives the content of all the address elements, joined for each name. */
function addressesIn(feed: string): Map<string, string> {
  const contents = new Map<string, string>()
  for (const [, name, content] of feed.matchAll(ADDRESS)) {
    if (name) contents.set(name, `${contents.get(name) ?? ''}\n${content}`)
  }
  return contents
}
