// Everything that is measured on one document.
import '../../src/clients/built-in';
import { statSync } from 'node:fs';
import { getSnippets } from '../../src/api';
import { type Document, listOperations, type Operation, operationName } from '../../src/openapi';
import { BuildContext, buildRequests } from '../../src/builder';
import { loadDocument } from '../../src/openapi/load/load-document.node';
import { listMedia } from '../../src/builder/body/media';
import { chooseValue, flatten } from '../../src/builder/choose';
import { appears, toArgument } from '../../src/builder/parameter-values';
import { listParameters } from '../../src/openapi/parameters';
import { createScope } from '../../src/builder/scope';
import { fromJson, type Json, stringifyJson } from '../../src/base/json';
import { type Cause, causeOf } from './causes';
import { type CorpusDocument, nesting, removeExamples } from './documents';
import { Judge } from './judge';

export interface Failure extends Cause {
  readonly operation: string;
  readonly hasBody: boolean;
}

export interface Findings {
  name: string;
  crash?: string;
  bytes: number;
  nesting: number;
  operations: number;
  lost: number;
  /** The time that the snippets took, with the examples in. */
  milliseconds: number;
  requests: number;
  requestsWithBody: number;
  failures: Failure[];
  /** Of the JSON bodies without examples, as compact text. */
  bodySizes: number[];
  warnings: Record<string, number>;
}

const NO_PATCH = { cause: 'the schema of a JSON Patch is an object', isUnsatisfiable: true };
const METHOD = /^(?:get|put|post|delete|options|head|patch|trace|query)$/i;

export function noFindings(name: string): Findings {
  const counts = {
    bytes: 0,
    nesting: 0,
    operations: 0,
    lost: 0,
    milliseconds: 0,
    requests: 0,
    requestsWithBody: 0,
  };
  return { name, ...counts, failures: [], bodySizes: [], warnings: {} };
}

/** Counted apart from the product's own listing. */
function writtenOperations(doc: Document): string[] {
  return Object.entries(doc.paths ?? {})
    .filter(([path]) => !path.startsWith('x-'))
    .flatMap(([path, item]) =>
      Object.keys(item ?? {}).flatMap((key) =>
        METHOD.test(key) ? `${key.toUpperCase()} ${path}` : [],
      ),
    );
}

function isEmpty(value: Json): boolean {
  return value instanceof Map ? value.size === 0 : Array.isArray(value) && value.length === 0;
}

/** One verdict for each of the operation's requests. A valid one has no cause. */
function judgeOperation(
  context: BuildContext,
  operation: Operation,
  judge: Judge,
  sizes: number[],
): { cause?: Cause; hasBody: boolean }[] {
  const scope = createScope(context, operation);
  const parameters = listParameters(scope);
  const verdict = (schema: unknown, value: Json): Cause | undefined =>
    causeOf(schema ?? true, fromJson(value), judge);
  const ofParameters = parameters
    .filter((parameter) => parameter.location !== 'body' && appears(scope, parameter))
    .map((parameter) => {
      const { value } = toArgument(scope, parameter, undefined);
      const vanishes = isEmpty(value) || (value === '' && parameter.location === 'path');
      if (!vanishes || parameter.mediaType) return verdict(parameter.source.schema, value);
      return {
        cause: 'an empty required parameter',
        isUnsatisfiable: false,
        detail: parameter.pointer,
      };
    })
    .find((cause) => cause !== undefined);
  const offered = listMedia(scope, parameters);
  return buildRequests(context, operation).variants.map(({ request: { body }, mediaType }) => {
    const source = offered.find(({ written }) => written === mediaType)?.source;
    if (body.kind === 'json') sizes.push(stringifyJson(body.value).length);
    const hasBody = body.kind !== 'none';
    if (ofParameters || source?.schema == null || body.kind === 'file')
      return { cause: ofParameters, hasBody };
    // Forms and XML have no types, so they are judged as the data that they spell.
    const value =
      body.kind === 'json'
        ? body.value
        : chooseValue(scope, source, { name: '', location: 'body' }).value;
    const cause = verdict(source.schema, value);
    // RFC 6902 asks for a list, so no body can be both a JSON Patch and, say, an object.
    const isNoPatch =
      cause?.cause === 'type' &&
      /json-patch/.test(mediaType!) &&
      flatten(scope, source).type === 'object';
    return { cause: isNoPatch ? { ...cause, ...NO_PATCH } : cause, hasBody };
  });
}

export async function examine({ name, file }: CorpusDocument): Promise<Findings> {
  const findings = noFindings(name);
  const doc = await loadDocument(file);
  findings.bytes = statSync(file).size;
  findings.nesting = nesting(doc);

  const start = performance.now();
  const endpoints = getSnippets(doc, ['shell_curl', 'python_requests']);
  findings.milliseconds = Math.round(performance.now() - start);
  const served = endpoints.filter(({ snippets }) => snippets.length > 0).map(operationName);
  const expected = new Set([...writtenOperations(doc), ...endpoints.map(operationName)]);
  findings.operations = expected.size;
  findings.lost = expected.size - new Set(served).size;
  for (const { code } of endpoints.flatMap(({ warnings }) => warnings)) {
    findings.warnings[code] = (findings.warnings[code] ?? 0) + 1;
  }

  removeExamples(doc);
  const judge = new Judge(doc);
  const context = new BuildContext(doc);
  for (const operation of listOperations(doc)) {
    for (const { cause, hasBody } of judgeOperation(
      context,
      operation,
      judge,
      findings.bodySizes,
    )) {
      findings.requests++;
      if (hasBody) findings.requestsWithBody++;
      if (cause) findings.failures.push({ ...cause, hasBody, operation: operationName(operation) });
    }
  }
  return findings;
}
