// Ajv as the judge. It shares no code with the sampler's own reading of schemas.
import Ajv, {
  type ErrorObject,
  type SchemaValidateFunction,
  type ValidateFunction,
} from 'ajv/dist/2020';
import addFormats from 'ajv-formats';
import { type Document, Resolver } from '../../src/openapi';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a published schema may hold anything
export type Schema = any;

export interface Fault extends Pick<ErrorObject, 'keyword' | 'params' | 'data'> {
  /** The schema as the document has it. */
  readonly source: Schema;
}

const TYPES = ['string', 'number', 'integer', 'boolean', 'array', 'object', 'null'];
const NUMBERS = /^(?:(?:min|max)(?:imum|Length|Items|Properties|Contains)|multipleOf)$/;
const ONE_SCHEMA = /^(?:items|additionalProperties|propertyNames|contains|not|if|then|else)$/;
const SCHEMA_LIST = /^(?:allOf|anyOf|oneOf|prefixItems)$/;
const SCHEMA_MAP = /^(?:patternProperties|dependentSchemas)$/;
const AS_WRITTEN = /^(?:const|format|uniqueItems|dependentRequired)$/;

/** With the `u` flag as JSON Schema asks, else without; `undefined` for another language's syntax. */
function toRegExp(pattern: string): RegExp | undefined {
  for (const flags of ['u', '']) {
    try {
      return new RegExp(pattern, flags);
    } catch {
      // The next flags may do.
    }
  }
  return undefined;
}

function mapValues(record: object, change: (value: Schema) => Schema): Schema {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
}

export class Judge {
  private readonly ajv: Ajv;
  private readonly resolver: Resolver;
  /** Before 3.1, what stands beside a `$ref` is ignored. */
  private readonly readsBesideReferences: boolean;
  private readonly compiled = new Map<string, ValidateFunction>();
  private readonly deferred: Schema[] = [];
  private readonly active: [Schema, unknown][] = [];
  private readonly known = new Map<Schema, ValidateFunction>();

  constructor(doc: Document) {
    this.resolver = new Resolver(doc);
    this.readsBesideReferences = /^3\.[1-9]/.test(String(doc.openapi));
    const regExp = Object.assign((pattern: string) => toRegExp(pattern) ?? /(?:)/, { code: '' });
    const options = { strict: false, logger: false, validateSchema: false, meta: false } as const;
    this.ajv = addFormats(
      new Ajv({ ...options, verbose: true, code: { optimize: false, regExp } }),
    );
    // Compiling takes most of the time, so a part is compiled only when a value reaches it.
    const validate: SchemaValidateFunction = (index: number, data) => {
      const faults = this.faults(this.deferred[index], data);
      // Ajv overwrites the data of an error that passes through a keyword, but not its params.
      validate.errors = faults.map((fault) => ({ params: { fault } }));
      return faults.length === 0;
    };
    this.ajv.addKeyword({ keyword: 'deferred', validate, errors: true });
  }

  faults(schema: Schema, value: unknown): Fault[] {
    // A subtype may extend the schema that lists it.
    if (this.active.some(([outer, judged]) => outer === schema && judged === value)) return [];
    const validate = this.known.get(schema) ?? this.compile(schema);
    this.active.push([schema, value]);
    const isValid = validate(value);
    this.active.pop();
    return (isValid ? [] : validate.errors!).map(
      ({ keyword, params, data }) => params.fault ?? { keyword, params, data, source: schema },
    );
  }

  private target(schema: Schema): Schema {
    return typeof schema?.$ref === 'string'
      ? this.resolver.resolve(schema.$ref, '')?.target
      : undefined;
  }

  /** The schema and all that its `$ref` and `allOf` bring in. */
  closure(schema: Schema, found = new Set<Schema>()): Schema[] {
    if (typeof schema === 'object' && schema !== null && !found.has(schema)) {
      found.add(schema);
      for (const part of [this.target(schema), schema.allOf].flat()) this.closure(part, found);
    }
    return [...found];
  }

  private compile(schema: Schema): ValidateFunction {
    const converted = this.convert(schema, this.closure(schema), new Set());
    const key = JSON.stringify(converted);
    if (!this.compiled.has(key)) this.compiled.set(key, this.ajv.compile(converted));
    this.known.set(schema, this.compiled.get(key)!);
    return this.compiled.get(key)!;
  }

  private defer(schema: Schema): Schema {
    if (typeof schema !== 'object' || schema === null) return schema !== false;
    const isBareReference = schema.$ref && Object.keys(schema).length === 1;
    return { deferred: this.deferred.push(isBareReference ? this.target(schema) : schema) - 1 };
  }

  /** A request need not hold a property that any of the merged schemas marks `readOnly`. */
  isReadOnly(name: string, family: Schema[]): boolean {
    return family.some(
      ({ properties }) =>
        properties &&
        Object.hasOwn(properties, name) &&
        this.closure(properties[name]).some((part) => part.readOnly === true),
    );
  }

  /** OpenAPI's dialects as JSON Schema 2020-12. Annotations are dropped. */
  private convert(schema: Schema, family: Schema[], inlined: Set<Schema>): Schema {
    if (typeof schema !== 'object' || schema === null || inlined.has(schema))
      return schema !== false;
    const inline = (part: Schema): Schema =>
      this.convert(part, family, new Set([...inlined, schema]));
    if (schema.$ref && !this.readsBesideReferences) return inline(this.target(schema));
    const defer = (part: Schema): Schema => this.defer(part);
    const result: Schema = {};
    for (const [key, value] of Object.entries<Schema>(schema)) {
      if (NUMBERS.test(key)) result[key] = Number(value);
      else if (key === 'pattern') result[key] = String(value);
      else if (key === 'items' && Array.isArray(value)) result.prefixItems = value.map(defer);
      else if (key === 'additionalProperties' && typeof value === 'boolean') result[key] = value;
      else if (ONE_SCHEMA.test(key)) result[key] = defer(value);
      else if (SCHEMA_LIST.test(key) && value?.length > 0)
        result[key] = value.map(key === 'allOf' ? inline : defer);
      else if (key === 'properties' || SCHEMA_MAP.test(key))
        result[key] = mapValues(value ?? {}, defer);
      else if (key === 'enum' && value?.length > 0) result[key] = JSON.parse(JSON.stringify(value));
      else if (AS_WRITTEN.test(key)) result[key] = value;
    }
    for (const [bound, exclusive] of [
      ['minimum', 'exclusiveMinimum'],
      ['maximum', 'exclusiveMaximum'],
    ]) {
      const limit = schema[exclusive] === true ? schema[bound] : schema[exclusive];
      if (limit != null && limit !== false) result[exclusive] = Number(limit);
    }
    const types = [schema.type].flat().filter((type) => TYPES.includes(type));
    if (types.length > 0)
      result.type = schema.nullable === true ? [...new Set([...types, 'null'])] : types;
    if (Array.isArray(schema.required)) {
      result.required = schema.required
        .map(String)
        .filter((name: string) => !this.isReadOnly(name, family));
    }
    if (schema.$ref) result.allOf = [...(result.allOf ?? []), inline(this.target(schema))];
    return result;
  }
}
