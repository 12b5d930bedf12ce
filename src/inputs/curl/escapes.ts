import { binaryText, utf8Text } from '../../base/bytes';

const LETTERS: Readonly<Record<string, string>> = {
  a: '\x07',
  b: '\b',
  e: '\x1b',
  E: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
  '\\': '\\',
  "'": "'",
  '"': '"',
  '?': '?',
};

const ESCAPE =
  /((?:\\x[\da-fA-F]{1,2}|\\[0-7]{1,3})+)|\\u([\da-fA-F]{1,4})|\\U([\da-fA-F]{1,8})|\\c([@-_a-z])|\\([^])/g;

function decodeBytes(escapes: string, caveats: string[]): string {
  const bytes = Uint8Array.from(escapes.split('\\').slice(1), (digits) =>
    digits.startsWith('x') ? parseInt(digits.slice(1), 16) : parseInt(digits, 8),
  );
  const text = utf8Text(bytes);
  if (text !== undefined) return text;
  caveats.push('It escapes bytes that are not UTF-8. They are sent as Latin-1 letters in UTF-8.');
  return binaryText(bytes);
}

/** Undoes the backslash escapes of `$'…'`, `printf` and `echo -e`. */
export function unescape(text: string, caveats: string[]): string {
  return text.replace(
    ESCAPE,
    (whole, bytes?: string, short?: string, long?: string, control?: string, letter?: string) => {
      if (bytes) return decodeBytes(bytes, caveats);
      if (control) return String.fromCharCode(control.charCodeAt(0) & 0x1f);
      if (letter) return LETTERS[letter] ?? whole;
      const code = parseInt((short ?? long)!, 16);
      return code <= 0x10ffff ? String.fromCodePoint(code) : whole;
    },
  );
}
