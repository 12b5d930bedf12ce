// A step's request: the operation's sample, with what the step says in place of its values.
import type { Warning } from '../../base/diagnostics';
import { asFields, asText, type Fields } from '../../base/read';
import { buildRequests, type OperationOptions } from '../../builder';
import { type Data, isNested, isPlainJson, plainText } from '../../builder/data';
import { toArgument } from '../../builder/parameter-values';
import { createScope } from '../../builder/scope';
import { listParameters, type Parameter, valueKey } from '../../openapi/parameters';
import { isCredentialName } from '../../request/credential-names';
import { type HttpRequest, NO_BODY, type Pair } from '../../request/model';
import { joinText, type Text } from '../../request/text';
import { foldKey } from '../../resources/links';
import type { WorkflowPurpose } from '../build/types';
import { bodyOf, mediaOf, payloadOf, type Replacement } from './body';
import type { ApiOperation } from './description';
import { isExpression, type Reader, readValue, type Value } from './expressions';
import type { Inputs } from './inputs';
import { refuse } from './refusal';

export interface StepRequest {
  readonly request: HttpRequest;
  readonly server: Text | undefined;
  /** What the step gave, by value key, for `$request`. A header's name is in lower case. */
  readonly given: ReadonlyMap<string, Value>;
}

export interface RequestSettings extends ApiOperation {
  readonly id: string;
  readonly requestBody: unknown;
  /** The workflow's first. Those of the step must fit the operation. */
  readonly parameters: readonly (readonly [parameter: Fields, isOwn: boolean])[];
  readonly reader: Reader;
  readonly inputs: Inputs;
  /** The value is known to be a list or an object in a response. */
  readonly isStructured: (value: Value) => boolean;
  readonly purpose: WorkflowPurpose;
  readonly warn: (warning: Warning) => void;
}

interface Argument {
  readonly location: string;
  readonly name: string;
  readonly declared: Parameter | undefined;
  readonly value: Value;
}

function keyOf(location: string, name: string): string {
  return foldKey(`${location}.${name}`);
}

function readArguments(
  settings: RequestSettings,
  declared: readonly Parameter[],
): Map<string, Argument> {
  const { api, operation, reader, inputs } = settings;
  const written = new Map<string, Omit<Argument, 'value'> & { node: Fields }>();
  for (const [node, isOwn] of settings.parameters) {
    const name = asText(node.name) ?? refuse('a parameter has no name.');
    const location = asText(node.in) ?? declared.find((each) => each.name === name)?.location;
    const isInPath =
      operation.path.includes(`{${name}}`) ||
      declared.some((each) => each.location === 'path' && each.name === name);
    if (location === undefined || (location === 'path' && !isInPath)) {
      if (!isOwn) continue;
      refuse(
        location
          ? `${operation.path} has no path parameter "${name}".`
          : `the parameter "${name}" does not say where it goes.`,
      );
    }
    if (!/^(?:path|query|querystring|header|cookie|body)$/.test(location))
      refuse(`the parameter "${name}" cannot be in "${location}".`);
    const key = keyOf(location, name);
    written.set(key, {
      location,
      name,
      node,
      declared: declared.find((each) => keyOf(each.location, each.name) === key),
    });
  }
  const read = ({ node, ...rest }: Omit<Argument, 'value'> & { node: Fields }): Argument => {
    const { declared: parameter } = rest;
    const isBare = typeof node.value === 'string' && /^\$inputs\.[\w-]+$/.test(node.value);
    inputs.suggestion =
      parameter && isBare
        ? () => toArgument(createScope(api.context, operation), parameter, undefined).value
        : undefined;
    const value = readValue(node.value, reader);
    inputs.suggestion = undefined;
    return { ...rest, value };
  };
  return new Map([...written].map(([key, each]) => [key, read(each)]));
}

/** The texts of a parameter that the builder cannot style: one, or one for each repeat of its name. */
function textsOf(
  { location, name, declared }: Argument,
  value: Data,
  settings: RequestSettings,
): Text[] {
  const isJson = declared?.mediaType !== undefined;
  if (isJson || !isNested(value)) {
    if (!isJson && settings.isStructured(value))
      refuse(`"${name}" would be a list or an object from a response.`);
    return [plainText(value)];
  }
  const { explode = true, delimiter = ',' } = declared?.style ?? {};
  if (value instanceof Map || value.some(isNested))
    return refuse(`the object for "${name}" is not printed here.`);
  const items = value.map((item) => plainText(item));
  return explode && location === 'query' ? items : [joinText(items, delimiter)];
}

