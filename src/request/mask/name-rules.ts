import { asTexts } from '../../base/read';
import { type Certainty, credentialCertainty, nameWords } from '../credential-names';
import { looksRandom } from './looks';
import { isForeignPassword } from './password-words';
import { hasIdShape, isHarmlessName, isRandom } from './random';
import type { MaskOptions, Place } from './types';

/** What a name alone says. `code`, `key` and `random` need a look at the value too. */
type Verdict = Certainty | 'kept' | 'code' | 'key' | 'random' | 'none';

/** Where one of these stands, a `code` is OAuth's. */
export const OAUTH_NAME = /grant_?type|client_?id|redirect_?uri|code_?verifier/i;
/** A post code, a language or an error. */
const OTHER_CODE = /^(?:\d{5}|[a-z]{2}[-_][A-Z]{2}|[a-z]+(?:_[a-z]+)+|[A-Z]+(?:_[A-Z]+)+)$/;
const TAKES_DIGITS = /pass|pw|pin|otp|cv[vc]|code|secret/i;
/** What the forms of well-known logins call their secrets. */
const OF_LOGINS =
  /(?:^|[^a-z])(?:user_?pass|pswd|passw|(?:auth|oob)_?code|(?:security|secret)_?answer|(?:captcha|recaptcha|turnstile)[_-]?response|(?:id|login)_token_hint|wresult|dpop|fb_dtsg|wp-?nonce)\]?$/i;
const OF_CARDS = /_(?:(?:card|cc)_?(?:number|num|no|nr)|credit_?card)_$/;
const OF_WALLETS_AND_NETWORKS = /_(?:(?:seed|recovery|backup)_(?:phrase|words)|psk)_$/;
/** These hold a secret when their value is random: `{"access": "…", "refresh": "…"}`. */
const MAY_HOLD_KEY = /^_(?:access|refresh|license|licence|dsn|conn(?:ection)?_str(?:ing)?)_$/;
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
  return (
    /^-?\d{1,5}(?:\.\d+)?$/.test(value) && !TAKES_DIGITS.test(name) && !isForeignPassword(name)
  );
}

/** The built-in names, with those that the user added and exempted. */
export class NameRules {
  private readonly isAdded: (name: string) => boolean;
  private readonly isExempt: (name: string) => boolean;
  private readonly harmless = new Map<string, boolean>();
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
    if (verdict === 'random') return isRandom(value) ? 'likely' : undefined;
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

  /** Whether the name says that its value is an id or the like, however random that looks. */
  isHarmless(name: string): boolean {
    let isHarmless = this.harmless.get(name);
    if (isHarmless === undefined) this.harmless.set(name, (isHarmless = isHarmlessName(name)));
    return isHarmless;
  }

  /** Lists of names always miss some, so what a request sends is also judged by its looks. */
  isUnnamedSecret(name: string, value: string, place: Place): boolean {
    if (place !== 'query' && place !== 'requestHeader') return false;
    return isRandom(value) && !hasIdShape(value) && !this.isHarmless(name);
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
    if (certainty) return certainty;
    const words = nameWords(name);
    if (isForeignPassword(name) || OF_CARDS.test(words) || OF_WALLETS_AND_NETWORKS.test(words))
      return 'sure';
    if (MAY_HOLD_KEY.test(words)) return 'random';
    if (words === '_code_') return 'code';
    return words === '_key_' || words === '_ticket_' ? 'key' : 'none';
  }
}
