import { isOtherMultipart } from '../../request/prepare';
import { baseName, type MultipartBody } from './multipart';

const NEEDS_ENCODING = /[^ !#-[\]-~]/;

/** Whether a form helper will do that knows no part headers and writes names in bare ASCII. */
export function hasPlainParts(body: MultipartBody): boolean {
  return (
    !isOtherMultipart(body) &&
    body.parts.every(
      (part) =>
        !part.headers &&
        part.name.trim() !== '' &&
        !NEEDS_ENCODING.test(part.name + (part.kind === 'file' ? baseName(part.path) : '')),
    )
  );
}
