import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, type Text } from '../../request/text';
import { type Chunk, handMadeMultipart, type MultipartBody } from '../shared/multipart';
import type { Context } from '../types';
import { word, writeChunks } from './syntax';

/** How a tool is given the body. */
export interface Payload {
  readonly args?: readonly Optional[];
  /** Bytes that no argument can carry. */
  readonly input?: readonly Chunk[];
  /** The `Content-Type` that the arguments imply. */
  readonly implied?: string;
  /** One that the request model does not hold. */
  readonly contentType?: string;
}

export function rawMultipart(body: MultipartBody, args?: readonly Optional[]): Payload {
  const { chunks, contentType } = handMadeMultipart(body);
  return { args, input: chunks, contentType };
}

export function piped({ input }: Payload, call: Layout, context: Context): Layout {
  return input ? [writeChunks(input, context), ' | ', call] : call;
}

export function login({ auth }: PreparedRequest): Text | undefined {
  return auth && concatText(auth.username, ':', auth.password);
}

/**
 * Follows a redirect in a second call, since the tools would pass credentials on to another host.
 * `first` prints the location, `second` fetches `"$location"`, and both write to `file`.
 */
export function inTwoCalls(
  { saveAs }: PreparedRequest,
  context: Context,
  first: (file: Layout) => Layout,
  second: (file: Layout) => Layout,
): Layout {
  const file = saveAs ? word(saveAs, context) : '"$response"';
  return statements(
    !saveAs && 'response=$(mktemp)',
    ['location=$(', first(file), ')'],
    ['[ -z "$location" ] || ', second(file)],
    !saveAs && 'cat "$response"',
  );
}
