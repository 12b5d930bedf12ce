// Reads a request back into the value keys of its operation: `path.id`, `query.name`, `body.name`.
import { percentDecode, utf8Text } from '../../base/bytes';
import { type Json, mapLeaves } from '../../base/json';
import { parseJson } from '../../base/parse-json';
import { escapeRegExp } from '../../base/regexp';
import { splitTemplate } from '../../openapi/path-template';
import { isFormType } from '../../request/media-type';
import type { HttpRequest, Pair } from '../../request/model';
import { displayText, textParts } from '../../request/text';
import { parseQuery } from '../../request/url';
import type { Step } from '../plan/types';
import type { Outgoing } from '../send/types';

/** Stands where a value is not yet known. */
export const UNKNOWN = '\0';

export type Values = Map<string, Json>;

/** None when the path is not the operation's. */
export function pathValues({ operation, server }: Step, path: string): Values | undefined {
  const base = new URL(server!).pathname.replace(/\/$/, '');
  const pieces = splitTemplate(base + operation.path.replace(/[?#].*/s, ''));
  const pattern = pieces.map((piece) =>
    typeof piece === 'string'
      ? escapeRegExp(percentDecode(piece) ?? piece)
      : piece.isGreedy
        ? '(.+)'
        : '([^/]+)',
  );
  // An encoded slash stays a part of its value.
  const decoded = percentDecode(path.replace(/%2F/gi, '%01')) ?? path;
  const found = new RegExp(`^${pattern.join('')}$`, 's').exec(decoded)?.slice(1);
  const variables = pieces.filter((piece) => typeof piece !== 'string');
  return (
    found &&
    new Map(
      variables.map(({ name }, index) => [`path.${name}`, found[index]!.replaceAll('\x01', '/')]),
    )
  );
}

function addPairs(values: Values, location: string, pairs: readonly Pair[]): void {
  for (const { name, value, credential } of pairs) {
    if (!credential) values.set(`${location}.${name}`, typeof value === 'string' ? value : UNKNOWN);
  }
}

/** What the workflow states. A JSON body stands whole under `body`. */
export function statedValues(step: Step, { baseUrl, query, body }: HttpRequest): Values {
  const url = textParts(baseUrl)
    .map((part) => (typeof part === 'string' ? part : UNKNOWN))
    .join('');
  const values = pathValues(step, url.replace(/^\w+:\/\/[^/]*/, '')) ?? new Map<string, Json>();
  addPairs(values, 'query', query);
  if (body.kind === 'form') addPairs(values, 'body', body.fields);
  if (body.kind === 'multipart')
    addPairs(
      values,
      'body',
      body.parts.filter((part) => part.kind === 'field'),
    );
  if (body.kind !== 'json') return values;
  const variables = new Set([...(body.variables?.values() ?? [])].map(displayText));
  return values.set(
    'body',
    mapLeaves(body.value, (leaf) => (variables.has(leaf as string) ? UNKNOWN : leaf)),
  );
}

/** What a request on its way holds. None when its path is not the operation's. */
export function sentValues(
  step: Step,
  { pathAndQuery, headers, body }: Omit<Outgoing, 'origin'>,
): Values | undefined {
  const [path = '', query = ''] = pathAndQuery.split(/\?(.*)/s);
  const values = pathValues(step, path);
  if (!values) return undefined;
  addPairs(values, 'query', parseQuery(query));
  const text = (body && utf8Text(body)) ?? '';
  const type = headers.find(([name]) => /^content-type$/i.test(name))?.[1] ?? '';
  const json = parseJson(text);
  if (isFormType(type)) addPairs(values, 'body', parseQuery(text));
  else if (json !== undefined) values.set('body', json);
  return values;
}
