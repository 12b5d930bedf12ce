import { remembered } from '../base/remembered';

const LONGEST_NAME = 120;
const PLAIN = /^[a-z]+(?:_[a-z]+)*$/;

/** `billingCountryCode`, `billing-country-code` and `Billing[Country Code]` all come out alike. */
export const snakeCase = /* @__PURE__ */ remembered((name) => {
  const tail = name.slice(-LONGEST_NAME);
  if (PLAIN.test(tail)) return tail;
  return tail
    .replace(/(ID|URL|URI|ARN|IP)s(?![a-z])/g, '$1S')
    .replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z]{2})/g, '$1$3_$2$4')
    .toLowerCase()
    .replace(/[^a-z\d]+/g, '_')
    .replace(/^_|_$/g, '');
});

export const singular = /* @__PURE__ */ remembered((word) => {
  if (
    !word.endsWith('s') ||
    /(?:^|_).s$|^s$/.test(word) ||
    /(?:ss|[tpnro]us|sis|alias|series|species|news|dns|[sk]ms|ios|aws|tls)$/.test(word)
  )
    return word;
  if (/[^aeiou]ies$/.test(word) && !/(?:movi|cooki)es$/.test(word)) return `${word.slice(0, -3)}y`;
  if (/(?:shel|hal|cal|wol)ves$/.test(word)) return `${word.slice(0, -3)}f`;
  return /(?:ss|x|[^a]ch|sh|tus|alias)es$/.test(word) ? word.slice(0, -2) : word.slice(0, -1);
});

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function wordSet(words: string): ReadonlySet<string> {
  return new Set(words.trim().split(/\s+/));
}
