import Fibrio, { html } from '../../../src'
import { acted } from '../../support/actions'

const all = /.+/s

it.each([
  ['a word that stays', 'Acme <a>Cloud</a>', 'Apexian Cloud', 'Apexian <a>Cloud</a>'],
  ['no word that stays', 'Dear <b>NAME</b>', 'Hello Bartholomew', 'Hello <b>Bartholomew</b>'],
  ['more words', 'Dear <b>NAME</b>', 'Hello Mary Ann', 'Hello <b>Mary Ann</b>'],
  ['more words in front', 'Acme <a>Cloud</a>', 'The Big Apex Cloud', 'The Big Apex <a>Cloud</a>'],
  ['a word put before a link', 'Acme <a>Cloud</a>', 'Acme Big Cloud', 'Acme Big <a>Cloud</a>'],
  ['a word put after a link', '<a>Acme</a> Cloud', 'Acme Big Cloud', '<a>Acme</a> Big Cloud'],
  ['fewer words', 'Acme Big <b>Cloud</b>', 'Apex Sky', 'Apex <b>Sky</b>'],
  ['one word for a link and its neighbour', 'Acme <a>Cloud</a>', 'Apex', '<a>Apex</a>'],
  ['a word dropped from a link', '<a>Acme Big</a> Cloud', 'Acme Cloud', '<a>Acme</a> Cloud'],
  ['the whole of a link dropped', 'Acme<a> Big</a> Cloud', 'Acme Cloud', 'Acme<a></a> Cloud'],
  ['a link left with a space', 'a<a> b </a>c', 'a c', 'a <a></a>c'],
  ['words that swap', '<b>Acme</b> Cloud', 'Cloud Acme', '<b>Cloud Acme</b>'],
  ['elements that cannot swap', '<b>Jo</b> <i>Smith</i>', 'Smith, Jo', '<b>Smith</b>, <i>Jo</i>'],
  ['an apostrophe', '<b>Acme</b> Cloud', "O'Brien Hosting", "<b>O'Brien</b> Hosting"],
  ['punctuation that stays', '<b>Acme,</b> Cloud', 'Apexian, Sky', '<b>Apexian,</b> Sky'],
  ['punctuation between', '<a>in</a>/<a>out</a>', 'input/output', '<a>input</a>/<a>output</a>'],
  ['a space that becomes a hyphen', '<a>in</a> <a>out</a>', 'up-down', '<a>up</a>-<a>down</a>'],
  ['a word that was cut', '<b>tea</b>pot <i>lid</i>', 'kettle cover', '<b>ket</b>tle <i>cover</i>'],
  ['a script without spaces', '<b>北京</b>大学', '哈尔滨大学', '<b>哈尔滨</b>大学'],
  ['a change of script', '<b>北京</b>大学', 'Peking University', '<b>Peking</b> University'],
  ['nothing', 'Acme <b>Cloud</b>', '', '<b></b>'],
])('align shares a replacement with %s', (_name, page, replace, expected) => {
  expect(acted(page, { find: all, replace, mode: 'align' })).toBe(expected)
})

it('keeps a tag out of a word that goes on outside the match', () => {
  expect(acted('foo <b>bar</b>', { find: ' b', replace: 'd c', mode: 'align' })).toBe(
    'food<b> car</b>',
  )
})

it('calls a callback once with the whole match, and aligns its text', () => {
  const fib = Fibrio('ab <b>cd</b>').mode('align')
  expect(fib.replace(all, ({ text }) => text.replace('ab', 'longer')).html).toBe('longer <b>cd</b>')
  expect(fib.replace(all, () => null).html).toBe('longer <b>cd</b>')
})

it('puts markup into the first portion, and wraps as retain does', () => {
  expect(acted('a <b>c</b>', { find: all, replace: html`<i>x</i>`, mode: 'align' })).toBe(
    '<i>x</i><b></b>',
  )
  expect(acted('a <b>c</b>', { find: all, wrap: 'u', mode: 'align' })).toBe(
    '<u>a </u><b><u>c</u></b>',
  )
})

it.each([
  ['Dear <b>NAME</b>,', 'Hello Bartholomew,', 'Hello <b>Bartholomew</b>,'],
  ['Acme <a>Cloud</a> &amp; co', 'Cloudy Apexcloud & co', 'Cloudy <a>Apexcloud</a> &amp; co'],
  ['<a>foo</a>, <a>bar</a>', 'barfly, food', '<a>barfly</a>, <a>food</a>'],
  ['<b>ice</b> cream', 'icecream', '<b>ice</b>cream'],
  ['an <b>ice</b> cream', 'two icecreams', 'two <b>ice</b>creams'],
])('a transform of %s to %s cuts a word only by joining two', (page, text, expected) => {
  expect(acted(page, { transform: () => text })).toBe(expected)
})

it.each([
  ['green <s>9</s> tea', 'black <s>9</s> coffee'],
  ['<b>green </b><s>9</s>\n<i>tea</i>', '<b>black </b><s>9</s> <i>coffee</i>'],
  ['green<s>9</s> tea', 'black<s>9</s> coffee'],
  ['green <!--9--> tea', 'black <!--9-->coffee'],
])('keeps the spaces around what is avoided in %j', (page, expected) => {
  for (const find of [all, (text: string) => [{ start: 0, end: text.length }]]) {
    const fib = Fibrio(page).addAvoid('s').mode('align')
    expect(fib.replace(find, 'black coffee').html).toBe(expected)
  }
})
