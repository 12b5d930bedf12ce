import { asNumber, asTexts, type Fields, NO_FIELDS } from '../../base/read';
import { exact } from '../../base/spellings';
import type { FlatSchema, SampleContext, SchemaAt, SchemaType } from '../types';
import { NOTHING, type Part, partName } from './parts';
import { commonTypes, declaredTypes, impliedType } from './type';

/** A `oneOf` or `anyOf`, and the branch that a view took. */
export interface Choice {
  readonly branches: readonly SchemaAt[];
  readonly taken: number;
  readonly isExclusive: boolean;
}

const NO_NAMES: ReadonlySet<string> = new Set();

function requiredNames(parts: readonly Part[]): ReadonlySet<string> {
  let names: Set<string> | undefined;
  for (const { node } of parts) {
    if (!Array.isArray(node.required)) continue;
    for (const name of asTexts(node.required)) (names ??= new Set()).add(name);
  }
  return names ?? NO_NAMES;
}

/** A schema as the list of its parts, once its branches are chosen. */
export class View implements FlatSchema {
  readonly origin: SchemaAt;
  /** General before specific, and the branches' last: the order in which properties are listed. */
  readonly parts: readonly Part[];
  /** The same, with the part whose word counts most first. */
  readonly ranked: readonly Part[];
  readonly choices: readonly Choice[];
  readonly keywords: Fields;
  readonly type: SchemaType | undefined;
  readonly pointer: string;
  readonly required: ReadonlySet<string>;
  /** The types that all parts allow; `undefined` for any. */
  readonly types: readonly SchemaType[] | undefined;
  private readonly context: SampleContext;

  /** The first `trunk` parts apply whichever branches are taken. */
  constructor(
    origin: SchemaAt,
    parts: readonly Part[],
    trunk: number,
    choices: readonly Choice[],
    context: SampleContext,
  ) {
    this.origin = origin;
    this.parts = parts;
    this.choices = choices;
    this.context = context;
    this.ranked =
      parts.length < 2
        ? parts
        : [...parts.slice(0, trunk).reverse(), ...parts.slice(trunk).reverse()];
    let keywords: Fields | undefined;
    let outermost: readonly SchemaType[] | undefined;
    for (const { node } of this.ranked) {
      keywords = keywords ? { ...exact(node), ...keywords } : exact(node);
      const types = declaredTypes(node);
      outermost ??= types;
      if (types) this.types = this.types ? commonTypes(this.types, types) : types;
    }
    this.keywords = keywords ?? NO_FIELDS;
    this.required = requiredNames(parts);
    this.pointer = this.ranked.find(({ node }) => !node.$ref)?.pointer ?? origin.pointer;
    const types = this.types?.length ? this.types : outermost;
    this.type = types
      ? (types.find((type) => type !== 'null') ?? 'null')
      : impliedType(this.keywords, this.required.size > 0);
  }

  get name(): string | undefined {
    for (const part of this.ranked) {
      const name = partName(part, this.context);
      if (name !== undefined) return name;
    }
    return undefined;
  }

  /** Its parts contradict each other, or one is `false`. */
  get isImpossible(): boolean {
    return this.types?.length === 0 || this.parts.some(({ node }) => node === NOTHING);
  }

  /** The tightest of the parts' `minLength`, `minItems` or `minProperties`. */
  atLeast(key: string): number {
    let least = 0;
    for (const { node } of this.parts) least = Math.max(least, asNumber(node[key]) ?? 0);
    return Math.ceil(least);
  }

  atMost(key: string): number {
    let most = Infinity;
    for (const { node } of this.parts) most = Math.min(most, asNumber(node[key]) ?? Infinity);
    return Math.floor(most);
  }
}
