import { type Json, stringifyJson } from '../../base/json';
import { FORM_TYPE } from '../../request/media-type';
import type { Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { encodeForm } from '../../request/url';
import { constantPieces } from '../shared/jvm';
import {
  baseName,
  handMadeMultipart,
  isFileChunk,
  type MultipartBody,
} from '../../request/multipart';
import { groupByName } from '../shared/pairs';
import { hasPlainParts } from '../shared/plain-parts';
import type { Context } from '../types';
import * as clj from './syntax';

interface Payload {
  readonly entry?: clj.Entry;
  readonly contentType?: string;
}

// With other methods, clj-http ignores `:form-params` and refuses `:multipart`.
const TAKES_FORM = /^(?:POST|PUT|PATCH)$/;

/** A map in which a repeated name holds a vector. */
export function multiMap(pairs: readonly Pair[]): clj.Form | undefined {
  if (pairs.length === 0) return undefined;
  return clj.map(
    groupByName(pairs).map(([name, values]) => [
      clj.quoted(name),
      values.length > 1 ? clj.vector(values.map(clj.text)) : clj.text(values[0]!),
    ]),
  );
}

function partMap(part: Part, context: Context): clj.Form {
  const type = part.contentType && clj.quoted(part.contentType);
  return part.kind === 'file'
    ? clj.map([
        [':part-name', clj.quoted(part.name)],
        [':name', clj.quoted(baseName(part.path))],
        [':content', clj.io('file', part.path, context)],
        [':mime-type', type],
      ])
    : clj.map([
        [':name', clj.quoted(part.name)],
        [':content', clj.text(part.value)],
        [':mime-type', type],
        // Without it, the type is ignored.
        [':encoding', type && '"UTF-8"'],
      ]);
}

function multipart(method: string, body: MultipartBody, context: Context): Payload {
  if (
    TAKES_FORM.test(method) &&
    hasPlainParts(body) &&
    !body.parts.some(({ contentType }) => contentType?.includes(';'))
  ) {
    return { entry: [':multipart', clj.vector(body.parts.map((part) => partMap(part, context)))] };
  }
  const { contentType, chunks } = handMadeMultipart(body);
  const pieces = chunks.map((chunk) =>
    !isFileChunk(chunk)
      ? clj.call('.getBytes', clj.text(chunk), '"UTF-8"')
      : clj.call('.readAllBytes', clj.io('input-stream', chunk.path, context)),
  );
  return { entry: [':body', clj.call('byte-array', clj.call('concat', ...pieces))], contentType };
}

/** The code for a huge literal would not fit in one method of a class file. */
export function suitsLiteral(value: Json): boolean {
  return !constantPieces(stringifyJson(value)) && clj.carriesJson(value);
}

export function payload({ method, body, contentType }: PreparedRequest, context: Context): Payload {
  const sending = (content: clj.Form): Payload => ({ entry: [':body', content], contentType });
  switch (body.kind) {
    case 'none':
      return {};
    case 'json': {
      if (!suitsLiteral(body.value)) return sending(clj.string(stringifyJson(body.value)));
      context.use(clj.CHESHIRE);
      return sending(clj.call('json/generate-string', clj.json(body.value, body.variables)));
    }
    case 'form':
      return TAKES_FORM.test(method) && contentType === FORM_TYPE
        ? { entry: [':form-params', multiMap(body.fields)] }
        : sending(clj.text(encodeForm(body.fields)));
    case 'multipart':
      return multipart(method, body, context);
    case 'text':
      return sending(clj.text(body.text));
    case 'file':
      // Given a file that is missing, clj-http would send an empty body.
      return sending(clj.call('.readAllBytes', clj.io('input-stream', body.path, context)));
  }
}
