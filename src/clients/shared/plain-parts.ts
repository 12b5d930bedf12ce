import type { Body, Part } from '../../request/model';
import { suitsFormHelper } from './form-helpers';
import { baseName } from '../../request/multipart';
import { isAscii } from './pairs';

const ONE_MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+(?:; ?[\w-]+=[\w.+-]+)*$/;

function isPlain(part: Part): boolean {
  return (
    !part.headers &&
    part.name.trim() !== '' &&
    isAscii(part.kind === 'file' ? part.name + baseName(part.path) : part.name) &&
    (!part.contentType || ONE_MEDIA_TYPE.test(part.contentType))
  );
}

/** Whether a form helper will do that knows no part headers, parses types and wants ASCII names. */
export function hasPlainParts(body: Body): boolean {
  return suitsFormHelper(body, isPlain);
}
