// Prepares text for a terminal: colours, control characters and plurals.
const COLOURS = { red: 31, green: 32, magenta: 35, removed: '7;31', added: '7;32' }

export type Paint = (colour: keyof typeof COLOURS, text: string) => string

export function hasColour(stream: NodeJS.WriteStream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env
  if (NO_COLOR) return false
  if (FORCE_COLOR) return FORCE_COLOR !== '0' && FORCE_COLOR !== 'false'
  return stream.isTTY === true && TERM !== 'dumb'
}

export function painter(isOn: boolean): Paint {
  return (colour, text) => (isOn && text ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text)
}

/**
 * Puts text on one line, and replaces its control characters so that they cannot steer the
 * terminal.
 */
export function printable(text: string): string {
  return text.replace(/\r?\n|(?!\t)[\p{Control}\p{Surrogate}]/gu, (char) =>
    /[\r\n]/.test(char) ? '↵' : '\ufffd',
  )
}

/**
 * Does what `printable` does, and also names each character that looks like a space or like nothing.
 * A no-break space becomes `⟨U+00A0⟩`.
 */
export function visible(text: string): string {
  return printable(text).replace(
    /(?! )[\p{Separator}\p{Default_Ignorable_Code_Point}]/gu,
    (char) => {
      const code = char.codePointAt(0)!.toString(16).toUpperCase()
      return `⟨U+${code.padStart(4, '0')}⟩`
    },
  )
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`
}
