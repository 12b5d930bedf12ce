// A request that passed only after a search, as examples of its body and its parameters.
import { type Json, toJson } from '../../base/json';
import { referenceIn, asList } from '../../base/read';
import { buildRequests } from '../../builder';
import { chosenMedia, listMedia } from '../../builder/body/media';
import { flatten } from '../../builder/choose';
import { appears } from '../../builder/parameter-values';
import type { Scope, Trace } from '../../builder/scope';
import { keyFor } from '../../builder/value-keys';
import { isSwagger2 } from '../../openapi/document';
import { plainExample } from '../../openapi/examples';
import { quoted } from '../../openapi/overlay/json-path';
import {
  listParameters,
  type Parameter,
  valueKey,
  type ValueSource,
} from '../../openapi/parameters';
import { typeOfValue } from '../../schema/type';
import { changesOnlyValues } from '../plan/request';
import type { Edits, Step } from '../plan/types';
import { type Action, nested, ownCopy, targetIn } from './actions';
import type { Saving } from './types';

const REFUSED = "the server refuses the document's own example, which stays as it is";
const NEEDS_CONFIG = 'no example can say what made it pass; put its fix in the config file';

function isAuthored(scope: Scope, source: ValueSource): boolean {
  const { example, examples } = flatten(scope, source).keywords;
  return (
    plainExample(scope, source, { nullable: true }) !== undefined ||
    (example ?? examples) !== undefined
  );
}

/** The user's own values stay in the config, where they win over any example. They may be secret. */
function repairedBody(
  { scope, operation, server }: Step,
  { values, omit }: Edits,
  saving: Saving,
): Json | undefined {
  const { properties, mediaType, example, omit: omitted = [] } = scope.options;
  const variant = {
    server,
    properties,
    mediaType,
    example,
    values: Object.fromEntries(values),
    omit: [...omitted, ...omit],
  };
  const trace: Trace = { used: [] };
  buildRequests(saving.withoutValues, operation, { audience: 'published', variant, trace });
  return trace.body;
}

/** `isAdded` marks the example of an optional parameter, so that samples send it. */
function exampleMembers({ doc }: Scope, value: Json, isAdded: boolean): Json {
  const prefix = isSwagger2(doc) ? 'x-' : '';
  return isAdded
    ? nested([`${prefix}examples`, 'accepted'], toJson({ value, 'x-use-in-snippets': true }))
    : nested([`${prefix}example`], value);
}

/** A parameter of the path or behind a `$ref` is other operations' too, so this one gets its own. */
function parameterActions(
  id: string,
  { operation, resolver }: Scope,
  parameter: Parameter,
  members: Json,
): Action[] {
  const list = targetIn(operation, ['parameters']);
  if (parameter.pointer.startsWith(`${operation.pointer}/parameters/`)) {
    const filter = `@.name == ${quoted(parameter.name)} && @.in == ${quoted(String(parameter.node.in))}`;
    return [{ id, target: `${list}[?(${filter})]`, update: members }];
  }
  const reference = asList(operation.definition.parameters)
    .map(referenceIn)
    .find(
      ($ref) => $ref && resolver.follow({ $ref }, operation.pointer)?.pointer === parameter.pointer,
    );
  const copy = new Map([
    ...(toJson(ownCopy(parameter)) as Map<string, Json>),
    ...(members as Map<string, Json>),
  ]);
  return [
    ...(reference ? [{ id, target: `${list}[?(@['$ref'] == ${quoted(reference)})]` }] : []),
    { id, target: targetIn(operation, []), update: nested(['parameters'], [copy]) },
  ];
}

function undeclaredParameter(
  id: string,
  { doc, operation }: Scope,
  key: string,
  value: Json,
): Action {
  const [location, ...name] = key.split('.');
  const type = typeOfValue(value);
  const described = isSwagger2(doc)
    ? { type, 'x-example': value }
    : { schema: { type }, example: value };
  const parameter = { name: name.join('.'), in: location, required: true, ...described };
  return { id, target: targetIn(operation, []), update: toJson({ parameters: [parameter] }) };
}

function bodyActions(
  step: Step,
  repair: Edits,
  parameters: readonly Parameter[],
  saving: Saving,
): Action[] {
  const scope = saving.written(step);
  const [media] = chosenMedia(scope, listMedia(scope, parameters));
  const body = media && repairedBody(step, repair, saving);
  if (body === undefined || isAuthored(scope, media!.source)) {
    saving.note(step, body === undefined ? NEEDS_CONFIG : REFUSED);
    return [];
  }
  const id = `request ${step.name} body`;
  const example = saving.cleaner.clean(body, step);
  const parameter = parameters.find(({ location }) => location === 'body');
  if (parameter)
    return parameterActions(id, scope, parameter, nested(['x-examples', media!.type], example));
  const update = nested(['content', media!.written, 'example'], example);
  return [{ id, target: targetIn(scope.operation, ['requestBody']), update }];
}

/** The ids of the actions that an example of the document's own makes needless. */
export function authoredRequests(step: Step, saving: Saving): string[] {
  const scope = saving.written(step);
  const parameters = listParameters(scope);
  const [media] = chosenMedia(scope, listMedia(scope, parameters));
  const keys = parameters.filter(({ source }) => plainExample(scope, source, {})).map(valueKey);
  return [...keys, ...(media && isAuthored(scope, media.source) ? ['body'] : [])].map(
    (key) => `request ${step.name} ${key}`,
  );
}

export function requestActions(step: Step, repair: Edits, saving: Saving): Action[] {
  const scope = saving.written(step);
  const parameters = listParameters(scope);
  const named = parameters.filter(({ location }) => location !== 'body');
  const parameterAt = (key: string): Parameter | undefined =>
    named.find((each) => keyFor([key], each));
  const isOfBody = (key: string): boolean => /^body(?:\.|$)/.test(key) && !parameterAt(key);
  const { values, omit } = repair;
  if (!changesOnlyValues({ ...repair, omit: omit.filter((key) => !isOfBody(key)) })) {
    saving.note(step, NEEDS_CONFIG);
  }
  const actions = [...values.keys(), ...omit].some(isOfBody)
    ? bodyActions(step, repair, parameters, saving)
    : [];
  for (const [key, given] of values) {
    if (isOfBody(key) || step.fields.some((each) => each.key === key && each.value === given))
      continue;
    const parameter = parameterAt(key);
    const id = `request ${step.name} ${parameter ? valueKey(parameter) : key}`;
    const [value = null] = (
      saving.cleaner.clean(nested([key.replace(/^\w+\./, '')], given), step) as Map<string, Json>
    ).values();
    if (!parameter) actions.push(undeclaredParameter(id, scope, key, value));
    else if (plainExample(scope, parameter.source, {})) saving.note(step, REFUSED);
    else
      actions.push(
        ...parameterActions(
          id,
          scope,
          parameter,
          exampleMembers(scope, value, !appears(scope, parameter)),
        ),
      );
  }
  return actions;
}
