import { own } from '../../../base/read';
import type { Layout } from '../../../code/layout';
import { isJsonType } from '../../../request/media-type';
import type { Pair } from '../../../request/model';
import { isMembers, isValueList, Upload, type Value } from '../../../request/operation';
import { isOtherMultipart } from '../../../request/prepare';
import { isSimplePart } from '../../shared/form-helpers';
import { baseName } from '../../../request/multipart';
import * as py from '../../python/syntax';
import type { Context } from '../../types';
import { type Call, refuse, sameHeader } from '../call';
import { isContainer, itemsOf, remainingPairs, styledPairs, type TextPair } from '../wire';
import { meetsLimits } from './scalars';
import type { PythonMethod, PythonParameter, PythonType } from './types';
import type { ValueWriter } from './values';

const DELIMITERS: Readonly<Record<string, string>> = { ssv: ' ', tsv: '\t', pipes: '|' };

/** The pairs that the SDK makes of an argument. It writes any other object as JSON with spaces. */
export function pairsOf(
  parameter: PythonParameter | undefined,
  value: Value,
): TextPair[] | undefined {
  if (!parameter) return undefined;
  const { key = '', collection, explodes } = parameter;
  if (isContainer(value) && !(isValueList(value) ? collection : explodes)) return undefined;
  const explode = collection === undefined || collection === 'multi';
  return styledPairs(key, value, {
    explode,
    delimiter: DELIMITERS[collection ?? ''] ?? ',',
    isDeep: false,
  });
}

function takesBytes({ name, args }: PythonType): boolean {
  return /bytes$/i.test(name) || args.some(takesBytes);
}

function fileBytes({ path }: Upload, context: Context): string {
  return `${py.path(path, context)}.read_bytes()`;
}

/** Among the files, the SDK guesses the type from the name. Among the fields, urllib3 takes one. */
function fileCode(file: Value, { place, type, key }: PythonParameter, context: Context): Layout {
  if (isValueList(file) && place === 'file') {
    return py.array(
      file.map((each) => fileCode(each, { place, type, key } as PythonParameter, context)),
    );
  }
  if (!(file instanceof Upload) || (place === 'form' && type.name !== 'Any')) {
    return refuse(`The SDK and the document differ on whether "${key}" is a file.`);
  }
  const { path, contentType } = file;
  const given = place === 'form' && contentType && py.string(contentType, context);
  return py.tuple([py.string(baseName(path), context), fileBytes(file, context), given]);
}

function checkForm({ request: { body }, args }: Call, { parameters }: PythonMethod): void {
  if (body.kind !== 'form' && body.kind !== 'multipart') return;
  const parts = body.kind === 'multipart' ? body.parts : [];
  if (isOtherMultipart(body) || !parts.every(isSimplePart)) {
    refuse('The SDK gives the parts of a form no types or headers of their own.');
  }
  let sent: readonly Pair[] =
    body.kind === 'form' ? body.fields : parts.filter((part) => part.kind === 'field');
  for (const [name, value] of Object.entries(isMembers(args.body) ? args.body : {})) {
    const parameter = parameters.find(
      ({ place, key }) => key === name && /form|file/.test(place ?? ''),
    );
    if (!parameter) refuse(`The SDK's method has no argument for the field "${name}".`);
    if (itemsOf(value).some((item) => item instanceof Upload)) continue;
    // urllib3 writes no float into a part.
    const isFloat =
      body.kind === 'multipart' && typeof value === 'number' && !Number.isInteger(value);
    sent =
      remainingPairs(sent, isFloat ? undefined : pairsOf(parameter, value)) ??
      refuse(`The SDK cannot write the field "${name}" as the document says.`);
  }
}

function bodyCode(
  { request: { body }, args }: Call,
  { type }: PythonParameter,
  writer: ValueWriter,
  context: Context,
): Layout | undefined {
  const value = args.body;
  if (value === undefined) return undefined;
  if (body.kind === 'json' && value !== null && !takesBytes(type))
    return writer.write(value, type, 'body');
  // Under a JSON type, the SDK would quote a text.
  if (!isJsonType(body.kind === 'none' ? '' : body.mediaType)) {
    const takesAny = type.name === 'Any' || type.name === 'object';
    if (value instanceof Upload && (takesAny || takesBytes(type))) return fileBytes(value, context);
    if (body.kind === 'text')
      return takesBytes(type) ? py.encoded(body.text, context) : writer.write(value, type, 'body');
  }
  return refuse(
    `The SDK's method does not take this body as ${body.kind === 'none' ? '' : body.mediaType}.`,
  );
}

function fold(name: string): string {
  return name.replace(/^var_|[\W_]/g, '').toLowerCase();
}

function argumentFor(
  { args }: Call,
  { place, key = '', name }: PythonParameter,
): Value | undefined {
  if (place === 'form' || place === 'file')
    return isMembers(args.body) ? own(args.body, key) : undefined;
  if (place === 'path' || place === 'query') return own(args[place], key);
  const found =
    place === 'header'
      ? Object.entries(args.header).find(([each]) => sameHeader(each, key))
      : Object.entries(args.cookie).find(([each]) => fold(each) === fold(name));
  return found?.[1];
}

/** `name=value` for each parameter that has one. */
export function keywordArguments(
  call: Call,
  method: PythonMethod,
  writer: ValueWriter,
  context: Context,
): Layout[] {
  const { body } = call.request;
  const isForm = body.kind === 'form' || body.kind === 'multipart';
  if (!isForm && body.kind !== 'none' && !method.parameters.some(({ place }) => place === 'body')) {
    refuse("The SDK's method has no argument for this body.");
  }
  checkForm(call, method);
  return method.parameters.flatMap((parameter) => {
    const { name, type, required, place } = parameter;
    const value = place === 'body' ? undefined : argumentFor(call, parameter);
    let code = place === 'body' ? bodyCode(call, parameter, writer, context) : undefined;
    if (value !== undefined && (place !== undefined || required)) {
      if (!meetsLimits(value, type))
        refuse(`The SDK refuses the value of ${name}, which is out of its bounds.`);
      if (parameter.isReadAsEnum && !writer.isEnum(type)) {
        refuse(`The SDK's method fails for every value of ${name}.`);
      }
      const isFile = place === 'file' || itemsOf(value).some((item) => item instanceof Upload);
      code = isFile ? fileCode(value, parameter, context) : writer.write(value, type, name);
    }
    if (code === undefined && required)
      refuse(`The SDK's method needs ${name}, which the request lacks.`);
    return code === undefined ? [] : [[`${name}=`, code]];
  });
}
