import { isFormType, isJsonType, isMultipartType, isXmlType } from '../../../request/media-type';
import type { Body } from '../../../request/model';
import { own } from '../../../base/read';
import { type Chosen, chooseValue } from '../choose';
import { isBinaryType } from '../media-types';
import { callerValue } from '../parameter-values';
import type { Parameter, ValueSource } from '../parameters';
import type { Scope } from '../scope';
import { traceBody } from '../trace';
import { encodeBody, membersBody } from './encode';
import { fileExample } from './files';
import { membersFromParameters } from './form';
import type { Media } from './media';
import { applyOverrides, bodyKeys } from './overrides';

const MEMBER_TYPES = [isJsonType, isFormType, isMultipartType, isXmlType];

/** A body about which nothing is said is an empty object or some text, as its type suggests. */
function sourceOf({ source, type }: Media): ValueSource {
  if (source.schema != null) return source;
  const holdsMembers = MEMBER_TYPES.some((isType) => isType(type));
  return { ...source, schema: holdsMembers ? { default: {} } : { type: 'string' } };
}

function withOverrides(scope: Scope, chosen: Chosen, source: ValueSource): Chosen {
  const value = scope.options.values ? applyOverrides(scope, chosen.value, source) : chosen.value;
  return value === chosen.value ? chosen : { ...chosen, value, serialized: undefined };
}

/** `undefined` when the body is left out. `given` is the caller's value for all of it. */
export function buildBody(
  scope: Scope,
  media: Media,
  example: string | undefined,
  given: unknown,
): Body | undefined {
  const { type, required, fields } = media;
  if (fields) return membersBody(scope, media, membersFromParameters(scope, fields, example));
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
  const chosen = withOverrides(scope, chooseValue(scope, source, choice), source);
  if (scope.trace) {
    if (chosen.holder) scope.trace.invented.length = 0;
    traceBody(scope.trace, chosen.value, source.holders[0]!.pointer, bodyKeys(scope));
  }
  if (chosen.value === null && (!required || given === null)) return undefined;
  const body = encodeBody(scope, media, chosen);
  // Stripe declares an optional form with no fields on every GET.
  return !required && body.kind === 'form' && body.fields.length === 0 ? undefined : body;
}

/** The caller's value for the whole body, unless `body` is the name of a parameter. */
export function givenBody(scope: Scope, parameters: readonly Parameter[]): unknown {
  const parameter = parameters.find(({ location }) => location === 'body');
  if (parameter) return callerValue(scope, parameter);
  return parameters.some(({ name }) => name === 'body') ? undefined : own(scope.values, 'body');
}
