import { asNumber, asTexts, type Fields, NO_FIELDS } from '../base/read';
import { exact } from '../base/spellings';
import type { FlatSchema, SchemaContext, SchemaAt, SchemaType } from './types';
import { NOTHING, type Part, partName } from './parts';
import { commonTypes, declaredTypes, impliedType } from './type';

/** A `oneOf` or `anyOf`, and the branch that a view took. */
export interface Choice {
  readonly branches: readonly SchemaAt[];
  readonly taken: number;
  readonly isExclusive: boolean;
  readonly isHidden: boolean;
}

const NO_NAMES: ReadonlySet<string> = new Set();

function mainType(types: readonly SchemaType[]): SchemaType {
  return types[0] === 'null' ? (types.find((type) => type !== 'null') ?? 'null') : types[0]!;
}

/** A schema as the list of its parts, once its branches are chosen. */
export class View implements FlatSchema {
  readonly origin: SchemaAt;
  /** General before specific, and the branches' last: the order in which properties are listed. */
  readonly parts: readonly Part[];
  /** The same parts by precedence: the keywords of the first one win. */
  readonly ranked: readonly Part[];
  readonly choices: readonly Choice[];
  readonly keywords: Fields;
  readonly type: SchemaType | undefined;
  readonly pointer: string;
  readonly required: ReadonlySet<string>;
  /** The types that all parts allow; `undefined` for any. */
  readonly types: readonly SchemaType[] | undefined;
  /** Its parts contradict each other, or one is `false`. */
  readonly isImpossible: boolean;
  private readonly context: SchemaContext;

  /** The first `trunk` parts apply whichever branches are taken. */
  constructor(
    origin: SchemaAt,
    parts: readonly Part[],
    trunk: number,
    choices: readonly Choice[],
    context: SchemaContext,
  ) {
    this.origin = origin;
    this.parts = parts;
    this.choices = choices;
    this.context = context;
    this.ranked =
      parts.length < 2
        ? parts
        : [...parts.slice(0, trunk).reverse(), ...parts.slice(trunk).reverse()];
    let keywords = NO_FIELDS;
    let required: Set<string> | undefined;
    let common: readonly SchemaType[] | undefined;
    let outermost: readonly SchemaType[] | undefined;
    let ownPointer: string | undefined;
    let hasNothing = false;
    for (let index = 0; index < parts.length; index++) {
      const { node, pointer } = this.ranked[index]!;
      keywords = index === 0 ? exact(node) : { ...exact(node), ...keywords };
      const names = parts[index]!.node.required;
      if (Array.isArray(names))
        for (const name of asTexts(names)) (required ??= new Set()).add(name);
      const types = declaredTypes(node);
      outermost ??= types;
      if (types) common = common ? commonTypes(common, types) : types;
      if (!node.$ref) ownPointer ??= pointer;
      hasNothing ||= node === NOTHING;
    }
    this.keywords = keywords;
    this.required = required ?? NO_NAMES;
    this.pointer = ownPointer ?? origin.pointer;
    this.types = common;
    this.isImpossible = common?.length === 0 || hasNothing;
    const types = common?.length ? common : outermost;
    this.type = types ? mainType(types) : impliedType(keywords, required !== undefined);
  }

  get name(): string | undefined {
    for (const part of this.ranked) {
      const name = partName(part, this.context);
      if (name !== undefined) return name;
    }
    return undefined;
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