function isSecret(pair: Pair, location: string, all: ReadonlyMap<string, Argument>): boolean {
  return all.has(keyOf(location, pair.name)) && isCredentialName(pair.name);
}

export function stepRequest(settings: RequestSettings): StepRequest {
  const { api, operation, id, reader, purpose, warn } = settings;
  const { audience, readsEnvironment } = purpose;
  const scope = createScope(api.context, operation, { audience });
  const declared = listParameters(scope);
  const all = readArguments(settings, declared);
  const written = asFields(settings.requestBody);
  const members = [...all.values()]
    .filter(({ location }) => location === 'body')
    .map(({ name, value }): Replacement => [[name], value]);
  const hasBody = (written.payload ?? written.replacements) !== undefined || members.length > 0;
  const values: Record<string, unknown> = {};
  const variables: Record<string, Text> = {};
  const repeats: Pair[] = [];
  // Only what the step names is sent, and what the operation cannot do without.
  const omit = declared
    .filter(
      (each) =>
        !each.required &&
        /^(?:query|header|cookie)$/.test(each.location) &&
        !all.has(keyOf(each.location, each.name)),
    )
    .map(valueKey)
    .filter(
      (key) => scope.values[key] === undefined && !/^header\.(?:accept|authorization)$/i.test(key),
    );
  for (const [lookup, each] of all) {
    const { location, name, value } = each;
    const key = each.declared ? valueKey(each.declared) : `${location}.${name}`;
    if (location === 'body' || (hasBody && lookup === 'header.content-type')) continue;
    if (value == null) {
      if (location === 'path') refuse(`the path parameter "${name}" has no value.`);
      omit.push(key);
    } else if (
      each.declared &&
      isPlainJson(value) &&
      (isNested(value) || !/^(?:header|cookie)$/.test(location))
    ) {
      values[key] = value;
    } else if (location === 'querystring') {
      refuse('its whole query is known only when it runs.');
    } else {
      const [first, ...others] = textsOf(each, value, settings);
      if (first !== undefined) variables[key] = first;
      repeats.push(...others.map((text) => ({ name, value: text })));
    }
  }
  const typeHeader = all.get('header.content-type')?.value;
  const media = mediaOf(
    scope,
    declared,
    asText(written.contentType) ??
      (hasBody && typeof typeHeader === 'string' ? typeHeader : undefined),
  );
  const build = (own: OperationOptions): ReturnType<typeof buildRequests> => {
    const extra = purpose.overridesFor?.(operation, id);
    const variant = {
      ...extra,
      ...own,
      values: { ...values, ...extra?.values },
      allExamples: false,
      variants: {},
    };
    return buildRequests(api.context, operation, {
      audience,
      readsEnvironment,
      variant,
      variables,
    });
  };
  const sample = (): Value => {
    const body = build({ omit, mediaType: media.written }).variants[0]?.request.body;
    return body?.kind === 'json' ? body.value : undefined;
  };
  const payload = hasBody ? payloadOf(written, media, members, reader, sample) : undefined;
  const keepsSample = !hasBody && (media.required || settings.requestBody !== undefined);
  const built = build({ omit: keepsSample ? omit : [...omit, 'body'], mediaType: media.written });
  for (const { pointer, ...rest } of built.warnings)
    warn({ ...rest, pointer: api.pointer + (pointer ?? operation.pointer) });
  const { request } = built.variants[0] ?? refuse('its operation gives no request.');
  const isTemplate = typeof written.payload === 'string' && !isExpression(written.payload);
  const marked = <T extends Pair>(pairs: readonly T[], location: string): T[] =>
    pairs.map((pair) => (isSecret(pair, location, all) ? { ...pair, credential: true } : pair));
  return {
    request: {
      ...request,
      query: marked([...request.query, ...repeats], 'query'),
      // The model keeps a body's type with the body.
      headers: marked(request.headers, 'header').filter(
        ({ name }) => !hasBody || !/^content-type$/i.test(name),
      ),
      auth: all.has('header.authorization') ? undefined : request.auth,
      body:
        payload !== undefined
          ? bodyOf(scope, media, payload, isTemplate)
          : hasBody
            ? NO_BODY
            : request.body,
      operation: undefined,
    },
    server: built.server,
    given: new Map([
      ...[...all].map(([key, { value }]) => [key, value] as const),
      ['body', payload],
    ]),
  };
}
