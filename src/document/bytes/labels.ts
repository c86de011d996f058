// A label is any of the names that an encoding goes by, such as `utf8` or `latin1`.
import { tables } from './tables'

/** Gives the three labels that a part of ISO 8859 has, and any others. */
const iso = (part: number, others = ''): string =>
  `iso-8859-${part} iso8859-${part} iso8859${part} ${others}`
/** Gives the labels of a part of ISO 8859 that also has one with its year, like `iso_8859-1:1987`. */
const isoWithYear = (part: number, year: number, others: string): string =>
  iso(part, `iso_8859-${part} iso_8859-${part}:${year} ${others}`)
const latin = (number: number): string => `latin${number} l${number} csisolatin${number}`

/**
 * The labels of the Encoding standard, section 4.2. The first on each line is the encoding's name.
 *
 * No library can replace this table. `TextDecoder`, whatwg-encoding and @exodus/bytes all resolve
 * `us-ascii` and `iso-8859-1` to windows-1252, and `gb2312` to GBK, but XML output has to stay within
 * the encoding that was declared. Node 20's `TextDecoder` also rejects some labels, whatwg-encoding
 * requires iconv-lite as it loads, and @exodus/bytes needs Node 20.19.
 */
const STANDARD_LABELS = [
  'utf-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8',
  'utf-16le utf-16 csunicode iso-10646-ucs-2 ucs-2 unicode unicodefeff',
  'utf-16be unicodefffe',
  'us-ascii ascii ansi_x3.4-1968',
  isoWithYear(1, 1987, `${latin(1)} iso-ir-100 cp819 ibm819`),
  isoWithYear(2, 1987, `${latin(2)} iso-ir-101`),
  isoWithYear(3, 1988, `${latin(3)} iso-ir-109`),
  isoWithYear(4, 1988, `${latin(4)} iso-ir-110`),
  isoWithYear(5, 1988, 'cyrillic csisolatincyrillic iso-ir-144'),
  isoWithYear(6, 1987, 'arabic csisolatinarabic iso-ir-127 asmo-708 ecma-114'),
  iso(6, 'iso-8859-6-e iso-8859-6-i csiso88596e csiso88596i'),
  isoWithYear(7, 1987, 'greek greek8 csisolatingreek iso-ir-126 ecma-118 elot_928 sun_eu_greek'),
  isoWithYear(8, 1988, 'hebrew csisolatinhebrew iso-ir-138 iso-8859-8-e csiso88598e visual'),
  iso(8, 'iso-8859-8-i csiso88598i logical'),
  isoWithYear(9, 1989, `${latin(5)} iso-ir-148`),
  iso(10, `${latin(6)} iso-ir-157`),
  iso(11, 'tis-620'),
  iso(13),
  iso(14),
  iso(15, 'iso_8859-15 l9 csisolatin9'),
  'iso-8859-16',
  'ibm866 866 cp866 csibm866',
  'koi8-r koi koi8 koi8_r cskoi8r',
  'koi8-u koi8-ru',
  'macintosh mac csmacintosh x-mac-roman',
  'x-mac-cyrillic x-mac-ukrainian',
  'windows-874 dos-874',
  ...Array.from({ length: 9 }, (_, n) => `windows-125${n} cp125${n} x-cp125${n}`),
  'gb2312 csgb2312 gb_2312 gb_2312-80 chinese csiso58gb231280 iso-ir-58',
  'gbk x-gbk',
  'gb18030',
  'big5 big5-hkscs cn-big5 csbig5 x-x-big5',
  'euc-jp x-euc-jp cseucpkdfmtjapanese',
  'iso-2022-jp csiso2022jp',
  'shift_jis shift-jis sjis x-sjis csshiftjis ms932 ms_kanji windows-31j',
  'euc-kr cseuckr korean windows-949 iso-ir-149 ksc5601 ksc_5601 csksc56011987',
  'euc-kr ks_c_5601-1987 ks_c_5601-1989',
  'replacement iso-2022-kr csiso2022kr iso-2022-cn iso-2022-cn-ext hz-gb-2312',
  'x-user-defined',
]

const ENCODING_BY_LABEL = new Map(
  STANDARD_LABELS.flatMap((line) => {
    const labels = line.trim().split(' ')
    return labels.map((label) => [label, labels[0]] as const)
  }),
)

/** Names for UTF-16 that Node and iconv-lite users know, and that the standard does not have. */
const NODE_NAMES = new Map([
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
])

/**
 * Gives the encoding of a label in a page or an HTTP header: `Latin1` gives `iso-8859-1`. The result
 * is undefined for a label that the standard does not have, because a browser ignores those.
 */
export function webEncodingOf(label: string): string | undefined {
  // The standard trims only ASCII whitespace, and folds the case of only ASCII letters.
  const trimmed = /^[\t\n\f\r ]*([!-~]*)[\t\n\f\r ]*$/.exec(label)?.[1] ?? ''
  return ENCODING_BY_LABEL.get(trimmed.toLowerCase())
}

/** Gives the encoding of a label from the caller, who may also use iconv-lite's, such as `cp437`. */
export function encodingOfLabel(label: string): string | undefined {
  const name = label.trim().toLowerCase()
  const encoding = ENCODING_BY_LABEL.get(name) ?? NODE_NAMES.get(name) ?? tables().nameOf(name)
  return encoding === 'replacement' ? undefined : encoding
}
