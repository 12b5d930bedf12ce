import type { Layout } from '../../code/layout';
import type { Optional } from '../../code/shapes';
import type { PasswordAuth } from '../../request/model';
import type { PreparedRequest } from '../../request/prepare';
import { handMadeMultipart, isFileChunk, type MultipartBody } from '../../request/multipart';
import type { Context } from '../types';
import * as cs from './syntax';

export const ACCEPT_ANY_CERTIFICATE = 'RemoteCertificateValidationCallback = (_, _, _, _) => true';

/** Declares `body`, for parts that .NET's helper would write in a way that few servers read. */
export function rawMultipart(
  body: MultipartBody,
  context: Context,
): { setup: Layout; contentType: string } {
  const { contentType, chunks } = handMadeMultipart(body);
  const pieces = chunks.map((chunk) => [
    '.. ',
    !isFileChunk(chunk)
      ? cs.utf8(cs.lines(chunk, context), context)
      : cs.file('ReadAllBytes', chunk.path, context),
  ]);
  return { setup: [cs.initializer('byte[] body =', pieces, '[]'), ';'], contentType };
}

export function withLogin(
  constructor: string,
  { username, password }: PasswordAuth,
  context: Context,
): Layout {
  return cs.call(`new ${constructor}`, [cs.text(username, context), cs.text(password, context)]);
}

/** The setting with which .NET answers a Digest challenge. */
export function digestSetting({ auth }: PreparedRequest, context: Context): Optional {
  if (auth?.scheme !== 'digest') return undefined;
  return [
    'Credentials = ',
    withLogin(cs.type('System.Net.NetworkCredential', context), auth, context),
  ];
}

export function certificateSetting(
  { clientCertificate: files }: PreparedRequest,
  context: Context,
): Optional {
  if (!files) return undefined;
  const owner = cs.type('System.Security.Cryptography.X509Certificates.X509Certificate2', context);
  const paths = [files.certificatePath, files.keyPath].map(cs.string);
  return ['ClientCertificates = [', cs.call(`${owner}.CreateFromPemFile`, paths), ']'];
}
