// The elements that are avoided, and those that are boundaries, unless the options say otherwise.

const list = (names: string): readonly string[] => names.split(/\s+/)

/** The content of these elements is not prose, or is not shown as part of the page's text. */
export const NON_TEXT = list(`head title br hr script style img video audio canvas svg map object
  input textarea select option optgroup button template iframe embed noembed noframes xmp plaintext
  math datalist`)

/** The text of these elements is read, but never joins the text around them. */
export const BLOCKS =
  list(`body address article aside blockquote dd div dl dt fieldset figcaption figure
  footer form h1 h2 h3 h4 h5 h6 header hgroup main nav noscript ol output p pre section ul li
  summary details rp rt rtc table tbody thead tfoot th tr td caption col colgroup dialog legend menu
  search center`)

export const BOUNDARIES: readonly string[] = [...NON_TEXT, ...BLOCKS]
