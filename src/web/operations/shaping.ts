// From the reader's edits to the options that carry them to the engine.
import type { SnippetOptions } from '../../api/types';
import { type Json, stringifyJson } from '../../base/json';
import { splitPointer } from '../../base/pointer';
import { own } from '../../base/read';
import type { Document, Operation } from '../../openapi';
import {
  BuildContext,
  type OperationChoices,
  operationChoices,
  type OperationOptions,
} from '../../builder';
import { exampleNames } from '../../openapi/examples';
import { listParameters, valueKey } from '../../openapi/parameters';
import { createScope } from '../../builder/scope';
import { ownServers } from '../../builder/servers';
import { operationKeys } from '../../request/item';
import { jsonAt, withMember } from '../../workflow/values';
import type { BodyDraft } from './body-draft';
import { type Edits, type Texts, usableHeaders, usableUrl } from './edits';
import { type Presets, presetsOf } from './presets';
import { typedList } from './typed-list';

/** One operation with the reader's edits, as the pickers and the engine both see it. */
export interface Shape {
  readonly choices: OperationChoices;
  /** What each picker shows. No example means the one that the engine takes by itself. */
  readonly picked: Presets;
  /** Where the edits of this body are kept. */
  readonly bodySlot: string;
  /** Where the text of a parameter is kept. */
  readonly slotOf: (key: string) => string;
  /** By key: the text of the parameters and server variables that were changed. */
  readonly typed: Texts;
  /** The entry of the `operations` option, with and without the edits of the body. */
  readonly override: Override;
  readonly withOwnBody: Override;
}

export type Override = [key: string, options: OperationOptions];

/**
 * The publisher's `body.*` values would override the reader's edits, so they are updated to match.
 */
function bodyOptions(published: OperationOptions, { value, text }: BodyDraft): OperationOptions {
  const { values, files, fromEnv, omit = [] } = published;
  const keys = [...Object.keys({ ...values, ...files, ...fromEnv }), ...omit];
  const members = keys
    .filter((key) => key.startsWith('body.'))
    .map((key) => [key, jsonAt(value, key.split('.').slice(1))] as const)
    .filter(([key, member]) => member !== (files?.[key] ?? `$${fromEnv?.[key]}`));
  return {
    values: {
      body: text ?? value,
      ...Object.fromEntries(members.filter(([, member]) => member !== undefined)),
    },
    omit: members.flatMap(([key, member]) => (member === undefined ? key : [])),
  };
}

/**
 * Only the fields that were typed in, so that the others can still take an id from an earlier step.
 * `undefined` when more has changed than that.
 */
function changedFields({ value, given, typed, text }: BodyDraft): OperationOptions | undefined {
  const paths = Object.keys(typed).map(splitPointer);
  const hasKey = (path: string[]): boolean =>
    path.length > 0 && !path.join('').includes('.') && jsonAt(given, path) !== undefined;
  if (text !== undefined || !paths.every(hasKey)) return undefined;
  const rebuilt = paths.reduce((body, path) => withMember(body, path, jsonAt(value, path)), given);
  if (stringifyJson(rebuilt) !== stringifyJson(value)) return undefined;
  const values = paths.map((path) => [['body', ...path].join('.'), jsonAt(value, path)]);
  return { values: Object.fromEntries(values) };
}

function pickedBy(edits: Edits, presets: Presets, choices: OperationChoices): Presets {
  const offered = (labels: readonly string[], wish?: string): string | undefined =>
    labels.find((label) => label === wish);
  return {
    server: offered(choices.servers, edits.server) ?? presets.server,
    security: offered(choices.securities, edits.security) ?? presets.security,
    mediaType: presets.mediaType,
    example: offered(choices.examples, edits.example) ?? offered(choices.examples, presets.example),
  };
}

export function shapeOf(
  doc: Document,
  operation: Operation,
  options: SnippetOptions,
  edits: Edits,
): Shape {
  const whole = operationChoices(doc, operation);
  const presets = presetsOf(doc, operation, whole, options);
  // The fields belong to one body, so one media type is always asked for.
  const mediaType = edits.mediaType ?? presets.mediaType ?? whole.mediaTypes[0];
  const choices = whole.mediaTypes.length > 1 ? operationChoices(doc, operation, mediaType) : whole;
  const picked = pickedBy(edits, { ...presets, mediaType }, choices);
  const bodySlot = `${mediaType} ${picked.example}`;
  const scope = createScope(new BuildContext(doc, options), operation);
  const parameters = listParameters(scope);
  const varying = parameters
    .filter(({ source }) => exampleNames(scope, source).length > 0)
    .map(valueKey);
  // A value that depends on the example or the media type is stored separately for each.
  const slotOf = (key: string): string => {
    if (key.startsWith('body.')) return `${key} ${bodySlot}`;
    return varying.includes(key) ? `${key} ${picked.example}` : key;
  };
  const typed: Record<string, string> = { ...edits.serverVariables };
  const values: Record<string, Json> = { ...typed };
  for (const parameter of choices.parameters) {
    const text = own(edits.values ?? {}, slotOf(parameter.key));
    if (text === undefined) continue;
    typed[parameter.key] = text;
    const declared = parameters.find((each) => valueKey(each) === parameter.key);
    const list = declared && typedList(scope, declared, text);
    // Emptying an optional parameter leaves it out.
    values[parameter.key] = text === '' && !parameter.required ? null : (list ?? text);
  }

  // Of an operation's keys the last wins, so the reader's edits lie over the publisher's.
  const key = operationKeys(operation).at(-1) ?? '';
  const given = own(options.operations ?? {}, key);
  const baseUrl = ownServers(operation).length === 0 ? usableUrl(edits.baseUrl) : undefined;
  const server = baseUrl ?? choices.servers.indexOf(edits.server!);
  const security = choices.securities.indexOf(edits.security!);
  const headers = usableHeaders(edits).map(({ name, value }) => [name, value]);
  const { stream, checkStatus, parseJson, prerequisites } = edits;
  const chosen = Object.entries({
    mediaType,
    example: picked.example,
    stream,
    checkStatus,
    parseJson,
    prerequisites,
    // The publisher may have spelled out how.
    paginate: edits.paginate && (scope.options.paginate || true),
  });
  const plain: OperationOptions = {
    ...given,
    ...(server !== -1 && { server }),
    ...(security >= 0 && { security }),
    ...Object.fromEntries(chosen.filter(([, value]) => value !== undefined)),
    headers: { ...given?.headers, ...Object.fromEntries(headers) },
    values: { ...given?.values, ...values },
  };
  const draft = own(edits.bodies ?? {}, bodySlot);
  const body =
    draft &&
    (((prerequisites ?? scope.options.prerequisites) && changedFields(draft)) ||
      bodyOptions(scope.options, draft));
  const edited = body
    ? {
        ...plain,
        omit: body.omit
          ? [...(plain.omit ?? []).filter((each) => !each.startsWith('body.')), ...body.omit]
          : plain.omit,
        values: { ...plain.values, ...body.values },
      }
    : plain;
  return {
    choices,
    picked,
    bodySlot,
    slotOf,
    typed,
    override: [key, edited],
    withOwnBody: [key, plain],
  };
}

export function withOverrides(
  options: SnippetOptions,
  overrides: readonly Override[],
): SnippetOptions {
  return { ...options, operations: { ...options.operations, ...Object.fromEntries(overrides) } };
}
