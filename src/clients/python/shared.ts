import type { Layout } from '../../code/layout';
import { type Optional, statements } from '../../code/shapes';
import type { PreparedRequest } from '../../request/prepare';
import { concatText, type Text } from '../../request/text';
import { declaredEncodings } from '../shared/encodings';
import { capitalizedMethod } from '../shared/method';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../../request/multipart';
import type { Context, Limit } from '../types';
import { call, concatenation, encoded, lines, path, string } from './syntax';

export const NEWER_ENCODINGS: Limit = {
  name: 'newer-encodings',
  message: 'A response in br or zstd is decoded only if a package for that is installed.',
  applies: (request) => declaredEncodings(request).some((name) => name === 'br' || name === 'zstd'),
};

export interface RawBody {
  readonly contentType: string;
  readonly bytes: Layout;
}

export function rawMultipart(body: MultipartBody, context: Context): RawBody {
  const { contentType, chunks } = handMadeMultipart(body);
  const terms = chunks.map((chunk) =>
    !isFileChunk(chunk) ? lines(chunk, context, true) : `${path(chunk.path, context)}.read_bytes()`,
  );
  return { contentType, bytes: concatenation(terms) };
}

/** The statement that sets `credentials` to the Base64 of `user:password`. */
export function basicCredentials(username: Text, password: Text, context: Context): Layout {
  context.use('base64:b64encode');
  const bytes = encoded(concatText(username, ':', password), context);
  return ['credentials = ', call('b64encode', [bytes]), '.decode()'];
}

/** The statements that set `tls`, when the defaults will not do. */
export function tlsContext({ clientCertificate }: PreparedRequest, context: Context): Optional {
  if (!clientCertificate && !context.insecure) return undefined;
  context.use('ssl');
  return statements(
    'tls = ssl.create_default_context()',
    context.insecure && 'tls.check_hostname = False',
    context.insecure && 'tls.verify_mode = ssl.CERT_NONE',
    clientCertificate &&
      call('tls.load_cert_chain', [
        string(clientCertificate.certificatePath, context),
        string(clientCertificate.keyPath, context),
      ]),
  );
}

/** `owner.post(url, …)`, or `owner.request("PURGE", url, …)`. */
export function methodCall(
  owner: string,
  method: string,
  args: readonly Optional[],
  context: Context,
  useShortcut = true,
): Layout {
  return useShortcut && capitalizedMethod(method)
    ? call(`${owner}.${method.toLowerCase()}`, args)
    : call(`${owner}.request`, [string(method, context), ...args]);
}
