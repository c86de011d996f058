import { terms } from '../../src'
import { bracketed } from '../support/actions'

it.each([
  ['oak', 'oak oaks soak oak_ oak2 (oak) oak-tree', '[oak] oaks soak oak_ oak2 ([oak]) [oak]-tree'],
  ['caf', 'café caf', 'café [caf]'],
  ['été', 'répété été', 'répété [été]'],
  ['дуб', 'дубы дуб', 'дубы [дуб]'],
  ['C++', 'C++, C++17 ObjC++', '[C++], C++17 ObjC++'],
  ['.NET', 'ASP.NET .NET', 'ASP.NET [.NET]'],
  ['oak', '𝐀oak oak𝐀 🌳oak🌳', '𝐀oak oak𝐀 🌳[oak]🌳'],
  ['oak', 'e\u0301oak oak\u0301', 'e\u0301oak oak\u0301'],
  ['oak', 's&shy;oak oak&shy;s', 's&shy;oak oak&shy;s'],
  ['oak', '<b>oak</b>s s<!-- -->oak', '<b>oak</b>s s<!-- -->oak'],
  ['oak', 's<p>oak</p>s<br>oak', 's<p>[oak]</p>s<br>[oak]'],
  ['पेड', 'पेड़ों', 'पेड़ों'],
])('%s is a whole word only where marked in %s', (term, page, expected) => {
  expect(bracketed(page, [term])).toBe(expected)
})

it.each([
  ['Han', '橡树', '一棵[橡树]下'],
  ['kana', 'ブナ', 'この[ブナ]は'],
  ['Hangul', '나무', '[나무]가'],
  ['Thai', 'ไม้', 'ต้น[ไม้]ใหญ่'],
  ['Lao', 'ໄມ້', 'ຕົ້ນ[ໄມ້]ໃຫຍ່'],
  ['Khmer', 'ឈើ', 'ដើម[ឈើ]ធំ'],
  ['Myanmar', 'ပင်', 'သစ်[ပင်]များ'],
  ['Han, for a Latin term', 'DNA', '的[DNA]是'],
  ['Latin, for a Han term', '树', 'B[树]2'],
  ['a long vowel sign', 'ID', 'ユーザー[ID]'],
])('no word break is needed next to %s', (_name, term, expected) => {
  expect(bracketed(expected.replace(/[[\]]/g, ''), [term])).toBe(expected)
})

it('wholeWord: false finds a term inside words', () => {
  expect(bracketed('soaked oakoak', terms(['oak'], { wholeWord: false }))).toBe(
    's[oak]ed [oak][oak]',
  )
})
