import type { Claim } from './claim';
import { sourceIndexes, unescaped } from './escapes';
import { isNoSecret, looksRandom, VARIABLE_MARK } from './looks';
import type { NameRules } from './name-rules';
import type { KnownSecret, Vault } from './vault';

/** A stretch of a text, and what becomes of it. */
export interface Finding {
  start: number;
  end: number;
  readonly secret?: KnownSecret;
  /** Absent when only the value gave it away. */
  readonly claim?: Claim;
  /** It is a JSON number, so its placeholder needs quotes, spelt like the one that stands here. */
  quote?: readonly [start: number, end: number];
  /** It is Base64 with secrets inside. */
  readonly inner?: { readonly scan: Scan; readonly encode: (masked: string) => string };
  /** It is the value of an exempt name. */
  readonly isKept?: boolean;
}

export type Finder = (scan: Scan) => void;

export interface Search {
  /** Absent when only known values are sought. */
  readonly rules: NameRules | undefined;
  readonly vault: Vault;
  /** The first pass, which does not look for the values that it is still collecting. */
  readonly isLearning: boolean;
  /** The text is a page or a program, where `token=a` is mostly code. */
  readonly isCode: boolean;
  /** Searches a text of which nothing is known. */
  readonly findInText: Finder;
}

/** The search of one text. Secrets are found as places in it, so that all else keeps its bytes. */
export class Scan {
  readonly findings: Finding[] = [];
  readonly text: string;
  readonly search: Search;
  /** How many texts it lies within. */
  readonly depth: number;

  constructor(text: string, search: Search, depth = 0) {
    this.text = text;
    this.search = search;
    this.depth = depth;
  }

  /** Takes a stretch for a secret. */
  mark(start: number, end: number, claim: Claim): void {
    const value = this.text.slice(start, end);
    if (value.includes(VARIABLE_MARK)) return this.markBesideVariables(start, value, claim);
    if (isNoSecret(value)) return;
    this.findings.push({ start, end, claim, secret: this.search.vault.learn(value, claim) });
  }

  markAll(claim: Claim): void {
    this.mark(0, this.text.length, claim);
  }

  keepAll(): void {
    this.findings.push({ start: 0, end: this.text.length, isKept: true });
  }

  findKnown(): void {
    if (this.search.isLearning) return;
    this.search.vault.search(this.text, (start, end, secret) =>
      this.findings.push({ start, end, secret }),
    );
  }

  /** Searches a stretch as a text of its own, after undoing its escapes. */
  within(start: number, end: number, find = this.search.findInText, escapes?: RegExp): void {
    if (start >= end) return;
    const source = this.text.slice(start, end);
    this.adopt(start, source, escapes ? unescaped(source, escapes) : source, find, escapes);
  }

  /** Searches the text once more without its escapes, if it has any. */
  decoded(escapes: RegExp): void {
    const text = unescaped(this.text, escapes);
    if (text !== this.text) this.adopt(0, this.text, text, this.search.findInText, escapes);
  }

  /** Searches what a stretch encodes, where a change means encoding all of it anew. */
  recoded(start: number, end: number, text: string, encode: (masked: string) => string): void {
    const scan = new Scan(text, this.search, this.depth + 1);
    this.search.findInText(scan);
    if (scan.findings.length > 0) this.findings.push({ start, end, inner: { scan, encode } });
  }

  /** A variable is no secret, but what is written out beside it may be half of one. */
  private markBesideVariables(start: number, value: string, claim: Claim): void {
    for (const { 0: word, index } of value.matchAll(/[\w+/~-]+(?:\.[\w+/~-]+)*/g)) {
      if (looksRandom(word, 12)) this.mark(start + index, start + index + word.length, claim);
    }
  }

  private adopt(
    offset: number,
    source: string,
    text: string,
    find: Finder,
    escapes?: RegExp,
  ): void {
    const inner = new Scan(text, this.search, this.depth + 1);
    find(inner);
    if (inner.findings.length === 0 || this.search.isLearning) return;
    const inSource = escapes && text !== source ? sourceIndexes(source, escapes) : undefined;
    const moved = (index: number): number => offset + (inSource?.(index) ?? index);
    for (const finding of inner.findings) {
      finding.start = moved(finding.start);
      finding.end = moved(finding.end);
      finding.quote &&= [moved(finding.quote[0]), moved(finding.quote[1])];
      this.findings.push(finding);
    }
  }
}
