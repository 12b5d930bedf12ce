import type { Warning } from '../../base/diagnostics';
import type { Json } from '../../base/json';
import { checkLocale } from '../faker/locale';
import { Budget, MAX_CHARACTERS, MAX_VALUES, READABLE_VALUES } from '../../schema/limits';
import { Random } from '../../base/random';
import { fitsOwnRules, Validator } from '../../schema/validate';
import type { View } from '../../schema/view';
import type { SpecScope } from '../spec';
import type { Evidence, NotedValue, SampleContext, SamplePlace } from '../types';
import { keysOf, type Site } from './site';

/** A point to go back to when an attempt is dropped. */
export interface Mark {
  readonly warnings: number;
  readonly noted: number;
  readonly kept: number;
}

/** The state of sampling one parameter or body. Reports wait until their attempt is kept. */
export class Sampling {
  readonly place: SamplePlace;
  readonly context: SampleContext;
  readonly locale: string;
  readonly budget = new Budget();
  readonly validator: Validator;
  /** The objects and arrays that are being filled, outermost first. */
  readonly ancestors: View[] = [];
  /** Set once no finite value exists: recursion then ends with an empty value. */
  endsRecursion = false;
  private readonly warnings: (Warning | undefined)[] = [];
  private readonly noted: NotedValue[] = [];
  private kept = 0;
  private values = 0;
  private characters = 0;

  constructor(place: SamplePlace, context: SampleContext) {
    this.place = place;
    this.context = context;
    this.locale = checkLocale(context.locale);
    this.validator = new Validator(context, this.budget);
  }

  get isSpent(): boolean {
    return this.values > MAX_VALUES || this.characters > MAX_CHARACTERS || this.budget.isSpent;
  }

  get hasRoomForOptional(): boolean {
    return this.kept < READABLE_VALUES && !this.isSpent;
  }

  /** Counts one value towards the limits. */
  count(value?: Json): void {
    this.kept++;
    this.values++;
    if (typeof value === 'string') this.characters += value.length;
  }

  fits(value: Json, { parts }: View): boolean {
    return parts.every(({ node }) => fitsOwnRules(value, node, this.budget));
  }

  scope(seed: number, pointer: string): SpecScope {
    return {
      random: new Random(seed),
      locale: this.locale,
      warn: (code, message) => this.context.warn({ code, message, pointer }),
    };
  }

  /** Reports a value that its schema may not accept. */
  warn(code: string, message: string, pointer: string): void {
    this.warnings.push({ code, message, pointer });
  }

  warnOfSize({ pointer }: View): void {
    this.warn('value-limit', 'The value would be too large, so it is cut short.', pointer);
  }

  /** Marks a value that follows its schema's plain intent, but not its letter. Nobody is told. */
  doubt(): void {
    this.warnings.push(undefined);
  }

  /** Notes where a value came from, for a caller that asked. */
  note(found: Evidence, { pointer }: View, site: Site): void {
    if (this.context.onValue) this.noted.push({ ...found, pointer, path: keysOf(site) });
  }

  mark(): Mark {
    return { warnings: this.warnings.length, noted: this.noted.length, kept: this.kept };
  }

  hasWarnedSince(mark: Mark): boolean {
    return this.warnings.length > mark.warnings;
  }

  goBack(mark: Mark): void {
    this.warnings.length = mark.warnings;
    this.noted.length = mark.noted;
    this.kept = mark.kept;
  }

  report(): void {
    const told = new Set<string>();
    for (const warning of this.warnings) {
      if (!warning) continue;
      const key =
        warning.code === 'value-limit' ? warning.message : warning.pointer + warning.message;
      if (!told.has(key)) this.context.warn(warning);
      told.add(key);
    }
    for (const noted of this.noted) this.context.onValue?.(noted);
  }
}
