import type { Layout } from '../../code/layout';
import { FORM_TYPE } from '../../request/media-type';
import type { FormField, Pair, Part } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import type { Text } from '../../request/text';
import { encodeForm } from '../../request/url';
import { jsonText } from '../shared/json';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../../request/multipart';
import { hasRepeatedNames } from '../shared/pairs';
import { hasPlainParts } from '../shared/plain-parts';
import { repeatsOnRedirect } from '../shared/redirects';
import type { Context } from '../types';
import * as dart from './syntax';

/** The package parses any other type, and may refuse it or encode the text in its charset. */
const TYPE_FOR_TEXT = /^[\w.+-]+\/[\w.+-]+(?:; ?charset=utf-8)?$/i;

export interface DartBody {
  readonly setup?: Layout;
  readonly content?: {
    readonly property: 'body' | 'bodyBytes' | 'bodyFields';
    readonly value: Layout;
  };
  /** In place of `content`: the cascade sections that fill a `MultipartRequest`. */
  readonly parts?: readonly Layout[];
  /** The `Content-Type` that the content implies. */
  readonly implied?: string;
  /** One that the request model does not hold. */
  readonly contentType?: string;
}

/** `Uri` leaves out the `=` before an empty value. */
export function suitsQueryParameters(pairs: readonly Pair[]): boolean {
  return pairs.length > 0 && pairs.every(({ value }) => value !== '');
}

function fromString(setup: Layout, value: string, mediaType: string, context: Context): DartBody {
  return TYPE_FOR_TEXT.test(mediaType)
    ? { setup, content: { property: 'body', value } }
    : { setup, content: { property: 'bodyBytes', value: dart.utf8(value, context) } };
}

function fromText(text: Text, mediaType: string, context: Context): DartBody {
  return fromString(dart.declareText('body', text, context), 'body', mediaType, context);
}

function fromForm(fields: readonly FormField[], mediaType: string, context: Context): DartBody {
  if (mediaType === FORM_TYPE && !hasRepeatedNames(fields)) {
    const value = dart.multiMap(fields, context);
    return { content: { property: 'bodyFields', value }, implied: FORM_TYPE };
  }
  if (!suitsQueryParameters(fields)) return fromText(encodeForm(fields), mediaType, context);
  const form = dart.call('Uri', ['queryParameters: ', dart.multiMap(fields, context)]);
  return fromString(dart.declare('form', form), 'form.query', mediaType, context);
}

function addPart(part: Part, context: Context): Layout {
  const name = dart.string(part.name, context);
  const content = dart.text(part.kind === 'file' ? part.path : part.value, context);
  const type =
    part.contentType &&
    `contentType: http.MediaType.parse(${dart.string(part.contentType, context)})`;
  if (part.kind === 'field' && !type) return `fields[${name}] = ${content}`;
  const file =
    part.kind === 'file'
      ? dart.call('await http.MultipartFile.fromPath', name, content, type)
      : dart.call('http.MultipartFile.fromBytes', name, dart.utf8(content, context), type);
  return dart.call('files.add', file);
}

function fromParts(body: MultipartBody, isSentAgain: boolean, context: Context): DartBody {
  const fields = body.parts.filter((part) => part.kind === 'field' && !part.contentType);
  if (!isSentAgain && hasPlainParts(body) && !hasRepeatedNames(fields)) {
    return { parts: body.parts.map((part) => addPart(part, context)) };
  }
  const { chunks, contentType } = handMadeMultipart(body);
  const spreads = chunks.map((chunk) =>
    !isFileChunk(chunk)
      ? ['...', dart.utf8(dart.lines(chunk, context), context)]
      : `...await ${dart.file(chunk.path, context)}.readAsBytes()`,
  );
  const setup = dart.declare('body', dart.array(spreads));
  return { setup, content: { property: 'bodyBytes', value: 'body' }, contentType };
}

/** A `MultipartRequest` cannot be sent again after a redirect. */
export function dartBody(request: PreparedRequest, context: Context): DartBody {
  const { body } = request;
  switch (body.kind) {
    case 'none':
      return {};
    case 'json': {
      const { value, mediaType } = body;
      if (!dart.carriesJson(value))
        return fromText(jsonText(value, context, 10), mediaType, context);
      context.use('dart:convert');
      const setup = dart.declare('payload', dart.json(value, context, body.variables));
      return fromString(setup, 'jsonEncode(payload)', mediaType, context);
    }
    case 'form':
      return fromForm(body.fields, body.mediaType, context);
    case 'multipart':
      return fromParts(body, repeatsOnRedirect(request), context);
    case 'text':
      return fromText(body.text, body.mediaType, context);
    case 'file': {
      const value = `await ${dart.file(body.path, context)}.readAsBytes()`;
      return { content: { property: 'bodyBytes', value } };
    }
  }
}
