// Tests on the form of a value, whatever its name.
import { type Certainty, credentialCertainty, nameWords } from '../credential-names';

/** Stands for a variable while a text is searched. Unicode keeps it for such use. */
export const VARIABLE_MARK = '\ufdd0';

const STAND_IN = /^(?:YOUR_[A-Z\d_]+|\{\{[^{}]*\}\}|\$\{\w+\}|\*+|true|false|null|undefined|\s*)$/;
const SETTING =
  /^(?:none|include|omit|same-origin|basic|bearer|required|optional|deleted|(?:en|dis)abled|read|write)$/i;
const PUBLIC =
  /^(?:https?:\/\/|\/[a-z/]*$|\d{4}-\d\d-\d\d|v?\d+(?:\.\d+)+$|[a-z\d.-]+\.[a-z]{2,6}$)/;
const VOCABULARY = [
  /^(?:\/[a-z_-]*)+$/,
  /^(?:application|text|multipart|image)\/[a-z.+-]+$/,
  /^[\w./@-]+\.(?:m?js|css|html|png|svg)$/,
  /^(?:authorization_code|client_(?:credentials|secret(?:_basic|_post)?)|(?:access|refresh|id)_token)$/,
];
const LONGEST_PHRASE = 2000;

/** A placeholder, a variable or a switch. */
export function isNoSecret(value: string): boolean {
  // A password can start with a `$` too, but is not called `$API_KEY`.
  if (/^\$[A-Z_]+$/.test(value)) return credentialCertainty(value) !== undefined;
  return STAND_IN.test(value) || SETTING.test(value) || value.includes(VARIABLE_MARK);
}

/** As a machine makes them: one word of letters and digits. */
export function looksRandom(value: string, leastLength: number): boolean {
  return (
    value.length >= leastLength &&
    /\d/.test(value) &&
    /[a-z]/i.test(value) &&
    !/[^\w.~+/=:|!*$%#-]/.test(value) &&
    !PUBLIC.test(value)
  );
}

/**
 * Tables of routes, labels and constants have names like a secret's, with values that requests are
 * made of: `resetPassword: "/account/reset"`, `ACCESS_TOKEN: "access_token"`.
 */
export function isVocabulary(value: string, name = ''): boolean {
  if (value.length > LONGEST_PHRASE) return false;
  const repeatsName = /^[a-z][a-z_ -]*$/i.test(value) && nameWords(value) === nameWords(name);
  return repeatsName || VOCABULARY.some((each) => each.test(value));
}

/** Such as `clients` or `admin`, which a route may be made of too. */
export function isOrdinaryWord(value: string): boolean {
  return /^[A-Za-z][a-z_-]{0,13}$/.test(value) && !/secret|pass|token/i.test(value);
}

/**
 * Whether the value is rare enough to be masked wherever it appears. `1`, `dark` and `Password` are
 * not.
 */
export function isDistinctive(value: string, certainty: Certainty): boolean {
  if (value.length > LONGEST_PHRASE) return true;
  if (certainty === 'likely') {
    return looksRandom(value, 6) || (/^[\w+=-]{12,}$/.test(value) && !PUBLIC.test(value));
  }
  if (/^\d+$/.test(value)) return value.length >= 6;
  if (!/^[\p{L} _-]+$/u.test(value)) return value.length >= 5;
  const isLabel = value.length <= 8 && credentialCertainty(value) !== undefined;
  return value.length >= 7 && !isLabel;
}
