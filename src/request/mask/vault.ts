import { percentDecode, toBase64, utf8Bytes } from '../../base/bytes';
import { SHORTEST_BASE64 } from './base64';
import type { Claim } from './claim';
import { isDistinctive, isVocabulary } from './looks';
import type { MaskedSecret, MaskOptions } from './types';
import { ValueIndex } from './value-index';

/** One secret, in whatever spelling. */
export interface KnownSecret {
  claim: Claim;
  isSought: boolean;
  placeholder?: string;
}

const PREFIX = 'YOUR_';
/** Shorter values are equal by chance, so each keeps the placeholder of its own name. */
const SHORTEST_IDENTITY = 8;

/** Those that a search of decoded text would miss. */
function spellings(value: string): Set<string> {
  const decoded = percentDecode(value) ?? value;
  const all = new Set([value, decoded, decoded.replaceAll(' ', '+'), decoded.replaceAll('+', ' ')]);
  // As a host name, which also names a file.
  if (/^[\w-]{8,63}$/.test(value)) all.add(value.toLowerCase());
  if (decoded.length >= 4 && decoded.length < SHORTEST_BASE64) {
    all.add(toBase64(utf8Bytes(decoded)).replace(/=+$/, ''));
  }
  return all;
}

/** A cookie holds in percent-encoding what a header repeats without. */
function identity(value: string): string {
  return (percentDecode(value) ?? value).replaceAll(' ', '+');
}

function isWorthSeeking(value: string, { foundBy, certainty, name }: Claim): boolean {
  return foundBy === 'value' || (isDistinctive(value, certainty) && !isVocabulary(value, name));
}

/** The secrets of one recording, and the placeholder of each. */
export class Vault {
  readonly index = new ValueIndex<KnownSecret>();
  private readonly secrets = new Map<string, KnownSecret>();
  private unnamed: KnownSecret[] = [];
  private readonly lastNumbers = new Map<string, number>();
  /** By placeholder. */
  private readonly variables = new Map<string, string>();
  private readonly used = new Map<string, MaskedSecret>();
  private readonly onMasked: MaskOptions['onMasked'];

  constructor(onMasked: MaskOptions['onMasked']) {
    this.onMasked = onMasked;
  }

  learn(value: string, claim: Claim): KnownSecret {
    const key = identity(value);
    let secret = this.secrets.get(key);
    if (!secret) {
      this.secrets.set(key, (secret = { claim, isSought: false }));
      if (key.length >= SHORTEST_IDENTITY) this.unnamed.push(secret);
    } else if (claim.rank < secret.claim.rank) secret.claim = claim;
    if (!secret.isSought && isWorthSeeking(key, claim)) {
      secret.isSought = true;
      for (const spelling of spellings(value)) this.index.add(spelling, secret);
    }
    return secret;
  }

  /** `claim` is what the place itself says of the value. */
  placeholderFor(secret: KnownSecret, claim = secret.claim): string {
    if (this.unnamed.length > 0) this.nameSecrets();
    const { variable, foundBy, name } = secret.placeholder ? secret.claim : claim;
    const placeholder = secret.placeholder ?? PREFIX + variable;
    if (!this.used.has(placeholder)) {
      const masked = { placeholder, foundBy, ...(name && { name }) };
      this.used.set(placeholder, masked);
      this.variables.set(placeholder, variable);
      this.onMasked?.(masked);
    }
    return placeholder;
  }

  /** The name behind a placeholder, without the number that tells two values apart. */
  variableOf(placeholder: string): string | undefined {
    return this.variables.get(placeholder);
  }

  masked(): MaskedSecret[] {
    return [...this.used.values()];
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
