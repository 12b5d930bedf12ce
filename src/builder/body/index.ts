import { isFormType, isJsonType, isMultipartType, isXmlType } from '../../request/media-type';
import type { Body } from '../../request/model';
import { stringifyJson } from '../../base/json';
import { own } from '../../base/read';
import type { Chosen } from '../choose';
import { isBinaryType } from '../media-types';
import { callerValue } from '../parameter-values';
import type { Parameter, ValueSource } from '../../openapi/parameters';
import type { Scope } from '../scope';
import { traceBody } from '../trace';
import { encodeBody, membersBody } from './encode';
import { fileExample } from './files';
import { membersFromParameters } from './form';
import type { Media } from './media';
import { applyOverrides, bodyKeys } from './overrides';
import { withFiles } from './uploads';
import { type BodyVariables, standInFor, withVariables } from './variables';
import { variableFor } from '../value-keys';
import { choosePublicValue, publicPart } from '../hidden';

const MEMBER_TYPES = [isJsonType, isFormType, isMultipartType, isXmlType];

/** A body about which nothing is said is an empty object or some text, as its type suggests. */
function sourceOf({ source, type }: Media): ValueSource {
  if (source.schema != null) return source;
  const holdsMembers = MEMBER_TYPES.some((isType) => isType(type));
  return { ...source, schema: holdsMembers ? { default: {} } : { type: 'string' } };
}

function withOverrides(
  scope: Scope,
  chosen: Chosen,
  media: Media,
  variables: BodyVariables,
): Chosen {
  const { values, files, fromEnv, omit } = scope.options;
  const source = sourceOf(media);
  let { value } = chosen;
  if (value instanceof Map && isMultipartType(media.type) && chosen.origin !== 'caller') {
    value = publicPart(scope, withFiles(scope, value, source), source);
  }
  if (values ?? files ?? fromEnv ?? omit) value = applyOverrides(scope, value, source, variables);
  const isSame =
    value === chosen.value ||
    (chosen.serialized !== undefined && stringifyJson(value) === stringifyJson(chosen.value));
  return isSame ? chosen : { ...chosen, value, serialized: undefined };
}

function parametersBody(
  scope: Scope,
  media: Media,
  fields: readonly Parameter[],
  example?: string,
): Body {
  const names = fields.flatMap((field) => variableFor(scope, field) ?? []);
  const variables = new Map(names.map((env) => [standInFor(env), { isBare: false }]));
  const members = membersFromParameters(scope, fields, example);
  return withVariables(membersBody(scope, media, members), variables);
}

/** `undefined` when the body is left out. `given` is the caller's value for all of it. */
export function buildBody(
  scope: Scope,
  media: Media,
  example: string | undefined,
  given: unknown,
): Body | undefined {
  const { type, required, fields } = media;
  const { files, fromEnv, omit } = scope.options;
  if (omit?.includes('body')) return undefined;
  if (files?.body !== undefined) return { kind: 'file', mediaType: type, path: files.body };
  if (fromEnv?.body !== undefined)
    return { kind: 'text', mediaType: type, text: [{ env: fromEnv.body }] };
  if (fields) return parametersBody(scope, media, fields, example);
  const source = sourceOf(media);
  const isJson = isJsonType(type);
  const choice = {
    name: '',
    location: 'body',
    given,
    example,
    mediaType: media.written,
    nullable: isJson || !required,
    file: isMultipartType(type) || isBinaryType(type) ? fileExample : undefined,
  } as const;
  const variables: BodyVariables = new Map();
  const chosen = withOverrides(scope, choosePublicValue(scope, source, choice), media, variables);
  if (scope.trace) traceBody(scope.trace, chosen, source.holders[0]!.pointer, bodyKeys(scope));
  if (chosen.value === null && (!required || given === null)) return undefined;
  const isIdle =
    chosen.origin === 'schema' && chosen.value instanceof Map && chosen.value.size === 0;
  if (isIdle && !required && /^(?:GET|HEAD|DELETE)$/.test(scope.operation.method)) return undefined;
  const body = withVariables(encodeBody(scope, media, chosen), variables);
  // Stripe declares an optional form with no fields on every GET.
  return !required && body.kind === 'form' && body.fields.length === 0 ? undefined : body;
}

/** The caller's value for the whole body, unless `body` is the name of a parameter. */
export function givenBody(scope: Scope, parameters: readonly Parameter[]): unknown {
  const parameter = parameters.find(({ location }) => location === 'body');
  if (parameter) return callerValue(scope, parameter);
  return parameters.some(({ name }) => name === 'body') ? undefined : own(scope.values, 'body');
}
