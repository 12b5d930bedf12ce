import { percentDecode, toBase64, utf8Bytes } from '../../base/bytes';
import { asTexts } from '../../base/read';
import { SHORTEST_BASE64 } from './base64';
import type { Claim } from './claim';
import { isDistinctive, isOrdinaryWord, isVocabulary, looksRandom } from './looks';
import { isForeignPassword } from './password-words';
import { isRandom } from './random';
import type { MaskedSecret, MaskOptions } from './types';
import { type OnMatch, ValueIndex } from './value-index';

/** One secret, in whatever spelling. */
export interface KnownSecret {
  claim: Claim;
  isSought: boolean;
  placeholder?: string;
}

/** A text that gives a secret away. */
interface Sought {
  readonly secret: KnownSecret;
  /** It is an ordinary word, which counts only where it stands alone and outside an address. */
  readonly isWord?: boolean;
  /** It is the start of this value, which a message may have cut short. */
  readonly startOf?: string;
}

const PREFIX = 'YOUR_';
const SHORTEST_CUT = 16;
const LONGEST_ECHOED = 256;
/** Shorter values are equal by chance, so each keeps the placeholder of its own name. */
const SHORTEST_IDENTITY = 8;

/** Those that a search of decoded text would miss. */
function spellings(value: string, { certainty }: Claim): Set<string> {
  const decoded = percentDecode(value) ?? value;
  const all = new Set([value, decoded, decoded.replaceAll(' ', '+'), decoded.replaceAll('+', ' ')]);
  // As a host name, which also names a file.
  if (/^[\w-]{8,63}$/.test(value)) all.add(value.toLowerCase());
  if (decoded.length >= 4 && decoded.length < SHORTEST_BASE64) {
    all.add(toBase64(utf8Bytes(decoded)).replace(/=+$/, ''));
  }
  // As a server may repeat a token in an error.
  if (certainty === 'sure' && looksRandom(decoded, 12) && decoded.length <= LONGEST_ECHOED) {
    const hex = decoded.replace(/./g, (each) => each.charCodeAt(0).toString(16));
    for (const each of [hex, decoded]) all.add(each.toLowerCase()).add(each.toUpperCase());
  }
  return all;
}

/** The same secret may be percent-encoded in a cookie and plain in a header. */
function identity(value: string): string {
  return (percentDecode(value) ?? value).replaceAll(' ', '+');
}

function isWorthSeeking(
  value: string,
  { foundBy, certainty, name = '', isVariable }: Claim,
): boolean {
  if (foundBy === 'value') return true;
  // An ordinary word counts as a secret only under the name of a password.
  const isPassword = /pass|pw|login/i.test(name) || isForeignPassword(name);
  if (isOrdinaryWord(value) && !isPassword && !isVariable) return false;
  return isDistinctive(value, certainty) && !isVocabulary(value, name);
}

/** The secrets of one recording, and the placeholder of each. */
export class Vault {
  /** Changes whenever there is more to search for. */
  version = 0;
  bodiesLeftOut = 0;
  /** The user has named texts to mask wherever they stand. */
  readonly hasGivenTexts: boolean;
  private readonly givenTexts: ReadonlySet<string>;
  private readonly index = new ValueIndex<Sought>();
  private readonly starts = new Set<string>();
  private readonly secrets = new Map<string, KnownSecret>();
  private unnamed: KnownSecret[] = [];
  private readonly lastNumbers = new Map<string, number>();
  /** By placeholder. */
  private readonly variables = new Map<string, string>();
  private readonly used = new Map<string, MaskedSecret>();
  private readonly options: MaskOptions;

  constructor(options: MaskOptions) {
    this.options = options;
    this.givenTexts = new Set(asTexts(options.maskValues));
    this.hasGivenTexts = this.givenTexts.size > 0;
  }

  learn(value: string, claim: Claim): KnownSecret {
    const key = identity(value);
    let secret = this.secrets.get(key);
    if (!secret) {
      this.secrets.set(key, (secret = { claim, isSought: false }));
      if (key.length >= SHORTEST_IDENTITY) this.unnamed.push(secret);
    } else if (claim.rank < secret.claim.rank) secret.claim = claim;
    if (!secret.isSought && isWorthSeeking(key, claim)) this.seek(value, secret, claim);
    return secret;
  }

  has(value: string): boolean {
    return this.secrets.get(identity(value))?.isSought === true;
  }

  /** Finds the secrets that have been learnt. */
  search(text: string, onMatch: OnMatch<KnownSecret>): void {
    this.index.search(text, (start, end, { secret, isWord, startOf = '' }) => {
      if (
        isWord &&
        (/[\w/.-]/.test(text[start - 1] ?? '') || /^(?:[\w/-]|\.\w)/.test(text.slice(end, end + 2)))
      )
        return;
      while (end - start < startOf.length && text[end] === startOf[end - start]) end++;
      onMatch(start, end, secret);
    });
  }

  leaveOut(): void {
    this.bodiesLeftOut++;
    this.options.onBodyLeftOut?.();
  }

  /** `claim` is what the place itself says of the value. */
  placeholderFor(secret: KnownSecret, claim = secret.claim): string {
    if (this.unnamed.length > 0) this.nameSecrets();
    const { variable, foundBy, name } = secret.placeholder ? secret.claim : claim;
    const placeholder = secret.placeholder ?? PREFIX + variable;
    if (!this.used.has(placeholder)) {
      this.variables.set(placeholder, variable);
      this.use({ placeholder, foundBy, ...(name && { name }) });
    }
    return placeholder;
  }

  use(masked: MaskedSecret): void {
    this.used.set(masked.placeholder, masked);
    this.options.onMasked?.(masked);
  }

  /** The name behind a placeholder, without the number that tells two values apart. */
  variableOf(placeholder: string): string | undefined {
    return this.variables.get(placeholder);
  }

  masked(): MaskedSecret[] {
    return [...this.used.values()];
  }

  private seek(value: string, secret: KnownSecret, claim: Claim): void {
    secret.isSought = true;
    this.version++;
    for (const spelling of spellings(value, claim)) {
      const isWord = isOrdinaryWord(spelling) && !claim.isVariable && !this.givenTexts.has(value);
      this.index.add(spelling, { secret, isWord });
    }
    // A prefix such as `sk_live_` says nothing, and every JWT of a server starts alike.
    const prefix = /^(?:[a-z]{2,8}\d{0,2}[_.-])*/.exec(value)![0];
    const start = value.slice(0, Math.max(SHORTEST_CUT, prefix.length + SHORTEST_CUT / 2));
    if (claim.certainty !== 'sure' || start === value || start.startsWith('eyJ')) return;
    if (this.starts.has(start) || !isRandom(value)) return;
    this.starts.add(start);
    this.index.add(start, { secret, startOf: value });
  }

  /** In the order of the recording, so that a placeholder does not depend on what is shown first. */
  private nameSecrets(): void {
    for (const secret of this.unnamed.sort((one, other) => one.claim.rank - other.claim.rank)) {
      const { variable } = secret.claim;
      let number = this.lastNumbers.get(variable) ?? 0;
      let name: string;
      do name = ++number === 1 ? variable : `${variable}_${number}`;
      while (this.lastNumbers.has(name));
      this.lastNumbers.set(name, 1).set(variable, number);
      secret.placeholder = PREFIX + name;
    }
    this.unnamed = [];
  }
}
