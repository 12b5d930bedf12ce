import { fromJson, toJson } from '../base/json';
import { childPointer } from '../base/pointer';
import {
  asFields,
  asList,
  asText,
  asTexts,
  type Fields,
  isFields,
  isTrue,
  type Located,
  own,
} from '../base/read';
import type { Resolver } from '../openapi/resolver';

export type JsonSchema = boolean | Record<string, unknown>;

/** Our own keyword. Its value is the number of a schema that is compiled when data reaches it. */
export const DEFERRED = 'deferred';

const TYPES = ['null', 'boolean', 'integer', 'number', 'string', 'array', 'object'];
const BOUNDS = ['minimum', 'maximum', 'exclusiveMinimum', 'exclusiveMaximum', 'multipleOf'];
const COUNTS = ['Length', 'Items', 'Properties', 'Contains'].flatMap((of) => [
  `min${of}`,
  `max${of}`,
]);
const ONE_SCHEMA = [
  'items',
  'additionalProperties',
  'propertyNames',
  'contains',
  'not',
  'if',
  'then',
  'else',
];
const SCHEMA_LISTS = ['allOf', 'anyOf', 'oneOf', 'prefixItems'];
const SCHEMA_MAPS = ['properties', 'patternProperties', 'dependentSchemas'];

function numericKeywords(node: Fields): Record<string, unknown> {
  const numbers: Record<string, number> = {};
  for (const keyword of [...BOUNDS, ...COUNTS]) {
    const value = Number(asText(node[keyword]) || NaN);
    if (Number.isFinite(value)) numbers[keyword] = value;
  }
  // Before 3.1, exclusiveness is a flag beside the bound.
  for (const [bound, exclusive] of [
    ['minimum', 'exclusiveMinimum'],
    ['maximum', 'exclusiveMaximum'],
  ] as const) {
    if (isTrue(node[exclusive]) && bound in numbers) numbers[exclusive] = numbers[bound]!;
  }
  return numbers;
}

function valueKeywords(node: Fields): Record<string, unknown> {
  const types = asTexts(node.type).filter((type) => TYPES.includes(type));
  const choices = Array.isArray(node.enum) ? node.enum : [];
  return {
    ...numericKeywords(node),
    ...(types.length > 0 && { type: types }),
    ...(choices.length > 0 && { enum: fromJson(toJson(choices)) }),
    ...(node.const !== undefined && { const: fromJson(toJson(node.const)) }),
    ...(typeof node.format === 'string' && { format: node.format }),
    ...(typeof node.pattern === 'string' && { pattern: node.pattern }),
    ...(isTrue(node.uniqueItems) && { uniqueItems: true }),
  };
}

/** Turns the schemas of any OpenAPI version into JSON Schema 2020-12, leaving out what is malformed. */
export class SchemaConverter {
  /** By the value of the `deferred` keyword. */
  readonly deferred: Located[] = [];
  private readonly numbers = new Map<Fields, number>();
  private readonly resolver: Resolver;

  constructor(resolver: Resolver) {
    this.resolver = resolver;
  }

  convert({ node, pointer }: Located): JsonSchema {
    const schema = { ...valueKeywords(node), ...this.subschemas(node, pointer) };
    const required = this.required(node, pointer);
    if (required.length > 0) schema.required = required;
    const target = typeof node.$ref === 'string' && this.resolver.resolve(node.$ref, pointer);
    if (target) Object.assign(schema, this.defer(target.target, target.pointer));
    // A discriminator, not exclusion, tells the branches apart.
    if (node.discriminator && schema.oneOf && !schema.anyOf) {
      schema.anyOf = schema.oneOf;
      delete schema.oneOf;
    }
    const isNullable = isTrue(node.nullable) || isTrue(node['x-nullable']);
    return isNullable ? { if: { type: 'null' }, else: schema } : schema;
  }

  /** An example of a request lacks the read-only properties, and of a response the write-only. */
  private required(node: Fields, pointer: string): string[] {
    return asTexts(Array.isArray(node.required) ? node.required : []).filter((name) => {
      const at = childPointer(`${pointer}/properties`, name);
      const property = this.resolver.follow(own(asFields(node.properties), name), at)?.node;
      return !isTrue(property?.readOnly) && !isTrue(property?.writeOnly);
    });
  }

  private defer(node: unknown, pointer: string): JsonSchema {
    if (!isFields(node)) return node !== false;
    if (!this.numbers.has(node)) this.numbers.set(node, this.deferred.push({ node, pointer }) - 1);
    return { [DEFERRED]: this.numbers.get(node) };
  }

  private subschemas(node: Fields, pointer: string): Record<string, unknown> {
    const schema: Record<string, unknown> = {};
    for (const key of ONE_SCHEMA) {
      if (node[key] != null) schema[key] = this.defer(node[key], `${pointer}/${key}`);
    }
    for (const key of SCHEMA_LISTS) {
      const list = asList(node[key]).map((item, at) => this.defer(item, `${pointer}/${key}/${at}`));
      if (list.length > 0) schema[key] = list;
    }
    for (const key of SCHEMA_MAPS.filter((each) => isFields(node[each]))) {
      const entries = Object.entries(asFields(node[key]));
      schema[key] = Object.fromEntries(
        entries.map(([name, item]) => [
          name,
          this.defer(item, childPointer(`${pointer}/${key}`, name)),
        ]),
      );
    }
    return schema;
  }
}
