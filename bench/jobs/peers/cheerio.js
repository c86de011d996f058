import { load } from 'cheerio'
import { load as loadSlim } from 'cheerio/slim'

// A round trip with no edit: the least that any job built on cheerio can cost.
export const transform = (html) => load(html).html()
export const transformSlim = (html) => loadSlim(html).html()
