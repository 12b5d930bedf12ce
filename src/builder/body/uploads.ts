import type { JsonObject } from '../../base/json';
import { asFields, asList, asText, type Fields, isTrue } from '../../base/read';
import type { ValueSource } from '../../openapi/parameters';
import {
  type FlatSchema,
  isFileSchema,
  itemSchema,
  propertyNames,
  propertySchema,
  requiredNames,
  type SchemaAt,
} from '../../schema';
import {
  extensionNamedIn,
  FILE_FIELD,
  SAYS_FILE,
  SAYS_FILE_REFERENCE,
} from '../../vocabulary/files';
import { saysBase64 } from '../../vocabulary/prose/shapes';
import { snakeCase } from '../../vocabulary/words';
import { flatten, hasExample } from '../choose';
import type { Scope } from '../scope';
import { fileExample, isEncodedText } from './files';

function isCalledFile(name: string): boolean {
  return FILE_FIELD.test(snakeCase(name)) || extensionNamedIn(name) !== undefined;
}

/** A string that is called a file and described as one, rather than as its id or address. */
export function isFileByDescription(name: string, flat: FlatSchema): boolean {
  const { description, format, enum: choices, pattern } = flat.keywords;
  if (flat.type !== 'string' || (format ?? choices ?? pattern) !== undefined) return false;
  const text = asText(description) ?? '';
  const opening = text.split(/\.\s|\(/, 1)[0]!;
  return (
    FILE_FIELD.test(name) &&
    SAYS_FILE.test(text) &&
    !SAYS_FILE_REFERENCE.test(opening) &&
    !isEncodedText(flat)
  );
}

/** A look at the schema as it is written, which spares most properties of a form a merge. */
function mayBeFile(schema: unknown, depth = 0): boolean {
  const { $ref, format, type, contentMediaType, items, allOf, anyOf, oneOf } = asFields(schema);
  if (format === 'binary' || type === 'file' || ($ref ?? contentMediaType) !== undefined)
    return true;
  const inner = items ?? allOf ?? anyOf ?? oneOf;
  return depth < 2 && asList(inner).some((each) => mayBeFile(each, depth + 1));
}

export function holdsFiles(scope: Scope, flat: FlatSchema): boolean {
  if (isTrue(flat.keywords.readOnly)) return false;
  return isFileSchema(flat.type === 'array' ? flatten(scope, itemSchema(flat)) : flat);
}

/** Whether an object has a property that is a file, which only multipart can carry. */
export function hasFileProperty(scope: Scope, at: SchemaAt): boolean {
  const flat = flatten(scope, at);
  return propertyNames(flat).some((name) => {
    const property = propertySchema(flat, name);
    return mayBeFile(property.schema) && holdsFiles(scope, flatten(scope, property));
  });
}

/**
 * Whether a body that is declared as JSON is an upload. Frameworks list JSON for it by default, but
 * `binary` in JSON may also mean Base64, so the property must be called a file and have no example.
 */
export function needsFile(scope: Scope, source: ValueSource): boolean {
  const { properties, required } = scope.resolver.follow(source.schema, source.pointer)?.node ?? {};
  const members = asFields(properties);
  const names = Object.keys(members);
  return names.some((name) => {
    const member = asFields(members[name]);
    if (asFields(member.items ?? member).format !== 'binary') return false;
    const isNeeded = asList(required).includes(name) || names.length === 1;
    const isText =
      member.readOnly || member.example || saysBase64(asText(member.description) ?? '');
    return isNeeded && isCalledFile(name) && !isText && !hasExample(scope, source);
  });
}

/**
 * Where one schema serves requests and responses, as in Django REST framework, a file is declared as
 * the URL that a response has for it. A real URL has a `maxLength` there.
 */
export function withFilesForUrls(scope: Scope, source: ValueSource): ValueSource {
  const found = scope.resolver.follow(source.schema, source.pointer);
  const properties = asFields(found?.node.properties);
  const files = Object.entries(properties).flatMap(([name, written]) => {
    const { format, maxLength, example } = asFields(written);
    const isFile =
      format === 'uri' &&
      (maxLength ?? example) === undefined &&
      isCalledFile(name) &&
      !/ur[li]|link/i.test(name);
    return isFile ? [[name, { ...asFields(written), format: 'binary' }] as const] : [];
  });
  if (!found || files.length === 0) return source;
  const schema = { ...found.node, properties: { ...properties, ...Object.fromEntries(files) } };
  return { ...source, schema, pointer: found.pointer };
}

/** Since 3.1 a part whose schema says nothing is a file, unless its description says otherwise. */
export function isUntypedFile(scope: Scope, name: string, flat: FlatSchema): boolean {
  const { keywords } = flat.type === 'array' ? flatten(scope, itemSchema(flat)) : flat;
  if (!/^3\.[1-9]/.test(String(scope.doc.openapi)) || !saysNothing(keywords)) return false;
  const words = `${name} ${keywords.description}`;
  return (
    keywords.description === undefined ||
    SAYS_FILE.test(words) ||
    extensionNamedIn(words) !== undefined
  );
}

export function saysNothing(keywords: Fields): boolean {
  return Object.keys(keywords).every((key) => /^(?:description|title|x-)/.test(key));
}

export function isUpload(scope: Scope, name: string, flat: FlatSchema): boolean {
  return (
    holdsFiles(scope, flat) || isFileByDescription(name, flat) || isUntypedFile(scope, name, flat)
  );
}

/** An example cannot hold bytes, and an optional file is still what an upload is about. */
export function withFiles(scope: Scope, body: JsonObject, at: SchemaAt): JsonObject {
  const flat = flatten(scope, at);
  const files = propertyNames(flat)
    .map((name) => ({ name, schema: flatten(scope, propertySchema(flat, name)) }))
    .filter(({ name, schema }) => isUpload(scope, name, schema))
    .filter(({ schema }) => schema.keywords['x-use-in-snippets'] !== false);
  const required = requiredNames(flat);
  const wanted = files.filter(({ name }) => required.includes(name) || body.has(name));
  const takesOptional = wanted.length === 0 && scope.options.properties !== 'required';
  const absent = (takesOptional ? files.slice(0, 1) : wanted).filter(({ name }) => !body.has(name));
  const members = new Map(body);
  for (const { name, schema } of absent) {
    const file = fileExample(schema.keywords);
    members.set(name, schema.type === 'array' ? [file] : file);
  }
  return members;
}
