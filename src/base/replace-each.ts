/**
 * `text.replace(pattern, spell)` for a global pattern whose matches are one character long. With a
 * function, `replace` leaves compiled code for V8's runtime, even when nothing matches.
 */
export function replaceEach(
  text: string,
  pattern: RegExp,
  spell: (character: string) => string,
): string {
  let replaced = '';
  let done = 0;
  for (pattern.lastIndex = 0; pattern.test(text); done = pattern.lastIndex) {
    const at = pattern.lastIndex - 1;
    replaced += text.slice(done, at) + spell(text[at]!);
  }
  return done === 0 ? text : replaced + text.slice(done);
}
