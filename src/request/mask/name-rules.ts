import { asTexts } from '../../base/read';
import { type Certainty, credentialCertainty, nameWords } from '../credential-names';
import { looksRandom } from './looks';
import type { MaskOptions, Place } from './types';

/** What a name alone says. `code` and `key` need a look at the value too. */
type Verdict = Certainty | 'kept' | 'code' | 'key' | 'none';

/** Where one of these stands, a `code` is OAuth's. */
export const OAUTH_NAME = /grant_?type|client_?id|redirect_?uri|code_?verifier/i;
/** A post code, a language or an error. */
const OTHER_CODE = /^(?:\d{5}|[a-z]{2}[-_][A-Z]{2}|[a-z]+(?:_[a-z]+)+|[A-Z]+(?:_[A-Z]+)+)$/;
const TAKES_DIGITS = /pass|pw|pin|otp|cv[vc]|code|secret/i;
/** What the forms of well-known logins call their secrets. */
const OF_LOGINS =
  /(?:^|[^a-z])(?:user_?pass|pswd|passw|(?:auth|oob)_?code|(?:security|secret)_?answer|(?:captcha|recaptcha|turnstile)[_-]?response|(?:id|login)_token_hint|wresult|dpop|fb_dtsg|wp-?nonce)\]?$/i;
const LONGEST_NAME = 200;

/** In any letter case and with any separators, so that `x-tenant` is also `X_Tenant`. */
function matcher(names: readonly string[]): (name: string) => boolean {
  const bare = (name: string): string => name.toLowerCase().replace(/[^\p{L}\d*]+/gu, '');
  const patterns = names.map((name) => bare(name).replace(/\*+/g, '.*')).filter(Boolean);
  const pattern = new RegExp(`^(?:${patterns.join('|')})$`);
  // A form's `user[email]` is also an `email`.
  const lastPart = (name: string): string => name.split(/[[\].:]/).findLast(Boolean) ?? '';
  return (name) =>
    patterns.length > 0 && (pattern.test(bare(name)) || pattern.test(bare(lastPart(name))));
}

/** A body also has `max_tokens: 100`, and links to its `session`. */
function isPlainData(name: string, value: string): boolean {
  if (/tokens$/i.test(name)) return !looksRandom(value, 5);
  if (/^https?:\/\//.test(value)) return !/secret|pass|pw/i.test(name);
  return /^-?\d{1,5}(?:\.\d+)?$/.test(value) && !TAKES_DIGITS.test(name);
}

/** The built-in names, with those that the user added and exempted. */
export class NameRules {
  private readonly isAdded: (name: string) => boolean;
  private readonly isExempt: (name: string) => boolean;
  private readonly verdicts = {
    body: new Map<string, Verdict>(),
    other: new Map<string, Verdict>(),
  };

  constructor({ maskNames, keepNames }: MaskOptions) {
    this.isAdded = matcher(asTexts(maskNames));
    this.isExempt = matcher(asTexts(keepNames));
  }

  isKept(name: string): boolean {
    return this.verdict(name, 'body') === 'kept';
  }

  /** Whether the name's value is worth reading. */
  matters(name: string, place: Place): boolean {
    return this.verdict(name, place) !== 'none';
  }

  /** `undefined` when this name with this value is no secret. */
  certainty(name: string, value: string, place: Place, isOAuth = false): Certainty | undefined {
    const verdict = this.verdict(name, place);
    if (verdict === 'none' || verdict === 'kept') return undefined;
    if (verdict === 'key') return looksRandom(value, 24) ? 'likely' : undefined;
    if (verdict === 'code') {
      if (isOAuth) return 'sure';
      const isIssued =
        place === 'body'
          ? looksRandom(value, 16) && /[a-z]/.test(value)
          : /^[^\s()]{5}\S*$/.test(value) && !OTHER_CODE.test(value);
      return isIssued ? 'likely' : undefined;
    }
    return place === 'body' && isPlainData(name, value) && !this.isAdded(name)
      ? undefined
      : verdict;
  }

  private verdict(name: string, place: Place): Verdict {
    if (name.length > LONGEST_NAME) return 'none';
    const known = place === 'body' ? this.verdicts.body : this.verdicts.other;
    let verdict = known.get(name);
    if (verdict === undefined) known.set(name, (verdict = this.judge(name, place)));
    return verdict;
  }

  private judge(name: string, place: Place): Verdict {
    if (this.isExempt(name)) return 'kept';
    if (this.isAdded(name) || OF_LOGINS.test(name)) return 'sure';
    if (/^access-control-/i.test(name)) return 'none';
    const certainty = credentialCertainty(name, place === 'body');
    if (certainty || !/code|key|ticket/i.test(name)) return certainty ?? 'none';
    const words = nameWords(name);
    if (words === '_code_') return 'code';
    return words === '_key_' || words === '_ticket_' ? 'key' : 'none';
  }
}
