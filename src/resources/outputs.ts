// What an operation's documented success holds, and where.
import type { OperationReader } from '../openapi/parameters';
import { SEARCH_VERBS } from '../vocabulary/actions';
import { SCHEMA_SUFFIX, TOKEN_FIELDS } from '../vocabulary/resources';
import { singular, snakeCase } from '../vocabulary/words';
import { responseContent, type Content, documentsHeader, successResponse } from './contents';
import { nounKey, ownField, segmentWords } from './names';
import { type Layer, layersIn, type Shown } from './shapes';
import type { Output, Role } from './types';

function isPlain(shown: Shown): boolean {
  return shown.names().length === 0 && !shown.item();
}

/** A response may keep its record or its list under any name, if it has no other: `{ hits: […] }`. */
function soleContent(content: Content, noun: string): Layer[] {
  return content.flatMap((whole) => {
    const inner = whole.names().filter((name) => !isPlain(whole.member(name)!));
    if (inner.length !== 1 || whole.member('id') || whole.member('name')) return [];
    return layersIn([whole.member(inner[0]!)!], noun).map(({ shown, path }) => ({
      shown,
      path: [inner[0]!, ...path],
    }));
  });
}

function tokenIn(whole: Shown, depth = 2): string[] | undefined {
  for (const field of TOKEN_FIELDS) {
    const name = whole.names().find((each) => snakeCase(each) === field);
    if (name !== undefined && isPlain(whole.member(name)!)) return [name];
  }
  for (const name of depth > 0 ? whole.names() : []) {
    const path = tokenIn(whole.member(name)!, depth - 1);
    if (path) return [name, ...path];
  }
  return undefined;
}

export function outputOf(
  reader: OperationReader,
  role: Role | undefined,
  isLogin: boolean,
): Output {
  const noun =
    role?.resource.noun ??
    segmentWords(reader.operation.path).findLast((word) => !SEARCH_VERBS.has(word)) ??
    '';
  const content = responseContent(reader);
  const fields = new Map<string, readonly string[]>();
  for (const { shown, path } of [...layersIn(content, noun), ...soleContent(content, noun)]) {
    // `id` counts before `pet_id`.
    for (const name of shown.names().toSorted((a, b) => a.length - b.length)) {
      const field = ownField(name, noun);
      if (!fields.has(field) && isPlain(shown.member(name)!)) fields.set(field, [...path, name]);
    }
  }
  const whole = content.at(-1);
  const schemaName = (whole?.item() ?? whole)?.schema?.flat.name;
  // What `/prompts/{id}/versions` holds is a `prompt_version` elsewhere.
  const [parent, last] = segmentWords(reader.operation.path).slice(-2);
  const isNested = !!role?.resource.depth && !!last && nounKey(last) === nounKey(noun);
  const words = [
    noun,
    schemaName?.replace(/.*\./, '').replace(SCHEMA_SUFFIX, ''),
    isNested ? `${singular(parent!)}_${noun}` : '',
  ];
  const success = successResponse(reader);
  return {
    nouns: [...new Set(words.flatMap((word) => (word ? nounKey(word) : [])))],
    fields: Object.fromEntries(fields),
    hasLocation: documentsHeader(success, 'location'),
    hasEtag: documentsHeader(success, 'etag'),
    token: isLogin ? content.map((each) => tokenIn(each)).find(Boolean) : undefined,
  };
}
