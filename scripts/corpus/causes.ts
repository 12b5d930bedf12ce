// Why a request is invalid, and whether any value could have been valid.
import type { Fault, Judge, Schema } from './judge';

export interface Cause {
  readonly cause: string;
  readonly isUnsatisfiable: boolean;
  readonly detail: string;
}

const FOREIGN_PATTERN = /\\[AzZ]|\\p\{|^\/\^/;

function hasNoCommonType(family: Schema[]): boolean {
  const lists = family
    .filter(({ type }) => type !== undefined)
    .map(({ type }) => [type].flat().map((name) => (name === 'integer' ? 'number' : name)));
  return lists.length > 1 && !lists[0].some((name) => lists.every((list) => list.includes(name)));
}

/** What each of the merged schemas asks of a property. */
function rulesFor(name: string, family: Schema[]): Schema[] {
  return family.flatMap(({ properties = {}, patternProperties, additionalProperties = [] }) => {
    if (Object.hasOwn(properties, name)) return properties[name];
    return patternProperties ? [] : additionalProperties;
  });
}

/** A proof that no value meets the schema. It finds only the kinds that it names. */
function contradiction(schema: Schema, judge: Judge, outer: Schema[] = []): string | undefined {
  const accepts = (value: unknown): boolean => judge.faults(schema, value).length === 0;
  if (accepts(null)) return undefined;
  const family = judge.closure(schema);
  if (hasNoCommonType(family)) return 'two types at once';
  if (family.some((part) => part.enum?.length > 0 && !part.enum.some(accepts))) {
    return 'no member of the enum meets the rest of the schema';
  }
  if (!family.some(({ type }) => type === 'object')) return undefined;
  for (const part of family.filter(({ required }) => Array.isArray(required))) {
    if (outer.includes(part)) return 'the schema requires itself';
    for (const name of part.required.filter((each: string) => !judge.isReadOnly(each, family))) {
      const allOf = rulesFor(name, family);
      if (allOf.includes(false)) return 'additionalProperties forbids a required property';
      const found = contradiction({ allOf }, judge, [...outer, part]);
      if (found) return found;
    }
  }
  return undefined;
}

function describe({ keyword, params, source }: Fault, judge: Judge): string {
  if (params.passingSchemas) {
    const hasDiscriminator = judge.closure(source).some((part) => part.discriminator);
    return `oneOf branches overlap${hasDiscriminator ? ', told apart by a discriminator' : ''}`;
  }
  const isForeign = keyword === 'pattern' && FOREIGN_PATTERN.test(params.pattern);
  return isForeign ? "a pattern in another language's syntax" : keyword;
}

/** `undefined` for a valid value. */
export function causeOf(schema: Schema, value: unknown, judge: Judge): Cause | undefined {
  const faults = judge.faults(schema, value);
  if (faults.length === 0) return undefined;
  const fault = faults.find(({ params }) => params.passingSchemas) ?? faults[0];
  const proof = contradiction(schema, judge);
  return {
    cause: proof ?? describe(fault, judge),
    isUnsatisfiable: proof !== undefined,
    detail: `${JSON.stringify(fault.data)?.slice(0, 200)} fails ${JSON.stringify(fault.params)}`,
  };
}
