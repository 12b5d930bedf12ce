// The success response that the docs show beside a request.
import { isContainer, type Json, stringifyJson, toJson } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { isSwagger2 } from '../../openapi/document';
import {
  exampleNames,
  type Given,
  mediaIn,
  plainExample,
  preferredExample,
} from '../../openapi/examples';
import { listParameters, mediaSource, type ValueSource } from '../../openapi/parameters';
import type { Operation } from '../../openapi/types';
import type { RequestVariant } from '../../request/item';
import { isJsonType, JSON_TYPE } from '../../request/media-type';
import { chosenMedia, listMedia } from '../body/media';
import { buildRequests } from '../build';
import type { BuildContext } from '../context';
import { publicPart } from '../hidden';
import { documentedSuccess, expectation } from '../responses';
import { createScope, type Scope } from '../scope';
import { ResponseSampler } from './from-schema';
import { KnownValues, sentRecord, withChanges } from './known-values';

export interface ResponseExample {
  /** As the document spells it: `201`, `2XX`. */
  readonly status: string;
  readonly mediaType?: string;
  /** There is none for an empty response or a file, or when the document does not describe it. */
  readonly text?: string;
}

/** `variant` is one of the operation's requests; the first by default. */
export type ResponseExamples = (
  operation: Operation,
  variant?: RequestVariant,
) => ResponseExample | undefined;

/** The names of the request's examples, and those of them that this sample uses. */
function requestExamples(scope: Scope, example?: string): { all: string[]; used: string[] } {
  const parameters = listParameters(scope);
  const media = chosenMedia(scope, listMedia(scope, parameters)).slice(0, 1);
  const sources = [...media, ...parameters].map(({ source }) => source);
  const used = sources.flatMap((source) => {
    const sent = preferredExample(scope, source, { example }) ?? plainExample(scope, source, {});
    const isSent = (name: string): boolean =>
      preferredExample(scope, source, { example: name })?.data === sent?.data;
    return exampleNames(scope, source).find(isSent) ?? [];
  });
  const all = sources.flatMap((source) => exampleNames(scope, source));
  return { all, used: example === undefined ? used : [example, ...used] };
}

/** An example with the name of another request's example answers that request, not this one. */
function documentedExample(
  scope: Scope,
  source: ValueSource,
  mediaType: string,
  example: string | undefined,
): Given | undefined {
  const names = exampleNames(scope, source);
  if (names.length === 0) {
    return (
      preferredExample(scope, source, { example: mediaType }) ?? plainExample(scope, source, {})
    );
  }
  const { all, used } = requestExamples(scope, example);
  const name =
    used.find((each) => names.includes(each)) ?? names.find((each) => !all.includes(each));
  return name === undefined ? undefined : preferredExample(scope, source, { example: name });
}

/** An example repeats what the document's own request sends. The caller's `values` replace that. */
function withGivenValues(scope: Scope, example: Json, variant: RequestVariant): Json {
  const { context, operation, options } = scope;
  if (Object.keys(scope.values).length === 0) return example;
  const own = { ...options, values: undefined, operations: undefined, allExamples: false };
  const usual = context.withOptions({ ...own, example: variant.example ?? options.example });
  const [request] = buildRequests(usual, operation, { audience: 'published' }).variants;
  return request
    ? withChanges(example, sentRecord(scope, request), sentRecord(scope, variant))
    : example;
}

function exampleText(
  scope: Scope,
  given: Given,
  source: ValueSource,
  variant: RequestVariant,
): string {
  const written = toJson(given.data ?? given.serialized);
  const parsed = typeof written === 'string' ? parseJson(written) : written;
  const value: Json = isContainer(parsed)
    ? withGivenValues(scope, publicPart(scope, parsed, source), variant)
    : written;
  return typeof value === 'string' ? value : stringifyJson(value, '  ');
}

/** Make one for a call: it remembers the records that it has shown. */
export function responseExamples(context: BuildContext): ResponseExamples {
  const { doc } = context;
  const firstRequest = (operation: Operation): RequestVariant | undefined =>
    buildRequests(context, operation, { audience: 'published' }).variants[0];
  const known = new KnownValues(firstRequest);

  return (operation, variant = firstRequest(operation)) => {
    // The request has reported the document's faults, so this scope's warnings are dropped.
    const scope = createScope(context, operation, { audience: 'published' });
    const { status, response, types } = documentedSuccess(scope);
    if (status === undefined || !variant || scope.options.responses === false) return undefined;
    const expected = expectation(scope, variant.request.body);
    const { kind } = expected.response;
    const written = expected.accept ?? types[0] ?? (isSwagger2(doc) ? JSON_TYPE : undefined);
    if (kind === 'none' || written === undefined) return { status };
    const mediaType = written.includes('*') && kind === 'json' ? JSON_TYPE : written;
    const media = isSwagger2(doc) ? response : mediaIn(scope.resolver, response, written);
    if (kind === 'file' || !media) return { status, mediaType };
    const source = mediaSource(media);
    const given = documentedExample(
      scope,
      source,
      written,
      variant.example ?? scope.options.example,
    );
    if (scope.hidesMarked && scope.sampling.isHidden?.(source)) return { status, mediaType };
    if (given) return { status, mediaType, text: exampleText(scope, given, source, variant) };
    if (source.schema === undefined) return isSwagger2(doc) ? { status } : { status, mediaType };
    if (!isJsonType(mediaType)) return { status, mediaType };
    const value = new ResponseSampler(scope, known.recordOf(scope, variant)).build(source);
    if (value === undefined) return { status, mediaType };
    return { status, mediaType, text: stringifyJson(publicPart(scope, value, source), '  ') };
  };
}
