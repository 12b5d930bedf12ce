import type { BuildContext } from './context';
import type { Warn } from '../base/diagnostics';
import type { RequestVariant } from '../request/item';
import type { Body } from '../request/model';
import { isToken } from '../request/sanitize';
import { displayText } from '../request/text';
import { operationName } from '../openapi/operations';
import type { Operation } from '../openapi/types';
import { expectParameters } from './expected';
import { withResourceKeys } from './resource-keys';
import type { OperationRequests, UsedValue } from './types';
import { buildBody, givenBody } from './body';
import { chosenMedia, listMedia, type Media } from './body/media';
import { exampleNames } from '../openapi/examples';
import { appears } from './parameter-values';
import { listParameters, type Parameter } from '../openapi/parameters';
import { withStreamValue } from './responses';
import { createScope, type Purpose, type Scope, warnOfError } from './scope';
import { tokenRequests } from './token';
import { buildAddress } from './url';
import { assembleRequest } from './variant';

/** The named examples of a body and of the parameters that appear with it. */
export function namedExamples(
  scope: Scope,
  parameters: readonly Parameter[],
  media: readonly Media[],
): string[] {
  const shown = parameters.filter((each) => each.location !== 'body' && appears(scope, each));
  return [...new Set([...media, ...shown].flatMap(({ source }) => exampleNames(scope, source)))];
}

function examplesToUse(
  scope: Scope,
  parameters: readonly Parameter[],
  media: Media | undefined,
): string[] {
  const { allExamples, example } = scope.options;
  if (!allExamples || example !== undefined) return [];
  return namedExamples(scope, parameters, media ? [media] : []);
}

function bodyFor(
  scope: Scope,
  media: Media,
  example: string | undefined,
  parameters: readonly Parameter[],
): Body | undefined {
  const given = givenBody(scope, parameters);
  const body = buildBody(scope, media, example, given);
  const streaming = body && withStreamValue(scope, media, body);
  return streaming ? buildBody(streaming, media, example, given) : body;
}

function build(scope: Scope): OperationRequests {
  const { operation, options, warnings } = scope;
  if (!isToken(operation.method)) throw new Error('its method is not a valid HTTP method');
  const parameters = listParameters(scope);
  expectParameters(scope, parameters);
  const usualAddress = buildAddress(scope, parameters, options.example);
  const offered = chosenMedia(scope, listMedia(scope, parameters));
  const variants: RequestVariant[] = [];
  const takesOneType = scope.audience === 'published' || scope.variant !== undefined;
  const takenNames = new Set<string | undefined>();
  for (const media of offered.length > 0 ? offered : [undefined]) {
    const names = examplesToUse(scope, parameters, media);
    for (const name of names.length > 0 ? names : [undefined]) {
      // Of several media types the first is published, so that a client has one tab and one file.
      if (takesOneType && takenNames.has(name)) continue;
      takenNames.add(name);
      const example = name ?? options.example;
      const address = name === undefined ? usualAddress : buildAddress(scope, parameters, name);
      const body = media && bodyFor(scope, media, example, parameters);
      const isRepeat = (each: RequestVariant): boolean => !each.mediaType && each.example === name;
      if (!body && variants.some(isRepeat)) continue;
      const request = assembleRequest(scope, { parameters, address, media, body, example });
      variants.push({ request, mediaType: body && media?.written, example: name });
    }
  }
  return {
    templateUrl: usualAddress.templateUrl,
    filledUrl: displayText(usualAddress.baseUrl),
    server: usualAddress.server,
    variants,
    warnings,
  };
}

function buildOrWarn(scope: Scope): OperationRequests {
  try {
    return scope.operation.role === 'token' ? tokenRequests(scope) : build(scope);
  } catch (error) {
    const { operation, warnings } = scope;
    const message = `${operationName(operation)} gives no request`;
    warnOfError(scope, error, { code: 'operation-failed', message, pointer: operation.pointer });
    return { templateUrl: operation.path, filledUrl: operation.path, variants: [], warnings };
  }
}

/** An operation's requests. A fault in the document gives a warning, never an error. */
export function buildRequests(
  context: BuildContext,
  operation: Operation,
  purpose?: Purpose,
): OperationRequests {
  const scope = createScope(context, operation, purpose);
  const built = buildOrWarn(scope);
  const { variants: named, ignoreWarnings: ignored } = scope.options;
  if (!named && !ignored) return built;
  const variants = [...built.variants];
  for (const [name, given] of Object.entries(scope.trace ? {} : (named ?? {}))) {
    const variant = { allExamples: false, ...given };
    const own = createScope(context, operation, { ...purpose, variant });
    variants.push(...buildOrWarn(own).variants.map((each) => ({ ...each, variant: name })));
    own.warnings.forEach(scope.warn);
  }
  return { ...built, variants, ignored };
}

/** The values that go into those requests: server variables, parameters, each leaf of a body. */
export function usedValues(context: BuildContext, operation: Operation, warn?: Warn): UsedValue[] {
  const used: UsedValue[] = [];
  const { warnings } = buildRequests(context, operation, { trace: { used } });
  for (const warning of warnings) warn?.(warning);
  const seen = new Set<string>();
  const distinct = used.filter(({ key, invented, pointer }) => {
    const identity = invented ? `${key} ${pointer}` : key;
    return !seen.has(identity) && seen.add(identity);
  });
  return withResourceKeys(createScope(context, operation), distinct);
}
