import type { Warning } from '../../base/diagnostics';
import type { Json } from '../../base/json';
import { plainProse } from '../../vocabulary/prose/text';
import { checkLocale } from '../faker/locale';
import { Budget, MAX_CHARACTERS, MAX_VALUES, READABLE_VALUES } from '../../schema/limits';
import { Random } from '../../base/random';
import { fitsOwnRules, Validator } from '../../schema/validate';
import type { View } from '../../schema/view';
import type { SpecScope } from '../spec';
import type { Found, Note, SampleContext, SamplePlace } from '../types';
import type { Site } from './site';

/** A point to go back to when an attempt is dropped. */
export interface Mark {
  readonly warnings: number;
  readonly notes: number;
  readonly kept: number;
}

/** `undefined` means that the schema has no finite value here. */
type Sampler = (view: View, site: Site, sampling: Sampling) => Json | undefined;

/** The state of sampling one parameter or body. Reports wait until their attempt is kept. */
export class Sampling<Place extends SamplePlace = SamplePlace> {
  readonly place: Place;
  readonly context: SampleContext;
  readonly locale: string;
  readonly budget = new Budget();
  readonly validator: Validator;
  /** The objects and arrays that are being filled, outermost first. */
  readonly ancestors: View[] = [];
  readonly notes: Note[] = [];
  /** Set once no finite value exists: recursion then ends with an empty value. */
  endsRecursion = false;
  private readonly warnings: (Warning | undefined)[] = [];
  private readonly sampler: Sampler;
  private kept = 0;
  private values = 0;
  private characters = 0;

  constructor(place: Place, context: SampleContext, sampler: Sampler) {
    this.sampler = sampler;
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

  sample(view: View, site: Site): Json | undefined {
    return this.sampler(view, site, this);
  }

  /** Asks the sources in their order: the stated ones, or the others. */
  find(view: View, site: Site, isStated: boolean): Found | undefined {
    for (const source of this.place.sources) {
      const found = (source.isStated === true) === isStated && source.find(view, site, this);
      if (!found) continue;
      this.note(found, view, site);
      return found;
    }
    return undefined;
  }

  /** A parameter's prose stands beside its schema, and a list's speaks of its items. */
  proseOf({ keywords }: View, site: Site): string {
    const outer = site.name === this.place.name ? this.place.description : undefined;
    return plainProse(outer ?? keywords.description ?? site.listDescription);
  }

  /** Counts one value towards the limits. */
  count(value?: Json): void {
    this.kept++;
    this.values++;
    if (typeof value === 'string') this.characters += value.length;
  }

  /** Checks the members too, in the branches that the view has taken. */
  accepts(value: Json, { parts }: View): boolean {
    return parts.every(({ node, pointer }) =>
      this.validator.accepts(value, { schema: node, pointer }),
    );
  }

  /** Checks only the keywords that hold no other schema. */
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

  /** Records that the value may be invalid by the letter of its schema. It gives no warning. */
  doubt(): void {
    this.warnings.push(undefined);
  }

  note(found: Found, { pointer }: View, site: Site): void {
    this.notes.push({ found, pointer, site });
  }

  mark(): Mark {
    return { warnings: this.warnings.length, notes: this.notes.length, kept: this.kept };
  }

  hasWarnedSince(mark: Mark): boolean {
    return this.warnings.length > mark.warnings;
  }

  goBack(mark: Mark): void {
    this.warnings.length = mark.warnings;
    this.notes.length = mark.notes;
    this.kept = mark.kept;
  }

  report(): void {
    if (this.warnings.length === 0) return;
    const told = new Set<string>();
    for (const warning of this.warnings) {
      if (!warning) continue;
      const key =
        warning.code === 'value-limit' ? warning.message : warning.pointer + warning.message;
      if (!told.has(key)) this.context.warn(warning);
      told.add(key);
    }
  }
}
