import type { Body, Part } from '../../request/model';
import { isOtherMultipart } from '../../request/prepare';
import { baseName, type MultipartBody } from '../../request/multipart';

/** No extra headers, and a type only for a file: all that the simplest form helpers can write. */
export function isSimplePart(part: Part): boolean {
  return !part.headers && (part.kind === 'file' || !part.contentType);
}

/** Many helpers put a name between quotes as it is. */
function hasSafeNames(part: Part): boolean {
  return !/["\\]/.test(part.kind === 'file' ? part.name + baseName(part.path) : part.name);
}

/** Whether this is `multipart/form-data` with harmless names, and the helper can write each part. */
export function suitsFormHelper(body: Body, canWrite: (part: Part) => boolean): boolean {
  return (
    body.kind === 'multipart' &&
    !isOtherMultipart(body) &&
    body.parts.every((part) => hasSafeNames(part) && canWrite(part))
  );
}

/** The parts as pairs, for `groupByName`. */
export function namedParts({ parts }: MultipartBody): { name: string; value: Part }[] {
  return parts.map((part) => ({ name: part.name, value: part }));
}
