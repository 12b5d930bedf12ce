// Predicts whether TypeScript accepts a literal for the type that a generator makes of a schema.
// In doubt it says no: a needless cast still compiles.
import { ExactNumber } from '../../../base/json';
import { asFields, asList, isFields, isTrue, own } from '../../../base/read';
import {
  isMembers,
  isValueList,
  type Members,
  type Schema,
  Upload,
  type Value,
  Variable,
} from '../../../request/operation';

/** Where the generators' types differ. */
export interface Typing {
  /** A required property must be given even when it is read-only, or a component's default. */
  readonly wantsServerProperties: boolean;
  /** `type: object` without properties takes none. */
  readonly closesBareObjects: boolean;
  readonly takesFiles: boolean;
  /** Each member must be a property that its own schema declares. */
  readonly wantsDeclared?: boolean;
}

/** The schema and all that it is combined of. */
function partsOf(schema: Schema, keys: readonly string[], seen = new Set<unknown>()): Schema[] {
  if (seen.has(schema.keywords) || seen.size > 500) return [];
  seen.add(schema.keywords);
  const inner = keys.flatMap((key) => asList(schema.keywords[key]));
  return [schema, ...inner.flatMap((each) => partsOf(schema.open(each), keys, seen))];
}

function propertiesOf({ keywords }: Schema): Readonly<Record<string, unknown>> {
  return asFields(keywords.properties);
}

function hasType(value: Value, { keywords }: Schema, typing: Typing): boolean {
  const types = asList(
    keywords.type ?? (keywords.properties ? 'object' : keywords.items && 'array'),
  );
  const choices = keywords.const !== undefined ? [keywords.const] : asList(keywords.enum);
  if (choices.length > 0 && !choices.includes(value)) return false;
  if (types.length === 0) return true;
  if (value === null) return types.includes('null') || isTrue(keywords.nullable);
  const isBinary = keywords.format === 'binary' || types.includes('file');
  if (value instanceof Upload) return typing.takesFiles && isBinary;
  if (typeof value === 'string' || value instanceof Variable) {
    return types.includes('string') && !(typing.takesFiles && isBinary);
  }
  if (typeof value === 'boolean') return types.includes('boolean');
  if (typeof value === 'number') return types.includes('number') || types.includes('integer');
  return !(value instanceof ExactNumber) && types.includes(isValueList(value) ? 'array' : 'object');
}

class Check {
  private readonly typing: Typing;
  /** Schemas may be combined in a circle. */
  private steps = 20_000;

  constructor(typing: Typing) {
    this.typing = typing;
  }

  fits(value: Value, schema: Schema, isInComponent: boolean): boolean {
    return this.meets(value, schema, isInComponent, 0) && !this.hasExcess(value, schema);
  }

  private hasExcess(value: Value, schema: Schema): boolean {
    if (!isMembers(value)) return false;
    const names = (part: Schema): string[] => Object.keys(propertiesOf(part));
    const trunk = partsOf(schema, ['allOf']);
    const branches = trunk.flatMap((part) =>
      asList(part.keywords.oneOf ?? part.keywords.anyOf).map((each) => part.open(each)),
    );
    const taken = branches.filter((branch) => this.meets(value, branch, true, 0)).slice(0, 1);
    const parts = [
      ...trunk,
      ...taken.flatMap((each) => partsOf(each, ['allOf', 'oneOf', 'anyOf'])),
    ];
    if (parts.some(({ keywords }) => keywords.additionalProperties)) return false;
    const declared = parts.flatMap(names);
    return declared.length > 0 && Object.keys(value).some((name) => !declared.includes(name));
  }

  private meets(value: Value, schema: Schema, inherited: boolean, depth: number): boolean {
    if (--this.steps < 0 || depth > 50) return false;
    const { keywords, open } = schema;
    const isInComponent = inherited || schema.name !== undefined;
    const meets = (inner: unknown): boolean =>
      this.meets(value, open(inner), isInComponent, depth + 1);
    if (!hasType(value, schema, this.typing) || !asList(keywords.allOf).every(meets)) return false;
    for (const branches of [keywords.oneOf, keywords.anyOf]) {
      if (branches !== undefined && !asList(branches).some(meets)) return false;
    }
    if (isMembers(value)) return this.meetsObject(value, schema, isInComponent);
    if (!isValueList(value)) return true;
    if (keywords.prefixItems || Array.isArray(keywords.items)) return false;
    return value.every((item) => this.fits(item, open(keywords.items), isInComponent));
  }

  private meetsObject(value: Members, schema: Schema, isInComponent: boolean): boolean {
    const { keywords, open } = schema;
    const { wantsServerProperties, closesBareObjects } = this.typing;
    const properties = propertiesOf(schema);
    const { additionalProperties: others, discriminator } = keywords;
    if (isFields(discriminator)) {
      const tag = own(value, String(discriminator.propertyName));
      if (own(asFields(discriminator.mapping), String(tag)) === undefined) return false;
    }
    const isUndeclared = (name: string): boolean => own(properties, name) === undefined;
    if (this.typing.wantsDeclared && Object.keys(value).some(isUndeclared)) return false;
    const isBare = !(keywords.allOf ?? keywords.oneOf ?? keywords.anyOf) && !others;
    if (isBare && keywords.type && Object.keys(properties).length === 0) {
      return Object.keys(value).length === 0 || (!closesBareObjects && others !== false);
    }
    const required = asList(keywords.required).map(String);
    const isNeeded = (name: string): boolean => {
      const property = own(properties, name);
      if (!wantsServerProperties) {
        return required.includes(name) && !isTrue(open(property).keywords.readOnly);
      }
      return required.includes(name) || (isInComponent && 'default' in asFields(property));
    };
    const absent = [...required, ...Object.keys(properties)].filter((name) => !(name in value));
    return (
      !absent.some(isNeeded) &&
      Object.entries(value).every(([name, item]) => {
        const property = open(own(properties, name) ?? others);
        if (!wantsServerProperties && isTrue(property.keywords.readOnly)) return false;
        return this.fits(item, property, isInComponent);
      })
    );
  }
}

export function fits(value: Value, schema: Schema, typing: Typing): boolean {
  return new Check(typing).fits(value, schema, false);
}
