// Windows programs send bodies in UTF-16, where no rule would see a word.

const WIDE_START = /^(?:\xff\xfe|\xfe\xff|\0?(?:[\t\n\r -~]\0){4})/;

/** Whether the text starts as UTF-16 does, read byte by byte or as UTF-8. */
export function isWide(text: string): boolean {
  return WIDE_START.test(text.replace(/^\ufffd{2}/, ''));
}

/** `bytes` has a character for each byte. Gives `undefined` when they are not UTF-16. */
export function changeUtf16(bytes: string, change: (text: string) => string): string | undefined {
  if (bytes.length % 2 === 1 || !WIDE_START.test(bytes)) return undefined;
  const [high, low] = /^[\0\xfe]/.test(bytes) ? [0, 1] : [1, 0];
  const text = bytes.replace(/[^]{2}/g, (pair) =>
    String.fromCharCode((pair.charCodeAt(high) << 8) | pair.charCodeAt(low)),
  );
  const mark = text.startsWith('\ufeff') ? '\ufeff' : '';
  return (mark + change(text.slice(mark.length))).replace(/[^]/g, (unit) => {
    const pair = [unit.charCodeAt(0) >> 8, unit.charCodeAt(0) & 0xff];
    return String.fromCharCode(pair[high]!, pair[low]!);
  });
}

/** The same for such bytes that a recorder has stored as UTF-8 text, with a NUL in every gap. */
export function changeSpacedText(
  text: string,
  change: (text: string) => string,
): string | undefined {
  const [, start, rest] = /^(\ufffd{0,2}\0?)((?:[^\0]\0){4}[^]*)/.exec(text) ?? [];
  if (rest === undefined) return undefined;
  const joined = rest.replaceAll('\0', '');
  if (joined.length > rest.length * 0.6) return undefined;
  const changed = change(joined);
  if (changed === joined) return text;
  return start + [...changed].join('\0') + (rest.endsWith('\0') ? '\0' : '');
}
