import { essence, isJsonType, isStreamType, JSON_TYPE } from './media-type';
import type { Body, ExpectedResponse, HttpRequest } from './model';
import { displayText } from './text';

export const NO_RESPONSE: ExpectedResponse = { kind: 'none' };
export const TEXT_RESPONSE: ExpectedResponse = { kind: 'text' };
export const JSON_RESPONSE: ExpectedResponse = { kind: 'json' };
const STREAM_RESPONSE: ExpectedResponse = { kind: 'stream' };

const BINARY_RESPONSE =
  /^(?:(?:image|audio|video|font)\/(?:x-)?([a-z\d]+)|application\/(pdf|zip|gzip|wasm)|application\/octet-stream)$/;

/** For a response that is known to be no file. */
export function printedResponse(mediaType: string): ExpectedResponse {
  if (mediaType === JSON_TYPE) return JSON_RESPONSE;
  if (isStreamType(mediaType)) return STREAM_RESPONSE;
  return isJsonType(mediaType) ? JSON_RESPONSE : TEXT_RESPONSE;
}

/** What a recorded response of this type was. Without a type, nothing is known. */
export function responseOfType(mediaType: string): ExpectedResponse | undefined {
  const type = essence(mediaType);
  if (!type.includes('/')) return undefined;
  const binary = BINARY_RESPONSE.exec(type);
  if (!binary) return printedResponse(type);
  return { kind: 'file', saveAs: `response.${binary[1] ?? binary[2] ?? 'bin'}` };
}

/** Whether the body says `stream: true`, as JSON or in a field. */
export function asksForStream(body: Body): boolean {
  if (body.kind === 'json') return body.value instanceof Map && body.value.get('stream') === true;
  const fields = body.kind === 'form' ? body.fields : body.kind === 'multipart' ? body.parts : [];
  return fields.some((each) => each.name === 'stream' && 'value' in each && each.value === 'true');
}

/** What the request itself lets one expect, when its input says nothing of the response. */
export function inferResponse({ method, headers, body }: HttpRequest): ExpectedResponse {
  if (method === 'HEAD') return NO_RESPONSE;
  if (asksForStream(body)) return STREAM_RESPONSE;
  const accept = headers.find(({ name }) => name.length === 6 && name.toLowerCase() === 'accept');
  const [first = ''] = accept ? displayText(accept.value).split(',', 1) : [];
  // An API that is asked for anything mostly sends JSON.
  return first === '' || first.startsWith('*') ? JSON_RESPONSE : printedResponse(first);
}
