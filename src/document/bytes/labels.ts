import { tables } from './tables'

const iso = (part: number, others = ''): string =>
  `iso-8859-${part} iso8859-${part} iso8859${part} ${others}`
const dated = (part: number, year: number, others: string): string =>
  iso(part, `iso_8859-${part} iso_8859-${part}:${year} ${others}`)
const latin = (number: number): string => `latin${number} l${number} csisolatin${number}`

/** The labels of the Encoding standard, section 4.2. The first of each line names the others. */
const WEB = [
  'utf-8 utf8 unicode-1-1-utf-8 unicode11utf8 unicode20utf8 x-unicode20utf8',
  'utf-16le utf-16 csunicode iso-10646-ucs-2 ucs-2 unicode unicodefeff',
  'utf-16be unicodefffe',
  'us-ascii ascii ansi_x3.4-1968',
  dated(1, 1987, `${latin(1)} iso-ir-100 cp819 ibm819`),
  dated(2, 1987, `${latin(2)} iso-ir-101`),
  dated(3, 1988, `${latin(3)} iso-ir-109`),
  dated(4, 1988, `${latin(4)} iso-ir-110`),
  dated(5, 1988, 'cyrillic csisolatincyrillic iso-ir-144'),
  dated(6, 1987, 'arabic csisolatinarabic iso-ir-127 asmo-708 ecma-114'),
  iso(6, 'iso-8859-6-e iso-8859-6-i csiso88596e csiso88596i'),
  dated(7, 1987, 'greek greek8 csisolatingreek iso-ir-126 ecma-118 elot_928 sun_eu_greek'),
  dated(8, 1988, 'hebrew csisolatinhebrew iso-ir-138 iso-8859-8-e csiso88598e visual'),
  iso(8, 'iso-8859-8-i csiso88598i logical'),
  dated(9, 1989, `${latin(5)} iso-ir-148`),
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

const NAMES = new Map(
  WEB.flatMap((line) => {
    const labels = line.trim().split(' ')
    return labels.map((label) => [label, labels[0]] as const)
  }),
)

const NODE_NAMES = new Map([
  ['utf16', 'utf-16le'],
  ['utf16le', 'utf-16le'],
  ['utf16be', 'utf-16be'],
])

/**
 * The encoding of a label that a page or a header may use. A browser passes over all others. One
 * that the web reads as a larger encoding keeps its own name, since XML holds a writer to it.
 */
export function webEncodingOf(label: string): string | undefined {
  return NAMES.get(/^[\t\n\f\r ]*([!-~]*)[\t\n\f\r ]*$/.exec(label)?.[1].toLowerCase() ?? '')
}

/** For a label from the caller: `cp437` is not of the web, but is what people know files by. */
export function encodingOfLabel(label: string): string | undefined {
  const name = label.trim().toLowerCase()
  const encoding = NAMES.get(name) ?? NODE_NAMES.get(name) ?? tables().nameOf(name)
  return encoding === 'replacement' ? undefined : encoding
}
