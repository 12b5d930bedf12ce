import { isFormType, isJsonType, isMultipartType, isXmlType } from '../../request/media-type';
import type { Body } from '../../request/model';
import { stringifyJson } from '../../base/json';
import { own } from '../../base/read';
import { Variable } from '../../request/operation';
import { secretsIn } from '../../request/text';
import { isFileSchema } from '../../schema';
import { checkGivenValue } from '../check-values';
import { type Chosen, flatten } from '../choose';
import { type Data, splitVariables, stringifyData } from '../data';
import { isBinaryType, isUriList } from '../media-types';
import { callerValue } from '../parameter-values';
import type { Parameter, ValueSource } from '../../openapi/parameters';
import type { Scope } from '../scope';
import { usedLeaves } from '../trace';
import { encodeBody, membersBody } from './encode';
import { membersFromParameters } from './form';
import type { Media } from './media';
import { applyOverrides, bodyKeys, memberVariable } from './overrides';
import { withFiles } from './uploads';
import { variableFor } from '../value-keys';
import { choosePublicValue, publicPart } from '../hidden';

const MEMBER_TYPES = [isJsonType, isFormType, isMultipartType, isXmlType];

/** Where the schema says nothing, or cannot be meant, the media type tells what the body is. */
export function sourceOf(scope: Scope, { source, type }: Media): ValueSource {
  // Generators describe the object that a list of URIs is parsed into.
  if (isUriList(type) && (flatten(scope, source).type ?? 'object') === 'object')
    return { ...source, schema: { type: 'string', format: 'uri' } };
  // A server that reads its JSON from a stream declares it as a file.
  const isStream =
    isJsonType(type) && bodyKeys(scope).length > 0 && isFileSchema(flatten(scope, source));
  if (source.schema != null && !isStream) return source;
  const holdsMembers = MEMBER_TYPES.some((isType) => isType(type));
  return { ...source, schema: holdsMembers ? { default: {} } : { type: 'string' } };
}

function withOverrides(scope: Scope, chosen: Chosen, media: Media): Chosen<Data> {
  const { values, files, omit } = scope.options;
  const source = sourceOf(scope, media);
  let value: Data = chosen.value;
  if (chosen.value instanceof Map && isMultipartType(media.type) && chosen.origin !== 'caller') {
    value = publicPart(scope, withFiles(scope, chosen.value, source), source);
  }
  if (values ?? files ?? scope.variables ?? omit) value = applyOverrides(scope, value, source);
  const isSame =
    value === chosen.value ||
    (chosen.serialized !== undefined && stringifyData(value) === stringifyJson(chosen.value));
  return isSame ? chosen : { ...chosen, value, serialized: undefined };
}

/** The whole body is one variable. */
function variableBody(scope: Scope, { type, source }: Media, variable: Variable): Body {
  const isFromResponse = secretsIn(variable.text).some(({ from }) => from);
  if (!isFromResponse || !isJsonType(type))
    return { kind: 'text', mediaType: type, text: variable.text };
  return {
    kind: 'json',
    mediaType: type,
    ...splitVariables(memberVariable(scope, variable.text, source)),
  };
}

/** `undefined` when the body is left out. `given` is the caller's value for all of it. */
export function buildBody(
  scope: Scope,
  media: Media,
  example: string | undefined,
  given: unknown,
): Body | undefined {
  const { type, required, fields } = media;
  const { files, omit } = scope.options;
  if (omit?.includes('body')) return undefined;
  if (files?.body !== undefined) return { kind: 'file', mediaType: type, path: files.body };
  if (given instanceof Variable) return variableBody(scope, media, given);
  if (fields) return membersBody(scope, media, membersFromParameters(scope, fields, example));
  const source = sourceOf(scope, media);
  const isJson = isJsonType(type);
  const choice = {
    name: '',
    location: 'body',
    given,
    example,
    mediaType: media.written,
    nullable: isJson || !required,
    takesFiles: isMultipartType(type) || isBinaryType(type),
  } as const;
  const usual = choosePublicValue(scope, source, choice);
  const chosen = withOverrides(scope, usual, media);
  if (scope.trace ?? scope.options.values ?? scope.options.fromEnv) {
    const shown = { ...chosen, value: splitVariables(chosen.value).value };
    if (scope.trace) {
      scope.trace.body = shown.value;
      scope.trace.used.push(...usedLeaves(shown, source.holders[0]!.pointer, bodyKeys(scope)));
    }
    checkGivenValue(
      scope,
      'body',
      shown,
      source,
      usual.origin === 'caller' ? undefined : usual.value,
    );
  }
  if (chosen.value === null && (!required || given === null)) return undefined;
  const isIdle =
    chosen.origin === 'schema' && chosen.value instanceof Map && chosen.value.size === 0;
  if (isIdle && !required && /^(?:GET|HEAD|DELETE)$/.test(scope.operation.method)) return undefined;
  const body = encodeBody(scope, media, chosen);
  // Stripe declares an optional form with no fields on every GET.
  return !required && body.kind === 'form' && body.fields.length === 0 ? undefined : body;
}

/** The caller's value for the whole body, unless `body` is the name of a parameter. */
export function givenBody(scope: Scope, parameters: readonly Parameter[]): unknown {
  const parameter = parameters.find(({ location }) => location === 'body');
  const variable = scope.variables?.body ?? (parameter && variableFor(scope, parameter));
  if (variable) return new Variable(variable);
  if (parameter) return callerValue(scope, parameter);
  return parameters.some(({ name }) => name === 'body') ? undefined : own(scope.values, 'body');
}
