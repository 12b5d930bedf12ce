import type { LetterCase } from '../types';

/** `getHTTPStatus`, `get-http-status` and `get/http_status` have the same words. */
export function wordsOf(text: string): string[] {
  return text
    .replace(/(?<=[\p{Ll}\p{N}])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}(?!s(?!\p{Ll}))\p{Ll})/gu, ' ')
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u)
    .filter(Boolean);
}

function capitalised(word: string): string {
  return word.replace(/^./u, (first) => first.toUpperCase());
}

export const CASES: Readonly<Record<LetterCase, (text: string) => string>> = {
  snake_case: (text) => wordsOf(text).join('_'),
  camel_case: (text) =>
    wordsOf(text)
      .map((word, index) => (index === 0 ? word : capitalised(word)))
      .join(''),
  pascal_case: (text) => wordsOf(text).map(capitalised).join(''),
  kebab_case: (text) => wordsOf(text).join('-'),
  constant_case: (text) => wordsOf(text).join('_').toUpperCase(),
};
