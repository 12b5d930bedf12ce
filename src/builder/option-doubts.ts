// Options that are valid but reach nothing. A misspelt name would otherwise publish an invented
// value in place of the one that was given.
import type { Warning } from '../base/diagnostics';
import { isContainer, type Json } from '../base/json';
import { didYouMean, likelyMeant } from '../base/nearest';
import { isFileSchema, itemSchema, propertyNames, propertySchema, type SchemaAt } from '../schema';
import type { Document, Operation } from '../openapi/types';
import { BuildContext } from './context';
import { byOperationKey } from './operation-options';
import type { OperationOptions, RequestOptions } from './types';
import { listMedia } from './body/media';
import { firstName } from './body/overrides';
import { operationChoices } from './choices';
import { chooseValue, flatten } from './choose';
import { listParameters, valueKey } from '../openapi/parameters';
import { splitTemplate } from '../openapi/path-template';
import { createScope, type Scope } from './scope';
import { keyFor } from './value-keys';

const UNUSED = /^The (?:value|example) ".*" is not (?:used|known)/s;

/** Whether it says only that this document has no use for something that the options name. */
export function isUnusedValue({ code, message }: Warning): boolean {
  return code === 'ignored-option' && UNUSED.test(message);
}

/** What the search for one value key has found, for the hint in the warning. */
interface Search {
  /** The keys that stand where it was looked for. */
  readonly neighbours: Set<string>;
  /** A body that declares no properties would take it. */
  isTakenBlindly: boolean;
}

function bodyHolds(
  scope: Scope,
  at: SchemaAt,
  value: Json | undefined,
  [above, path]: [string, string],
  search: Search,
): boolean {
  const flat = flatten(scope, at);
  if (flat.type === 'array') {
    const rest = path.replace(/^\d+(?:\.|$)/, '');
    const item = Array.isArray(value) ? value[0] : undefined;
    const place = above + path.slice(0, path.length - rest.length);
    return (
      rest === '' ||
      ((rest !== path || item !== undefined) &&
        bodyHolds(scope, itemSchema(flat), item, [place, rest], search))
    );
  }
  const declared = propertyNames(flat);
  const known = [...declared, ...(value instanceof Map ? value.keys() : [])];
  const name = firstName(path, known);
  if (!known.includes(name)) {
    for (const each of known) search.neighbours.add(above + each + path.slice(name.length));
    search.isTakenBlindly ||=
      declared.length === 0 && (value === undefined || isContainer(value) || isFileSchema(flat));
    return false;
  }
  const member = value instanceof Map ? value.get(name) : undefined;
  const rest: [string, string] = [`${above}${name}.`, path.slice(name.length + 1)];
  return name === path || bodyHolds(scope, propertySchema(flat, name), member, rest, search);
}

function reaches(
  context: BuildContext,
  operation: Operation,
  key: string,
  search: Search,
): boolean {
  const scope = createScope(context, operation);
  const parameters = listParameters(scope);
  if (parameters.some((parameter) => keyFor([key], parameter) !== undefined)) return true;
  for (const each of parameters)
    search.neighbours.add(key.includes('.') ? valueKey(each) : each.name);
  if (/^body(?:\.|$)/.test(key)) {
    return listMedia(scope, parameters).some(({ source, fields, written: mediaType }) => {
      if (key === 'body' || fields) return key === 'body';
      const { value } = chooseValue(scope, source, { name: '', location: 'body', mediaType });
      return bodyHolds(scope, source, value, ['body.', key.slice('body.'.length)], search);
    });
  }
  const variablesIn = (template: string): string[] =>
    splitTemplate(template).flatMap((piece) => (typeof piece === 'string' ? [] : piece.name));
  const servers = variablesIn(operationChoices(scope.doc, operation).servers.join());
  const keys = servers.map((name) => `server.${name}`);
  keys.forEach((each) => search.neighbours.add(each));
  const paths = variablesIn(operation.path).flatMap((name) => [name, `path.${name}`]);
  return keys.includes(key) || paths.includes(key);
}

function keysOf({ values, files, fromEnv, omit = [] }: OperationOptions): string[] {
  const given = Object.entries({ ...values, ...files }).filter(([, value]) => value !== undefined);
  return [
    ...given.map(([key]) => key),
    ...Object.keys(fromEnv ?? {}).filter((key) => key !== 'server'),
    // These also reach what the operation only implies.
    ...omit.filter((key) => !/^(?:header|query|cookie)\./.test(key)),
  ];
}

/** `isLenient`: a key may be meant for another call, so only a likely slip is reported. */
function unusedKeys(
  context: BuildContext,
  operations: readonly Operation[],
  options: OperationOptions,
  isLenient: boolean,
  insists = isLenient,
): Warning[] {
  return [...new Set(keysOf(options))].flatMap((key) => {
    const search: Search = { neighbours: new Set(), isTakenBlindly: false };
    if (operations.some((operation) => reaches(context, operation, key, search))) return [];
    const isInBody = key.startsWith('body.');
    const isSent = isInBody && (insists || search.isTakenBlindly);
    // Building the request reports a member that the body's schema does not declare.
    const isChecked = (options.values?.[key] ?? options.fromEnv?.[key]) != null;
    if (isSent && isChecked && !search.isTakenBlindly) return [];
    const tail = (name: string): string => (isInBody ? name.replace(/^body\./, '') : name);
    const meant = likelyMeant(tail(key), [...search.neighbours].map(tail));
    if ((isLenient || isSent) && meant === undefined) return [];
    const cause = isInBody ? 'no body declares it' : 'no parameter has that name';
    const hint = didYouMean(key, search.neighbours);
    const message = `The value "${key}" is not ${isSent ? 'known' : 'used'}: ${cause}.${hint}`;
    return { code: 'ignored-option', message };
  });
}

/** Where some operation has named examples, a name that none has is an error instead. */
function unusedExample(doc: Document, operations: readonly Operation[], name?: string): Warning[] {
  if (name === undefined) return [];
  if (operations.some((each) => operationChoices(doc, each).examples.length > 0)) return [];
  const message = `The example "${name}" is not used: no operation has named examples.`;
  return [{ code: 'ignored-option', message }];
}

/** `isAlone`: the call is about one operation of many. */
export function optionDoubts(
  doc: Document,
  operations: readonly Operation[],
  options: RequestOptions,
  isAlone = false,
): Warning[] {
  // The bodies are looked at as the document has them, without the options.
  const context = new BuildContext(doc);
  const byKey = options.operations && byOperationKey(operations);
  const own = Object.entries(options.operations ?? {}).flatMap(([key, overrides]) => {
    const named = byKey!.get(key) ?? [];
    const all =
      named.length > 0 ? [overrides ?? {}, ...Object.values(overrides?.variants ?? {})] : [];
    return all.flatMap((each) => [
      ...unusedKeys(context, named, each, false, true),
      ...unusedExample(doc, named, each.example),
    ]);
  });
  return [
    ...unusedKeys(context, operations, options, isAlone),
    ...(isAlone ? [] : unusedExample(doc, operations, options.example)),
    ...own,
  ];
}
