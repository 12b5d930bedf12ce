import { essence, isJsonSequence, isXmlType, MULTIPART_TYPE } from '../../request/media-type';
import type { Body } from '../../request/model';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../../request/multipart';
import { encodeForm } from '../../request/url';
import { bodyLines, keepEdges } from './http-text';
import { jsonWithVariables } from './json-body';
import type { Variables } from './variables';

export interface HttpBody {
  readonly lines: readonly string[];
  readonly contentType?: string;
}

/** The file is read from beside the .http file, and its name may hold no variable. */
function fileLine(path: string): string {
  return `< ${/^(?:\.{0,2}[\\/]|[a-z]:)/i.test(path) ? '' : './'}${path.replace(/\{(?=\{)/g, '{_')}`;
}

function lineEndOf(mediaType: string): string {
  return essence(mediaType) === MULTIPART_TYPE ? '\r\n' : '\n';
}

function multipart(body: MultipartBody, variables: Variables): HttpBody {
  const { chunks, contentType } = handMadeMultipart(body);
  const lines = chunks.flatMap((chunk, index) => {
    if (isFileChunk(chunk)) return fileLine(chunk.path);
    // Each piece ends with a line end, and after a file it also starts with one.
    return bodyLines(variables.text(chunk).slice(index > 0 ? 2 : 0, -2), '\r\n');
  });
  return { lines, contentType };
}

function textLines(text: string, mediaType: string): string[] {
  const lineEnd = lineEndOf(mediaType);
  // The last line end means nothing in these, or the runners add it.
  const endsFreely = isXmlType(mediaType) || isJsonSequence(mediaType) || lineEnd !== '\n';
  const kept = endsFreely ? text.replace(/\r?\n$/, '') : text;
  return text === '' ? [] : keepEdges(bodyLines(kept, lineEnd), lineEnd);
}

export function httpBody(body: Body, variables: Variables): HttpBody {
  switch (body.kind) {
    case 'none':
      return { lines: [] };
    case 'json':
      return { lines: [jsonWithVariables(body, variables)] };
    case 'text':
      return { lines: textLines(variables.text(body.text), body.mediaType) };
    case 'file':
      return { lines: [fileLine(body.path)] };
    case 'multipart':
      return multipart(body, variables);
    case 'form': {
      // httpyac takes a line that starts so for GraphQL.
      const text = variables
        .text(encodeForm(body.fields))
        .replace(/^q(?=uery)/, '%71')
        .replace(/^m(?=utation)/, '%6D');
      return { lines: text.split(/(?=&)/) };
    }
  }
}
