// Arguments as values of the types that oapi-codegen makes of their schemas.
import { ExactNumber } from '../../../base/json';
import { asList, asText, isTrue, referenceIn } from '../../../base/read';
import type { Layout } from '../../../code/layout';
import {
  type DeclaredParameter,
  isValueList,
  type Schema,
  type Value,
  Variable,
} from '../../../request/operation';
import * as go from '../../go/syntax';
import type { Context } from '../../types';
import { pascalCase, typeName } from './names';

export interface GoValue {
  readonly code: Layout;
  /** Asks for the imports that the type's name needs. */
  readonly type: () => string;
  /** An untyped constant whose default type is another. */
  readonly needsType?: boolean;
}

const RUNTIME_TYPES = 'github.com/oapi-codegen/runtime/types';
const DATE_TIME = /^(\d{4})-(\d\d)-(\d\d)(?:T(\d\d):(\d\d):(\d\d)(?:\.(\d{0,8}[1-9]))?Z)?$/;
const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;

/** Only for text that Go writes back in the same way. */
function time(text: string, hasClock: boolean, context: Context): string | undefined {
  const [, ...fields] = DATE_TIME.exec(text) ?? [];
  if (fields.length === 0 || hasClock !== (fields[3] !== undefined)) return undefined;
  if (new Date(text).toJSON()?.slice(0, 10) !== text.slice(0, 10)) return undefined;
  context.use('time');
  const numbers = fields.map((field = '0', index) =>
    Number(index === 6 ? field.padEnd(9, '0') : field),
  );
  return `time.Date(${numbers.join(', ')}, time.UTC)`;
}

function runtimeType(name: string, context: Context): string {
  context.use(RUNTIME_TYPES);
  return `types.${name}`;
}

function stringValue(
  value: string | Variable,
  format: unknown,
  context: Context,
): GoValue | undefined {
  const isPlain = typeof value === 'string';
  const text = (): string => go.text(isPlain ? value : value.text, context, ' + ');
  if (format === 'date-time' || format === 'date') {
    const code = isPlain && time(value, format === 'date-time', context);
    if (!code) return undefined;
    if (format === 'date-time') return { code, type: () => 'time.Time' };
    const type = runtimeType('Date', context);
    return { code: `${type}{Time: ${code}}`, type: () => type };
  }
  if (format === 'uuid') {
    if (isPlain && !UUID.test(value)) return undefined;
    context.use('github.com/google/uuid');
    return { code: `uuid.MustParse(${text()})`, type: () => 'uuid.UUID' };
  }
  if (format === 'email') {
    const type = runtimeType('Email', context);
    return { code: `${type}(${text()})`, type: () => type };
  }
  const isSpecial = ['byte', 'binary', 'json', 'duration'].includes(String(format));
  return isSpecial ? undefined : { code: text(), type: () => 'string' };
}

function numberValue(value: Value, kind: unknown, format: string): GoValue | undefined {
  const code = String(value);
  if (kind === 'number') {
    const type = format === 'double' ? 'float64' : 'float32';
    const digits = code.replace(/\D/g, '').replace(/^0+|0+$/g, '').length;
    const isKept =
      typeof value === 'number' && !code.includes('e') && (type === 'float64' || digits <= 6);
    return isKept ? { code, type: () => type, needsType: true } : undefined;
  }
  const [type = 'int', unsigned, bits = '64'] = /^(u?)int(8|16|32|64)?$/.exec(format) ?? [];
  if (!/^-?\d+$/.test(code)) return undefined;
  const limit = 2n ** (BigInt(bits) - (unsigned ? 0n : 1n));
  const isInRange = BigInt(code) < limit && BigInt(code) >= (unsigned ? 0n : -limit);
  return isInRange ? { code, type: () => type, needsType: type !== 'int' } : undefined;
}

function scalarValue(value: Value, { keywords }: Schema, context: Context): GoValue | undefined {
  const [kind, other] = asList(keywords.type).filter((each) => each !== 'null');
  const isText = typeof value === 'string' || value instanceof Variable;
  const isNumber = typeof value === 'number' || value instanceof ExactNumber;
  if (other !== undefined || keywords.contentMediaType || keywords.contentEncoding)
    return undefined;
  if (kind === 'string' && isText) return stringValue(value, keywords.format, context);
  if ((kind === 'integer' || kind === 'number') && isNumber) {
    return numberValue(value, kind, asText(keywords.format) ?? '');
  }
  return kind === 'boolean' && typeof value === 'boolean'
    ? { code: String(value), type: () => 'bool' }
    : undefined;
}

function opened(schema: Schema): Schema {
  const [only, other] = asList(schema.keywords.allOf);
  return only !== undefined && other === undefined ? schema.open(only) : schema;
}

export interface Place {
  /** The package's name. */
  readonly sdk: string;
  /** The name that an inline enum gets here. Without one, it is a plain string or number. */
  readonly enumName: string | undefined;
}

function typedValue(
  value: Value,
  given: Schema,
  place: Place,
  context: Context,
): GoValue | undefined {
  const schema = opened(given);
  const { keywords } = schema;
  if (keywords.oneOf ?? keywords.anyOf ?? keywords.allOf ?? keywords['x-go-type']) return undefined;
  if (isValueList(value)) {
    if (!asList(keywords.type).includes('array')) return undefined;
    const item = schema.open(keywords.items);
    if (isTrue(item.keywords.nullable) || Array.isArray(item.keywords.type)) return undefined;
    const inner = schema.name === undefined ? place : { ...place, enumName: undefined };
    const items = value.map((each) => typedValue(each, item, inner, context));
    if (items.length === 0 || !items.every((each) => each !== undefined)) return undefined;
    const type = `[]${items[0]!.type()}`;
    return {
      code: go.slice(
        type,
        items.map(({ code }) => code),
        context,
      ),
      type: () => type,
    };
  }
  const name = schema.name && typeName(asText(keywords['x-go-name']) ?? schema.name);
  const enumName = keywords.enum !== undefined && (name || place.enumName);
  if (!enumName) return scalarValue(value, schema, context);
  const scalar = value instanceof Variable ? undefined : scalarValue(value, schema, context);
  return scalar && { code: scalar.code, type: () => `${place.sdk}.${enumName}`, needsType: true };
}

/** `undefined` when no literal of its type would be sent as this value. */
export function parameterValue(
  value: Value,
  parameter: DeclaredParameter,
  method: string,
  sdk: string,
  context: Context,
): GoValue | undefined {
  const { name, schema, definition, origin } = parameter;
  // The name of a type from another file depends on how the document was bundled.
  const isForeign = referenceIn(definition.schema) !== undefined && schema.name === undefined;
  if (definition.content || (isForeign && schema.keywords.enum)) return undefined;
  const hasOwnEnum = origin === 'operation' || (origin === 'reference' && !isValueList(value));
  const enumName = hasOwnEnum ? `${method}Params${pascalCase(name)}` : undefined;
  return typedValue(value, schema, { sdk, enumName }, context);
}
