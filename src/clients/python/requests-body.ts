// A body as the arguments of Requests and of HTTPX.
import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import { stringifyJson } from '../../base/json';
import { BINARY_TYPE, FORM_TYPE, JSON_TYPE } from '../../request/media-type';
import type { FieldPart, Part } from '../../request/model';
import { isOtherMultipart, type PreparedRequest } from '../../request/prepare';
import { baseName } from '../../request/multipart';
import { hasRepeatedNames } from '../shared/pairs';
import type { Context } from '../types';
import { rawMultipart } from './shared';
import * as py from './syntax';

export type Library = 'requests' | 'httpx';

interface BodyArguments {
  readonly args: readonly Optional[];
  /** The `Content-Type` that these arguments imply. */
  readonly implied?: string;
  /** One that the request model does not hold. */
  readonly contentType?: string;
}

function partTuple(part: Part, library: Library, context: Context): Layout {
  const isFile = part.kind === 'file';
  // Requests would send a file with no type at all, which some servers refuse.
  const needsType = part.headers || (isFile && library === 'requests');
  const type = part.contentType ?? (needsType && (isFile ? BINARY_TYPE : 'text/plain'));
  if (isFile && !type) return py.openFile(part.path, context);
  return py.tuple([
    isFile ? py.string(baseName(part.path), context) : 'None',
    isFile ? py.openFile(part.path, context) : py.text(part.value, context),
    type && py.string(type, context),
    part.headers && py.pairDict(part.headers, context),
  ]);
}

function isPlainField(part: Part): part is FieldPart {
  return part.kind === 'field' && !part.contentType && !part.headers;
}

function multipartArguments(
  parts: readonly Part[],
  library: Library,
  context: Context,
): Optional[] {
  // Both libraries send `data` first, and turn multipart only when `files` holds something.
  const fields = parts.slice(
    0,
    Math.max(
      parts.findIndex((part) => !isPlainField(part)),
      0,
    ),
  );
  const rest = parts.slice(fields.length);
  const files = hasRepeatedNames(rest)
    ? py.array(
        rest.map((part) =>
          py.tuple([py.string(part.name, context), partTuple(part, library, context)]),
        ),
      )
    : py.dict(
        rest.map((part) => [
          py.string(part.name, context),
          ': ',
          partTuple(part, library, context),
        ]),
      );
  return [
    fields.length > 0 && ['data=', py.multiDict(fields.filter(isPlainField), context)],
    ['files=', files],
  ];
}

export function bodyArguments(
  { body }: PreparedRequest,
  library: Library,
  context: Context,
): BodyArguments {
  const raw = library === 'httpx' ? 'content=' : 'data=';
  switch (body.kind) {
    case 'none':
      return { args: [] };
    case 'json':
      // `json=None` means no body.
      return body.value !== null && py.carriesJson(body.value)
        ? { args: [['json=', py.json(body.value, context, body.variables)]], implied: JSON_TYPE }
        : { args: [[raw, py.utf8(stringifyJson(body.value), context)]] };
    case 'form':
      return { args: [['data=', py.multiDict(body.fields, context)]], implied: FORM_TYPE };
    case 'multipart': {
      if (!isOtherMultipart(body))
        return { args: multipartArguments(body.parts, library, context) };
      const { bytes, contentType } = rawMultipart(body, context);
      return { args: [[raw, bytes]], contentType };
    }
    case 'text':
      return { args: [[raw, py.lines(body.text, context)]] };
    case 'file':
      return { args: [[raw, py.openFile(body.path, context)]] };
  }
}
