import { asTexts } from '../../base/read';
import type { HttpRequest } from '../model';
import { givenClaim, nameClaim } from './claim';
import { readingEnvironment } from './environment';
import { isNoSecret } from './looks';
import { NameRules } from './name-rules';
import { BEST_EFFORT, hidesCredentials } from './options';
import { scrubRequest } from './request';
import { createScrubber } from './scrubber';
import type { MaskOptions, MaskReport, Scrubber } from './types';
import { Vault } from './vault';

/**
 * Masks one recording. Pass all of it through `learn` first, so that `hide` also finds a secret
 * where nothing but its value gives it away.
 */
export class Masker {
  readonly learn: Scrubber;
  readonly hide: Scrubber;
  private readonly rules: NameRules | undefined;
  private readonly vault: Vault;
  private readonly readsEnvironment: boolean;

  constructor(options: MaskOptions) {
    const vault = (this.vault = new Vault(options));
    const rules = (this.rules = hidesCredentials(options) ? new NameRules(options) : undefined);
    // A body that is left out still tells which values are secrets.
    this.learn = createScrubber({ rules, vault, isLearning: true }, false);
    this.hide = createScrubber({ rules, vault, isLearning: false }, options.omitBodies === true);
    this.readsEnvironment = options.credentials === 'env';
    for (const value of asTexts(options.maskValues)) this.know(value, 'SECRET');
  }

  /** A secret that the caller holds. It is replaced by `YOUR_<name>`, whatever it looks like. */
  know(value: string, name: string): void {
    if (value.trim() !== '') this.vault.learn(value, givenClaim(name));
  }

  /** A variable of a file of requests, whose value has been filled in. */
  learnVariable(name: string, value: string, isDeclaredSecret: boolean): void {
    if (this.isSecret(name, value, isDeclaredSecret)) {
      const claim = nameClaim(name, 'sure', isDeclaredSecret ? 'header' : 'body');
      this.vault.learn(value, { ...claim, isVariable: true });
    }
    this.learn.field(name, value, 'body');
  }

  /** Whether all of the value is a secret: by its name, by what was learnt, or as it is declared. */
  isSecret(name: string, value: string, isDeclared = false): boolean {
    const { rules, vault } = this;
    if (!rules || rules.isKept(name) || isNoSecret(value)) return false;
    return isDeclared || vault.has(value) || rules.certainty(name, value, 'body') === 'sure';
  }

  /** For the report: a secret that the output reads from this variable. */
  noteVariable(variable: string, name: string): void {
    this.vault.use({ placeholder: `$${variable}`, foundBy: 'name', name });
  }

  /** The request for a snippet: with placeholders, or with variables if they were asked for. */
  request(request: HttpRequest): HttpRequest {
    const masked = scrubRequest(request, this.hide);
    return this.readsEnvironment ? readingEnvironment(masked, this.vault) : masked;
  }

  /** What has been replaced so far. */
  report(): MaskReport {
    return {
      note: BEST_EFFORT,
      secrets: this.vault.masked(),
      bodiesLeftOut: this.hide.omitsBodies,
      binaryBodiesLeftOut: this.vault.bodiesLeftOut,
    };
  }
}
