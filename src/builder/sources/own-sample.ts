// The curl sample that the author wrote for an operation.
import type { Json } from '../../base/json';
import { asFields, asList, asText, type Fields } from '../../base/read';
import type { Scope } from '../scope';
import type { ValueLocation } from '../../openapi/types';

/** Its values by name, without its credentials and placeholders. */
export interface OwnSample {
  readonly pointer: string;
  readonly path: ReadonlyMap<string, string>;
  readonly query: ReadonlyMap<string, readonly string[]>;
  /** By names in lower case. */
  readonly header: ReadonlyMap<string, readonly string[]>;
  /** A form's fields are an object, in which a file is `@name`. */
  readonly body?: Json;
}

export interface WrittenSample {
  readonly text: string;
  readonly pointer: string;
}

/** Ends each sample that specsnip wrote. It is stored in people's documents, so it can never change. */
export const MARKER = { 'x-generated-by': 'specsnip' } as const;

function listed(
  scope: Scope,
  list: unknown,
  pointer: string,
  textOf: (sample: Fields) => unknown,
): WrittenSample[] {
  const reference = asText(asFields(list).$ref);
  const found = reference === undefined ? undefined : scope.resolver.resolve(reference, pointer);
  return asList(found?.target ?? list).flatMap((written, index) => {
    const sample = scope.resolver.follow(written, `${found?.pointer ?? pointer}/${index}`);
    if (!sample || sample.node['x-generated-by'] === MARKER['x-generated-by']) return [];
    const text = textOf(sample.node);
    const language = asText(sample.node.lang ?? sample.node.language) ?? 'curl';
    const isCurl =
      typeof text === 'string' &&
      /curl|sh|terminal|console|cli|http/i.test(language) &&
      /\bcurl\s/.test(text);
    return isCurl
      ? { text, pointer: Array.isArray(found?.target ?? list) ? sample.pointer : pointer }
      : [];
  });
}

export function writtenSamples(scope: Scope): WrittenSample[] {
  const { definition, pointer } = scope.operation;
  const inside = (key: string, name: string): [unknown, string] => [
    asFields(definition[key])[name],
    `${pointer}/${key}/${name}`,
  ];
  return [
    ...['x-codeSamples', 'x-code-samples'].flatMap((key) =>
      listed(scope, definition[key], `${pointer}/${key}`, ({ source }) => source),
    ),
    ...listed(scope, ...inside('x-readme', 'code-samples'), ({ code }) => code),
    ...listed(
      scope,
      ...inside('x-oaiMeta', 'examples'),
      ({ request, curl }) => asFields(request).curl ?? curl,
    ),
  ];
}

/** What the sample gives for a parameter, a form's field or the whole body. */
export function writtenFor(
  sample: OwnSample,
  { name, location }: { name: string; location: ValueLocation },
): Json | undefined {
  if (location === 'path') return sample.path.get(name);
  if (location === 'body')
    return name === ''
      ? sample.body
      : sample.body instanceof Map
        ? sample.body.get(name)
        : undefined;
  const values =
    location === 'query'
      ? sample.query.get(name)
      : location === 'header'
        ? sample.header.get(name.toLowerCase())
        : undefined;
  return values?.length === 1 ? values[0] : values && [...values];
}

export function ownSample(scope: Scope): OwnSample | undefined {
  const { definition } = scope.operation;
  const has =
    definition['x-codeSamples'] ??
    definition['x-code-samples'] ??
    definition['x-readme'] ??
    definition['x-oaiMeta'];
  if (has == null) return undefined;
  if (scope.curlSample === undefined) {
    const samples = writtenSamples(scope);
    const reader =
      samples.length > 0
        ? (require('./own-sample.lazy') as typeof import('./own-sample.lazy'))
        : undefined;
    scope.curlSample = reader?.readSamples(samples, scope) ?? null;
  }
  return scope.curlSample ?? undefined;
}
