import { type Json, toJson } from '../base/json';
import { asText } from '../base/read';
import type { Document, Operation } from '../openapi/types';
import { BuildContext } from './context';
import type { OperationChoices, ParameterChoice } from './types';
import { chosenMedia, listMedia } from './body/media';
import { namedExamples } from './build';
import { flatten } from './choose';
import { listParameters, type Parameter, valueKey, valueLocation } from '../openapi/parameters';
import { createScope, type Scope } from './scope';
import { securityAlternatives } from './security';
import { offeredServers } from './servers';

function describe(scope: Scope, parameter: Parameter): ParameterChoice {
  const { keywords } = flatten(scope, parameter.source);
  return {
    key: valueKey(parameter),
    name: parameter.name,
    location: valueLocation(parameter),
    required: parameter.required,
    description: asText(parameter.node.description ?? keywords.description),
    enum: Array.isArray(keywords.enum) ? (toJson(keywords.enum) as Json[]) : undefined,
  };
}

/** What a reader can choose for an operation. With a media type, the examples are that one's. */
export function operationChoices(
  doc: Document,
  operation: Operation,
  mediaType?: string,
): OperationChoices {
  const scope = createScope(new BuildContext(doc, { optional: 'all', mediaType }), operation);
  const parameters = listParameters(scope);
  const media = listMedia(scope, parameters);
  return {
    servers: offeredServers(doc, operation).map(({ url }) => url),
    securities: (securityAlternatives(scope) ?? []).map((names) => names.join(' + ') || 'none'),
    mediaTypes: media.map(({ written }) => written),
    examples: namedExamples(scope, parameters, chosenMedia(scope, media)),
    parameters: parameters
      .filter(({ location }) => location !== 'body')
      .map((parameter) => describe(scope, parameter)),
  };
}

export function parameterNames(doc: Document, operation: Operation): string[] {
  return listParameters(createScope(new BuildContext(doc), operation)).map(({ name }) => name);
}
