import type { JsonObject } from '../../base/json';
import { asFields, asList, asText, isTrue } from '../../base/read';
import {
  type FlatSchema,
  isFileSchema,
  itemSchema,
  propertyNames,
  propertySchema,
  requiredNames,
  type SchemaAt,
} from '../../schema';
import { flatten } from '../choose';
import type { Scope } from '../scope';
import { fileExample, isEncodedText } from './files';

const FILE_NAME = /^(?:\w+[_-])?(?:file|upload|attachment)s?(?:\[])?$/i;
const SAYS_FILE = /\b(?:files?|upload\w*|binary)\b/i;
const SAYS_TEXT = /\b(?:ids?|names?|urls?|uri|path|type|key|base-?64|identifier)\b/i;

/** A string that is called a file and described as one, rather than as its id or address. */
export function isFileByDescription(name: string, flat: FlatSchema): boolean {
  const { description, format, enum: choices, pattern } = flat.keywords;
  if (flat.type !== 'string' || (format ?? choices ?? pattern) !== undefined) return false;
  const text = asText(description) ?? '';
  const opening = text.split(/\.\s|\(/, 1)[0]!;
  return (
    FILE_NAME.test(name) && SAYS_FILE.test(text) && !SAYS_TEXT.test(opening) && !isEncodedText(flat)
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

function holdsFiles(scope: Scope, flat: FlatSchema): boolean {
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

export function isUpload(scope: Scope, name: string, flat: FlatSchema): boolean {
  return holdsFiles(scope, flat) || isFileByDescription(name, flat);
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
